import gammaln from "@stdlib/math-base-special-gammaln";
import { type Interval, REAL_LINE } from "../../math/interval";
import { SQRT_TWO_PI } from "../../math/normal";
import { type FittedParameters, maximise } from "./likelihood";
import { LOG_DIFFUSION, meanAndVariance, standardise } from "./sample";

/** The logarithm of period/nu, the shape of the gamma clock. At the upper end the law is as good as normal. */
const LOG_SHAPE: Interval = { low: Math.log(1e-3), high: Math.log(200) };

/** Theta over sigma, for one period. Further out the law is a bare gamma, and the density's two factors cancel. */
const SKEW: Interval = { low: -10, high: 10 };

/**
 * For a shape up to ½ the density is infinite at its centre, and so is the likelihood wherever the centre meets an
 * observation. Normal noise of this many standard deviations, less than the rounding of most prices, removes the pole.
 */
const BLUR = 1e-3;

/** The spacing, in the logarithm of the distance from the centre, of the table from which densities are read. */
const TABLE_STEP = 0.1;

export function fitVarianceGamma(logReturns: Float64Array, period: number): FittedParameters {
  const { values, centre, scale, deviation } = standardise(logReturns);
  const { mean } = meanAndVariance(values);
  const [drift, logSigma, logShape, skew] = maximise({
    at: (point) => meanLogDensity(values, point, BLUR * deviation),
    bounds: [REAL_LINE, LOG_DIFFUSION, LOG_SHAPE, SKEW],
    starts: [0.3, 2].map((shape) => [0, Math.log(deviation), Math.log(shape), mean / deviation]),
    degenerate: (point) => point[2] <= Math.log(0.5),
  });
  return {
    mu: (centre + scale * drift) / period,
    sigma: (scale * Math.exp(logSigma)) / Math.sqrt(period),
    nu: period / Math.exp(logShape),
    theta: (scale * skew * Math.exp(logSigma)) / period,
  };
}

/** With y the return less its drift, the density is exp(θy/σ²) times a function of |y| (Madan, Carr and Chang 1998). */
function meanLogDensity(values: Float64Array, point: readonly number[], blur: number): number {
  const [drift, logSigma, logShape, skew] = point;
  const [variance, theta] = [Math.exp(2 * logSigma), skew * Math.exp(logSigma)];
  const evenPart = logEvenPart(variance, Math.exp(logShape), theta, blur);
  const table: number[] = [];
  const entry = (k: number): number => (table[k] ??= evenPart(blur ** 2 * Math.expm1(2 * TABLE_STEP * k)));
  let sum = 0;
  for (const x of values) {
    const y = x - drift;
    const place = Math.log(1 + (y / blur) ** 2) / (2 * TABLE_STEP);
    const k = Math.max(1, Math.floor(place));
    sum += (theta * y) / variance + cubic(entry(k - 1), entry(k), entry(k + 1), entry(k + 2), place - k);
  }
  return sum / values.length;
}

/** The cubic through values at −1, 0, 1 and 2. */
function cubic(a: number, b: number, c: number, d: number, t: number): number {
  return b + t * (c - b + ((t - 1) * ((2 - t) * (a - 2 * b + c) + (1 + t) * (b - 2 * c + d))) / 6);
}

/**
 * The function of |y|, given y²: the normal density averaged over the gamma clock g, by the trapezoid rule in log g.
 * Unlike the Bessel function that it equals, this admits the blur and overflows at no shape.
 */
function logEvenPart(variance: number, shape: number, theta: number, blur: number): (square: number) => number {
  const step = 0.4 / Math.sqrt(1 + shape + theta ** 2 / variance);
  const logScale = Math.log(step) + shape * Math.log(shape) - gammaln(shape);
  const first = Math.max(Math.log((1e-3 * blur ** 2) / variance), -1 - 30 / shape);
  const last = Math.log(4 + 100 / shape);
  const terms = Array.from({ length: Math.ceil((last - first) / step) }, (_, k) => {
    const logClock = first + k * step;
    const clock = Math.exp(logClock);
    const spread = variance * clock + blur ** 2;
    // Below the first node the blur is all the spread, and the weights are a geometric series: it carries their sum.
    const logSeries = k === 0 ? -Math.log(-Math.expm1(-shape * step)) : 0;
    const logWeight = logScale + logSeries + shape * (logClock - clock) - (theta ** 2 * clock) / (2 * variance);
    return { logPeak: logWeight - Math.log(SQRT_TWO_PI * Math.sqrt(spread)), decay: 0.5 / spread };
  });
  return (square) => {
    let largest = -Infinity;
    for (const { logPeak, decay } of terms) largest = Math.max(largest, logPeak - decay * square);
    let sum = 0;
    for (const { logPeak, decay } of terms) sum += Math.exp(logPeak - decay * square - largest);
    return largest + Math.log(sum);
  };
}
