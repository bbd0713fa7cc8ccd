import type { Sample } from "../../../../math/quadrature/tanh-sinh";
import { pathsFor } from "../hyperbola";
import { Saddle } from "../saddle";
import { Sums } from "../sums";
import type { Forms } from "./forms";
import { Ladder } from "./ladder";

/** A relative error above each of these allows twice the step again. */
const COARSE = { twice: 3e-5, fourTimes: 1e-2 };
/** Where a sum ends, as a share of its allowed error. Far below it, so that a search sees a smooth function. */
const LAST_TERM = 1e-3;

const saddle = new Saddle();
const sums = new Sums();

/** The tail is wanted to the share `tolerance` of itself, or of `yardstick` if that is larger. */
export interface Accuracy {
  readonly tolerance: number;
  readonly yardstick: number;
}

/**
 * For `size` times the book at (a, b) of a plane: P(L > x), E(L − x)⁺ and the density, with no more work than the
 * accuracy takes. The errors of the first two say what was reached. `undefined` if no path serves.
 */
export function planeTails(
  forms: Forms,
): (a: number, b: number, size: number, x: number, accuracy: Accuracy) => Sample | undefined {
  const ladder = new Ladder(forms);
  const fatness = 2 / forms.plane.df;
  const paths = pathsFor(forms.plane.df).length;
  return (a, b, size, x, { tolerance, yardstick }) => {
    const logFloor = Math.log(LAST_TERM * tolerance * yardstick);
    const rung = ladder.climbToLoss(a, b, x / size, logFloor, saddle);
    if (!rung) return undefined;
    if (saddle.logBound < logFloor) {
      const bound = Math.exp(saddle.logBound);
      return {
        values: [0, 0, 0],
        errors: [bound, (size * bound * saddle.base) / (saddle.crossing * (1 - fatness)), 0],
      };
    }

    const estimate = Math.exp(saddle.logEstimate());
    const share = Math.min(1, tolerance * Math.max(1, yardstick / estimate));
    const logEnd = Math.log(LAST_TERM * share);
    // Rounding in the exponent acts like a shift in x.
    const shift = 4 * Number.EPSILON * (Math.abs(saddle.x) + forms.grossVariance(a, b) * saddle.crossing);
    let best: Sample | undefined;
    let least = Infinity;
    // The turns below 0 take the first path with longer steps.
    const firstTurn = share > COARSE.fourTimes ? -2 : share > COARSE.twice ? -1 : 0;
    for (let turn = firstTurn; turn < paths && !(least <= share * estimate); turn++) {
      const stride = turn < 0 ? 1 << -turn : 1;
      const nodes = rung.lay(Math.max(0, turn), a, b, saddle, { stride, logEnd });
      if (!nodes) continue;
      sums.take(nodes, saddle.x, fatness, stride);
      const { tail, stopLoss, density, tailError, stopLossError } = sums;
      if (!(tailError < least)) continue;
      least = tailError;
      best = {
        values: [tail, size * stopLoss, density / size],
        errors: [tailError + shift * Math.abs(density), size * (stopLossError + shift * Math.abs(tail)), 0],
      };
    }
    return best;
  };
}
