import { whatIfGrid } from "../../../src/engine/analysis/grid";
import { attempt } from "../../../src/engine/attempt";
import { prepareBook } from "../../../src/engine/losses/books/delta-gamma";
import { paretoHorizon } from "../../../src/engine/losses/horizons/laws";
import { spreadOf } from "../../../src/engine/losses/spread";
import { dot, matrixOf } from "../../../src/engine/math/matrix";
import { Random } from "../../../src/engine/math/random";
import { AUTO } from "../../../src/engine/methods/auto";
import { call, expectClose } from "../../support/call";

const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const pick = (random, choices) => choices[Math.floor(choices.length * random.uniform())];

/** Σ weight·v·vᵀ over random vectors v, which is singular if there are fewer weights than factors. */
function sumOfSquares(random, n, weights) {
  const rows = list(n, () => Float64Array.from(weights, () => random.normal()));
  const weighted = rows.map((row) => row.map((value, k) => value * weights[k]));
  return matrixOf(list(n, (i) => list(n, (j) => dot(weighted[Math.min(i, j)], rows[Math.max(i, j)]))));
}

/** Gamma of any rank and of one sign or both, on a market that may be singular or nearly so, with or without a mean. */
function hardBook(random, law) {
  const n = pick(random, [1, 1, 2, 2, 3, 5, 12]);
  const sign = pick(random, [1, -1, 0]);
  const size = 10 ** (5 * random.uniform() - 3);
  const bends = list(pick(random, [0, 1, n, n]), () => size * (sign || Math.sign(random.normal())));
  const variances = list(pick(random, [1, n, n + 2]), (k) => (k > 0 && random.uniform() < 0.3 ? 1e-8 : 1));
  return {
    delta: Float64Array.from(list(n, () => pick(random, [0, 1, 1, 30]) * random.normal())),
    gamma: sumOfSquares(random, n, bends),
    theta: pick(random, [0, random.normal()]),
    market: { kind: "covariance", covariance: sumOfSquares(random, n, variances) },
    law: { ...law, mean: pick(random, [undefined, Float64Array.from(list(n, () => 0.3 * random.normal()))]) },
  };
}

const CONFIDENCES = [0.01, 0.5, 0.9, 0.975, 0.99, 0.99, 0.9999, 1 - 1e-9];

test.each([
  ["normal factors", { name: "normal" }, 0.7, 1e-10, 300, [-1e3, -2, -1e-6, 0, 0.5, 2]],
  ["t factors", { name: "t", df: 4 }, 3, 1e-8, 30, [-2, 0, 50]],
  ["a random horizon", { name: "normal" }, paretoHorizon(0, 2, 0), 1e-8, 6, [-2, 0]],
])("on hard books with %s, a cell is the single call's within its promise", (_, law, horizon, figure, books, axis) => {
  const random = new Random(books);
  let compared = 0;
  for (let trial = 0; trial < books; trial++) {
    const book = hardBook(random, law);
    const question = { measure: pick(random, ["var", "es"]), confidence: pick(random, CONFIDENCES), horizon };
    const column = book.delta.length - 1;
    const cell = whatIfGrid(book, question, AUTO, 0, column);
    const prepared = prepareBook(book);
    for (const a of axis) {
      for (const b of axis) {
        const loss = prepared.loss(horizon, book.delta.with(column, b).with(0, a));
        const single = attempt(() => AUTO.solve(loss).measure(question.measure, question.confidence).value);
        if (single instanceof Error) continue;
        expectClose(cell(a, b), single, figure, Math.max(Math.abs(single), spreadOf(loss)));
        compared++;
      }
    }
  }
  expect(compared).toBeGreaterThan(0.98 * books * axis.length ** 2);
});

test("a cell does not depend on the cells before it", () => {
  const random = new Random(2);
  const points = list(40, () => [10 * random.normal(), 10 ** (2 * random.normal())]);
  const question = { measure: "es", confidence: 0.99, horizon: 1 };
  for (let trial = 0; trial < 20; trial++) {
    const book = hardBook(random, { name: "normal" });
    const newGrid = () => whatIfGrid(book, question, AUTO, 0, book.delta.length - 1);
    const shared = newGrid();
    expect(points.map((point) => shared(...point))).toEqual(points.map((point) => newGrid()(...point)));
  }
});

test("a linear book's cells are the normal quantile times the standard deviation, and one too large fails alone", () => {
  const covariance = [
    [4, 1],
    [1, 2],
  ];
  const table = call("DG_GRID", [[5, 5]], 0, covariance, 0.99, 1, [[-3], [1e80], [0]], 2, [[0, 7]]);
  const exact = (a, b) => expect.closeTo(2.3263478740408408 * Math.sqrt(4 * a * a + 2 * a * b + 2 * b * b), 11);
  const refusal = expect.objectContaining({ message: expect.stringMatching(/outside the range/) });
  expect(table).toEqual([
    [exact(-3, 0), exact(-3, 7)],
    [refusal, refusal],
    [0, exact(0, 7)],
  ]);
});
