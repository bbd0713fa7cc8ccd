import type { Moments } from "../../losses/loss";
import { normalCdf, normalDensity, normalQuantile } from "../../math/normal";
import { findRoot } from "../../math/solvers/roots";
import type { Approximation } from "../refine";

/** A normal variable is never beyond this, as far as doubles can tell. */
const FARTHEST = 40;
/** A turn of the cubic that is farther out than this, and than the quantile, has a probability below 1e-9. */
const HARMLESS_TURN = 6;

const NOT_MONOTONE =
  "The Cornish-Fisher expansion is not monotone at this skewness and kurtosis: it is out of its range, and its " +
  "quantiles are unreliable.";

/**
 * The loss as mean + deviation·q(Z), with Z normal and q the cubic of Cornish and Fisher (1938) to the fourth moment.
 * With no skewness or kurtosis, q(z) = z. VaR is q at the normal quantile and ES the mean of q beyond it, as other
 * systems have them, even where q is not monotone; probabilities and density are always those of q(Z).
 */
export function cornishFisher({ mean, standardDeviation, skewness, excessKurtosis }: Moments): Approximation {
  const square = skewness / 6;
  const linear = 1 - excessKurtosis / 8 + 5 * square * square;
  const cubic = excessKurtosis / 24 - 2 * square * square;
  const q = (z: number): number => -square + z * (linear + z * (square + z * cubic));
  const slope = (z: number): number => linear + z * (2 * square + 3 * z * cubic);
  /** E[q(Z); Z > z]. */
  const beyond = (z: number): number => normalDensity(z) * (linear + square * z + cubic * (z * z + 2));
  const turns = turningPoints(linear, square, cubic);
  const ends = [-FARTHEST, ...turns, FARTHEST];

  /** The stretches of z on which q is monotone, each cut where q crosses the loss. */
  function crossings(loss: number): { from: number; to: number; at?: number; startsAbove: boolean }[] {
    const gap = (z: number): number => mean + standardDeviation * q(z) - loss;
    return ends.slice(1).map((to, i) => {
      const [from, startsAbove] = [ends[i], gap(ends[i]) > 0];
      return {
        from,
        to,
        startsAbove,
        at: startsAbove === gap(to) > 0 ? undefined : findRoot(gap, { low: from, high: to }, 1e-15),
      };
    });
  }

  return {
    measure(measure, confidence) {
      const z = normalQuantile(confidence);
      const meanBeyond = beyond(z) / (1 - confidence);
      const isMonotone =
        slope(0) > 0 && turns.every((turn) => Math.abs(turn) > Math.max(HARMLESS_TURN, Math.abs(z) + 1));
      const value = mean + standardDeviation * (measure === "var" ? q(z) : meanBeyond);
      return { value, notes: isMonotone ? [] : [NOT_MONOTONE] };
    },
    probability: (loss, upper) =>
      crossings(loss).reduce(
        (sum, { from, to, at = to, startsAbove }) =>
          sum + (startsAbove === upper ? normalMass(from, at) : normalMass(at, to)),
        0,
      ),
    stopLoss: (loss) =>
      crossings(loss).reduce((sum, { from, to, at = to, startsAbove }) => {
        const [low, high] = startsAbove ? [from, at] : [at, to];
        return sum + (mean - loss) * normalMass(low, high) + standardDeviation * (beyond(low) - beyond(high));
      }, 0),
    density: (loss) =>
      crossings(loss).reduce(
        (sum, { at }) => (at === undefined ? sum : sum + normalDensity(at) / Math.abs(standardDeviation * slope(at))),
        0,
      ),
  };
}

function turningPoints(linear: number, square: number, cubic: number): number[] {
  const discriminant = square * square - 3 * linear * cubic;
  if (discriminant <= 0) return [];
  const larger = -(square + (square < 0 ? -1 : 1) * Math.sqrt(discriminant));
  return [larger / (3 * cubic), linear / larger].filter((z) => Math.abs(z) < FARTHEST).sort((a, b) => a - b);
}

function normalMass(from: number, to: number): number {
  return from > 0 ? normalCdf(-from) - normalCdf(-to) : normalCdf(to) - normalCdf(from);
}
