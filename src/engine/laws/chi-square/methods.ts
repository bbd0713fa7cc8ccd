import { NoValueError } from "../../errors";
import { findRoot } from "../../math/solvers/roots";
import { type SpecEntry, withoutSettings } from "../../spec";
import { chiSquareEquation, type QuantileEquation } from "../ode/equations";
import { ODE_METHODS } from "../ode/methods";
import { ChiSquare, logRatio, SMALLEST_NUMBER } from "./law";
import { chiSquareQuantile, quantileNearZero } from "./quantile";
import { sankaranQuantile } from "./sankaran";

/** The x with P(X ≤ x) = p, or with `upper` P(X > x) = p, for 0 < p < 1. */
export type ChiSquareMethod = (law: ChiSquare, p: number, upper: boolean) => number;

/** Enough halvings to go from the largest number to the last digit of the smallest. */
const MAX_HALVINGS = 2100;

/** A root finder works on the smaller tail, where a probability keeps its digits, and on quantiles that a cell holds. */
function onSmallerTail(search: ChiSquareMethod): ChiSquareMethod {
  return (law, p, upper) => {
    if (quantileNearZero(law, p, upper) < SMALLEST_NUMBER) return 0;
    return p > 0.5 ? search(law, 1 - p, !upper) : search(law, p, upper);
  };
}

/** Medina Leva, section 3.2, until the two ends are neighbouring numbers. */
function bisection(law: ChiSquare, p: number, upper: boolean): number {
  let { low, high } = law.bracket(p, upper);
  for (let count = 0; count < MAX_HALVINGS; count++) {
    const middle = low + (high - low) / 2;
    if (middle === low || middle === high) break;
    if (law.probability(middle, upper) > p === upper) low = middle;
    else high = middle;
  }
  return high;
}

/** In logarithms, where both tails are close to straight lines. */
function brent(law: ChiSquare, p: number, upper: boolean): number {
  const { low, high } = law.bracket(p, upper);
  const at = (logShare: number): number => Math.max(low, high * Math.exp(logShare));
  const miss = (logShare: number): number => logRatio(law.at(at(logShare), upper), p);
  return at(findRoot(miss, { low: Math.log(low) - Math.log(high) - 1e-12, high: 0 }, Number.EPSILON));
}

/** A shifted multiple of a central chi-square with the same three moments, Medina Leva (12). */
function pearson({ df, ncp }: ChiSquare, p: number, upper: boolean): number {
  const multiple = (df + 3 * ncp) / (df + 2 * ncp);
  const central = new ChiSquare((df + 2 * ncp) / multiple ** 2, 0);
  return multiple * chiSquareQuantile(central, p, upper) - ncp * (ncp / (df + 3 * ncp));
}

function unlessBrokenDown(author: string, approximation: ChiSquareMethod): ChiSquareMethod {
  return (law, p, upper) => {
    const x = approximation(law, p, upper);
    if (x >= 0 && x < Infinity) return x;
    throw new NoValueError(
      `method: ${author}'s approximation breaks down at p = ${p} for df ${law.df} and ncp ${law.ncp}, ` +
        "where it gives a negative or complex quantile. Use auto.",
    );
  };
}

export const CHI_SQUARE_METHODS: readonly SpecEntry<ChiSquareMethod>[] = [
  withoutSettings("auto", "Halley's iteration on the exact tail, to 1e-12.", chiSquareQuantile),
  withoutSettings("bisection", "Halves a bracket until no digit is left.", onSmallerTail(bisection)),
  withoutSettings("brent", "Brent's root finder on the exact tail.", onSmallerTail(brent)),
  withoutSettings(
    "sankaran",
    "A power of a normal variable. An approximation, poor in the lower tail.",
    unlessBrokenDown("Sankaran", sankaranQuantile),
  ),
  withoutSettings(
    "pearson",
    "A central chi-square with three moments matched. An approximation, poor in the lower tail.",
    unlessBrokenDown("Pearson", pearson),
  ),
  ...ODE_METHODS.map((entry): SpecEntry<ChiSquareMethod> => ({
    ...entry,
    create(values) {
      const solve = entry.create(values);
      // A sweep is kept with its equation, for the next p.
      const equations = new WeakMap<ChiSquare, QuantileEquation>();
      return (law, p, upper) => {
        const equation = equations.get(law) ?? chiSquareEquation(law);
        equations.set(law, equation);
        return solve(equation, p, upper);
      };
    },
  })),
];
