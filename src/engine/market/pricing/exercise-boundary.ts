import { NoValueError } from "../../errors";
import { normalCdf } from "../../math/normal";
import { chebyshevPoint, chebyshevSeries, chebyshevValue } from "./chebyshev";
import { gradesFor, timeRule, type TimeRule } from "./time-rule";

const MOST_SWEEPS = 200;

/** An American put with a strike of 1. */
export interface UnitPut {
  readonly maturity: number;
  readonly vol: number;
  readonly rate: number;
  readonly dividend: number;
}

/** How finely a put is solved. */
export interface Resolution {
  /** Of the boundary's polynomial. */
  readonly order: number;
  /** Of the integrals over time. */
  readonly panels: number;
  readonly grades: number;
  /** The change in the log of the boundary at which it has settled. */
  readonly tolerance: number;
}

/** The log of the spot below which the put is exercised, from √(life / maturity). */
export type Boundary = (rootShare: number) => number;

/** Found by trial against far finer settings, to keep values within about a third of 1e-5. */
export function resolutionFor({ maturity, vol, rate, dividend }: UnitPut): Resolution {
  const spread = vol * Math.sqrt(maturity);
  // The premium is at most this, and errors are in proportion to it.
  const interest = (rate + Math.max(0, -dividend)) * maturity;
  // Where drift outruns diffusion, the integrands turn within 1/stiffness of √t.
  const stiffness = (Math.abs(rate - dividend) * maturity) / spread + spread / 2;
  const panels = Math.ceil(Math.max(interest > 0.02 ? 2 : 1, stiffness));
  return {
    order: Math.min(40, Math.ceil(5 + 12 * Math.sqrt(interest) + 2 * Math.sqrt(stiffness))),
    panels,
    grades: gradesFor(panels, 1 / stiffness),
    tolerance: Math.min(1e-3, (1.5e-6 * Math.min(1, spread)) / interest),
  };
}

/**
 * At the boundary B the put is worth its payoff. With Kim's integral for the premium, that is B = N/D for each life τ:
 *
 *     N = e^(−rτ) Φ(d₋(τ, B(τ))) + r ∫ e^(−rt) Φ(d₋(t, B(τ)/B(τ − t))) dt,    D the same with q and d₊.
 *
 * This is iterated at Chebyshev points in √τ, interpolating ln²(B/B(0)), which is nearly a polynomial there: the
 * scheme FP-B of Andersen, Lake and Offengenden, "High-performance American option pricing" (2016).
 */
export function exerciseBoundary(put: UnitPut, { order, panels, grades, tolerance }: Resolution): Boundary {
  const { rate, dividend } = put;
  const atExpiry = dividend > rate ? Math.log(rate / dividend) : 0;
  const rule = timeRule(panels, grades);
  const points = new Float64Array(order + 1).map((_, i) => chebyshevPoint(i, order));
  const steps = Array.from(points.subarray(1), (point) => fixedPointStep(put, rule, point));
  const depths = points.map((point) => firstDepth(put, atExpiry, point));
  let series = chebyshevSeries(depths.map((depth) => depth * depth));
  const boundary: Boundary = (rootShare) => atExpiry - Math.sqrt(Math.max(0, chebyshevValue(series, rootShare)));
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let change = 0;
    for (let i = 1; i <= order; i++) {
      const depth = Math.max(0, atExpiry - steps[i - 1](atExpiry - depths[i], boundary));
      // A boundary far below the strike adds little to the premium.
      change = Math.max(change, Math.abs(depth - depths[i]) * Math.exp(-depth));
      depths[i] = depth;
    }
    series = chebyshevSeries(depths.map((depth) => depth * depth));
    if (change <= tolerance) return boundary;
  }
  throw new NoValueError("An American option's exercise boundary was not found. Check its vol, rate and dividend.");
}

/** A start that leaves the strike as √τ does, and levels off at the perpetual put's boundary. */
function firstDepth({ maturity, vol, rate, dividend }: UnitPut, atExpiry: number, rootShare: number): number {
  const slope = (rate - dividend) / vol ** 2 - 0.5;
  const power = slope + Math.sqrt(slope ** 2 + (2 * rate) / vol ** 2);
  const deepest = atExpiry + Math.log1p(1 / power);
  const early = (dividend > rate ? 0.7 : 2) * vol * Math.sqrt(maturity) * rootShare;
  return early / Math.hypot(1, early / deepest);
}

/** ln(N/D) at one life, from the log of the boundary there and the whole boundary before. */
function fixedPointStep(
  { maturity, vol, rate, dividend }: UnitPut,
  { rootTime, rootLeft, weight }: TimeRule,
  rootShare: number,
): (level: number, boundary: Boundary) => number {
  const life = maturity * rootShare ** 2;
  const spread = vol * Math.sqrt(life);
  const drift = (rate - dividend) * life;
  const discounted = (yearly: number): number[] =>
    Array.from(weight, (each, k) => each * yearly * life * Math.exp(-yearly * life * rootTime[k] ** 2));
  const [cashWeight, assetWeight] = [discounted(rate), discounted(dividend)];
  return (level, boundary) => {
    const atEnd = (level + drift) / spread + spread / 2;
    let cash = Math.exp(-rate * life) * normalCdf(atEnd - spread);
    let asset = Math.exp(-dividend * life) * normalCdf(atEnd);
    for (let k = 0; k < weight.length; k++) {
      const width = spread * rootTime[k];
      const d = (level - boundary(rootShare * rootLeft[k]) + drift * rootTime[k] ** 2) / width + width / 2;
      cash += cashWeight[k] * normalCdf(d - width);
      if (dividend !== 0) asset += assetWeight[k] * normalCdf(d);
    }
    return Math.log(cash / asset);
  };
}
