import { typicalTime } from "../../../losses/horizons/horizon";
import type { MixedLoss } from "../../../losses/loss";
import { bulkWidth } from "../../../losses/spread";
import { ellipticalBook, quadraticRisk } from "./fixed";
import { horizonTails } from "./horizon-tails";
import { checked, type QuadraticRisk, TOLERANCES } from "./risk";

const MAX_PASSES = 16;
/**
 * The tolerances of the averages, each used while the relative miss in the tail is above its own `until`. An estimate
 * compares with a rule of half the nodes, so each average is right to about its tolerance squared.
 */
const STAGES = [
  { tolerance: 5e-2, until: 0.25 },
  { tolerance: 3e-4, until: 4e-3 },
  { tolerance: TOLERANCES.other / 4, until: 0 },
];
/** After a miss below this, Newton's step leaves an error of about its square. */
const LAST_MISS = 5e-6;

/**
 * VaR and ES of a normal or t book at a random horizon, by Newton's method on the logarithm of the averaged tail.
 * Only the last average is taken to full accuracy.
 */
export function mixedRisk(loss: MixedLoss, tail: number): QuadraticRisk | undefined {
  const averageAt = horizonTails(loss, tail);
  let x = averageAt ? firstGuess(loss, tail) : NaN;
  if (!averageAt || Number.isNaN(x)) return undefined;
  const deviation = bulkWidth(loss);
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
        valueAtRiskError:
          (point.tailError + Math.abs(move) * point.densityError) / point.density + Math.abs(move * miss),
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

/** A rare loss is usually a fairly rare one at a fairly long horizon. NaN if that cannot be found. */
function firstGuess({ horizon, at }: MixedLoss, tail: number): number {
  const time = horizon.kind === "continuous" ? horizon.quantile(tail ** 0.5, true) : typicalTime(horizon);
  const book = ellipticalBook(at(time));
  const rest = horizon.kind === "continuous" ? Math.min(0.5, tail ** 0.77) : tail;
  return (book && quadraticRisk(book.quadratic, rest, book.df)?.valueAtRisk) ?? NaN;
}
