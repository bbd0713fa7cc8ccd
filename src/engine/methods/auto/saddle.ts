import type { AnalyticVariable } from "../../losses/loss";
import { complex } from "../../math/complex";
import type { Interval } from "../../math/interval";
import { findMinimum } from "../../math/solvers/minimum";

/** Below e^this, nothing that multiplies an integral can lift it back into the range of doubles. */
export const VANISHING_EXPONENT = -1500;
const MAX_EXPANSIONS = 12;
const PLACE_TOLERANCE = 0.03;
/** The trapezoid rule feels a singularity only within 0.4 of a contour's width, which may so exceed the distance to it. */
const WIDTHS = 1.7;

export interface Saddle {
  /** Where a contour should cross the real axis. */
  readonly crossing: number;
  /** K(s) − s·level there. */
  readonly exponent: number;
  /** The scale of a contour through that point. */
  readonly width: number;
}

/**
 * The point of `lane` at which the integrand is smallest along the real axis, and so does not oscillate across it.
 * The lane's ends are poles or edges of the strip. Each gets a logarithmic barrier, which for the pole at zero is the
 * integrand's own 1/s, and which keeps the contour clear of a weak singularity such as one-day Variance Gamma's.
 */
export function findSaddle(variable: AnalyticVariable, level: number, lane: Interval): Saddle {
  const exponentAt = (s: number): number => variable.exponent(complex(s), level).re;
  // A coordinate that stretches the lane over the whole line, and starts from its end nearer to zero.
  const direction = lane.high <= 0 ? -1 : 1;
  const near = direction > 0 ? lane.low : lane.high;
  const length = lane.high - lane.low;
  const distanceAt = (z: number): number => 1 / (Math.exp(-z) + 1 / length);
  const height = (z: number): number => {
    const distance = distanceAt(z);
    const value = exponentAt(near + direction * distance) - 2 * Math.log(distance) + z;
    return Number.isNaN(value) ? Infinity : value;
  };

  const [mean, variance] = variable.cumulants();
  const deviations = Math.max(0, (direction * (level - mean)) / Math.sqrt(variance));
  const start = Math.log(Math.min(length, Math.min(3, 1 + deviations) / Math.sqrt(variance)));
  const { around, best, value } = bracketMinimum(height, start);
  const z = value < 2 * VANISHING_EXPONENT ? best : findMinimum(height, around, PLACE_TOLERANCE, best).x;

  const distance = distanceAt(z);
  const crossing = near + direction * distance;
  const exponent = exponentAt(crossing);
  const nudge = 0.02 * Math.min(distance, length - distance);
  const curvature = (2 * (exponent - variable.exponent(complex(crossing, nudge), level).re)) / nudge ** 2;
  const width = WIDTHS / Math.sqrt(Math.max(0, curvature) + distance ** -2 + (length - distance) ** -2);
  return { crossing, exponent, width };
}

/** Walks downhill in growing strides until the function rises again, or has fallen so far that it does not matter. */
function bracketMinimum(f: (z: number) => number, start: number): { around: Interval; best: number; value: number } {
  let [best, value] = [start, f(start)];
  let stride = f(start + 0.25) < value ? 0.5 : -0.5;
  let behind = start - stride / 2;
  for (let i = 0; i < MAX_EXPANSIONS && value >= 2 * VANISHING_EXPONENT; i++, stride *= 2) {
    const ahead = f(best + stride);
    if (!(ahead < value) && value < Infinity) break;
    [behind, best, value] = [best, best + stride, ahead];
  }
  return { around: { low: Math.min(behind, best + stride), high: Math.max(behind, best + stride) }, best, value };
}
