import type { Parameter } from "../../spec";

export const WIDTH: Parameter = {
  name: "width",
  aliases: ["l"],
  help: "L, the standard deviations on either side of the mean that the series covers. Omitted, a tail bound decides.",
  kind: "number",
  above: 0,
  max: 1000,
};

/** Wavelets 2^−m apart in the units of the variable, so a loss in millions has a negative scale. */
export const ABSOLUTE_SCALE: Parameter = {
  name: "scale",
  aliases: ["m"],
  help: "m: there are 2^m wavelets to a unit of the log-return, or of a book's loss. Omitted, it is chosen.",
  kind: "integer",
  min: -60,
  max: 60,
};

/** The settings that are set, as spec text: typed back in, they give the same number. */
export function settingsText(settings: Record<string, number | string | undefined>): string {
  return Object.entries(settings)
    .flatMap(([name, value]) => (value === undefined ? [] : [`${name}=${value}`]))
    .join(", ");
}
