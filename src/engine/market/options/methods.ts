import { SIMULATION_PARAMETERS, type SimulationSettings } from "../../methods/baseline/simulation";
import type { Method } from "../../methods/method";
import { METHODS } from "../../methods/registry";
import { type SpecEntry, specEntry } from "../../spec";

/** A method for the book's loss under its law, or the settings of a simulation that prices every option again. */
export type BookMethod = Method | SimulationSettings;

export const BOOK_METHODS: readonly SpecEntry<BookMethod>[] = [
  ...METHODS,
  specEntry<BookMethod, SimulationSettings>({
    name: "full-mc",
    aliases: ["full", "full-revaluation"],
    help: "Monte Carlo that prices every option again under lognormal moves, with no delta-gamma approximation.",
    parameters: SIMULATION_PARAMETERS,
    create: (settings) => settings,
  }),
];

export function isRevaluation(method: BookMethod): method is SimulationSettings {
  return "paths" in method;
}
