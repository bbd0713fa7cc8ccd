import { counted } from "../../cells/values/counted";
import type { Measure } from "../../engine/methods/method";
import { compute, type Problem, type Work } from "../inputs/problem";

export interface Contribution extends Record<Measure, number> {
  readonly name: string;
  /** The derivative with respect to the factor's delta. Theta and a sum of factors have none. */
  readonly marginal?: Record<Measure, number>;
}

export interface Contributions {
  readonly parts: readonly Contribution[];
  /** NaN for a measure that does not exist. */
  readonly total: Record<Measure, number>;
}

export async function contributionsTo(problem: Problem, work: Work): Promise<Contributions> {
  const [, ...rows] = await compute(work, "DG_CONTRIB", problem);
  const number = (cell: unknown): number => (typeof cell === "number" ? cell : NaN);
  // Rows are told by their place, since a factor may be called Theta or Total.
  const parts = rows.map(([name, marginalVar, componentVar, marginalEs, componentEs], i) => ({
    name: String(name),
    var: number(componentVar),
    es: number(componentEs),
    marginal: i < problem.factors.length ? { var: number(marginalVar), es: number(marginalEs) } : undefined,
  }));
  return {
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
