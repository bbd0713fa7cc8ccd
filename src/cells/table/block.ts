import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { type Matrix, zeroMatrix } from "../../engine/math/matrix";
import { type Argument, type Cell, ErrorCell, mayBeBlank, plainCell, type Range, showCell, showCount } from "../values/cell";
import { ambiguityOf, type DecimalMark, decimalMarkOf, dependsOnMark, parseNumber } from "../values/number-text";

/** A number typed as text is a `number`; TRUE and FALSE are `text`. */
export type CellKind = "blank" | "number" | "text" | "error";

/** The argument as a range within the size limit. Callers in Node may pass a bare value, or a flat array for a row. */
export function asRange(name: string, argument: Argument): Range {
  const given: unknown = argument;
  if (given === null || given === undefined) throw new InputError(`${name} is missing. It is a required argument.`);
  const list = isList(given) ? given : [given];
  const range = (isList(list[0]) ? list : [list]) as Range;
  let width = 0;
  for (let i = 0; i < range.length; i++) {
    if (!isList(range[i])) throw new InputError(`${name}: row ${i + 1} is not a row of cells. Pass an array of rows.`);
    width = Math.max(width, range[i].length);
    if (width * range.length > LIMITS.cellsIn) {
      throw new InputError(
        `${name} has ${showCount(width * range.length)} cells; the limit is ${showCount(LIMITS.cellsIn)}. ` +
          "Select only the cells in use, not whole columns.",
      );
    }
  }
  if (width === 0) throw new InputError(`${name} has no cells. Give it a value or a range.`);
  return range;
}

function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** Whether an optional argument was left out or refers to blanks only. A 0 counts as given. */
export function isOmitted(name: string, argument: Argument): boolean {
  if (argument === null || argument === undefined) return true;
  return asRange(name, argument).every((row) => row.every((cell) => plainCell(cell) === null));
}

/** As `isOmitted`, for an argument in which 0 has no meaning and so must be a blank. */
export function isOmittedOrZero(name: string, argument: Argument): boolean {
  if (argument === null || argument === undefined) return true;
  return asRange(name, argument).every((row) => row.every((cell) => mayBeBlank(plainCell(cell))));
}

/** The whole numbers from `from` up to, but without, `to`. */
export function indices(from: number, to: number): number[] {
  const list = new Array<number>(Math.max(0, to - from));
  for (let i = from; i < to; i++) list[i - from] = i;
  return list;
}

interface Source {
  readonly range: Range;
  readonly single: boolean;
  /** Looked for only when a cell needs it. */
  decimal?: { readonly mark: DecimalMark | undefined };
}

/** A view of some rows and columns of an argument, which remembers where each cell stood so that messages can say. */
export class Block {
  readonly rows: number;
  readonly columns: number;

  private constructor(
    readonly name: string,
    private readonly source: Source,
    private readonly rowIndex: readonly number[],
    private readonly columnIndex: readonly number[],
    private readonly flipped: boolean,
  ) {
    this.rows = rowIndex.length;
    this.columns = columnIndex.length;
  }

  static of(name: string, argument: Argument): Block {
    const range = asRange(name, argument);
    const width = range.reduce((widest, row) => Math.max(widest, row.length), 0);
    const source = { range, single: range.length * width === 1 };
    return new Block(name, source, indices(0, range.length), indices(0, width), false);
  }

  /** The view of these rows and columns of this one; by default, of all. */
  select(rows?: readonly number[], columns?: readonly number[]): Block {
    const rowIndex = rows?.map((i) => this.rowIndex[i]) ?? this.rowIndex;
    const columnIndex = columns?.map((j) => this.columnIndex[j]) ?? this.columnIndex;
    return new Block(this.name, this.source, rowIndex, columnIndex, this.flipped);
  }

  transposed(): Block {
    return new Block(this.name, this.source, this.columnIndex, this.rowIndex, !this.flipped);
  }

  at(i: number, j: number): Cell {
    const { range } = this.source;
    const raw = this.flipped
      ? range[this.columnIndex[j]][this.rowIndex[i]]
      : range[this.rowIndex[i]][this.columnIndex[j]];
    return Number.isFinite(raw) ? (raw as number) : plainCell(raw);
  }

  row(i: number): Cell[] {
    return this.columnIndex.map((_, j) => this.at(i, j));
  }

  column(j: number): Cell[] {
    return this.rowIndex.map((_, i) => this.at(i, j));
  }

  kind(i: number, j: number): CellKind {
    const cell = this.at(i, j);
    if (typeof cell === "number") return "number";
    if (cell === null) return "blank";
    if (cell instanceof ErrorCell) return "error";
    return typeof cell === "string" && parseNumber(cell) !== undefined ? "number" : "text";
  }

  /** Whether the cell is a number that cannot be a blank. */
  isNonZero(i: number, j: number): boolean {
    return this.kind(i, j) === "number" && this.at(i, j) !== 0;
  }

  /** The cell's number, with a blank as 0. Anything else is refused. */
  number(i: number, j: number): number {
    const cell = this.at(i, j);
    if (typeof cell === "number") return cell;
    if (cell === null) return 0;
    if (typeof cell === "string") {
      const value = parseNumber(cell, dependsOnMark(cell) ? this.decimalMark() : undefined);
      if (typeof value === "number") return value;
      if (value === "ambiguous") throw this.fault(i, j, ambiguityOf(cell));
    }
    const cure = cell instanceof ErrorCell ? "Mend that cell first." : "Enter a number, or leave it out of the range.";
    throw this.fault(i, j, `${showCell(cell)} is not a number. ${cure}`);
  }

  /** Every cell's number. */
  numbers(): Matrix {
    const { rows, columns, columnIndex, flipped } = this;
    const matrix = zeroMatrix(rows, columns);
    const { values } = matrix;
    for (let i = 0; i < rows; i++) {
      const cells = this.source.range[this.rowIndex[i]];
      for (let j = 0; j < columns; j++) {
        const raw = flipped ? null : cells[columnIndex[j]];
        values[i * columns + j] = Number.isFinite(raw) ? (raw as number) : this.number(i, j);
      }
    }
    return matrix;
  }

  /** Whether the whole argument is numbers, none of them typed as text. */
  isNumeric(): boolean {
    for (const cells of this.source.range) {
      for (let j = 0; j < cells.length; j++) if (typeof cells[j] !== "number") return false;
    }
    return true;
  }

  /** Such as `market, row 3, column 2`, counted in the argument as the user selected it. */
  place(i: number, j: number): string {
    if (this.source.single) return this.name;
    const [row, column] = [this.rowIndex[i] + 1, this.columnIndex[j] + 1];
    return `${this.name}, row ${this.flipped ? column : row}, column ${this.flipped ? row : column}`;
  }

  /** An error for the caller to throw: the cell's place, then the cause and the cure. */
  fault(i: number, j: number, message: string): InputError {
    return new InputError(`${this.place(i, j)}: ${message}`);
  }

  private decimalMark(): DecimalMark | undefined {
    this.source.decimal ??= { mark: decimalMarkOf(textsIn(this.source.range)) };
    return this.source.decimal.mark;
  }
}

function* textsIn(range: Range): Generator<string> {
  for (const row of range) for (const cell of row) if (typeof cell === "string") yield cell;
}
