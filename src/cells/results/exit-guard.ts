import { InputError, NoValueError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { type Argument, type Range, showCount, type ResultTable } from "../values/cell";

/** The most characters that an Excel cell holds. */
const LONGEST_TEXT = 32_767;
/** The most columns of a result that has a row for each row of an argument, as BOOK_POSITIONS does. */
const WIDEST_RECORD = 25;

/** Refuses a result beyond the limit. Call it before the work, as soon as the size is known. */
export function requireRoomFor(rows: number, columns: number, room: number = LIMITS.cellsOut): void {
  if (rows * columns <= room) return;
  throw new InputError(
    `The result would have ${showCount(rows * columns)} cells (${showCount(rows)} by ${showCount(columns)}); ` +
      `the limit is ${showCount(room)}. Split the inputs over several formulas.`,
  );
}

/** A result may pass the limit if an argument is as large, if it describes an argument's rows, or if it is a matrix. */
function roomFor(rows: number, columns: number, args: readonly Argument[]): number {
  const ranges = args.filter((argument): argument is Range => Array.isArray(argument) && Array.isArray(argument[0]));
  const isMatrix = rows === columns && rows <= LIMITS.factors + 1;
  const rooms = ranges.map((range) => Math.max(range.length * range[0].length, (range.length + 1) * WIDEST_RECORD));
  return Math.max(LIMITS.cellsOut, isMatrix ? rows * columns : 0, ...rooms);
}

function guardCell(cell: unknown): ResultTable[number][number] {
  if (typeof cell === "number") {
    if (Number.isFinite(cell)) return cell === 0 ? 0 : cell;
    return new NoValueError("The result is not a finite number. Check the inputs for extreme sizes, and rescale them.");
  }
  if (typeof cell === "string") return cell.slice(0, LONGEST_TEXT);
  return typeof cell === "boolean" || cell instanceof Error ? cell : "";
}

/**
 * What may go into cells: a rectangle of plain arrays, short rows padded with empty text. Excel would show NaN,
 * Infinity and null in a spill as 0, so those become errors. An error that is the whole result is thrown.
 */
export function guardResult(result: readonly ArrayLike<unknown>[], args: readonly Argument[] = []): ResultTable {
  const columns = result.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (columns === 0) throw new NoValueError("There is nothing to show for these inputs.");
  requireRoomFor(result.length, columns, roomFor(result.length, columns, args));
  const table = result.map((row) => {
    const cells: ResultTable[number] = [];
    for (let j = 0; j < columns; j++) cells.push(guardCell(row[j]));
    return cells;
  });
  if (table.length * columns === 1 && table[0][0] instanceof Error) throw table[0][0];
  return table;
}
