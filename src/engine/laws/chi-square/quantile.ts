import { NoValueError } from "../../errors";
import { ChiSquare, logRatio, SMALLEST_NUMBER } from "./law";
import { oneDegreeQuantile } from "./one-degree";
import { sankaranQuantile } from "./sankaran";

const MAX_STEPS = 200;

/** Halley's error is the cube of the last one, so a step from this close leaves only rounding. */
const CLOSE = 2e-5;

/** The x with P(X ≤ x) = p, or with `upper` P(X > x) = p, for 0 < p < 1. */
export function chiSquareQuantile(law: ChiSquare, p: number, upper: boolean): number {
  if (p > 0.5) return chiSquareQuantile(law, 1 - p, !upper);
  return (law.df === 1 && oneDegreeQuantile(law.ncp, p, upper)) || byHalley(law, p, upper);
}

/** Halley's method on the log of the tail against log x, kept inside a bracket. */
function byHalley(law: ChiSquare, p: number, upper: boolean): number {
  const fromZero = quantileNearZero(law, p, upper);
  if (fromZero < SMALLEST_NUMBER) return 0;
  let { low, high } = law.bracket(p, upper);
  let x = fromZero * (1 + law.ncp / 2) < 0.3 * (law.df + 2) ? fromZero : sankaranQuantile(law, p, upper);
  for (let count = 0; count < MAX_STEPS; count++) {
    if (!(x >= low && x <= high)) x = Math.sqrt(low) * Math.sqrt(high);
    if (high - low <= 4 * Number.EPSILON * high) return x;
    const point = law.at(x, upper);
    const miss = logRatio(point, p);
    if (miss > 0 === upper) low = x;
    else high = x;
    const rate = (upper ? -point.slope : point.slope) / point.tail;
    const newton = -miss / rate;
    const correction = (newton * (point.bend - rate)) / 2;
    const step = Math.abs(correction) < 0.5 ? newton / (1 + correction) : newton;
    const next = Math.abs(step) < 0.5 ? x + x * Math.expm1(step) : x * Math.exp(step);
    if (next === x || (Math.abs(miss) < CLOSE && Math.abs(newton) < CLOSE)) return next;
    // Every fourth step of a slow search halves the bracket, which bounds the count.
    x = next > low && next < high && (count < 8 || count % 4 > 0) ? next : NaN;
  }
  throw new NoValueError("The search for the quantile did not converge.");
}

/** The quantile if the lower tail were the first term of its series, e^(−ncp/2) (x/2)^(df/2) / Γ(df/2 + 1). */
export function quantileNearZero({ df, ncp, logGamma }: ChiSquare, p: number, upper: boolean): number {
  return 2 * Math.exp((2 * ((upper ? Math.log1p(-p) : Math.log(p)) + logGamma) + ncp) / df);
}

/** The mean of X above its p quantile, for 0 ≤ p < 1. */
export function chiSquareShortfall(law: ChiSquare, p: number): number {
  const { df, ncp, mean } = law;
  const q = p === 0 ? 0 : chiSquareQuantile(law, p, false);
  // E[X; X > q] = df·Q(df + 2) + ncp·Q(df + 4), and Q(df + 2) = Q(df) + 2f(df + 2). Taken as q + E(X − q)⁺/(1 − p),
  // the result does not feel the rounding of q.
  const density = (extraDf: number): number => (q === 0 ? 0 : new ChiSquare(df + extraDf, ncp).density(q));
  return q + ((mean - q) * law.probability(q, true) + 2 * (mean * density(2) + ncp * density(4))) / (1 - p);
}
