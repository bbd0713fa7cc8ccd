import { InputError } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import { errorCell, type Cell, type ErrorCell } from "./workbook";

type Cells = Cell[][];

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => (a === 0 && b === 0 ? NaN : a ** b),
};

/** The few functions of Excel's own that turn up inside arguments, with the most arguments that each takes. */
export const BUILT_INS = new Map<string, { arity: number; apply: (args: readonly (Cells | null)[]) => Cells }>([
  ["TRUE", { arity: 0, apply: () => [[true]] }],
  ["FALSE", { arity: 0, apply: () => [[false]] }],
  ["ABS", { arity: 1, apply: ([x]) => mapNumbers(required(x), Math.abs) }],
  ["EXP", { arity: 1, apply: ([x]) => mapNumbers(required(x), Math.exp) }],
  ["LN", { arity: 1, apply: ([x]) => mapNumbers(required(x), Math.log) }],
  ["SQRT", { arity: 1, apply: ([x]) => mapNumbers(required(x), Math.sqrt) }],
  ["TRANSPOSE", { arity: 1, apply: ([x]) => transpose(required(x)) }],
  ["SEQUENCE", { arity: 4, apply: sequence }],
]);

/** Applies an operator cell by cell as Excel does: a single row or column stretches to fit the other side. */
export function operate(operator: string, left: Cells, right: Cells): Cells {
  const at = (cells: Cells, row: number, column: number): Cell => {
    const cell = cells[cells.length === 1 ? 0 : row]?.[cells[0].length === 1 ? 0 : column];
    return cell === undefined ? errorCell("#N/A") : cell;
  };
  return tabulate(Math.max(left.length, right.length), Math.max(left[0].length, right[0].length), (row, column) =>
    combine(operator, at(left, row, column), at(right, row, column)),
  );
}

function combine(operator: string, a: Cell, b: Cell): Cell {
  if (isError(a)) return a;
  if (isError(b)) return b;
  if (operator === "&") return concatenate(asText(a), asText(b));
  const [x, y] = [asNumber(a), asNumber(b)];
  return operator === "/" && y === 0 ? errorCell("#DIV/0!") : finite(OPERATORS[operator](x, y));
}

function concatenate(a: string, b: string): Cell {
  return a.length + b.length > LIMITS.specLength ? errorCell("#VALUE!") : a + b;
}

function mapNumbers(cells: Cells, f: (x: number) => number): Cells {
  return cells.map((row) => row.map((cell) => (isError(cell) ? cell : finite(f(asNumber(cell))))));
}

function transpose(cells: Cells): Cells {
  return tabulate(cells[0].length, cells.length, (row, column) => cells[column][row]);
}

function sequence(args: readonly (Cells | null)[]): Cells {
  const [rows, columns, start, step] = [0, 1, 2, 3].map((index) => {
    const [cell, ...more] = args[index]?.flat() ?? [1];
    if (isError(cell) || more.length > 0) throw new InputError("Each argument of SEQUENCE must be one number.");
    return asNumber(cell);
  });
  if (rows < 1 || columns < 1) throw new InputError("SEQUENCE needs at least one row and one column.");
  const width = Math.trunc(columns);
  return tabulate(Math.trunc(rows), width, (row, column) => finite(start + step * (row * width + column)));
}

function tabulate(rows: number, columns: number, cell: (row: number, column: number) => Cell): Cells {
  if (rows * columns > LIMITS.cellsIn) {
    throw new InputError(`The result would have more than ${LIMITS.cellsIn.toLocaleString("en-US")} cells.`);
  }
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => cell(row, column)));
}

/** Which other texts Excel takes for numbers depends on the locale, so they are refused and not guessed at. */
function asNumber(cell: Exclude<Cell, ErrorCell>): number {
  if (typeof cell === "string" && !/^\s*[+-]?\d+\s*$/.test(cell)) {
    throw new InputError(`Arithmetic meets the text “${cell.slice(0, 40)}”. Leave names and headers out of it.`);
  }
  return Number(cell);
}

/** Excel turns a number into text with 15 significant digits. */
function asText(cell: Exclude<Cell, ErrorCell>): string {
  if (typeof cell === "string") return cell;
  return String(typeof cell === "number" ? Number(cell.toPrecision(15)) : (cell ?? "")).toUpperCase();
}

/** Adding 0 turns −0, which a sheet does not have, into 0. */
function finite(x: number): Cell {
  return Number.isFinite(x) ? x + 0 : errorCell("#NUM!");
}

function required(argument: Cells | null | undefined): Cells {
  if (!argument) throw new InputError("A function lacks its argument.");
  return argument;
}

function isError(cell: Cell): cell is ErrorCell {
  return typeof cell === "object" && cell !== null;
}
