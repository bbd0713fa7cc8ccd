import { type SpecEntry, specEntry, withoutSettings } from "../../spec";
import type { Method } from "../method";
import { HISTORICAL } from "./historical";
import { CORNISH_FISHER, DELTA_GAMMA_NORMAL, DELTA_NORMAL } from "./moment-methods";
import { monteCarlo } from "./monte-carlo";
import { SADDLEPOINT } from "./saddlepoint";
import { SIMULATION_PARAMETERS } from "./simulation";

export const BASELINE_METHODS: readonly SpecEntry<Method>[] = [
  specEntry({
    name: "mc",
    aliases: ["monte-carlo"],
    help: "Seeded Monte Carlo simulation, with standard errors.",
    parameters: SIMULATION_PARAMETERS,
    create: monteCarlo,
  }),
  withoutSettings(HISTORICAL.name, "Replays each period of a history on the book's Greeks.", HISTORICAL, [
    "historical-simulation",
  ]),
  withoutSettings(DELTA_NORMAL.name, "For reconciliation: a normal loss with no gamma.", DELTA_NORMAL, [
    "delta",
    "variance-covariance",
  ]),
  withoutSettings(
    DELTA_GAMMA_NORMAL.name,
    "For reconciliation: a normal loss with the true mean and variance.",
    DELTA_GAMMA_NORMAL,
  ),
  withoutSettings(
    CORNISH_FISHER.name,
    "For reconciliation: normal quantiles corrected for skewness and kurtosis.",
    CORNISH_FISHER,
  ),
];

export const SADDLEPOINT_METHOD = withoutSettings(
  SADDLEPOINT.name,
  "For reconciliation: Lugannani and Rice's tail approximation. It can be far off, by 98% where a few rare jumps make the tail; a report says how far.",
  SADDLEPOINT,
  ["lugannani-rice"],
);
