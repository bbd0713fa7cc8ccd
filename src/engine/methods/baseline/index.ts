import { type SpecEntry, specEntry } from "../../spec";
import type { Method } from "../method";
import { HISTORICAL } from "./historical";
import { monteCarlo } from "./monte-carlo";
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
];
