import { type SpecEntry, specEntry } from "../../spec";
import type { Method } from "../method";
import { HISTORICAL } from "./historical";
import { CORNISH_FISHER, DELTA_GAMMA_NORMAL, DELTA_NORMAL } from "./moment-methods";
import { monteCarlo } from "./monte-carlo";
import { SADDLEPOINT } from "./saddlepoint";
import { SIMULATION_PARAMETERS } from "./simulation";

function withoutSettings(method: Method, aliases: readonly string[], help: string): SpecEntry<Method> {
  return { name: method.name, aliases, help, parameters: [], create: () => method };
}

export const BASELINE_METHODS: readonly SpecEntry<Method>[] = [
  specEntry({
    name: "mc",
    aliases: ["monte-carlo"],
    help: "Seeded Monte Carlo simulation, with standard errors.",
    parameters: SIMULATION_PARAMETERS,
    create: monteCarlo,
  }),
  withoutSettings(HISTORICAL, ["historical-simulation"], "Replays each period of a history on the book's Greeks."),
  withoutSettings(DELTA_NORMAL, ["delta", "variance-covariance"], "For reconciliation: a normal loss with no gamma."),
  withoutSettings(DELTA_GAMMA_NORMAL, [], "For reconciliation: a normal loss with the true mean and variance."),
  withoutSettings(CORNISH_FISHER, [], "For reconciliation: normal quantiles corrected for skewness and kurtosis."),
  withoutSettings(SADDLEPOINT, ["lugannani-rice"], "For reconciliation: Lugannani and Rice's tail approximation."),
];
