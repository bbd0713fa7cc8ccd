import { readBook } from "../../../../src/functions/reading/greeks-book";

export const NAMES = ["Gold", "Oil", "Copper"];
export const DELTA = [10, -20, 30];
export const GAMMA = [
  [1, 2, 3],
  [2, -4, 5],
  [3, 5, 6],
];
export const COVARIANCE = [
  [4, 1, 0.5],
  [1, 9, -2],
  [0.5, -2, 16],
];

/** Changes that look like noise: the fractional parts of a quadratic sequence. */
export const historyOf = (rows, columns) =>
  Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => (((i + 3) ** 2 * Math.sqrt(2 + j * 1.37)) % 1) / 10 - 0.05),
  );
export const HISTORY = historyOf(30, 3);

export const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
export const column = (cells) => cells.map((cell) => [cell]);
export const beside = (labels, rows) => rows.map((row, i) => [labels[i], ...row]);
export const named = (names, rows, corner) => [[corner, ...names], ...beside(names, rows)];
export const inOrder = (order, rows) => order.map((i) => order.map((j) => rows[i][j]));

/** The rows amid this many blank rows above and below, and blank columns left and right. */
export function padded(rows, blank, [above, below, left = 0, right = 0]) {
  const wide = rows.map((row) => [...Array(left).fill(blank), ...row, ...Array(right).fill(blank)]);
  const empty = (count) => Array.from({ length: count }, () => wide[0].map(() => blank));
  return [...empty(above), ...wide, ...empty(below)];
}

export const titled = (title, rows, blank) => [rows[0].map((_, j) => (j === 0 ? title : blank)), ...rows];

const rowsOf = ({ rows, columns, values }) =>
  Array.from({ length: rows }, (_, i) => [...values.subarray(i * columns, (i + 1) * columns)]);

/** What `readBook` makes of the ranges, as plain arrays. */
export function read({ delta = [DELTA], gamma = GAMMA, market = COVARIANCE, factors }) {
  const { book, names, scenarios, notes } = readBook(delta, gamma, market, null, factors);
  return {
    numbers: {
      delta: [...book.delta],
      gamma: rowsOf(book.gamma),
      market: rowsOf(book.market.covariance ?? book.market.history),
      shape: [scenarios.rows, scenarios.columns],
    },
    scenario: (i, j) => [...scenarios.at(i, j)],
    law: book.law,
    names,
    notes: notes.join(" "),
  };
}

export const clean = (changes) => ({ delta: DELTA, gamma: GAMMA, market: COVARIANCE, shape: [1, 1], ...changes });
