import { InputError, NoValueError } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import { showCount, type Table } from "./cell";

/** The most characters that an Excel cell holds. */
const LONGEST_TEXT = 32_767;

/** Refuses a result beyond the limit. Call it before the work, as soon as the size is known. */
export function requireRoomFor(rows: number, columns: number): void {
  if (rows * columns <= LIMITS.cellsOut) return;
  throw new InputError(
    `The result would have ${showCount(rows * columns)} cells (${showCount(rows)} by ${showCount(columns)}); ` +
      `the limit is ${showCount(LIMITS.cellsOut)}. Split the inputs over several formulas.`,
  );
}

function guardCell(cell: unknown): Table[number][number] {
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
export function guardResult(result: readonly ArrayLike<unknown>[]): Table {
  const columns = result.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (columns === 0) throw new NoValueError("There is nothing to show for these inputs.");
  requireRoomFor(result.length, columns);
  const table = result.map((row) => {
    const cells: Table[number] = [];
    for (let j = 0; j < columns; j++) cells.push(guardCell(row[j]));
    return cells;
  });
  if (table.length * columns === 1 && table[0][0] instanceof Error) throw table[0][0];
  return table;
}
