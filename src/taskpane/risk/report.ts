import type { ResultTable } from "../../cells/values/cell";
import type { Interval } from "../../engine/math/interval";
import { notesOf } from "../../report/summary";
import { valuesOf } from "../../report/summary/rows";
import { methodsOf } from "../inputs/fields";
import { changed, compute, FUNCTIONS, orRefusal, type Problem, type Work } from "../inputs/problem";
import { draftOf, specIn, specText, type SpecDraft } from "../inputs/spec-draft";

/** A number, or a word in its place, such as `infinite`. */
export type Figure = number | string;

export interface Measures {
  readonly var: number;
  readonly es: Figure;
}

export interface Report extends Measures {
  /** As the function gave it. */
  readonly table: ResultTable;
  readonly errors: { readonly var: Figure; readonly es: Figure };
  /** With the settings that it chose. */
  readonly method: string;
  /** The report's other rows. Where one has two values, they are of VaR and of ES. */
  readonly details: readonly { readonly label: string; readonly values: readonly Figure[] }[];
  /** What was assumed, a sentence each. */
  readonly notes: readonly string[];
  /** The notes that doubt the figures. */
  readonly doubts: readonly string[];
  readonly support: Interval;
  /** The standard deviation, or NaN where there is none. */
  readonly spread: number;
  /** That of positions, where their table or the formula names one. */
  readonly currency: string;
}

const HEADLINES = ["VaR", "ES", "Error estimate", "Method", "Notes", "Valuation date", "History", "Horizon", "Model"];

/** A figure below this share of the standard deviation is what rounding has left of a 0. */
const DUST = 1e-10;

/** Below this, 1 − p has lost too many of p's digits to stand for it. */
const SMALLEST_COMPLEMENT = 1e-9;

export function methodOf({ kind, ranges }: Problem): SpecDraft {
  const spec = specIn(ranges.method, methodsOf(kind));
  return spec ? draftOf(spec) : { name: "auto", values: {} };
}

/** For contributions, hedges and limits, which are by `auto` but for a book of Greeks under `historical`. */
export function withAnalysisMethod(problem: Problem): Problem {
  const isKept = problem.kind === "book" && methodOf(problem).name === "historical";
  return isKept ? problem : changed(problem, { method: null });
}

export async function reportOn(problem: Problem, work: Work): Promise<Report> {
  const { report } = FUNCTIONS[problem.kind];
  const rows = report ? await compute(work, report, problem) : await chiSquareRows(problem, work);
  const figures = (label: string): Figure[] => valuesOf(rows, label).map(asFigure);
  const number = (label: string, otherwise: number): number => {
    const [figure] = figures(label);
    return typeof figure === "number" ? figure : otherwise;
  };
  const [varError, esError] = figures("Error estimate");
  const { doubts, others } = notesOf(rows);
  const spread = number("Standard deviation", NaN);
  const [bookValue, currency = ""] = figures("Book value");
  const detail = (label: string): Figure[] => {
    if (label === "Book value") return [bookValue];
    const dust = DUST * (/^(Skewness|Excess kurtosis)$/.test(label) ? 1 : spread);
    return figures(label).flatMap((each) => (each === "" ? [] : Math.abs(Number(each)) < dust ? 0 : each));
  };
  return {
    table: rows,
    currency: String(currency),
    var: number("VaR", NaN),
    es: figures("ES")[0],
    errors: { var: varError, es: esError ?? "" },
    method: String(figures("Method")[0]),
    details: rows
      .map(([label]) => ({ label: String(label), values: detail(String(label)) }))
      .filter(({ label, values }) => !HEADLINES.includes(label) && values[0] !== "not classified"),
    notes: [...problem.notes, ...others],
    doubts,
    support: { low: report ? -number("Largest profit", Infinity) : 0, high: number("Largest loss", Infinity) },
    spread,
  };
}

/** VaR and ES alone, which take far less work than a report. */
export async function measuresOf(problem: Problem, work: Work): Promise<Measures> {
  const functions = FUNCTIONS[problem.kind];
  const [[valueAtRisk]] = await compute(work, functions.var, problem);
  if (valueAtRisk instanceof Error) throw valueAtRisk;
  const shortfall = await orRefusal(compute(work, functions.es, problem, { p: problem.confidence }));
  return { var: Number(valueAtRisk), es: asFigure(shortfall instanceof Error ? shortfall : shortfall[0][0]) };
}

function asFigure(cell: ResultTable[number][number]): Figure {
  if (typeof cell === "object") return "none";
  return typeof cell === "number" ? cell : String(cell);
}

/** The chi-square has no report of its own. A method's error is its distance from `auto`. */
async function chiSquareRows(problem: Problem, work: Work): Promise<ResultTable> {
  const method = methodOf(problem);
  const [[quantile]] = await compute(work, "NCX2_QUANTILE", problem);
  const [[exact]] = await compute(work, "NCX2_QUANTILE", problem, { method: null });
  const shortfall =
    1 - problem.confidence < SMALLEST_COMPLEMENT
      ? new Error("The tail is too thin for the pane to give its mean.")
      : await orRefusal(compute(work, "NCX2_ES", problem, { p: problem.confidence }));
  return [
    ["VaR", quantile],
    ["ES", shortfall instanceof Error ? shortfall : shortfall[0][0]],
    ["Error estimate", method.name === "auto" ? "" : Math.abs(Number(quantile) - Number(exact))],
    ["Method", specText(method, methodsOf(problem.kind))],
    ["Notes", shortfall instanceof Error ? shortfall.message : ""],
  ];
}
