import type { Range, ResultTable } from "../../cells/values/cell";
import type { Measure } from "../../engine/methods/method";
import { valuesOf } from "../../report/summary/rows";
import { formatNumber } from "../display/format";
import { bookFunction, changed, compute, orRefusal, type Problem, type Work } from "../inputs/problem";
import { factorArgument } from "./grid";
import { withAnalysisMethod } from "./report";

export interface Trade {
  readonly name: string;
  /** Negative for a sale. */
  readonly quantity: number;
  /** Such as `shares`. */
  readonly unit: string;
}

export interface Hedge {
  /** With its instruments and its measure. */
  readonly problem: Problem;
  readonly measure: Measure;
  readonly table: ResultTable;
  readonly trades: readonly Trade[];
  readonly before: number;
  readonly after: number;
  readonly notes: string;
}

/** What can be traded without a table of hedges: each factor or underlying, and any other series of the prices. */
export async function instrumentsFor({ kind, factors, hasHistory, ranges }: Problem, work: Work): Promise<string[]> {
  const own = factors.map(({ name }) => name);
  const returns =
    kind === "positions" && hasHistory ? await orRefusal(work.call("MKT_RETURNS", [ranges.market ?? null])) : [];
  const [header = []] = returns instanceof Error ? [] : returns;
  const held = new Set(own.map((name) => name.toLowerCase()));
  const others = header.map(String).filter((name) => !held.has(name.toLowerCase()) && !/^(date|)$| vol$/i.test(name));
  return [...own, ...others];
}

/** The factor with the largest exposure. Trading all of them would only close the book. */
export function likeliestHedge({ factors }: Problem): string {
  return factors.reduce((largest, factor) => (factor.exposure > largest.exposure ? factor : largest)).name;
}

/** The `hedges` argument for shares of these underlyings, or for one unit of delta in each of these factors. */
export function plainHedges(problem: Problem, names: readonly string[]): Range {
  if (problem.kind === "positions") return names.map((name) => [name]);
  const factorOf = (name: string): number => problem.factors.findIndex((factor) => factor.name === name);
  return [["name", "factor", "delta"], ...names.map((name) => [name, factorArgument(problem, factorOf(name)), 1])];
}

/** `problem` has its `hedges` already. */
export async function bestHedge(given: Problem, measure: Measure, unit: string, work: Work): Promise<Hedge> {
  const problem = changed(withAnalysisMethod(given), { measure: measure === "var" ? null : measure });
  const table = await compute(work, bookFunction(problem, "HEDGE"), problem);
  // From the end, since an instrument may be called Before.
  const end = table.map(([label]) => label).lastIndexOf("Before");
  const totals = table.slice(end);
  return {
    problem,
    measure,
    table,
    trades: table
      .slice(0, end)
      .map(([name, quantity, own]) => ({ name: String(name), quantity: Number(quantity), unit: String(own || unit) })),
    before: Number(valuesOf(totals, "Before")[0]),
    after: Number(valuesOf(totals, "After")[0]),
    notes: String(valuesOf(totals, "Notes")[0] ?? ""),
  };
}

/** `Sell 1,250 shares`. A quantity that would round away keeps its digits. */
export function tradeInWords({ quantity, unit }: Omit<Trade, "name">): string {
  const size = Math.abs(quantity);
  return size < 1e-6 ? "No trade" : `${quantity > 0 ? "Buy" : "Sell"} ${formatNumber(size, 3)} ${unit}`;
}
