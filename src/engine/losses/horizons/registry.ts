import { InputError } from "../../errors";
import { specEntry, type SpecEntry } from "../../spec";
import type { RandomHorizon } from "./horizon";
import { discreteHorizon, inverseGammaHorizon, paretoHorizon } from "./laws";

/** The random liquidity horizons: Colldeforns-Papiol and Ortiz-Gracia, Table 1 and section 5.1. */
export const HORIZONS: readonly SpecEntry<RandomHorizon>[] = [
  specEntry({
    name: "discrete",
    help: "One of a few times, each with its probability.",
    parameters: [
      {
        name: "times",
        kind: "list",
        required: true,
        above: 0,
        example: "[0.04, 0.12]",
        help: "The possible horizons.",
      },
      {
        name: "probabilities",
        kind: "list",
        required: true,
        min: 0,
        max: 1,
        example: "[0.75, 0.25]",
        help: "The probability of each time; they add up to 1.",
      },
    ],
    create: ({ times, probabilities }: Record<"times" | "probabilities", Float64Array>) =>
      discreteHorizon(times, probabilities),
  }),
  specEntry({
    name: "exponential",
    help: "An exponential time, given by its rate or by its mean.",
    parameters: [
      { name: "rate", kind: "number", above: 0, example: "10", help: "One over the mean horizon." },
      { name: "mean", kind: "number", above: 0, help: "The mean horizon, in place of rate." },
    ],
    create({ rate, mean }: { rate?: number; mean?: number }) {
      if (rate !== undefined && mean === undefined) return paretoHorizon(0, 1 / rate, 0);
      if (mean !== undefined && rate === undefined) return paretoHorizon(0, mean, 0);
      throw new InputError("exponential needs either rate or mean, and not both, as in exponential(rate=10).");
    },
  }),
  specEntry({
    name: "pareto",
    aliases: ["generalised-pareto", "generalized-pareto"],
    help: "A generalised Pareto time: heavy-tailed for a positive shape, bounded for a negative one.",
    parameters: [
      {
        name: "shape",
        kind: "number",
        required: true,
        example: "0.1",
        help: "One over the tail index; 0 is exponential.",
      },
      { name: "scale", kind: "number", required: true, above: 0, example: "0.1", help: "The scale, in units of time." },
      { name: "location", kind: "number", default: 0, min: 0, help: "The shortest horizon." },
    ],
    create: ({ shape, scale, location }: Record<"shape" | "scale" | "location", number>) =>
      paretoHorizon(shape, scale, location),
  }),
  specEntry({
    name: "inverse-gamma",
    help: "An inverse gamma time, with mean scale / (shape − 1).",
    parameters: [
      { name: "shape", kind: "number", required: true, above: 0, max: 1e6, example: "6", help: "The tail index." },
      { name: "scale", kind: "number", required: true, above: 0, example: "0.5", help: "The scale, in units of time." },
    ],
    create: ({ shape, scale }: Record<"shape" | "scale", number>) => inverseGammaHorizon(shape, scale),
  }),
];
