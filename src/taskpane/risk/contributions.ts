import type { ResultTable } from "../../cells/values/cell";
import { counted } from "../../cells/values/counted";
import type { Measure } from "../../engine/methods/method";
import { bookFunction, compute, numbersOf, type Problem, type Work } from "../inputs/problem";
import { withAnalysisMethod } from "./report";

export interface Contribution extends Record<Measure, number> {
  readonly name: string;
  /** The derivative with respect to the factor's delta. Theta and a sum of factors have none. */
  readonly marginal?: Record<Measure, number>;
}

export interface Contributions {
  readonly table: ResultTable;
  readonly parts: readonly Contribution[];
  /** NaN for a measure that does not exist. */
  readonly total: Record<Measure, number>;
}

export async function contributionsTo(problem: Problem, work: Work): Promise<Contributions> {
  const table = await compute(work, bookFunction(problem, "CONTRIB"), withAnalysisMethod(problem));
  const [header, ...rows] = table;
  const parts = rows.map((row, i) => {
    const numbers = (kind: string): Record<Measure, number> => {
      const [valueAtRisk, shortfall] = numbersOf([["VaR", "ES"].map((of) => row[header.indexOf(`${kind} ${of}`)])]);
      return { var: valueAtRisk ?? NaN, es: shortfall ?? NaN };
    };
    // Rows are told by their place, since a factor may be called Theta or Total.
    const hasMarginal = problem.kind === "book" && i < problem.factors.length;
    return { name: String(row[0]), ...numbers("Component"), marginal: hasMarginal ? numbers("Marginal") : undefined };
  });
  return {
    table,
    parts: parts.slice(0, -1).filter((part) => part.marginal || part.var !== 0),
    total: parts[parts.length - 1],
  };
}

/** At most `count` rows that still add up to the total: the largest in size, highest first, then the sum of the rest. */
export function largestParts({ parts }: Contributions, measure: Measure, count: number): Contribution[] {
  const bySize = [...parts].sort((a, b) => Math.abs(b[measure]) - Math.abs(a[measure]));
  const rest = parts.length > count ? bySize.splice(count - 1) : [];
  const sum = (of: Measure): number => rest.reduce((total, part) => total + part[of], 0);
  const others = rest.length > 0 ? [{ name: counted(rest.length, "other"), var: sum("var"), es: sum("es") }] : [];
  return [...bySize.sort((a, b) => b[measure] - a[measure]), ...others];
}
