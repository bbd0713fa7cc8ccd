import { NoValueError } from "../errors";
import { lazy } from "../math/lazy";
import { atomicLoss } from "./atomic";
import type { AtomicLoss, Scenarios } from "./loss";

/** What a book knows of its loss beyond the scenarios themselves. */
export type BookTraits = Pick<AtomicLoss, "scenarios" | "withoutGamma" | "curvature">;

/** The loss under the filtered law, from the loss in each of its scenarios. A bare list is of equally likely ones. */
export function filteredLoss(scenarios: Float64Array | Scenarios, traits: BookTraits = {}): AtomicLoss {
  const filtered = "losses" in scenarios ? scenarios : { losses: scenarios };
  return Object.assign(scenarioLoss(filtered), traits, { filtered });
}

/** The law of a list of scenarios. They are sorted only on demand, since VaR and ES need just the largest. */
export function scenarioLoss({ losses, weights }: Scenarios): AtomicLoss {
  requireFiniteLosses(losses);
  const sorted = lazy(() => {
    const order = Array.from(losses.keys()).sort((i, j) => losses[i] - losses[j]);
    return atomicLoss(
      Float64Array.from(order, (i) => losses[i]),
      Float64Array.from(order, (i) => weights?.[i] ?? 1 / losses.length),
    );
  });
  return {
    kind: "atomic",
    get values() {
      return sorted().values;
    },
    get probabilities() {
      return sorted().probabilities;
    },
    get support() {
      return sorted().support;
    },
    get variable() {
      return sorted().variable;
    },
    moments: () => sorted().moments(),
    sampler: (random) => sorted().sampler(random),
  };
}

/** A loss that is not a number would drop out of a ranking without a trace. */
export function requireFiniteLosses(losses: Float64Array): void {
  for (let i = 0; i < losses.length; i++) {
    if (Number.isFinite(losses[i])) continue;
    throw new NoValueError(
      `The loss in period ${i + 1} of the history is too large for a number. Check the units of the book and the history.`,
    );
  }
}
