import { showCell } from "../values/cell";
import { type DateReadings, serialOfMonthCode } from "../values/dates";
import type { Block } from "./block";
import { EMPTY } from "./scan";

/** The periods in a year, by the least and the most days from one date to the next. */
const FREQUENCIES = [
  { perYear: 252, days: [0.75, 4.5] },
  { perYear: 52, days: [5, 10] },
  { perYear: 26, days: [12, 17] },
  { perYear: 12, days: [25, 35] },
  { perYear: 4, days: [85, 97] },
  { perYear: 2, days: [175, 190] },
  { perYear: 1, days: [355, 375] },
] as const;
/** One reading of doubtful dates wins if its steps are this many times more even, as the first of each month's are. */
const MORE_EVEN = 10;

/** From each value to the next. A step to or from NaN is NaN, and so neither rises nor falls. */
export function stepsOf(values: ArrayLike<number>): number[] {
  const steps: number[] = [];
  for (let i = 1; i < values.length; i++) steps.push(values[i] - values[i - 1]);
  return steps;
}

/** The serial numbers of a column under each order of day and month that fits all of it: one, or else two. */
function readColumn(block: Block, column: number, dateAt: (i: number) => DateReadings): Float64Array[] {
  const fault = (i: number, message: string): Error =>
    block.fault(i, column, `${showCell(block.at(i, column))} ${message}`);
  const [dayFirst, monthFirst] = [new Float64Array(block.rows), new Float64Array(block.rows)];
  let notDayFirst = -1;
  let notMonthFirst = -1;
  let differ = false;
  for (let i = 0; i < block.rows; i++) {
    const isBlank = block.is(i, column, EMPTY);
    const date = isBlank ? {} : dateAt(i);
    dayFirst[i] = date.dayFirst ?? NaN;
    monthFirst[i] = date.monthFirst ?? NaN;
    if (isBlank || dayFirst[i] === monthFirst[i]) continue;
    if ((date.dayFirst ?? date.monthFirst) === undefined) {
      throw fault(i, "is not a date. Write it as 2024-01-31, or as an Excel date.");
    }
    differ = true;
    if (notDayFirst < 0 && date.dayFirst === undefined) notDayFirst = i;
    if (notMonthFirst < 0 && date.monthFirst === undefined) notMonthFirst = i;
  }
  if (notDayFirst >= 0 && notMonthFirst >= 0) {
    const other = showCell(block.at(notMonthFirst, column));
    throw fault(notDayFirst, `has its month first, but ${other} has its day first. Write all dates the same way.`);
  }
  if (notDayFirst >= 0) return [monthFirst];
  return notMonthFirst >= 0 || !differ ? [dayFirst] : [dayFirst, monthFirst];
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
  const readings = readColumn(block, column, (i) => block.date(i, column));
  if (readings.length > 1) throw ambiguity(block, column, readings);
  return readings[0];
}

/** When each row of a series is. */
export interface Calendar {
  /** Serial numbers, NaN for a blank. */
  readonly serials: Float64Array;
  /** False if day and month are in doubt, and so only the order is known. */
  readonly isSure: boolean;
}

/** The rows that have a time, the earliest first. */
export function rowsInOrder(times: Float64Array): number[] {
  const rows: number[] = [];
  let isSorted = true;
  for (let i = 0; i < times.length; i++) {
    if (Number.isNaN(times[i])) continue;
    isSorted &&= rows.length === 0 || times[i] >= times[rows[rows.length - 1]];
    rows.push(i);
  }
  return isSorted ? rows : rows.sort((a, b) => times[a] - times[b]);
}

/** As `readDates` for the periods of a series, which may be months such as 202401 and need only be in a sure order. */
export function readCalendar(block: Block, column: number): Calendar {
  const readings = readColumn(block, column, (i) => {
    const month = serialOfMonthCode(block.value(i, column));
    return month === undefined ? block.date(i, column) : { dayFirst: month, monthFirst: month };
  });
  if (readings.length === 1) return { serials: readings[0], isSure: true };
  const [order, other] = readings.map(rowsInOrder);
  if (order.some((row, k) => row !== other[k])) throw ambiguity(block, column, readings);
  const [first, second] = readings.map((serials) => {
    const steps = stepsOf(order.map((i) => serials[i])).filter((step) => step > 0);
    return steps.reduce((a, b) => Math.max(a, b), 0) / steps.reduce((a, b) => Math.min(a, b), Infinity);
  });
  return {
    serials: readings[first > second ? 1 : 0],
    isSure: first > MORE_EVEN * second || second > MORE_EVEN * first,
  };
}

export function undatedRow(block: Block, i: number, column: number): Error {
  return block.fault(i, column, "the row has no date. Give it one, or leave it out.");
}

/** The rows, oldest first. Each needs a date of its own. */
export function orderByDate(block: Block, column: number, { serials } = readCalendar(block, column)): number[] {
  const order = rowsInOrder(serials);
  if (order.length < block.rows) throw undatedRow(block, serials.findIndex(Number.isNaN), column);
  const repeat = order.find((row, k) => k > 0 && serials[row] === serials[order[k - 1]]);
  if (repeat === undefined) return order;
  throw block.fault(repeat, column, `the date ${showCell(block.at(repeat, column))} appears twice. Remove one row.`);
}

/** How many periods make a year, if most steps between these dates, oldest first, are of one usual length. */
export function frequencyOf(serials: ArrayLike<number>): number | undefined {
  const steps = stepsOf(serials);
  const fits = ([least, most]: readonly number[]): boolean =>
    2 * steps.reduce((count, step) => count + Number(step >= least && step <= most), 0) > steps.length;
  return FREQUENCIES.find(({ days }) => fits(days))?.perYear;
}
