import { attempt } from "../../../attempt";
import { NoValueError } from "../../../errors";
import { averageOverHorizon } from "../../../losses/horizons/average";
import { type RandomHorizon, typicalTime } from "../../../losses/horizons/horizon";
import type { MixedLoss } from "../../../losses/loss";
import type { Sample } from "../../../math/quadrature/tanh-sinh";
import { zeroVector } from "../../../math/vector";
import { kinkFinder } from "../../pointwise/kinks";
import { ellipticalBook } from "./fixed";
import { Forms } from "./plane/forms";
import { planeTails } from "./plane/tails";

/** The horizon's tail probabilities span about so many powers of e, which share an error between them. */
const SPAN = 30;
/** The density only steers the last step of a search. */
const DENSITY_TOLERANCE = 1e-5;

/** P(L > x), E(L − x)⁺ and the density, with estimates of their errors. */
export interface UpperTail {
  readonly tail: number;
  readonly stopLoss: number;
  readonly density: number;
  readonly tailError: number;
  readonly stopLossError: number;
  readonly densityError: number;
}

/**
 * The upper tail of a normal or t book at a random horizon, where it is about `tail`, to a relative tolerance:
 * Colldeforns-Papiol and Ortiz-Gracia (76). `undefined` for another loss, and at a point that cannot be reached.
 *
 * At τ times the typical horizon a book's constant is τ·(c + τ·c′), its exposures are √τ·(b + τ·b′) and its curvatures
 * τ·l. Divided by τ, the books of all times therefore lie in one plane, and share its contours.
 */
export function horizonTails(
  loss: MixedLoss,
  tail: number,
): ((x: number, tolerance: number) => UpperTail | undefined) | undefined {
  const { horizon } = loss;
  const typical = typicalTime(horizon);
  const early = ellipticalBook(loss.at(typical));
  // Scaling by 4 is exact, so c′ and b′ come out as 0 for factors without a mean.
  const late = early && ellipticalBook(loss.at(4 * typical));
  if (!early || !late) return undefined;
  const { constant, linear, curvature } = early.quadratic;
  const constantGrowth = (late.quadratic.constant / 4 - constant) / 3;
  const across = linear.map((b, j) => (late.quadratic.linear[j] / 2 - b) / 3);
  const down = linear.map((b, j) => b - across[j]);
  const forms = new Forms({ curvature, origin: zeroVector(linear.length), down, across, df: early.df });
  const tailsAt = planeTails(forms);
  const deviation = Math.sqrt(forms.variance(1, 1));
  // Without theta or a mean the vertex is the same at all times, and never passes x.
  const isStill = constant === 0 && constantGrowth === 0 && across.every((b) => b === 0);
  const kinksAt = isStill ? () => [] : kinkFinder(loss);

  function sample(time: number, x: number, tolerance: number): Sample {
    const size = time / typical;
    const root = Math.sqrt(size);
    const shift = size * (constant + (size - 1) * constantGrowth);
    // An error in the tail is one in the stop-loss too, in proportion to the size of the loss.
    const growth = Math.max(1, (size * Math.sqrt(forms.variance(1 / root, root)) + Math.abs(shift)) / deviation);
    const yardstick = (tail * rarity(horizon, time)) / growth;
    const point = tailsAt(1 / root, root, size, x - shift, { tolerance, yardstick });
    if (!point) throw new NoValueError("No path serves this horizon.");
    return point;
  }

  return (x, tolerance) => {
    const tolerances = [tolerance, tolerance, Math.max(tolerance, DENSITY_TOLERANCE)];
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
      densityError: errors[2],
    };
  };
}

/** How many times larger an error may be at this time, because so little of the horizon lies around it. */
function rarity(horizon: RandomHorizon, time: number): number {
  if (horizon.kind === "discrete") return 1;
  const beyond = Math.min(horizon.probability(time, true), horizon.probability(time, false));
  return Math.max(1, 1 / (SPAN * beyond));
}
