import type { OptionBook } from "../../../engine/market/options/option-book";
import { periodWord } from "../../../engine/market/options/periods";
import { returnsBetween, type Shock, uniformShock, worstStretches } from "../../../engine/market/options/stress";
import { showDate } from "../../values/dates";

/** Moves of every spot, in percent, and of every implied vol, in points. Vols tend to rise as spots fall. */
const LADDER = [
  ...[-20, -10, -5, 5, 10, 20].map((spot) => ({ spot, vol: 0 })),
  { spot: 0, vol: -5 },
  { spot: 0, vol: 5 },
  { spot: -10, vol: 5 },
  { spot: -20, vol: 10 },
  { spot: -30, vol: 20 },
  { spot: 10, vol: -5 },
];
const WORST_LENGTHS = [1, 5, 20];

export interface Scenario extends Shock {
  readonly name: string;
}

/** The ladder and, with prices, the stretches of the history that would cost this book most. */
export function standardScenarios(book: OptionBook): Scenario[] {
  const { holdings, market } = book;
  const signed = (value: number): string => (value > 0 ? `+${value}` : `${value}`);
  const ladder = LADDER.map(({ spot, vol }) => {
    const name =
      vol === 0
        ? `Spot ${signed(spot)}%`
        : `${spot === 0 ? "Vol" : `Spot ${signed(spot)}%, vol`} ${signed(vol)} points`;
    return { name, ...uniformShock(book, spot / 100, vol / 100) };
  });
  if (market.kind !== "prices") return ladder;
  const { prices, dates, periodsPerYear } = market;
  const unit = periodWord(periodsPerYear);
  const worst = worstStretches(holdings, prices, WORST_LENGTHS).map(({ from, to }) => {
    const span = dates ? `${showDate(dates[from])} to ${showDate(dates[to])}` : `prices ${from + 1} to ${to + 1}`;
    const name = `Worst ${to - from === 1 ? unit : `${to - from} ${unit}s`} (${span})`;
    return { name, ...uniformShock(book, 0, 0), returns: returnsBetween(prices, { from, to }) };
  });
  return [...ladder, ...worst];
}
