import type { ResultTable } from "../../cells/values/cell";
import type { Interval } from "../../engine/math/interval";
import { methodsOf } from "../inputs/fields";
import { compute, FUNCTIONS, orRefusal, type Problem, type Work } from "../inputs/problem";
import { draftOf, specIn, specText, type SpecDraft } from "../inputs/spec-draft";

/** A number, or a word in its place, such as `infinite`. */
export type Figure = number | string;

export interface Report {
  readonly var: number;
  readonly es: Figure;
  readonly errors: { readonly var: Figure; readonly es: Figure };
  /** With the settings that it chose. */
  readonly method: string;
  /** The report's other rows. Where one has two values, they are of VaR and of ES. */
  readonly details: readonly { readonly label: string; readonly values: readonly Figure[] }[];
  readonly notes: readonly string[];
  readonly support: Interval;
  /** The standard deviation, or NaN where there is none. */
  readonly spread: number;
}

const HEADLINES = ["VaR", "ES", "Error estimate", "Method", "Notes"];

/** Below this, 1 − p has lost too many of p's digits to stand for it. */
const SMALLEST_COMPLEMENT = 1e-9;

export function methodOf({ kind, ranges }: Problem): SpecDraft {
  const spec = specIn(ranges.method, methodsOf(kind));
  return spec ? draftOf(spec) : { name: "auto", values: {} };
}

export async function reportOn(problem: Problem, work: Work): Promise<Report> {
  const { report } = FUNCTIONS[problem.kind];
  const rows = report ? await compute(work, report, problem) : await chiSquareRows(problem, work);
  const figures = (label: string): Figure[] =>
    rows
      .find((row) => row[0] === label)
      ?.slice(1)
      .map(asFigure) ?? [];
  const number = (label: string, otherwise: number): number => {
    const [figure] = figures(label);
    return typeof figure === "number" ? figure : otherwise;
  };
  const [varError, esError] = figures("Error estimate");
  return {
    var: number("VaR", NaN),
    es: figures("ES")[0],
    errors: { var: varError, es: esError ?? "" },
    method: String(figures("Method")[0]),
    details: rows
      .map(([label, ...cells]) => ({ label: String(label), values: cells.filter((cell) => cell !== "").map(asFigure) }))
      .filter(({ label, values }) => !HEADLINES.includes(label) && values[0] !== "not classified"),
    notes: [...problem.notes, String(figures("Notes")[0] ?? "")].filter(Boolean),
    support: { low: report ? -number("Largest profit", Infinity) : 0, high: number("Largest loss", Infinity) },
    spread: number("Standard deviation", NaN),
  };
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
