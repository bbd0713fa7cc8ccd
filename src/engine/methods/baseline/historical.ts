import { InputError, NoValueError } from "../../errors";
import type { Method } from "../method";
import { countToReach, RankedSample } from "./ranked-sample";

/** Historical simulation: the quantiles of the book's loss under each past period's changes. */
export const HISTORICAL: Method = {
  name: "historical",
  solve(loss) {
    if (!loss.scenarios) {
      throw new InputError(
        "method: historical replays past changes, so it needs a book whose market is a history, and a fixed horizon.",
      );
    }
    const { losses, weights } = loss.scenarios();
    const periods = losses.length;
    const sample = weights
      ? RankedSample.ofWeighted(losses, weights)
      : RankedSample.ofLargest(losses.slice().sort(), periods);
    return {
      measure(measure, confidence) {
        if (periods >= countToReach(confidence)) return sample.measure(measure, confidence);
        throw new NoValueError(
          `confidence: a history of ${periods} periods cannot reach ${confidence}, which takes at least ` +
            `${countToReach(confidence)}. Use a longer history, or another method.`,
        );
      },
      probability: (x, upper) => sample.probability(x, upper),
      density: (x) => sample.density(x),
    };
  },
};
