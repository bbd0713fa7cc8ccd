import type { Interval } from "../../math/interval";
import type { Random } from "../../math/random";
import type { AnalyticVariable } from "../loss";

/** The log-return X of an asset, as time passes. */
export interface PriceProcess {
  at(time: number): AnalyticVariable;
  sampler(time: number, random: Random): () => number;
  /** Whether the increments are stationary and independent. */
  readonly levy: boolean;
  /** The rate at which E e^(sX) grows in the long run; Infinity if it explodes. */
  growthRate(s: number): number;
  /** The limit of X/t. It is a range only where chance decides between lasting regimes. */
  drift(): Interval;
}

/** A sum that is exactly 0 when its terms cancel to rounding, since a sign decides whether ES is finite. */
export function netOf(...terms: number[]): number {
  const sum = terms.reduce((total, term) => total + term, 0);
  return Math.abs(sum) <= 8 * Number.EPSILON * Math.max(...terms.map(Math.abs)) ? 0 : sum;
}
