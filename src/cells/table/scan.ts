import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { type Argument, type Cell, plainCell, type Range, showCount } from "../values/cell";
import { dateReadings, type DateReadings } from "../values/dates";
import { decimalMarkOf, dependsOnMark, parseNumber } from "../values/number-text";
import { isWord } from "../values/words";

// What a cell is. Each kind is a bit, so that several can be asked for at once.
export const BLANK = 1;
/** The number 0, which is also how desktop Excel passes a blank. */
export const ZERO = 2;
/** Any other number, or one typed as text. */
export const NUMBER = 4;
/** What stands in for a number: an error, TRUE or FALSE, or text such as n/a. */
export const NO_NUMBER = 8;
/** Text in the shape of a date, whether or not we can read it. */
export const DATE = 16;
export const WORD = 32;

export const EMPTY = BLANK | ZERO;
export const VALUE = NUMBER | NO_NUMBER;
export const TEXT = DATE | WORD;
export const FILLED = VALUE | TEXT;

/** A day, a month and a year in some spelling, known to us or not. */
const DATE_SHAPE =
  /^\d{1,4}[^\d]{1,12}\d{1,2}[-/. ]\d{1,4}$|^\d{1,2}[-/. ]+\p{L}{3,}[-/. ]+\d{2,4}$|^\p{L}{3,}\.? \d{1,2},? \d{4}$/u;
/** Every recalculation brings the same dates and names again, so this many short texts are remembered. */
const REMEMBERED = { count: 50_000, length: 60 };

/** What was made of a cell that is not a plain number. */
export interface Reading {
  readonly cell: Cell;
  readonly kind: number;
  /** NaN if the cell is no number, or if that depends on the decimal mark. */
  readonly number: number;
  readonly date?: DateReadings;
}

/** A range as typed arrays, row after row. */
export interface Scan {
  readonly rows: number;
  readonly columns: number;
  readonly kinds: Uint8Array;
  /** No cell is of any other kind than these. */
  readonly present: number;
  /** 0 for a blank, and NaN for all that is not a number. */
  readonly numbers: Float64Array;
  /** For each cell, 0 or its place in `readings` counted from 1. Absent if all cells are plain numbers or blanks. */
  readonly readingOf?: Uint32Array;
  readonly readings: readonly Reading[];
}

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

function readingOfCell(cell: Cell): Reading {
  if (cell === null) return { cell, kind: BLANK, number: 0 };
  if (typeof cell === "number") return { cell, kind: cell === 0 ? ZERO : NUMBER, number: cell };
  if (typeof cell !== "string") return { cell, kind: NO_NUMBER, number: NaN };
  const parsed = parseNumber(cell);
  if (parsed !== undefined) {
    const number = parsed === "ambiguous" || dependsOnMark(cell) ? NaN : parsed;
    return { cell, kind: NUMBER, number, date: /^\d{5}(\d{3}|\.\d+)?$/.test(cell) ? dateReadings(cell) : undefined };
  }
  const date = dateReadings(cell);
  if ((date.dayFirst ?? date.monthFirst) !== undefined || DATE_SHAPE.test(cell))
    return { cell, kind: DATE, number: NaN, date };
  return { cell, kind: isWord(cell) ? WORD : NO_NUMBER, number: NaN };
}

const remembered = new Map<string, Reading>();

function read(raw: unknown): Reading {
  if (typeof raw !== "string" || raw.length > REMEMBERED.length) return readingOfCell(plainCell(raw));
  let reading = remembered.get(raw);
  if (reading) return reading;
  if (remembered.size >= REMEMBERED.count) remembered.clear();
  reading = readingOfCell(plainCell(raw));
  remembered.set(raw, reading);
  return reading;
}

/** Reads numbers such as 1,234 by the decimal mark that the range's other texts show. Without one they stay NaN. */
function settleDecimalMark({ numbers, readings, readingOf }: Scan, open: readonly number[]): void {
  const mark = decimalMarkOf(readings.filter(({ kind }) => kind === NUMBER).map(({ cell }) => String(cell)));
  for (const k of open) numbers[k] = Number(parseNumber(String(readings[readingOf![k] - 1].cell), mark));
}

/** The one pass over an argument's cells. */
export function scan(name: string, argument: Argument): Scan {
  const range = asRange(name, argument);
  const columns = range.reduce((widest, row) => Math.max(widest, row.length), 0);
  const kinds = new Uint8Array(range.length * columns).fill(BLANK);
  const numbers = new Float64Array(kinds.length);
  const readings: Reading[] = [];
  const open: number[] = [];
  let readingOf: Uint32Array | undefined;
  let present = ZERO | NUMBER;
  for (let i = 0; i < range.length; i++) {
    const row = range[i];
    if (row.length < columns) present |= BLANK;
    for (let j = 0, k = i * columns; j < row.length; j++, k++) {
      const raw = row[j];
      if (typeof raw === "number" && Number.isFinite(raw)) {
        numbers[k] = raw;
        kinds[k] = raw === 0 ? ZERO : NUMBER;
        continue;
      }
      const reading = read(raw);
      numbers[k] = reading.number;
      kinds[k] = reading.kind;
      present |= reading.kind;
      if (reading.kind === BLANK || typeof reading.cell === "number") continue;
      (readingOf ??= new Uint32Array(kinds.length))[k] = readings.push(reading);
      if (reading.kind === NUMBER && Number.isNaN(reading.number)) open.push(k);
    }
  }
  const scanned = { rows: range.length, columns, kinds, present, numbers, readings, readingOf };
  if (open.length > 0) settleDecimalMark(scanned, open);
  return scanned;
}
