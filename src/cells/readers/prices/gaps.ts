import { InputError } from "../../../engine/errors";
import { columnOf, rowOf } from "../../../engine/math/matrix";
import { indices } from "../../table/block";
import { CONVINCING_RUN } from "../../table/date-columns";
import { stepsOf } from "../../table/dates";
import { showCell } from "../../values/cell";
import { findMissingCode, missingCodeFault } from "../missing-codes";
import type { PriceGrid } from "./grid";

/** No holiday lasts more periods than this, weekends included. */
const LONGEST_HOLIDAY = 10;
/** Weekends and holidays together are less than this share of the days. */
const MOST_MISSING = 0.4;
/** A month without a date is a hole in daily data; a shorter break may be a closed exchange. */
const SHORTEST_HOLE_IN_DAYS = 31;
/** Pence among pounds make a step of 100 times, give or take the period's own move. */
const CHANGE_OF_UNIT = 50;

function refusal(grid: PriceGrid, period: number, series: number, cause: string, cure: string): InputError {
  const { name } = grid.series[series];
  return grid.fault(period, series, `${name ? showCell(name) : "this series"} ${cause}. ${cure}`);
}

function requireNoLongGap(grid: PriceGrid, series: number, traded: readonly number[]): void {
  const prices = columnOf(grid.values, series);
  const priced = traded.filter((period) => prices[period] !== 0);
  const end = traded[traded.length - 1];
  if (priced.length === 0) {
    throw refusal(grid, 0, series, "has no prices", "Fill the column, or leave it out of the range or of names.");
  }
  const before = priced.findIndex((period, k) => (priced[k + 1] ?? end + 1) - period - 1 > LONGEST_HOLIDAY);
  if (before >= 0) {
    const missing = (priced[before + 1] ?? end + 1) - priced[before] - 1;
    const cause = `has no price for ${missing} periods from here, too long for a holiday`;
    throw refusal(grid, priced[before] + 1, series, cause, "Fill the gap, or leave out the series or those dates.");
  }
  const span = traded.filter((period) => period >= priced[0]);
  if (span.length >= CONVINCING_RUN && priced.length < (1 - MOST_MISSING) * span.length) {
    const cause = `has a price in only ${priced.length} of ${span.length} periods`;
    const firstGap = span.find((period) => prices[period] === 0) ?? 0;
    throw refusal(grid, firstGap, series, cause, "Give all series the same frequency.");
  }
}

/** Rows that are missing altogether would make one return of many periods. */
function requireNoHole(grid: PriceGrid, complete: readonly number[]): void {
  if (!grid.isSure || complete.length < CONVINCING_RUN) return;
  const steps = stepsOf(complete.map((period) => grid.times[period]));
  const usual = Float64Array.from(steps).sort()[steps.length >> 1];
  const hole = steps.findIndex((days) => days > Math.max(SHORTEST_HOLE_IN_DAYS, 2 * LONGEST_HOLIDAY * usual));
  const date = hole < 0 ? undefined : grid.dateOf(complete[hole + 1]);
  if (!date) return;
  throw date.fault(
    0,
    0,
    `this date comes ${Math.round(steps[hole])} days after the one before, so one return would span many periods. ` +
      "Check the date, fill the gap, or select the rows on one side of it.",
  );
}

function requireUnbroken(grid: PriceGrid, series: number, complete: readonly number[], signed: boolean): void {
  const { values, columns } = grid.values;
  const prices = new Float64Array(complete.length).map((_, k) => values[complete[k] * columns + series]);
  if (signed) {
    const least = prices.reduce((a, b) => Math.min(a, b));
    const coded = findMissingCode(prices, least);
    if (coded >= 0) throw grid.fault(complete[coded], series, missingCodeFault(least));
    return;
  }
  const jump = prices.findIndex((price, k) => Math.max(price / prices[k - 1], prices[k - 1] / price) >= CHANGE_OF_UNIT);
  if (jump < 0) return;
  const cause = `jumps from ${prices[jump - 1]} to ${prices[jump]}, which looks like a change of unit or a split`;
  const cure = "Put all its prices in one unit (pence are 100 times pounds), and adjust them for splits.";
  throw refusal(grid, complete[jump], series, cause, cure);
}

/**
 * The periods in which every series has a price. Leaving out the others keeps all returns of a row over the same span,
 * where filling a gap would invent a return of 0 and weaken correlations. Gaps that are no holiday are refused, and so
 * are prices that are plainly broken. `traded` are the periods in which any series has a price.
 */
export function completePeriods(
  name: string,
  grid: PriceGrid,
  signed: boolean,
): { complete: number[]; traded: number[] } {
  const { values } = grid;
  const series = indices(0, values.columns);
  const traded = indices(0, values.rows).filter((period) => rowOf(values, period).some((price) => price !== 0));
  if (values.rows > 0) for (const k of series) requireNoLongGap(grid, k, traded);
  const complete = traded.filter((period) => !rowOf(values, period).includes(0));
  if (complete.length < 2) {
    throw new InputError(`${name}: a return takes two periods in which every series has a price. Select more rows.`);
  }
  requireNoHole(grid, complete);
  for (const k of series) requireUnbroken(grid, k, complete, signed);
  return { complete, traded };
}
