import type { Argument, Range } from "../values/cell";
import { asRange } from "./scan";

/** Smaller ranges are read as fast as they are compared. Larger ones would hold too much memory. */
const REMEMBERED = { fewestCells: 200, mostCells: 300_000, ranges: 3 };

function sameCells(range: Range, other: Range): boolean {
  if (range.length !== other.length) return false;
  for (let i = 0; i < range.length; i++) {
    const row = range[i];
    const otherRow = other[i];
    if (row.length !== otherRow.length) return false;
    for (let j = 0; j < row.length; j++) if (row[j] !== otherRow[j]) return false;
  }
  return true;
}

/** A copy that equals no range in the place of an object, such as a Date, whose value may change. */
function copyOf(range: Range): Range {
  return range.map((row) => Array.from(row, (cell) => (typeof cell === "object" && cell !== null ? NaN : cell)));
}

/**
 * `open`, answering for the last few ranges from memory. Every formula on a sheet passes the same history, and passes it
 * again whenever a delta is typed. A result answers only if every cell is equal, and must not be changed.
 */
export function remembered<T>(open: (name: string, argument: Argument) => T): (name: string, argument: Argument) => T {
  const entries: { name: string; range: Range; result: T }[] = [];
  return (name, argument) => {
    const range = asRange(name, argument);
    const size = range.length * range[0].length;
    if (size < REMEMBERED.fewestCells || size > REMEMBERED.mostCells) return open(name, range);
    const place = entries.findIndex((entry) => entry.name === name && sameCells(range, entry.range));
    const [entry] = place < 0 ? [{ name, result: open(name, range), range: copyOf(range) }] : entries.splice(place, 1);
    entries.length = Math.min(entries.unshift(entry), REMEMBERED.ranges);
    return entry.result;
  };
}
