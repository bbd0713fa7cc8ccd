import type { BookMarket } from "../../../engine/market/options/option-book";
import { returnsBetween } from "../../../engine/market/options/stress";
import { countBelow } from "../../../engine/math/solvers/search";
import type { Block } from "../../table/block";
import { readDates } from "../../table/dates";
import { showDate } from "../../values/dates";

/** A date takes the last price before it, if that is at most this many days old. An older one would replay another time. */
const OLDEST_PRICE = 7;

/** For a row of `body`, the factors' returns between its two dates; nothing if it has none. */
export function replayReader(
  body: Block,
  fromColumn: number,
  toColumn: number,
  market: BookMarket,
): (row: number) => Float64Array | undefined {
  const [starts, ends] = [fromColumn, toColumn].map((column) => readDates(body, column));
  return (i) => {
    if (Number.isNaN(starts[i]) && Number.isNaN(ends[i])) return undefined;
    if (market.kind !== "prices" || !market.dates) {
      throw body.fault(i, fromColumn, "a replay needs prices with their dates as market. Give those, or moves here.");
    }
    const { dates, prices } = market;
    const rowAt = (column: number, date: number): number => {
      if (Number.isNaN(date)) throw body.fault(i, column, "the date is missing. A replay needs both from and to.");
      const row = countBelow(dates.length, (k) => Math.floor(dates[k]) <= date) - 1;
      if (row >= 0 && date - dates[row] <= OLDEST_PRICE) return row;
      const cause =
        row < 0 || row === dates.length - 1
          ? `is outside the book's history, ${showDate(dates[0])} to ${showDate(dates[dates.length - 1])}`
          : `has no price: the nearest are of ${showDate(dates[row])} and ${showDate(dates[row + 1])}`;
      throw body.fault(i, column, `${showDate(date)} ${cause}. Choose another date, or add prices.`);
    };
    const [from, to] = [rowAt(fromColumn, starts[i]), rowAt(toColumn, ends[i])];
    if (from < to) return returnsBetween(prices, { from, to });
    throw body.fault(
      i,
      toColumn,
      `there is no price after ${showDate(starts[i])} and by ${showDate(ends[i])}. A replay runs from one close to a later one.`,
    );
  };
}
