import type { AnalyticVariable } from "../../losses/loss";
import { complex } from "../../math/complex";
import type { Interval } from "../../math/interval";
import type { TailPoint } from "../tails";
import { invert } from "./contour";
import type { Inversion } from "./trapezoid";

/** A stop-loss this accurate needs no second contour. */
const GOOD_ENOUGH = 1e-11;

export interface Bounded {
  readonly value: number;
  readonly error: number;
}

export type Probabilities = Pick<TailPoint, "lower" | "upper" | "probabilityError">;

/** The side of zero on which the contour gives the smaller tail, which keeps its relative accuracy. */
export function smallerTailLane(variable: AnalyticVariable, level: number): Interval {
  const { low, high } = variable.strip;
  return level >= variable.cumulants()[0] ? { low: 0, high } : { low, high: 0 };
}

/** One integral of an inversion, times e^logFactor. */
function scaled({ logSize, values, errors }: Inversion, i: number, logFactor: number = 0): Bounded {
  const times = (x: number): number => Math.sign(x) * Math.exp(logSize + logFactor + Math.log(Math.abs(x)));
  return { value: times(values[i]), error: errors[i] < Infinity ? times(errors[i]) : Infinity };
}

function probabilitiesOf(inversion: Inversion, lane: Interval): Probabilities {
  const { value, error } = scaled(inversion, 0);
  const isUpper = lane.low === 0;
  const tail = Math.min(1, Math.max(0, isUpper ? value : -value));
  const probabilityError = Math.min(1, error);
  return isUpper
    ? { lower: 1 - tail, upper: tail, probabilityError }
    : { lower: tail, upper: 1 - tail, probabilityError };
}

export function probabilitiesAt(variable: AnalyticVariable, level: number): Probabilities {
  const lane = smallerTailLane(variable, level);
  return probabilitiesOf(invert({ variable, level, kernels: [[0]] }, lane), lane);
}

export function densityAt(variable: AnalyticVariable, level: number): Bounded {
  return scaled(invert({ variable, level, kernels: [[]] }, smallerTailLane(variable, level)), 0);
}

/** Both from one contour. */
export function probabilitiesAndDensityAt(variable: AnalyticVariable, level: number): [Probabilities, Bounded] {
  const lane = smallerTailLane(variable, level);
  const inversion = invert({ variable, level, kernels: [[0], []] }, lane);
  return [probabilitiesOf(inversion, lane), scaled(inversion, 1)];
}

/**
 * e^(growth·level) · E[(e^(growth·(Y − level)) − 1)/growth]⁺, the stop-loss of a payoff of scale 1. The contour may
 * cross in any lane between the poles 0 and `growth`, if the residues of those to its right are added. The lane on the
 * side of the smaller tail comes first; the others serve where that one is missing, narrow, or cancels.
 */
export function stopLossAt(variable: AnalyticVariable, level: number, growth: number): Bounded {
  const { low, high } = variable.strip;
  const [left, right] = [Math.min(0, growth), Math.max(0, growth)];
  const slope = Math.exp(growth * level);
  const atGrowth = (): number => Math.exp(variable.cumulant(complex(growth)).re) / growth;
  const above = { lane: { low: right, high }, residue: (): number => 0 };
  const between = {
    lane: { low: Math.max(low, left), high: right },
    residue: (): number => (growth > 0 ? atGrowth() : slope),
  };
  const below = { lane: { low, high: left }, residue: (): number => meanExcess(variable, level, growth) };

  let best: Bounded = { value: NaN, error: Infinity };
  for (const { lane, residue } of level >= variable.cumulants()[0] ? [above, between] : [below, above, between]) {
    if (!(lane.low < lane.high)) continue;
    const integral = scaled(invert({ variable, level, kernels: [[0, growth]] }, lane), 0, growth * level);
    const passed = residue();
    const error = integral.error + 4 * Number.EPSILON * Math.abs(passed);
    if (error < best.error) best = { value: Math.max(0, integral.value + passed), error };
    if (best.error <= GOOD_ENOUGH * best.value) break;
  }
  return best;
}

/** The stop-loss without its floor at zero. */
function meanExcess(variable: AnalyticVariable, level: number, growth: number): number {
  if (growth === 0) return variable.cumulants()[0] - level;
  const logMean = variable.cumulant(complex(growth)).re;
  const gap = logMean - growth * level;
  const difference = gap > 1 ? -Math.exp(logMean) * Math.expm1(-gap) : Math.exp(growth * level) * Math.expm1(gap);
  return difference / growth;
}
