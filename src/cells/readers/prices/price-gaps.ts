import { attempt } from "../../../engine/attempt";
import { InputError } from "../../../engine/errors";
import { columnOf as valuesOf, type Matrix, rowOf } from "../../../engine/math/matrix";
import { type Block, indices } from "../../table/block";
import { showCell } from "../../values/cell";
import { readDates } from "../../table/dates";
import { CONVINCING_RUN } from "../../table/date-column";

/** No holiday lasts more periods than this, weekends included. */
const LONGEST_HOLIDAY = 10;
/** Weekends and holidays together are less than this share of the days. */
const MOST_MISSING = 0.4;
/** A month without a date is a hole in daily data; a shorter break may be a closed exchange. */
const SHORTEST_HOLE_IN_DAYS = 31;

/** Prices by period and series, with 0 for a gap, and where they came from. */
export interface PriceGrid {
  readonly values: Matrix;
  /** A row of the table for each period. */
  readonly periods: Block;
  /** The table's column for each series. */
  readonly columnOf: readonly number[];
  readonly names?: readonly string[];
  readonly dateColumn?: number;
}

/**
 * The periods in which every series has a price. Leaving out the others keeps all returns of a row over the same span,
 * where filling a gap would invent a return of 0 and weaken correlations. Gaps that are no holiday are refused.
 */
export function completePeriods(grid: PriceGrid): number[] {
  const { values, periods, columnOf, names } = grid;
  const all = indices(0, values.rows);
  const traded = all.filter((period) => rowOf(values, period).some((price) => price !== 0));
  const end = traded[traded.length - 1];
  for (let series = 0; series < values.columns; series++) {
    const prices = valuesOf(values, series);
    const priced = traded.filter((period) => prices[period] !== 0);
    const refuse = (period: number, cause: string, cure: string): InputError =>
      periods.fault(period, columnOf[series], `${names ? showCell(names[series]) : "this series"} ${cause}. ${cure}`);
    if (priced.length === 0) throw refuse(0, "has no prices", "Fill the column, or leave it out of the range.");
    const before = priced.findIndex((period, k) => (priced[k + 1] ?? end + 1) - period - 1 > LONGEST_HOLIDAY);
    if (before >= 0) {
      const missing = (priced[before + 1] ?? end + 1) - priced[before] - 1;
      const cause = `has no price for ${missing} periods from here, too long for a holiday`;
      throw refuse(priced[before] + 1, cause, "Fill the gap, or leave out the series or those dates.");
    }
    const span = traded.filter((period) => period >= priced[0]);
    if (span.length >= CONVINCING_RUN && priced.length < (1 - MOST_MISSING) * span.length) {
      const cause = `has a price in only ${priced.length} of ${span.length} periods`;
      const firstGap = span.find((period) => prices[period] === 0) ?? 0;
      throw refuse(firstGap, cause, "Give all series the same frequency.");
    }
  }
  const complete = traded.filter((period) => !rowOf(values, period).includes(0));
  if (complete.length < 2) {
    throw new InputError("prices: a return takes two periods in which every series has a price. Select more rows.");
  }
  requireNoHole(grid, complete);
  return complete;
}

/** Rows that are missing altogether would make one return of many periods. */
function requireNoHole({ periods, dateColumn }: PriceGrid, complete: readonly number[]): void {
  if (dateColumn === undefined || complete.length < CONVINCING_RUN) return;
  const dates = attempt(() => readDates(periods, dateColumn));
  if (dates instanceof Error) return;
  const steps = Float64Array.from(complete.slice(1), (period, k) => dates[period] - dates[complete[k]]);
  const usual = steps.slice().sort()[steps.length >> 1];
  const hole = steps.findIndex((days) => days > Math.max(SHORTEST_HOLE_IN_DAYS, 2 * LONGEST_HOLIDAY * usual));
  if (hole < 0) return;
  throw periods.fault(
    complete[hole + 1],
    dateColumn,
    `this date comes ${Math.round(steps[hole])} days after the one before, so one return would span many periods. ` +
      "Check the date, fill the gap, or select the rows on one side of it.",
  );
}
