import { normalCdf, SQRT_TWO_PI } from "../../math/normal";
import { type SpecEntry, specEntry } from "../../spec";
import { ChiSquare, SMALLEST_NUMBER } from "../chi-square/law";
import { Student } from "../student";

/** The quantile equation du/dα = 1/f(u) of Medina Leva (15), for a variable u that rises with the quantile. */
export interface QuantileEquation {
  /** A point in the body of the law. With its probability it is the initial condition. */
  readonly start: number;
  logDensity(u: number): number;
  /** P(U ≤ u), or with `upper` P(U > u). */
  probability(u: number, upper: boolean): number;
  /** The quantile at u; at an infinite u, that end of the support. */
  quantile(u: number): number;
  /** The change in u that moves the quantile by its own size. */
  size(u: number): number;
  /** Below this u the quantile is too small to tell from the end of the support. */
  readonly lowest?: number;
}

function symmetricEquation(logDensity: (x: number) => number, cdf: (x: number) => number): QuantileEquation {
  return { start: 0, logDensity, probability: (x, upper) => cdf(upper ? -x : x), quantile: (x) => x, size: Math.abs };
}

/**
 * Medina Leva (48) for any df, in u = log q so that no step can leave the support. It starts at the mean: the thesis
 * starts next to 0, where the equation is singular, and so needs 200,000 steps at ncp = 40.
 */
export function chiSquareEquation(law: ChiSquare): QuantileEquation {
  return {
    start: Math.log(law.mean),
    logDensity: (u) => (Math.abs(u) < 709.7 ? law.logSlope(Math.exp(u)) : NaN),
    probability: (u, upper) => law.probability(Math.exp(u), upper),
    quantile: Math.exp,
    size: () => 1,
    lowest: Math.log(SMALLEST_NUMBER),
  };
}

export const ODE_DISTRIBUTIONS: readonly SpecEntry<QuantileEquation>[] = [
  specEntry({
    name: "normal",
    aliases: ["gaussian"],
    help: "The standard normal law.",
    parameters: [],
    create: () => symmetricEquation((z) => -0.5 * z * z - Math.log(SQRT_TWO_PI), normalCdf),
  }),
  specEntry({
    name: "t",
    aliases: ["student", "student-t"],
    help: "Student's t law, with unit scale.",
    parameters: [{ name: "df", help: "Degrees of freedom.", kind: "number", required: true, above: 0, example: "5" }],
    create({ df }: { df: number }) {
      const law = new Student(df);
      return symmetricEquation(
        (x) => law.logDensity(x),
        (x) => law.cdf(x),
      );
    },
  }),
  specEntry({
    name: "ncx2",
    help: "The non-central chi-square law.",
    parameters: [
      { name: "df", help: "Degrees of freedom.", kind: "number", required: true, above: 0, example: "1" },
      {
        name: "ncp",
        help: "Non-centrality: the sum of the squared means.",
        kind: "number",
        required: true,
        min: 0,
        example: "5",
      },
    ],
    create: ({ df, ncp }: { df: number; ncp: number }) => chiSquareEquation(new ChiSquare(df, ncp)),
  }),
];
