// Periods without dates: the columns that count them, and the rows that are none.
import { type Cell, mayBeBlank, serialOfTime, showCell } from "../values/cell";
import { serialOf } from "../values/dates";
import { SUMMARY } from "../values/labels";
import { isCode } from "../values/words";
import { type Block, indices } from "./block";
import { withoutGaps } from "./captions";
import { CONVINCING_RUN } from "./date-columns";
import { stepsOf } from "./dates";
import { headingKey } from "./header";
import { isTicker } from "./mirrored-labels";
import { filledRows, isEmptyRow } from "./padding";
import { TEXT } from "./scan";
import type { Table } from "./table";

const PERIOD_HEADING = /^(day|week|month|quarter|year|period)$|date$|time$|timestamp$/;
const COUNTER_HEADING = /^(id|nr|row|obs|observation|unnamed0|scenario)$/;
/** These head a count of changes, but could name a series of prices. */
const SHORT_HEADING = /^(#|t|no\.?|index|datum|fecha)$/i;
/** How many rows show what a column holds. */
const SAMPLE_ROWS = 40;
/** A count of periods from here up is a calendar: years, or seconds since 1970. */
const YEARS = { first: 1900, last: 2199 };
const UNIX_TIMES = { seconds: 1e8, milliseconds: 1e11 };
/** A first row of whole numbers this many times larger than any change below them is a header of tickers. */
const HEADER_CONTRAST = 10;

/** The numbers in the first rows of a column, from `skipped` rows down. */
function sampleOf(body: Block, j: number, skipped: number): number[] {
  const { start } = filledRows(body);
  return indices(start + skipped, Math.min(body.rows, start + SAMPLE_ROWS)).map((i) => body.value(i, j));
}

/** 1 if the numbers rise throughout, −1 if they fall, and otherwise 0. */
function directionOf(numbers: readonly number[]): number {
  const steps = stepsOf(numbers);
  return steps.every((step) => step > 0) ? 1 : steps.every((step) => step < 0) ? -1 : 0;
}

/** Prices too can rise by 1 each, so beside them a run without a counter's heading must start from 0 or 1, or be years. */
function countsPeriods({ body, columnLabels }: Table, j: number, areLevels: boolean): boolean {
  const heading = columnLabels?.at(j, 0) ?? null;
  const key = headingKey(heading);
  if (areLevels && PERIOD_HEADING.test(key)) return true;
  if (body.rows < 2 || !Number.isInteger(body.value(body.rows >> 1, j))) return false;
  const numbers = areLevels ? sampleOf(body, j, 0) : sampleOf(body, j, 1).filter((number) => number !== 0);
  if (!numbers.every(Number.isInteger)) return false;
  const isRun = directionOf(numbers) !== 0 && stepsOf(numbers).every((step) => Math.abs(step) === 1);
  if (!areLevels) {
    const isNamed = PERIOD_HEADING.test(key) || COUNTER_HEADING.test(key) || SHORT_HEADING.test(String(heading));
    return numbers.length >= CONVINCING_RUN / 2 && (isNamed ? directionOf(numbers) !== 0 : isRun);
  }
  if (j > 0) return false;
  if (/^(#|t|No\.?)$/.test(String(heading)) || COUNTER_HEADING.test(key)) return true;
  const least = Math.min(body.value(0, j), body.value(body.rows - 1, j));
  const areYears = least >= YEARS.first && least <= YEARS.last && body.rows >= CONVINCING_RUN;
  return isRun && (areYears || (least <= 1 && (body.rows >= CONVINCING_RUN || mayBeBlank(heading))));
}

/**
 * The table with the columns that count rows or periods among its labels, the first of them naming the rows where there
 * are no dates. Then that column gives the order, since a table of prices that is read backwards negates its returns.
 */
export function withCountersAsLabels(table: Table, areLevels: boolean): Table {
  const { body, dates } = table;
  const counters = indices(0, body.columns).filter((j) => countsPeriods(table, j, areLevels));
  if (counters.length === 0 || body.columns === 1 || (!areLevels && counters.length === body.columns)) return table;
  if (dates && counters.length < body.columns) return table.withLabels(counters, undefined);
  const [j] = counters;
  const numbers = areLevels ? indices(0, body.rows).map((i) => body.value(i, j)) : sampleOf(body, j, 1);
  const direction = directionOf(areLevels ? numbers : numbers.filter((number) => number !== 0));
  if (direction === 0 || counters.length === body.columns) {
    throw notADate(body, j, table.columnLabels?.at(j, 0) ?? null);
  }
  // Beside changes, a small count that falls may be of the days gone by.
  const runsBackwards = direction < 0 && (areLevels || numbers[0] >= YEARS.first);
  return table.select(runsBackwards ? indices(0, body.rows).reverse() : undefined).withLabels(counters, j);
}

export function notADate(block: Block, j: number, heading: Cell): Error {
  const cause = `${showCell(block.at(0, j))} under ${showCell(heading)} is not a date`;
  return block.fault(0, j, `${cause}. Give dates such as 2024-01-31, or the numbers alone with the oldest first.`);
}

/** The serial numbers of rows that are labelled by years or by Unix times. */
export function serialsOfCounter({ rowLabels }: Table): Float64Array | undefined {
  if (!rowLabels) return undefined;
  const serials = Float64Array.from(indices(0, rowLabels.rows), (i) => {
    const count = rowLabels.value(i, 0);
    if (count >= UNIX_TIMES.seconds) return serialOfTime(count < UNIX_TIMES.milliseconds ? 1000 * count : count);
    return count >= YEARS.first && count <= YEARS.last ? (serialOf(count, 12, 31) ?? NaN) : NaN;
  });
  // A count of rows may pass through those years on its way.
  return serials.some(Number.isNaN) ? undefined : serials;
}

/** Whether the first row holds names made of digits, which are unlike the numbers below them. */
function startsWithCodes(body: Block, areLevels: boolean): boolean {
  const columns = indices(0, body.columns).filter((j) => !mayBeBlank(body.at(0, j)));
  const cells = columns.map((j) => body.at(0, j));
  const areCodes = cells.every((cell) => isCode(cell) || (typeof cell === "string" && !/^[-+(]?[\d.,]/.test(cell)));
  if (!areCodes || new Set(cells).size < cells.length) return false;
  if (areLevels) {
    const isFar = (j: number): boolean =>
      body.value(1, j) > 0 && Math.abs(Math.log2(body.value(1, j) / body.value(0, j))) > 1;
    const areTickers = body.rows > CONVINCING_RUN && cells.every((cell) => String(cell).length > 3);
    return body.has(0, TEXT) || (areTickers && columns.some(isFar));
  }
  const towers = (j: number): boolean => {
    const below = indices(1, body.rows).map((i) => body.value(i, j));
    const largest = below.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return largest > 0 && body.value(0, j) > HEADER_CONTRAST * largest && !below.every(Number.isInteger);
  };
  const fractions = sampleOf(body, body.columns - 1, 1).filter((value) => !Number.isInteger(value));
  const areTenors = cells.length > 2 && directionOf(cells.map(Number)) > 0;
  return (areTenors && fractions.length >= 0.9 * Math.min(body.rows, SAMPLE_ROWS) - 1) || columns.some(towers);
}

/** The table with a first row of tickers such as 7203 as its header, if it has no other. */
export function withHeaderOfCodes(table: Table, areLevels: boolean): Table {
  const rest = table.select(indices(filledRows(table.body).start, table.body.rows));
  // The header of a single column may have been its title.
  const isOpen =
    !table.columnLabels ||
    (!areLevels && table.body.columns === 1 && rest.body.rows > 1 && isTicker(rest.body.at(0, 0)));
  const fits = isOpen && rest.body.rows > 1 && startsWithCodes(rest.body, areLevels);
  return fits ? withoutGaps(rest.withHeader([0], 0)) : table;
}

/** The table without the titles, footnotes, totals and averages at its ends, which its labels tell. */
export function withoutRemarks(table: Table): Table {
  const { body, labels, rowLabels } = table;
  if (!rowLabels) return table;
  // Labels such as "Day 1" and "Day 2" differ only in their digits; a title is unlike them.
  const stem = (i: number): string => String(rowLabels.at(i, 0)).replace(/\d+/g, "");
  const isRemark = (i: number): boolean =>
    labels.has(i, TEXT) &&
    stem(i) !== stem(body.rows >> 1) &&
    (isEmptyRow(body, i) || labels.row(i).some((label) => SUMMARY.test(headingKey(label))));
  let [start, end] = [0, body.rows];
  while (start < end && isRemark(start)) start++;
  while (end > start && isRemark(end - 1)) end--;
  return table.without([...indices(0, start), ...indices(end, body.rows)], "not a period");
}
