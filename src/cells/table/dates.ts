import { type Block, indices } from "./block";
import { mayBeBlank, showCell } from "../values/cell";
import { dateReadings as readingsOf, type DateReadings as Readings } from "../values/dates";

export { mayBeDate } from "../values/dates";

/** The serial numbers of a column under each order of day and month that fits all of it: one, or else two. */
function readColumn(block: Block, column: number): Float64Array[] {
  const cells = block.column(column);
  const readings = cells.map(readingsOf);
  const rows = indices(0, block.rows).filter((i) => !mayBeBlank(cells[i]));
  const fault = (i: number, message: string): Error => block.fault(i, column, `${showCell(cells[i])} ${message}`);
  const unread = rows.find((i) => readings[i].dayFirst === undefined && readings[i].monthFirst === undefined);
  if (unread !== undefined) throw fault(unread, "is not a date. Write it as 2024-01-31, or as an Excel date.");

  const notDayFirst = rows.find((i) => readings[i].dayFirst === undefined);
  const notMonthFirst = rows.find((i) => readings[i].monthFirst === undefined);
  if (notDayFirst !== undefined && notMonthFirst !== undefined) {
    const other = showCell(cells[notMonthFirst]);
    throw fault(notDayFirst, `has its month first, but ${other} has its day first. Write all dates the same way.`);
  }
  const under = (order: keyof Readings): Float64Array => new Float64Array(readings.map((each) => each[order] ?? NaN));
  if (notDayFirst !== undefined) return [under("monthFirst")];
  const settled = notMonthFirst !== undefined || readings.every((each) => each.dayFirst === each.monthFirst);
  return settled ? [under("dayFirst")] : [under("dayFirst"), under("monthFirst")];
}

function ambiguity(block: Block, column: number, [dayFirst, monthFirst]: Float64Array[]): Error {
  const row = dayFirst.findIndex((serial, i) => !Object.is(serial, monthFirst[i]));
  return block.fault(
    row,
    column,
    `${showCell(block.at(row, column))} is ambiguous: no date shows whether the day or the month comes first. ` +
      "Write the dates as 2024-01-31, or as Excel dates.",
  );
}

/**
 * The serial numbers of a column of dates, NaN for a blank. Whether 01/02/2024 has its day or its month first is
 * settled by the column as a whole, or refused.
 */
export function readDates(block: Block, column: number): Float64Array {
  const readings = readColumn(block, column);
  if (readings.length > 1) throw ambiguity(block, column, readings);
  return readings[0];
}

/** The rows, oldest first. Each needs a date of its own; day and month may stay in doubt if the order does not. */
export function orderByDate(block: Block, column: number): number[] {
  const readings = readColumn(block, column);
  const undated = readings[0].findIndex(Number.isNaN);
  if (undated >= 0) throw block.fault(undated, column, "the row has no date. Give it one, or leave it out.");
  const [order, other = order] = readings.map((dates) => indices(0, block.rows).sort((a, b) => dates[a] - dates[b]));
  if (order.some((row, k) => row !== other[k])) throw ambiguity(block, column, readings);
  const repeat = order.find((row, k) => k > 0 && readings[0][row] === readings[0][order[k - 1]]);
  if (repeat === undefined) return order;
  throw block.fault(repeat, column, `the date ${showCell(block.at(repeat, column))} appears twice. Remove one row.`);
}
