import { rangeOver, sizeOf, type Term } from "../../losses/books/term";
import type { Interval } from "../../math/interval";
import { mapped } from "../../math/mapped";
import { coreOf } from "./core";

/** What bounds a sum of terms, each confined to its core. */
export interface Summary {
  /** The least and the most that the sum can be. */
  readonly low: number;
  readonly high: number;
  readonly mean: number;
  readonly variance: number;
  /** The farthest that any one term can fall below its mean, and rise above it. */
  readonly fall: number;
  readonly rise: number;
}

export const EMPTY_SUM: Summary = { low: 0, high: 0, mean: 0, variance: 0, fall: 0, rise: 0 };

const NEWTON_STEPS = 4;

/** The share of a probability that goes to Bennett's bound, which widens only with its logarithm. */
const BENNETT_SHARE = 1 / 16;
/** The share that the cores get equally. The rest goes by size, which gives power-law terms cores of a like reach. */
const EQUAL_SHARE = 1 / 16;

/** Each term, with cores so wide that all the shocks lie within them but for most of `probability`. */
export function summarise(terms: readonly Term[], probability: number): Summary[] {
  const total = terms.reduce((sum, term) => sum + sizeOf(term), 0);
  return mapped(terms, (term) => {
    const share = EQUAL_SHARE / terms.length + ((1 - EQUAL_SHARE - BENNETT_SHARE) * sizeOf(term)) / total;
    const { shocks, moments } = coreOf(term.marginal, probability * share);
    const { low, high } = rangeOver(term, shocks);
    const b = term.linear;
    const a = term.curvature / 2;
    const mean = b * moments[1] + a * moments[2];
    const square = b * b * moments[2] + 2 * a * b * moments[3] + a * a * moments[4];
    return { low, high, mean, variance: Math.max(0, square - mean * mean), fall: mean - low, rise: high - mean };
  });
}

export function joined(a: Summary, b: Summary): Summary {
  return {
    low: a.low + b.low,
    high: a.high + b.high,
    mean: a.mean + b.mean,
    variance: a.variance + b.variance,
    fall: Math.max(a.fall, b.fall),
    rise: Math.max(a.rise, b.rise),
  };
}

/** The sum lies beyond either end with at most the `probability` that its terms were summarised for. */
export function boundsOf({ low, high, mean, variance, fall, rise }: Summary, probability: number): Interval {
  return {
    low: Math.max(low, mean - deviationBound(variance, fall, probability * BENNETT_SHARE)),
    high: Math.min(high, mean + deviationBound(variance, rise, probability * BENNETT_SHARE)),
  };
}

export function boundsOfAll(terms: readonly Term[], probability: number): Interval {
  return boundsOf(summarise(terms, probability).reduce(joined, EMPTY_SUM), probability);
}

/**
 * Bennett's inequality (1962): P(sum − mean > t) ≤ exp(−(variance/jump²)·H(jump·t/variance)), H(u) = (1 + u)log(1 + u) − u.
 * It is close both for many small terms and for one large jump. H is convex, so Newton's steps down from Bernstein's
 * weaker bound stay on the safe side.
 */
function deviationBound(variance: number, jump: number, probability: number): number {
  if (!(variance > 0 && jump > 0)) return Math.max(0, jump);
  const target = (-Math.log(probability) * jump * jump) / variance;
  let u = target / 3 + Math.sqrt((target / 3) ** 2 + 2 * target);
  for (let count = 0; count < NEWTON_STEPS && u > 0.01; count++) u = (u + target) / Math.log1p(u) - 1;
  return (u * variance) / jump;
}
