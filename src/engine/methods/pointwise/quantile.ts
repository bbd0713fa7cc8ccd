import { typicalTime } from "../../losses/horizons/horizon";
import type { AtomicLoss, Loss } from "../../losses/loss";
import { lossAtLevel } from "../../losses/payoff";
import { quadraticCumulants } from "../../losses/books/quadratic";
import { bulkWidth } from "../../losses/spread";
import type { Interval } from "../../math/interval";
import { normalQuantile } from "../../math/normal";
import { countBelow } from "../../math/solvers/search";
import type { TailPoint, Tails } from "../tails";
import { singularLoss } from "./kinks";

const MAX_STEPS = 200;
/** The relative miss in the tail probability at which one more Newton step is below rounding. */
const CLOSE = 1e-12;
/** Within this relative miss, the rate of convergence is trusted for one more step. */
const NEAR = 1e-7;

export interface Quantile {
  readonly value: number;
  readonly error: number;
}

/** The quantile of a normal variable with the same centre and width. */
function roughQuantile(loss: Loss, confidence: number): number {
  const z = normalQuantile(confidence);
  if (loss.kind === "mixed") {
    const { horizon } = loss;
    const longish = horizon.kind === "continuous" ? horizon.quantile(0.25, true) : typicalTime(horizon);
    return roughQuantile(loss.at(longish), confidence);
  }
  if (loss.kind === "atomic") return loss.moments().mean;
  const [mean, variance] = loss.kind === "transform" ? loss.variable.cumulants() : quadraticCumulants(loss.quadratic);
  const level = mean + z * Math.sqrt(variance);
  return loss.kind === "transform" ? lossAtLevel(loss.payoff, level) : level;
}

/**
 * The least x with P(L ≤ x) ≥ confidence: Newton's method on the logarithm of the smaller tail, inside a bracket that
 * is halved whenever Newton leaves it or slows down. An infinite error means that the tails could not be trusted.
 */
export function solveQuantile(loss: Loss, tails: Tails, confidence: number): Quantile {
  const { support } = loss;
  if (support.low === support.high) return { value: support.low, error: 0 };
  if (loss.kind === "atomic") return { value: atomicQuantile(loss, tails, confidence), error: 0 };
  const isUpper = confidence >= 0.5;
  const target = isUpper ? 1 - confidence : confidence;
  const guess = roughQuantile(loss, confidence);
  // A price that is almost sure to vanish leaves a loss narrower than the spacing of doubles.
  const width = Math.max(bulkWidth(loss) || Math.abs(guess) || 1, 16 * Number.EPSILON * Math.abs(guess));

  let { low, high } = support;
  let x = guess > low && guess < high ? guess : stepInside({ low, high }, guess >= high ? high : low, width);
  let [stride, lastMiss] = [width, Infinity];
  for (let count = 0; count < MAX_STEPS; count++) {
    const point = tails(x, false);
    const tail = isUpper ? point.upper : point.lower;
    const doubt = point.probabilityError;
    const slope = reliableDensity(point);
    // Positive where x is too low.
    const miss = (isUpper ? 1 : -1) * Math.log(tail / target);
    const newton = (miss * tail) / slope;
    // The next miss will fall by at least the factor by which this one did.
    const shrinkage = lastMiss < Infinity && Math.abs(miss) < NEAR ? Math.min(1, Math.abs(miss) / lastMiss) : 1;
    if (Math.abs(tail - target) * shrinkage <= Math.max(CLOSE * target, doubt) && slope > 0 && doubt < target) {
      const error = doubt / slope + Math.abs(newton) * shrinkage;
      const isInside = x + newton > low && x + newton < high;
      return { value: isInside ? x + newton : x, error: Math.min(error, high - low) };
    }
    if (!(doubt <= Math.max(1e-9 * target, Math.abs(tail - target)))) break;

    if (miss > CLOSE) low = x;
    else high = x;
    const resolution = 4 * Number.EPSILON * Math.max(Math.abs(x), width);
    if (high - low <= resolution) {
      // A quantile that is found by halving usually lies on an atom or a cusp, whose place is known exactly.
      const singular = loss.kind === "mixed" ? NaN : singularLoss(loss);
      return { value: singular >= low && singular <= high ? singular : high, error: resolution };
    }

    const next = newtonPoint(x, newton, isUpper ? support.high : support.low, resolution);
    const isBracketed = high - low < Infinity;
    const isUseful =
      next > low && next < high && (isBracketed ? Math.abs(miss) < 0.7 * lastMiss : Math.abs(next - x) <= 4 * stride);
    lastMiss = isUseful ? Math.abs(miss) : Infinity;
    const fallback = stepInside({ low, high }, x, 4 * stride, width);
    stride = Math.max(stride, Math.abs((isUseful ? next : fallback) - x));
    x = isUseful ? next : fallback;
  }
  return { value: x, error: Infinity };
}

/** A tail that equals its target but for rounding has reached it. */
function atomicQuantile({ values }: AtomicLoss, tails: Tails, confidence: number): number {
  const isTooLow = (i: number): boolean => {
    const { lower, upper } = tails(values[i], false);
    return confidence < 0.5 ? lower < confidence * (1 - CLOSE) : upper > (1 - confidence) * (1 + CLOSE);
  };
  return values[countBelow(values.length - 1, isTooLow)];
}

function reliableDensity({ density, densityError }: TailPoint): number {
  return densityError < density / 2 && density < Infinity ? density - densityError : 0;
}

/** Near the end of its support a tail is a power of the distance, so the step is taken in the distance's logarithm. */
function newtonPoint(x: number, newton: number, end: number, resolution: number): number {
  const distance = end - x;
  const step = Number.isFinite(distance) ? -distance * Math.expm1(-newton / distance) : newton;
  return x + (Math.abs(step) > resolution / 2 ? step : (Math.sign(step) * resolution) / 2);
}

/** A stride into an open bracket, or the middle of a closed one on a scale that is logarithmic beyond `width`. */
function stepInside({ low, high }: Interval, from: number, stride: number, width: number = stride): number {
  if (high - low === Infinity) return high === Infinity ? from + stride : from - stride;
  if (high - low < 100 * width || Math.abs(high + low) > 2 * (high - low)) return low + (high - low) / 2;
  return width * Math.sinh((Math.asinh(low / width) + Math.asinh(high / width)) / 2);
}
