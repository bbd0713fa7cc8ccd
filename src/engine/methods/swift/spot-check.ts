import type { Loss } from "../../losses/loss";
import { exactTails } from "../auto/exact-tails";
import { refereeOf, type Approximation } from "../refine";

/** The exact tail must be this good, relative to itself, to stand in for a whole search. */
const TRUSTED = 1e-10;

/**
 * A referee for a smooth density that costs one exact inversion, at the method's own VaR. Newton's step from there is
 * the method's error in VaR, and G there is ES, both to second order in that step.
 */
export function spotCheck(loss: Loss): (approximation: Approximation) => Approximation {
  const tails = exactTails(loss);
  return (approximation) => ({
    ...refereeOf(loss),
    measure(measure, confidence) {
      const x = approximation.measure("var", confidence).value;
      const { lower, upper, density, stopLoss, probabilityError, densityError, stopLossError } = tails(
        x,
        measure === "es",
      );
      const tail = 1 - confidence;
      const step = (confidence < 0.5 ? confidence - lower : upper - tail) / density;
      const isTrusted =
        densityError < density / 100 &&
        density < Infinity &&
        probabilityError <= TRUSTED * Math.min(lower, upper) &&
        (measure === "var" || stopLossError <= TRUSTED * stopLoss);
      if (!isTrusted) return refereeOf(loss).measure(measure, confidence);
      return { value: measure === "var" ? x + step : x + (stopLoss - (density * step * step) / 2) / tail };
    },
  });
}
