import { InputError } from "../errors";
import type { Interval } from "../math/interval";
import { findMinimum } from "../math/solvers/minimum";
import { AsymmetricT, type Half } from "./asymmetric-t";
import { type RankedShocks, sampleQuantile } from "./ranked-shocks";
import { Student } from "./student";

/** The ES of a short gamma grows like 1/(df − 2), so the search stops short of 2. At the top, t is all but normal. */
export const DF_RANGE: Interval = { low: 2.1, high: 1000 };

/** In 1/df, in which the likelihood is close to a parabola. */
const TOLERANCE = 1e-8;
const MAX_NEWTON_STEPS = 200;
/** With df/(df + 1) of a half at the median itself, its likelihood grows without limit as the scale goes to 0. */
const MOST_TIES = 0.6;
const TIE_DISTANCE = 1e-7;

const AT_LOWEST_DF =
  `A fitted tail is as heavy as the asymmetric t allows (df ${DF_RANGE.low}), so ES and far quantiles rest on that ` +
  "limit more than on the history. Compare with parzen.";

/** Squared distances from the median, with weights that sum to 1. */
interface HalfSample {
  readonly squares: number[];
  readonly weights: number[];
}

/** Splits the shocks at their median, and fits each half by maximum likelihood. */
export function fitAsymmetricT(shocks: RankedShocks): AsymmetricT {
  const median = sampleQuantile(shocks, 0.5);
  const [lower, upper] = [false, true].map((isUpper) => fitHalf(halfSample(shocks, median, isUpper)));
  const isAtLimit = Math.min(lower.df, upper.df) === DF_RANGE.low;
  return new AsymmetricT(median, lower, upper, isAtLimit ? AT_LOWEST_DF : undefined);
}

/** Exactly half of the weight, from the outside in, so that ties and the middle shock are shared fairly. */
function halfSample({ values, weights }: RankedShocks, median: number, upper: boolean): HalfSample {
  const half: HalfSample = { squares: [], weights: [] };
  let left = 1;
  let ties = 0;
  for (let rank = 0; rank < values.length && left > 0; rank++) {
    const i = upper ? values.length - 1 - rank : rank;
    const distance = Math.max(0, upper ? values[i] - median : median - values[i]);
    const weight = Math.min(left, 2 * weights[i]);
    half.squares.push(distance * distance);
    half.weights.push(weight);
    if (distance < TIE_DISTANCE) ties += weight;
    left -= weight;
  }
  if (ties <= MOST_TIES) return half;
  throw new InputError(
    "factors: asymmetric-t cannot be fitted, because most of the weight of the history is on one and the same " +
      "change, as with stale prices or a fast decay. Use parzen.",
  );
}

function fitHalf(half: HalfSample): Half {
  const { squares, weights } = half;
  let precision = 1;
  const misfit = (inverseDf: number): number => {
    const df = 1 / inverseDf;
    precision = bestPrecision(half, df, precision);
    let logs = 0;
    for (let i = 0; i < squares.length; i++) logs += weights[i] * Math.log1p(squares[i] * precision * inverseDf);
    return ((df + 1) / 2) * logs - new Student(df).logDensity(0) - Math.log(precision) / 2;
  };
  const inside = findMinimum(misfit, { low: 1 / DF_RANGE.high, high: 1 / DF_RANGE.low }, TOLERANCE);
  const limit = [DF_RANGE.low, DF_RANGE.high].find((df) => Math.abs(inside.x - 1 / df) < 100 * TOLERANCE);
  const df = limit ?? 1 / inside.x;
  return { scale: bestPrecision(half, df, precision) ** -0.5, df };
}

/**
 * The likeliest 1/scale² at this df: the root of E[(df + 1)·q/(df + q)] = 1, with q = square/scale². The left side is
 * concave, so Newton's method overshoots only from above, and then climbs to the root.
 */
function bestPrecision({ squares, weights }: HalfSample, df: number, start: number): number {
  let precision = start;
  for (let count = 0; count < MAX_NEWTON_STEPS; count++) {
    let value = 0;
    let slope = 0;
    for (let i = 0; i < squares.length; i++) {
      const inverse = 1 / (df + squares[i] * precision);
      const term = weights[i] * squares[i] * inverse;
      value += term;
      slope += term * inverse;
    }
    const step = (1 / (df + 1) - value * precision) / (df * slope);
    precision = Math.max(precision / 8, precision + step);
    if (Math.abs(step) < 1e-8 * precision) break;
  }
  return precision;
}
