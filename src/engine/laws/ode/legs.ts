import type { QuantileEquation } from "./equations";
import { integrateAdaptively, integrateEvenly, LOST, type Path, type Slope, type StepRule } from "./integrators";

/** Carries u along a stretch of probability, with a relative error of about `tolerance`. */
export type Leg = (equation: QuantileEquation, slope: Slope, u: number, tolerance: number) => Path;

/** The u at which the lower tail, or with `upper` the upper one, is p ≤ ½; NaN if it is out of reach. */
export type Solver = (equation: QuantileEquation, p: number, upper: boolean) => number;

const MAX_REFINED_STEPS = 2 ** 18;
const MAX_LEGS = 1000;
/** The factor by which a leg changes the probability. */
const STRIDE = 3;
/** A way towards the median ends a little beyond it. */
const PAST_THE_MEDIAN = 0.55;

/** du/ds as s goes from 0 to 1 and the tail's probability from `from` to `to`. */
export function slopeBetween(equation: QuantileEquation, from: number, to: number, upper: boolean): Slope {
  const sign = Math.sign(upper ? from - to : to - from);
  const logSpan = Math.log(Math.abs(to - from));
  return (u) => sign * Math.exp(logSpan - equation.logDensity(u));
}

/** An exact pair (u, F(u)), and the sweep from it to the next once that has been made. */
interface Post {
  readonly u: number;
  readonly probability: number;
  onward?: Path;
}

/**
 * An error in probability, once made, stays: going out into a tail it would soon outweigh p itself. So the way is cut
 * into legs, each from a new exact pair, which may be placed as `roughly` as that. Neither the legs nor their steps
 * depend on p. One sweep then gives every quantile along it, which is Medina Leva's point, and the same number
 * whatever else is asked.
 */
export function byLegs(leg: Leg, tolerance: number, roughly: number): Solver {
  const ways = new WeakMap<QuantileEquation, Map<string, Post[]>>();
  return (equation, p, upper) => {
    const postAt = (u: number): Post => ({ u, probability: Number.isFinite(u) ? equation.probability(u, upper) : NaN });
    const sweep = (from: Post, to: number, within: number): Path =>
      leg(equation, slopeBetween(equation, from.probability, to, upper), from.u, within);

    const first = postAt(equation.start);
    const isOutward = p < first.probability;
    const known = ways.get(equation) ?? new Map<string, Post[]>();
    const key = `${upper} ${isOutward}`;
    const posts = known.get(key) ?? [first];
    ways.set(equation, known.set(key, posts));

    for (let k = 0; k < MAX_LEGS; k++) {
      const here = posts[k];
      if (here.probability === p) return here.u;
      const aim = isOutward ? here.probability / STRIDE : Math.min(STRIDE * here.probability, PAST_THE_MEDIAN);
      const next = (posts[k + 1] ??= postAt(sweep(here, aim, roughly)(1)));
      if (isOutward ? next.probability >= p : next.probability <= p) continue;
      here.onward ??= next.probability > 0 ? sweep(here, next.probability, tolerance) : LOST;
      const u = here.onward((p - here.probability) / (next.probability - here.probability));
      // The leg may be too steep to sweep, or end beyond what a number can hold. Then p gets a short one of its own.
      if (!Number.isNaN(u)) return u;
      const near = postAt(sweep(here, p, roughly)(1));
      return near.probability > 0 ? sweep(near, p, tolerance)(1) : NaN;
    }
    return NaN;
  };
}

/** The smaller of the quantile's own size and the whole leg at its present slope, times `tolerance`, plus rounding. */
function allowedError(equation: QuantileEquation, slope: Slope, u: number, tolerance: number): number {
  const size = equation.size(u);
  return tolerance * Math.min(size, Math.abs(slope(u))) + 8 * Number.EPSILON * (size + Math.abs(u));
}

/** Doubles the number of equal steps until two results agree. */
export function refinedLeg(rule: StepRule): Leg {
  return (equation, slope, u, tolerance) => {
    let coarse = integrateEvenly(rule, slope, u, 16)(1);
    for (let steps = 32; steps <= MAX_REFINED_STEPS; steps *= 2) {
      const path = integrateEvenly(rule, slope, u, steps);
      const fine = path(1);
      if (Math.abs(fine - coarse) <= allowedError(equation, slope, fine, tolerance / 2)) return path;
      coarse = fine;
    }
    return LOST;
  };
}

export const adaptiveLeg: Leg = (equation, slope, u, tolerance) =>
  integrateAdaptively(slope, u, (next) => allowedError(equation, slope, next, tolerance / 10));
