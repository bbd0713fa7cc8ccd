import gammaln from "@stdlib/math-base-special-gammaln";
import { NoValueError } from "../../errors";
import type { Interval } from "../../math/interval";
import { contourPoint, SMALLEST_CONTOUR_SIZE } from "./contour";
import type { ChiSquarePoint } from "./point";
import { seriesPoint } from "./series";

/** The smallest number that a cell can hold, to a few digits. A smaller quantile is 0. */
export const SMALLEST_NUMBER = 2.2251e-308;

/** The non-central chi-square law, for df > 0 and ncp ≥ 0. The time of each call is bounded whatever they are. */
export class ChiSquare {
  readonly mean: number;
  /** log Γ(df/2 + 1). */
  readonly logGamma: number;

  constructor(
    readonly df: number,
    readonly ncp: number,
  ) {
    this.mean = df + ncp;
    this.logGamma = gammaln(df / 2 + 1);
  }

  /** For x > 0. A tail is taken from the other one only where it is large enough to lose no accuracy by that. */
  at(x: number, upper: boolean): ChiSquarePoint {
    const a = this.df / 2;
    const m = this.ncp / 2;
    const y = Math.max(x / 2, Number.MIN_VALUE);
    const gap = Math.max(a, m) - y + Math.min(a, m);
    const square = a * a + 4 * (m * y);
    const size = square < Infinity ? Math.sqrt(square) : Math.hypot(a, 2 * Math.sqrt(m) * Math.sqrt(y));
    const aboveMean = gap <= 0;
    const bySeries = size < SMALLEST_CONTOUR_SIZE;
    const point = bySeries ? seriesPoint(a, m, y, this.logGamma, aboveMean) : contourPoint(a, m, y, gap, size);
    if (upper === aboveMean) return point;
    const scale = point.exponent === 0 ? 1 : Math.exp(point.exponent);
    const rest = scale === 0 ? 1 : 1 - scale * point.tail;
    // With little df and ncp nearly all the mass lies far below the mean.
    if (upper && rest < 0.1) return seriesPoint(a, m, y, this.logGamma, true);
    return { exponent: 0, tail: rest, slope: scale * point.slope, bend: point.bend };
  }

  /** P(X ≤ x), or with `upper` P(X > x). */
  probability(x: number, upper: boolean): number {
    if (x <= 0) return upper ? 1 : 0;
    const { exponent, tail } = this.at(x, upper);
    return exponent < -800 ? 0 : Math.min(1, timesExp(tail, exponent));
  }

  density(x: number): number {
    if (x > 0) return Math.exp(this.logSlope(x) - Math.log(x));
    if (x < 0 || this.df > 2) return 0;
    if (this.df === 2) return Math.exp(-this.ncp / 2) / 2;
    throw new NoValueError("The density is infinite at x = 0 when df is below 2. Use an x above 0.");
  }

  /** log(x·f(x)), the logarithm of the density of log X, for x > 0. */
  logSlope(x: number): number {
    const { exponent, slope } = this.at(x, x >= this.mean);
    return exponent < -2000 ? -Infinity : exponent + Math.log(slope);
  }

  /** An interval that holds the point with tail probability p ≤ ½, by Birgé's exponential bounds on both tails. */
  bracket(p: number, upper: boolean): Interval {
    const above = upper ? -Math.log(p) : Math.LN2;
    const below = upper ? Math.LN2 : -Math.log(p);
    const width = 2 * Math.sqrt(this.mean + this.ncp);
    const low = (this.mean - width * Math.sqrt(below)) * (1 - 1e-15);
    const high = (this.mean + width * Math.sqrt(above) + 2 * above) * (1 + 1e-15);
    return { low: Math.max(low, SMALLEST_NUMBER), high };
  }
}

/** value·e^exponent, where the power alone might underflow. */
function timesExp(value: number, exponent: number): number {
  const half = Math.exp(exponent / 2);
  return value * half * half;
}

/** log(tail/p), which rounds less as one logarithm than as two. */
export function logRatio({ exponent, tail }: ChiSquarePoint, p: number): number {
  const ratio = tail / p;
  return exponent + (ratio > 0 && ratio < Infinity ? Math.log(ratio) : Math.log(tail) - Math.log(p));
}
