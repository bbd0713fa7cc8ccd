import { NoValueError } from "../../errors";
import { lossAtLevel, slopeAtLevel, type Payoff } from "../../losses/payoff";
import { clamp, type Interval } from "../../math/interval";
import { findMinimum } from "../../math/solvers/minimum";
import { findRoot } from "../../math/solvers/roots";
import type { Curve } from "./curve";

const MAX_STRIDES = 100;
const STRETCH = 3;
/** G is flat at its minimum, so it is differenced over a span on which it rises by this much: far above its noise. */
const CLEAR_RISE = 1e-8;

/** Where and how finely to look for the level of VaR. */
export interface SearchArea {
  readonly curve: Curve;
  readonly payoff: Payoff;
  readonly support: Interval;
  readonly start: number;
  readonly stride: number;
  /** The size of a typical level, and the fraction of it to which a root is found. */
  readonly unit: number;
  readonly precision: number;
}

export type Search = (area: SearchArea, confidence: number) => number;

/** Rockafellar and Uryasev's G(x) = x + E(L − x)⁺/(1 − α). Its minimum is ES, at VaR: Ramponi's Theorem 2.1. */
export function shortfallAt(curve: Curve, payoff: Payoff, level: number, confidence: number): number {
  return lossAtLevel(payoff, level) + (slopeAtLevel(payoff, level) * curve.stopLoss(level)) / (1 - confidence);
}

function lost(): NoValueError {
  return new NoValueError("method: no VaR was found at this resolution. Raise it, omit it, or use auto.");
}

/**
 * The root of the distribution function. Where a series reaches the confidence only beyond the support, the end of
 * the support, as in Section 5.1 of Colldeforns-Papiol and Ortiz-Gracia.
 */
export const findQuantile: Search = ({ curve, support, start, stride, unit, precision }, confidence) => {
  // Like the logarithm of the smaller tail, which is nearly linear, but it bears the negative tails of a series.
  const straighten = (upper: number): number =>
    confidence < 0.5 ? -Math.asinh((4 * (1 - upper)) / confidence) : Math.asinh((4 * upper) / (1 - confidence));
  const excess = (level: number): number => straighten(curve.upper(level)) - straighten(1 - confidence);
  let near = clamp(start, support);
  let atNear = excess(near);
  const side = atNear > 0 ? 1 : -1;
  for (let count = 0; count < MAX_STRIDES && !Number.isNaN(atNear); count++) {
    const far = clamp(near + side * stride * STRETCH ** count, support);
    if (far === near && (far === support.low || far === support.high)) return far;
    const atFar = excess(far);
    if (side * atFar <= 0) return findRoot(excess, { low: near, high: far }, precision * unit, atNear, atFar);
    [near, atNear] = [far, atFar];
  }
  throw lost();
};

/** Three points about the minimum of a function that falls and then rises; the middle one may be an end. */
function bracketMinimum(f: (x: number) => number, { support, start, stride }: SearchArea): [number, number, number] {
  let middle = clamp(start, support);
  let least = f(middle);
  let [behind, ahead] = [clamp(middle - stride, support), clamp(middle + stride, support)];
  let atAhead = f(ahead);
  if (!(atAhead < least)) [behind, ahead, atAhead] = [ahead, behind, f(behind)];
  for (let count = 0; count < MAX_STRIDES && Number.isFinite(least); count++) {
    if (!(atAhead < least)) return [Math.min(behind, ahead), middle, Math.max(behind, ahead)];
    [behind, middle, least] = [middle, ahead, atAhead];
    ahead = clamp(middle + STRETCH * (middle - behind), support);
    atAhead = f(ahead);
  }
  throw lost();
}

/** One Newton step on central differences, which gains the digits that comparing values of G cannot give. */
function polish(
  f: (x: number) => number,
  x: number,
  least: number,
  rise: number,
  { support, unit }: SearchArea,
): number {
  let span = Math.sqrt(CLEAR_RISE) * unit;
  const curvature = f(x - span) + f(x + span) - 2 * least;
  // Where G turns sharply, at an atom or a spike, comparing values has already done better.
  if (!(curvature > 0 && curvature < 1e3 * rise)) return x;
  span *= Math.sqrt(rise / curvature);
  if (x - span < support.low || x + span > support.high) return x;
  const [below, above] = [f(x - span), f(x + span)];
  const step = (span * (below - above)) / (2 * (below + above - 2 * least));
  return Math.abs(step) < span ? x + step : x;
}

/** Ramponi's Algorithm 2: the minimiser of G, from its values alone. */
export const minimiseShortfall: Search = (area, confidence) => {
  const { curve, payoff, unit, precision } = area;
  const shortfall = (level: number): number => shortfallAt(curve, payoff, level, confidence);
  const [low, middle, high] = bracketMinimum(shortfall, area);
  const { x, value } = findMinimum(shortfall, { low, high }, Math.max(precision, 1e-8) * unit, middle);
  // Below the median G is flatter, in proportion to the confidence.
  const rise = CLEAR_RISE * Math.min(1, 2 * confidence) * unit * slopeAtLevel(payoff, x);
  return polish(shortfall, x, value, rise, area);
};
