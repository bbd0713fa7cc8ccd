import { attempt } from "../../../attempt";
import { NoValueError } from "../../../errors";
import { averageOverHorizon } from "../../../losses/horizons/average";
import { type RandomHorizon, typicalTime } from "../../../losses/horizons/horizon";
import type { MixedLoss } from "../../../losses/loss";
import { bulkWidth } from "../../../losses/spread";
import type { Sample } from "../../../math/quadrature/tanh-sinh";
import { kinkFinder } from "../kinks";
import { type EllipticalBook, ellipticalBook, quadraticRisk, type UpperTail, upperTail } from "./fixed";
import { checked, type QuadraticRisk, TOLERANCES } from "./risk";

const MAX_PASSES = 16;
/**
 * The tolerances of the averages, each used while the relative miss in the tail is above its own `until`. An estimate
 * compares with a rule of half the nodes, so each average is right to about its tolerance squared.
 */
const STAGES = [
  { tolerance: 3e-2, until: 2e-2 },
  { tolerance: 1e-4, until: 1e-3 },
  { tolerance: TOLERANCES.other / 2, until: 0 },
];
/** After a miss below this, Newton's step leaves an error of about its square. */
const LAST_MISS = 1e-6;
/** The horizon's tail probabilities span about so many powers of e, which share an error between them. */
const DECADES = 30;

/**
 * VaR and ES of a normal or t book at a random horizon, by Newton's method on the logarithm of the averaged tail:
 * Colldeforns-Papiol and Ortiz-Gracia (76). Only the last average is taken to full accuracy.
 */
export function mixedRisk(loss: MixedLoss, tail: number): QuadraticRisk | undefined {
  let x = firstGuess(loss, tail);
  if (Number.isNaN(x)) return undefined;
  const deviation = bulkWidth(loss);
  const averageAt = averager(loss, tail, deviation);
  let [low, high] = [-Infinity, Infinity];
  let stage = 0;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const point = averageAt(x, STAGES[stage].tolerance);
    if (!point || !(point.tailError < Math.max(point.tail, tail) / 2)) return undefined;
    const miss = Math.log(Math.max(0, point.tail) / tail);
    const move = (miss * point.tail) / point.density;
    if (stage === STAGES.length - 1 && Math.abs(miss) < LAST_MISS) {
      const risk = {
        valueAtRisk: x + move,
        valueAtRiskError: point.tailError / point.density + Math.abs(move) * (point.densityShare + Math.abs(miss)),
        // Ramponi (1), which is stationary at the quantile.
        shortfall: x + point.stopLoss / tail,
        shortfallError: point.stopLossError / tail + Math.abs(move * miss),
        deviation,
      };
      return point.density > 0 ? checked(risk, TOLERANCES.other) : undefined;
    }
    if (Math.abs(point.tail - tail) > point.tailError) [low, high] = miss > 0 ? [x, high] : [low, x];
    if (Math.abs(miss) < STAGES[stage].until) stage++;
    const reach = 3 * Math.max(deviation, Math.abs(x));
    const next = point.density > 0 ? x + Math.max(-reach, Math.min(reach, move)) : NaN;
    x = next > low && next < high ? next : high - low < Infinity ? (low + high) / 2 : x + Math.sign(miss) * deviation;
  }
  return undefined;
}

/** A rare loss is usually a fairly rare one at a fairly long horizon. NaN if this route does not serve the loss. */
function firstGuess({ horizon, at }: MixedLoss, tail: number): number {
  const time = horizon.kind === "continuous" ? horizon.quantile(tail ** 0.4, true) : typicalTime(horizon);
  const book = ellipticalBook(at(time));
  const rest = horizon.kind === "continuous" ? Math.min(0.5, tail ** 0.78) : tail;
  return (book && quadraticRisk(book.quadratic, rest, book.df)?.valueAtRisk) ?? NaN;
}

/** `densityShare` is the density's relative error. */
type AveragedTail = UpperTail & { readonly densityShare: number };

function averager(
  loss: MixedLoss,
  tail: number,
  deviation: number,
): (x: number, tolerance: number) => AveragedTail | undefined {
  const { horizon } = loss;
  const kinksAt = kinkFinder(loss);
  const kept = new Map<number, { book?: EllipticalBook; yardstick: number }>();
  function atTime(time: number): { book?: EllipticalBook; yardstick: number } {
    const fixed = loss.at(time);
    const book = ellipticalBook(fixed);
    // An error in the tail is one in the stop-loss too, in proportion to the size of the loss.
    const size = Math.max(1, (bulkWidth(fixed) + Math.abs(book?.quadratic.constant ?? 0)) / deviation);
    return { book, yardstick: (tail * rarity(horizon, time)) / size };
  }
  function sample(time: number, x: number, tolerance: number): Sample {
    const known = kept.get(time) ?? atTime(time);
    kept.set(time, known);
    const point = known.book && upperTail(known.book, x, tolerance / 4, known.yardstick);
    if (!point) throw new NoValueError("No path serves this horizon.");
    return { values: [point.tail, point.stopLoss, point.density], errors: [point.tailError, point.stopLossError, 0] };
  }

  return (x, tolerance) => {
    // The density only steers the last step.
    const tolerances = [tolerance, tolerance, Math.max(tolerance, 1e-5)];
    const average = attempt(() =>
      averageOverHorizon(horizon, (time) => sample(time, x, tolerance), tolerances, kinksAt(x)),
    );
    if (average instanceof Error) return undefined;
    const { values, errors } = average;
    return {
      tail: values[0],
      stopLoss: values[1],
      density: values[2],
      tailError: errors[0],
      stopLossError: errors[1],
      densityShare: errors[2] / values[2],
    };
  };
}

/** How many times larger an error may be at this time, because so little of the horizon lies around it. */
function rarity(horizon: RandomHorizon, time: number): number {
  if (horizon.kind === "discrete") return 1;
  const beyond = Math.min(horizon.probability(time, true), horizon.probability(time, false));
  return Math.max(1, 1 / (DECADES * beyond));
}
