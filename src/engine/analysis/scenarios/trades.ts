import type { Interval } from "../../math/interval";

/** A book and the trades that may be added to it, scaled so that each one's losses are of order one. */
export interface Trades {
  /** The book's loss in each scenario. */
  readonly base: Float64Array;
  /** For each trade, the loss of one unit in each scenario. */
  readonly units: readonly Float64Array[];
  /** The finite bounds on each amount. */
  readonly box: readonly Interval[];
}

/** Each unit traded counts as this much risk, so that of equally good hedges the smallest wins. */
export const TRADING_COST = 1e-9;

export function lossesWith(
  { base, units }: Pick<Trades, "base" | "units">,
  amounts: ArrayLike<number>,
  losses: Float64Array = new Float64Array(base.length),
): Float64Array {
  losses.set(base);
  units.forEach((unit, k) => {
    const amount = amounts[k];
    for (let i = 0; i < losses.length; i++) losses[i] += amount * unit[i];
  });
  return losses;
}

/** The root mean square. */
export function sizeOfLosses(losses: Float64Array): number {
  return Math.sqrt(losses.reduce((sum, loss) => sum + loss * loss, 0) / losses.length);
}
