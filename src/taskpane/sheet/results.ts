import type { ResultTable } from "../../cells/values/cell";
import { DATE_FORMAT } from "../../report/format";
import { valuesOf } from "../../report/summary/rows";
import { withUnit } from "../display/format";
import { bookFunction, changed, compute, formulaOf, type Problem, type Work } from "../inputs/problem";
import type { FunctionName } from "../inputs/signatures";
import type { Backtest } from "../risk/backtest";
import type { Contributions } from "../risk/contributions";
import type { Solved } from "../risk/curves";
import type { Hedge } from "../risk/hedge";
import { limitProblem, type Room } from "../risk/limit";
import type { Moves } from "../risk/moved-deltas";
import { withAnalysisMethod, type Measures } from "../risk/report";
import type { MethodQuantile } from "../risk/side-by-side";
import { levelOf, measureTitle } from "../risk/terms";
import { chartOfTable, type ChartSheet } from "./charts";
import type { SheetTable } from "./table";

const P_VALUE = "0.000";

function live(name: FunctionName, problem: Problem, cells: ResultTable): Pick<SheetTable, "cells" | "spill"> {
  return { cells, spill: (sheet) => formulaOf(name, problem, sheet) };
}

function headerOver([first]: ResultTable, ...labels: string[]): string[] {
  return first.map((_, j) => labels[j] ?? "");
}

export function reportTable(name: FunctionName, { problem, report: { table } }: Solved): SheetTable {
  const header = headerOver(table, "Figure", "Value");
  return { name: "Report", title: `Risk at ${levelOf(problem)}`, header, isByRow: true, ...live(name, problem, table) };
}

export async function comparisonTable(name: FunctionName, { problem }: Solved, work: Work): Promise<SheetTable> {
  const cells = await compute(work, name, problem);
  const header = headerOver(cells, "Method", "VaR", "ES", "Error of VaR", "Error of ES", "Note");
  const formats = { 3: "0.0E+00", 4: "0.0E+00" };
  return {
    name: "Methods",
    title: `Every method at ${levelOf(problem)}`,
    header,
    formats,
    ...live(name, problem, cells),
  };
}

export function contributionTable({ problem, terms }: Solved, { table }: Contributions): SheetTable {
  const title = withUnit(`Contributions at ${levelOf(problem)}`, terms.unit);
  const formats = Object.fromEntries(table[0].flatMap((head, j) => (/^Share/.test(String(head)) ? [[j, "0.0%"]] : [])));
  return {
    name: "Contributions",
    title,
    formats,
    ...live(bookFunction(problem, "CONTRIB"), withAnalysisMethod(problem), table),
  };
}

export function dailyTable({ name, problem, daily, times, isDated }: Backtest): SheetTable {
  const title = `Backtest of ${name} at ${levelOf(problem)}`;
  const formula = live(bookFunction(problem, "BACKTEST"), changed(problem, { daily: true }), daily);
  const areSerials = isDated && daily[1][0] === times[0];
  return { name: "Backtest", title, formats: { 0: areSerials ? DATE_FORMAT : "0" }, ...formula };
}

export function testsTable({ name, problem, summary }: Backtest): SheetTable {
  const title = `Backtest of ${name} at ${levelOf(problem)}`;
  const header = headerOver(summary, "Test", "Value", "p-value");
  return {
    name: "Backtest",
    title,
    header,
    isByRow: true,
    ...live(bookFunction(problem, "BACKTEST"), problem, summary),
  };
}

/** As values, or each edit would run every backtest again. */
export function lawsTable(backtests: readonly Backtest[]): SheetTable {
  const tests = ["Kupiec", "Conditional coverage"];
  return {
    name: "Laws",
    title: `Laws side by side at ${levelOf(backtests[0].problem)}`,
    header: [
      "Law",
      "Forecasts",
      "Breaches",
      "Expected",
      ...tests.map((test) => `${test} p-value`),
      "Pinball loss",
      "Verdict",
    ],
    cells: backtests.map(({ name, periods, breaches, expected, summary, verdict }) => [
      ...[name, periods, breaches, expected],
      ...tests.map((test) => valuesOf(summary, test)[1]),
      valuesOf(summary, "Pinball loss")[0],
      verdict,
    ]),
    formats: { 3: "0.0", 4: P_VALUE, 5: P_VALUE },
  };
}

