import { NoValueError } from "../../errors";
import type { ContinuousHorizon } from "../../losses/horizons/horizon";
import { pointIn, type Stretch, stretchesBetween } from "../../losses/horizons/stretches";
import type { FixedLoss, MixedLoss } from "../../losses/loss";
import { kinkFinder } from "../pointwise/kinks";
import type { Curve } from "./curve";

const NO_WEIGHT = 1e-9;
/** At t = 3 the double-exponential rule is within 1e-13 of an end, and at t = 6 within 1e-275. */
const RANGE = { least: 2.75, most: 6 };
const ROUNDING = 1e-13;
/** What a rule leaves out of a probability is judged against this, if the probability is smaller. */
const SMALL_PROBABILITY = 1e-5;

/** About how many nodes a stretch of time has on this level of the rule. */
export function nodesOnLevel(level: number): number {
  return 12 * 2 ** level;
}

interface Sum {
  value: number;
  /** The sum of the terms' sizes, and the size of the last ones. */
  size: number;
  leftOver: number;
}

/**
 * Adds a stretch to `sum` by Takahasi and Mori's rule at a set step, since the ripples of a series would drive an
 * adaptive one on for ever. A `level` need not be whole: each has its own nodes, so the gap between two shows the error.
 */
function addStretch(
  sum: Sum,
  horizon: ContinuousHorizon,
  stretch: Stretch,
  level: number,
  value: (time: number) => number,
): void {
  const step = 2 ** -(level + 1);
  const negligible = Math.max(ROUNDING, 1e-3 ** (level + 1));
  const termAt = (t: number): number => {
    const odds = Math.exp(Math.PI * Math.sinh(t));
    const [u, complement] = [odds / (1 + odds), 1 / (1 + odds)];
    const { time, tail } = pointIn(horizon, stretch, u, complement);
    const weight = stretch.mass * step * Math.PI * Math.cosh(t) * u * complement;
    try {
      return time > 0 && time < Infinity ? weight * value(time) : NaN;
    } catch (error) {
      // The farthest nodes are at absurd times, and have next to no weight.
      if (error instanceof NoValueError && tail < NO_WEIGHT) return NaN;
      throw error;
    }
  };
  for (const direction of [1, -1]) {
    let last = 0;
    for (let count = direction > 0 ? 0 : 1; count * step <= RANGE.most; count++) {
      const term = termAt(direction * count * step);
      if (!Number.isFinite(term)) break;
      last = Math.abs(term);
      sum.value += term;
      sum.size += last;
      if (count * step >= RANGE.least && sum.size > 0 && last <= negligible * sum.size) break;
    }
    sum.leftOver += last / step;
  }
}

/**
 * Colldeforns-Papiol and Ortiz-Gracia (76): the curves given the horizon, averaged over it. Those at fixed nodes are
 * kept. A mean is refused if more than `tolerance` of it may lie beyond the last node that has a value.
 */
export function horizonMean(
  loss: MixedLoss,
  level: number,
  curveOf: (fixed: FixedLoss) => Curve,
  tolerance: number = Infinity,
): Curve {
  const { horizon, runaway } = loss;
  const kept = new Map<number, Curve>();
  const keptAt = (time: number): Curve => {
    const curve = kept.get(time) ?? curveOf(loss.at(time));
    kept.set(time, curve);
    return curve;
  };
  const kinksAt = kinkFinder(loss);
  const mean = (x: number, floor: number, read: (curve: Curve, time: number) => number): number => {
    if (horizon.kind === "discrete") {
      return horizon.times.reduce((sum, time, i) => sum + horizon.probabilities[i] * read(keptAt(time), time), 0);
    }
    const kinks = kinksAt(x);
    const value = (time: number): number => read(kinks.length === 0 ? keptAt(time) : curveOf(loss.at(time)), time);
    const sum = { value: 0, size: 0, leftOver: 0 };
    for (const stretch of stretchesBetween(horizon, kinks)) addStretch(sum, horizon, stretch, level, value);
    if (!(sum.leftOver > tolerance * Math.max(sum.size, floor))) return sum.value;
    throw new NoValueError("method: the horizon's tail is too heavy for this method. Use auto.");
  };
  return {
    upper: (x) => mean(x, SMALL_PROBABILITY, (curve) => curve.upper(x)),
    density: (x) => mean(x, Infinity, (curve) => curve.density(x)),
    stopLoss(x) {
      const known = runaway?.mean() ?? 0;
      return known + mean(x, known, (curve, time) => curve.stopLoss(x) - (runaway?.at(time) ?? 0));
    },
  };
}
