import type { PriceFile, Prices } from "../../cells/readers/prices/price-file";
import { showCell } from "../../cells/values/cell";
import { counted } from "../../cells/values/counted";
import { showDate } from "../../cells/values/dates";
import { InputError } from "../../engine/errors";
import type { Underlying } from "../../engine/market/options/holding";

/** As for any other history. */
const LEAST_PERIODS = 20;
/** The last price may be this many days older than one period without being stale: a long weekend. */
const DAYS_CLOSED = 4;
/** The least ratio of one price to the next that a split would give: three for two, with room for the day's own move. */
const SPLIT_RATIO = 1.45;
/** A spot this many times the last price, or as much less, is no move since that price. */
const FAR_SPOT_RATIO = 1.3;
const MOST_NAMED = 3;

/** Refuses series from which no law for the next period can be taken. */
export function requireUsableHistory({ prices, serials, periodsPerYear }: Prices, until: number | undefined): void {
  if (prices.rows <= LEAST_PERIODS) {
    const upTo = until === undefined ? "" : ` up to ${showDate(until)}`;
    throw new InputError(
      `market: the book's series share only ${counted(prices.rows, "price")}${upTo}, and it takes at least ` +
        `${LEAST_PERIODS + 1}. Give a longer history.`,
    );
  }
  // Options decay by the calendar, so a period's length must be known.
  if (!serials || periodsPerYear !== undefined) return;
  const days = (serials[serials.length - 1] - serials[0]) / (serials.length - 1);
  throw new InputError(
    `market: the prices are ${Number(days.toPrecision(2))} days apart on average, which is no usual period. ` +
      "Give one price a day, a week or a month.",
  );
}

export function notesOnDates({ serials }: Prices, periodsPerYear: number, valuationDate: number | undefined): string[] {
  if (!serials) return ["The prices have no dates, so they are taken to be daily, oldest first."];
  const last = serials[serials.length - 1];
  if (valuationDate === undefined || valuationDate - last <= 366 / periodsPerYear + DAYS_CLOSED) return [];
  return [
    `The history ends on ${showDate(last)}, ${Math.round(valuationDate - last)} days before the valuation date, so it ` +
      "knows nothing of the volatility since.",
  ];
}

/** Prices do halve in a day, so a jump among the first `count` series, the underlyings, is noted and not refused. */
export function notesOnSplits({ prices, serials, names = [] }: Prices, count: number): string[] {
  const { rows, columns, values } = prices;
  const jumps: string[] = [];
  for (let j = 0; j < count; j++) {
    for (let i = 1; i < rows; i++) {
      const ratio = values[i * columns + j] / values[(i - 1) * columns + j];
      if (Math.max(ratio, 1 / ratio) < SPLIT_RATIO) continue;
      const when = serials ? `on ${showDate(serials[i])}` : `at price ${i + 1}`;
      jumps.push(`${names[j]} ${ratio < 1 ? "falls" : "rises"} ${Math.round(100 * Math.abs(ratio - 1))}% ${when}`);
    }
  }
  if (jumps.length === 0) return [];
  const more = jumps.length > MOST_NAMED ? `, and there are ${jumps.length - MOST_NAMED} more such jumps` : "";
  return [
    `${jumps.slice(0, MOST_NAMED).join(", ")}${more}. If that is a split, it counts as risk: use adjusted prices.`,
  ];
}

/**
 * Sets each spot beside its series' last price. A lone series without a name is the underlying's only by assumption, so
 * a spot far from it is refused. A named one may be in another unit or adjusted, which leaves its returns right.
 */
export function checkSpots(file: PriceFile, spots: readonly Underlying[], until: number | undefined): string[] {
  const far = spots.flatMap(({ name, spot }) => {
    const { price } = file.lastPrice(name, until);
    if (Math.max(spot / price, price / spot) < FAR_SPOT_RATIO) return [];
    const contrast = `${name} is at ${spot} in positions, but its last price is ${price}`;
    if (file.has(name)) return contrast;
    throw new InputError(
      `market: its one series has no name, and may not be this underlying's: ${contrast}. ` +
        `If these are its prices, head them ${showCell(name)}.`,
    );
  });
  return far.length > 0
    ? [`${far.slice(0, MOST_NAMED).join("; ")}. If that is no change of unit, check the series.`]
    : [];
}
