import { InputError } from "../../engine/errors";
import { type Matrix, zeroMatrix } from "../../engine/math/matrix";
import { type Argument, type Cell, ErrorCell, mayBeBlank, plainCell, showCell } from "../values/cell";
import { dateReadings, type DateReadings } from "../values/dates";
import { ambiguityOf } from "../values/number-text";
import { asRange, BLANK, NUMBER, type Reading, scan, type Scan, ZERO } from "./scan";

/** A number typed as text is a `number`; TRUE and FALSE are `text`. */
export type CellKind = "blank" | "number" | "text" | "error";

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

/** The whole numbers from `from` up to, but without, `to`, each times `scale`. */
export function indices(from: number, to: number, scale = 1): number[] {
  const list = new Array<number>(Math.max(0, to - from));
  for (let i = from; i < to; i++) list[i - from] = i * scale;
  return list;
}

/** The items at these places, in their order; without any given, all. */
export function pick(items: readonly number[], places?: readonly number[]): readonly number[] {
  if (!places) return items;
  const picked = new Array<number>(places.length);
  for (let k = 0; k < places.length; k++) picked[k] = items[places[k]];
  return picked;
}

/** A view of some rows and columns of a scanned range, which remembers where each cell stood so that messages can say. */
export class Block {
  readonly rows: number;
  readonly columns: number;

  /** The cell in row i and column j is the scan's at `rowOffsets[i] + columnOffsets[j]`. */
  private constructor(
    readonly name: string,
    private readonly source: Scan,
    private readonly rowOffsets: readonly number[],
    private readonly columnOffsets: readonly number[],
    private readonly flipped: boolean,
  ) {
    this.rows = rowOffsets.length;
    this.columns = columnOffsets.length;
  }

  static of(name: string, argument: Argument): Block {
    const source = scan(name, argument);
    const rowOffsets = indices(0, source.rows, source.columns);
    return new Block(name, source, rowOffsets, indices(0, source.columns), false);
  }

  /** The view of these rows and columns of this one; by default, of all. */
  select(rows?: readonly number[], columns?: readonly number[]): Block {
    const rowOffsets = pick(this.rowOffsets, rows);
    const columnOffsets = pick(this.columnOffsets, columns);
    return new Block(this.name, this.source, rowOffsets, columnOffsets, this.flipped);
  }

  transposed(): Block {
    return new Block(this.name, this.source, this.columnOffsets, this.rowOffsets, !this.flipped);
  }

  at(i: number, j: number): Cell {
    const reading = this.reading(i, j);
    if (reading) return reading.cell;
    return this.is(i, j, BLANK) ? null : this.value(i, j);
  }

  row(i: number): Cell[] {
    return this.columnOffsets.map((_, j) => this.at(i, j));
  }

  column(j: number): Cell[] {
    return this.rowOffsets.map((_, i) => this.at(i, j));
  }

  /** Whether the cell is of one of these kinds, such as `NUMBER | ZERO`. */
  is(i: number, j: number, kinds: number): boolean {
    return (this.source.kinds[this.rowOffsets[i] + this.columnOffsets[j]] & kinds) !== 0;
  }

  /** Whether row i has a cell of these kinds. */
  has(i: number, kinds: number): boolean {
    if ((this.source.present & kinds) === 0) return false;
    for (let j = 0; j < this.columns; j++) if (this.is(i, j, kinds)) return true;
    return false;
  }

  /** How many cells of row i are of these kinds. */
  count(i: number, kinds: number): number {
    let count = 0;
    for (let j = 0; j < this.columns; j++) if (this.is(i, j, kinds)) count++;
    return count;
  }

  kind(i: number, j: number): CellKind {
    if (this.is(i, j, NUMBER | ZERO)) return "number";
    if (this.is(i, j, BLANK)) return "blank";
    return this.at(i, j) instanceof ErrorCell ? "error" : "text";
  }

  /** Whether the cell is a number that cannot be a blank. */
  isNonZero(i: number, j: number): boolean {
    return this.is(i, j, NUMBER);
  }

  /** The cell's number, with a blank as 0 and anything else as NaN. */
  value(i: number, j: number): number {
    return this.source.numbers[this.rowOffsets[i] + this.columnOffsets[j]];
  }

  /** The cell's number, with a blank as 0. Anything else is refused. */
  number(i: number, j: number): number {
    const value = this.value(i, j);
    if (!Number.isNaN(value)) return value;
    const cell = this.at(i, j);
    if (this.is(i, j, NUMBER)) throw this.fault(i, j, ambiguityOf(String(cell)));
    const cure = cell instanceof ErrorCell ? "Mend that cell first." : "Enter a number, or leave it out of the range.";
    throw this.fault(i, j, `${showCell(cell)} is not a number. ${cure}`);
  }

  /** Every cell's number. */
  numbers(): Matrix {
    const { rows, columns, rowOffsets, columnOffsets } = this;
    const { numbers } = this.source;
    const matrix = zeroMatrix(rows, columns);
    const { values } = matrix;
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, k++) {
        const value = numbers[rowOffsets[i] + columnOffsets[j]];
        values[k] = Number.isNaN(value) ? this.number(i, j) : value;
      }
    }
    return matrix;
  }

  /** The date that the cell may be. */
  date(i: number, j: number): DateReadings {
    const reading = this.reading(i, j);
    return reading ? (reading.date ?? {}) : dateReadings(this.value(i, j));
  }

  /** Whether the whole argument is numbers and blanks, none of them typed as text. */
  isNumeric(): boolean {
    return this.source.readings.length === 0;
  }

  /** Where row i stood in the argument as the user selected it, counted from 1: a column, in a transposed view. */
  line(i: number): { readonly side: "row" | "column"; readonly position: number } {
    const offset = this.rowOffsets[i];
    return this.flipped
      ? { side: "column", position: offset + 1 }
      : { side: "row", position: offset / this.source.columns + 1 };
  }

  /** Such as `market, row 3, column 2`, counted in the argument as the user selected it. */
  place(i: number, j: number): string {
    const { kinds, columns } = this.source;
    if (kinds.length === 1) return this.name;
    const k = this.rowOffsets[i] + this.columnOffsets[j];
    return `${this.name}, row ${Math.floor(k / columns) + 1}, column ${(k % columns) + 1}`;
  }

  /** An error for the caller to throw: the cell's place, then the cause and the cure. */
  fault(i: number, j: number, message: string): InputError {
    return new InputError(`${this.place(i, j)}: ${message}`);
  }

  private reading(i: number, j: number): Reading | undefined {
    const place = this.source.readingOf?.[this.rowOffsets[i] + this.columnOffsets[j]];
    return place ? this.source.readings[place - 1] : undefined;
  }
}
