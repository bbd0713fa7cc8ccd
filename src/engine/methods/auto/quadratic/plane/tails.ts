import type { Sample } from "../../../../math/quadrature/tanh-sinh";
import { pathsFor } from "../hyperbola";
import { Nodes } from "../nodes";
import { Saddle } from "../saddle";
import { Sums } from "../sums";
import type { Forms } from "./forms";
import { Ladder } from "./ladder";

/** A relative error above each of these allows twice the step again. */
const COARSE = { twice: 1e-5, fourTimes: 1e-2 };
/** Where a sum ends, as a share of its allowed error. Far below it, so that a search sees a smooth function. */
const LAST_TERM = 1e-3;

const saddle = new Saddle();
const nodes = new Nodes();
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
    const stride = share > COARSE.fourTimes ? 4 : share > COARSE.twice ? 2 : 1;
    const grain = { stride, logEnd: Math.log(LAST_TERM * share) };
    // Rounding in the exponent acts like a shift in x.
    const shift = 4 * Number.EPSILON * (Math.abs(saddle.x) + forms.grossVariance(a, b) * saddle.crossing);
    let best: Sample | undefined;
    let least = Infinity;
    for (let path = 0; path < paths && !(least <= share * estimate); path++) {
      if (!rung.lay(nodes, path, a, b, saddle, grain)) continue;
      sums.take(nodes, saddle.x, fatness, 1);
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
