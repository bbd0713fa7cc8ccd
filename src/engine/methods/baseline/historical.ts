import { InputError } from "../../errors";
import { ScenarioTail, tailSize } from "../../laws/scenario-tail";
import type { Loss, Scenarios } from "../../losses/loss";
import { scenarioLoss } from "../../losses/scenario-loss";
import type { Distribution, Method } from "../method";
import { rankedOnDemand } from "./ranked-sample";

const UNFILTERED = "historical replays the changes as they happened, without the filter.";

function curvatureOf(loss: Loss): (() => Float64Array) | undefined {
  if (loss.kind === "atomic") return loss.curvature;
  const quadratic = loss.kind === "mixed" ? undefined : loss.quadratic;
  return quadratic && (() => quadratic.curvature);
}

/** Historical simulation: the quantiles of the book's loss under each past period's changes. */
export const HISTORICAL: Method = {
  name: "historical",
  solve(loss) {
    if (!loss.scenarios) {
      throw new InputError(
        "method: historical replays past changes, so it needs a book whose market is a history, and a fixed horizon.",
      );
    }
    const scenarios = loss.scenarios();
    const ranked = rankedOnDemand(scenarios);
    const notes = loss.kind === "atomic" && loss.filtered ? [UNFILTERED] : [];
    return {
      measure(measure, confidence) {
        tailSize({ rule: "historical", count: scenarios.losses.length }, confidence);
        const estimate = ranked(confidence).measure(measure, confidence);
        return { ...estimate, notes: [...notes, ...(estimate.notes ?? [])] };
      },
      probability: (x, upper) => ranked().probability(x, upper),
      density: (x) => ranked().density(x),
      ownLoss: Object.assign(scenarioLoss(scenarios), { curvature: curvatureOf(loss) }),
    };
  },
};

/** The filtered law as `auto` reads it, from the loss in each scenario. Errors are those of sampling. */
export function filteredDistribution(scenarios: Scenarios): Distribution {
  const { losses, weights, periods = losses.length } = scenarios;
  const ranked = rankedOnDemand(scenarios);
  return {
    measure(measure, confidence) {
      const tail = new ScenarioTail({ rule: "filtered", count: losses.length, weights, periods }, measure, confidence);
      // At this level the sample's own tail holds as many scenarios as the rule's.
      const level = 1 - Math.min(tail.size, periods - 0.5) / periods;
      const { error, notes = [] } = ranked(level).measure(measure, level);
      const source = `The error estimate is the standard error of a sample of ${periods} periods.`;
      return { value: tail.of(losses), error, notes: [source, ...notes] };
    },
    probability: (x, upper) => ranked().probability(x, upper),
    density: (x) => ranked().density(x),
  };
}
