import { typicalLoss } from "./horizons/mixture";
import type { Loss } from "./loss";
import { slopeAtLevel } from "./payoff";
import { quadraticCumulants } from "./books/quadratic";

/** A standard deviation this many times the bulk's width comes from the far tail, and is no yardstick for errors. */
const LARGEST_RATIO = 10;

/** The width of the bulk of the loss. It is cheap, and finite for every loss. */
export function bulkWidth(loss: Loss): number {
  switch (loss.kind) {
    case "transform": {
      const [mean, variance] = loss.variable.cumulants();
      return slopeAtLevel(loss.payoff, mean) * Math.sqrt(variance);
    }
    case "atomic":
      return loss.moments().standardDeviation;
    case "student":
    case "fitted":
      return Math.sqrt(quadraticCumulants(loss.quadratic)[1]);
    case "mixed":
      return bulkWidth(typicalLoss(loss));
  }
}

/** The yardstick for errors: the standard deviation, or the bulk's width where that is infinite or out of proportion. */
export function spreadOf(loss: Loss): number {
  const { standardDeviation } = loss.moments();
  const width = bulkWidth(loss);
  const isUsable = standardDeviation <= LARGEST_RATIO * width || (width === 0 && standardDeviation < Infinity);
  return isUsable ? standardDeviation : width;
}