/** `problem` has its `scenarios`, if any. */
export function stressTable({ problem, terms }: Solved, table: ResultTable): SheetTable {
  return { name: "Stress", title: withUnit("Profit under stress", terms.unit), ...live("BOOK_STRESS", problem, table) };
}

export function stressChart(solved: Solved, table: ResultTable): ChartSheet {
  const { name, title } = stressTable(solved, table);
  const yTitle = withUnit("Profit", solved.terms.unit);
  return chartOfTable(
    { name, title, cells: table.map((row) => row.slice(0, 2)) },
    { kind: "bar", xTitle: "Scenario", yTitle },
  );
}

export function tradesTable({ problem, report, terms }: Solved, moves: Moves, after: Measures): SheetTable {
  const trades = [...moves].map(([i, shares]) => [`${problem.factors[i].name}, ${terms.moveUnit}`, 0, shares]);
  const measures = (["var", "es"] as const).map((of) => [measureTitle(problem, terms, of), report[of], after[of]]);
  return {
    name: "What-if",
    title: "What-if",
    header: ["", "Today", "What-if"],
    cells: [...trades, ...measures],
    isByRow: true,
  };
}

export function hedgeTable({ terms }: Solved, { problem, measure, table }: Hedge): SheetTable {
  const title = `Hedge of ${measureTitle(problem, terms, measure)}`;
  const header = headerOver(table, "Instrument", "Quantity to buy", "Unit");
  return { name: "Hedge", title, header, isByRow: true, ...live(bookFunction(problem, "HEDGE"), problem, table) };
}

export function hedgeChart({ problem, terms }: Solved, { measure, before, after }: Hedge): ChartSheet {
  const yTitle = measureTitle(problem, terms, measure);
  const cells = [
    ["Book", yTitle],
    ["Before the hedge", before],
    ["After it", after],
  ];
  return chartOfTable({ name: "Hedge", title: `Hedge of ${yTitle}`, cells }, { kind: "bar", xTitle: "Book", yTitle });
}

/** Live for a book of Greeks. For positions no function gives it. */
export function limitTable({ problem, terms }: Solved, { question, allowed }: Room): SheetTable {
  const { factor, limit, measure } = question;
  const move = withUnit(terms.move(problem.factors[factor].name), terms.moveUnit);
  const cells = [[allowed.low, allowed.high].map((end) => (Number.isFinite(end) ? end : "unbounded"))];
  const title = `${move} with ${measureTitle(problem, terms, measure)} within ${limit.toLocaleString("en-US")}`;
  const content = problem.kind === "book" ? live("DG_LIMIT", limitProblem(problem, question), cells) : { cells };
  return { name: "Limit", title, header: ["Lowest", "Highest"], ...content };
}

export function quantileTable(results: readonly MethodQuantile[]): SheetTable {
  const formulaBy = (i: number, sheet: string): string =>
    formulaOf("NCX2_QUANTILE", results[i].problem, sheet).slice(1);
  return {
    name: "Methods",
    title: "The chi-square's quantile by each method",
    header: ["Method", "Quantile", "Relative error"],
    cells: results.map(({ name, quantile, error }) =>
      quantile instanceof Error ? [name, "none", ""] : [name, quantile, error],
    ),
    formats: { 1: "#,##0.0000000000", 2: "0.0E+00" },
    formulaAt(i, j, sheet) {
      if (j === 0 || results[i].quantile instanceof Error) return undefined;
      return j === 1 ? `=${formulaBy(i, sheet)}` : `=ABS(${formulaBy(i, sheet)}/${formulaBy(0, sheet)}-1)`;
    },
  };
}

/** Errors span many powers of ten, so the bars are the digits that each method has right. */
export function quantileChart(results: readonly MethodQuantile[]): ChartSheet {
  const yTitle = "Digits that agree with auto";
  const cells = results
    .filter(({ name, error }) => name !== "auto" && !Number.isNaN(error))
    .map(({ name, error }) => [name, -Math.log10(Math.max(error, Number.EPSILON))]);
  const table = {
    name: "Methods",
    title: "Accuracy of each method",
    header: ["Method", yTitle],
    cells,
    formats: { 1: "0.0" },
  };
  return chartOfTable(table, { kind: "bar", xTitle: "Method", yTitle });
}
