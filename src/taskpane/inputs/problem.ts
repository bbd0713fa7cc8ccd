import type { Range, ResultTable } from "../../cells/values/cell";
import { FACTOR_LAWS } from "../../engine/losses/books/factor-laws";
import type { Caller, Question } from "../../report/question";
import { callText, literal, qualify } from "../../workbook/formula-text";
import type { Factor } from "./factors";
import type { Kind } from "./fields";
import type { Holdings } from "./holdings";
import { inOrder, type FunctionName, type Named } from "./signatures";
import { draftOf, specIn, type SpecDraft } from "./spec-draft";

export { orRefusal } from "../../report/question";

/** Inputs with their cells read: one loss, at one confidence and one horizon. */
export interface Problem {
  readonly kind: Kind;
  readonly sheet: string;
  readonly ranges: Named<Range>;
  /** The same arguments as a formula on `sheet` spells them; as a range, where no cells hold the value. */
  readonly texts: Named<string | Range>;
  /** The probability below VaR, or below the chi-square's quantile. */
  readonly confidence: number;
  /** A book's factors, or the underlyings of positions. */
  readonly factors: readonly Factor[];
  /** Whether the market is past changes or past prices. */
  readonly hasHistory: boolean;
  /** How many of the inputs' units of time make a year, where they show it. */
  readonly periodsPerYear?: number;
  /** Positions as they were read. */
  readonly holdings?: Holdings;
  /** What some inputs were taken to be, in a phrase each. */
  readonly readings: Named<string>;
  /** Signs that the figures are not what the user means, such as units that disagree. */
  readonly warnings: readonly string[];
  /** Which part of the formula is shown, and which values were taken from inputs that hold several. */
  readonly notes: readonly string[];
}

/** How a piece of work reaches the worksheet functions, and tells how far it has come. */
export interface Work {
  readonly signal: AbortSignal;
  readonly call: Caller;
  /** Says that the calls from now on make up part `index`, from 0, of `count` equal parts. */
  readonly startPart: (index: number, count: number) => void;
}

/** Arguments to put in place of a problem's own. `null` omits one. */
export type Changes = Named<number | string | boolean | Range | null>;

export const FUNCTIONS = {
  book: { var: "DG_VAR", es: "DG_ES", report: "DG_REPORT", compare: "DG_COMPARE", pdf: "DG_PDF", cdf: "DG_CDF" },
  positions: {
    var: "BOOK_VAR",
    es: "BOOK_ES",
    report: "BOOK_REPORT",
    compare: null,
    pdf: "BOOK_PDF",
    cdf: "BOOK_CDF",
  },
  model: {
    var: "MODEL_VAR",
    es: "MODEL_ES",
    report: "MODEL_REPORT",
    compare: "MODEL_COMPARE",
    pdf: "MODEL_PDF",
    cdf: "MODEL_CDF",
  },
  "chi-square": { var: "NCX2_QUANTILE", es: "NCX2_ES", report: null, compare: null, pdf: "NCX2_PDF", cdf: "NCX2_CDF" },
} as const satisfies Record<Kind, Record<string, FunctionName | null>>;

/** The function of this kind for a book of Greeks or for positions, whichever the problem is. */
export function bookFunction({ kind }: Problem, what: "GRID" | "CONTRIB" | "HEDGE" | "BACKTEST"): FunctionName {
  return `${kind === "positions" ? "BOOK" : "DG"}_${what}`;
}

export function lawOf({ kind, ranges, hasHistory }: Problem): SpecDraft {
  const spec = specIn(ranges.factors, FACTOR_LAWS);
  return spec ? draftOf(spec) : { name: kind === "positions" && hasHistory ? "filtered" : "normal", values: {} };
}

export function changed(problem: Problem, changes: Changes): Problem {
  const ranges: Named<Range> = Object.fromEntries(
    Object.entries(changes).map(([name, to]) => [name, typeof to === "object" ? (to ?? undefined) : [[to]]]),
  );
  return { ...problem, ranges: { ...problem.ranges, ...ranges }, texts: { ...problem.texts, ...ranges } };
}

export function compute(work: Work, name: FunctionName, problem: Problem, changes: Changes = {}): Promise<ResultTable> {
  return work.call(name, inOrder(name, changed(problem, changes).ranges));
}

/** The formula that gives on `sheet` what `compute` gives here. `texts` are arguments already spelt for that sheet. */
export function formulaOf(name: FunctionName, problem: Problem, sheet: string, texts: Named<string> = {}): string {
  const given = inOrder(name, texts);
  const spelt = inOrder(name, problem.texts).map(
    (own, i) => given[i] ?? (typeof own === "string" ? qualify(own, problem.sheet, sheet) : own && literal(own)),
  );
  return `=${callText(name, spelt)}`;
}

/** The problem as `report/` takes it. */
export function questionOf({ kind, ranges }: Problem): Question {
  const name = FUNCTIONS[kind].var;
  return { name, args: inOrder(name, ranges) };
}

export function column(values: readonly number[]): number[][] {
  return values.map((value) => [value]);
}

/** A result's cells in reading order, with `null` for each that holds no number. */
export function numbersOf(table: ResultTable): (number | null)[] {
  return table.flat().map((cell) => (typeof cell === "number" ? cell : null));
}
