import { type SpecEntry, specEntry } from "../../spec";
import type { Method } from "../method";
import { MOST_POINTS } from "./grids";
import { convolution } from "./method";

export const FITTED_METHODS: readonly SpecEntry<Method>[] = [
  specEntry({
    name: "convolution",
    aliases: ["fast-convolution"],
    help: "Albanese, Jackson and Wiberg's fast convolution, for books on normal or fitted factors.",
    parameters: [
      {
        name: "points",
        aliases: ["n"],
        help: "N, the number of cells in the grid. Omitted, it is chosen.",
        kind: "integer",
        min: 8,
        max: MOST_POINTS,
      },
      { name: "richardson", help: "Extrapolates from this grid and one of half as many points.", kind: "flag" },
    ],
    create: convolution,
  }),
];
