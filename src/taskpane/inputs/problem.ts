import type { Range, ResultTable } from "../../cells/values/cell";
import { callText, literal, qualify } from "../../workbook/formula-text";
import type { Factor } from "./factors";
import type { Kind } from "./fields";
import { inOrder, type FunctionName, type Named } from "./signatures";

/** Inputs with their cells read: one loss, at one confidence and one horizon. */
export interface Problem {
  readonly kind: Kind;
  readonly sheet: string;
  readonly ranges: Named<Range>;
  /** The same arguments as a formula on `sheet` spells them; as a range, where no cells hold the value. */
  readonly texts: Named<string | Range>;
  /** The probability below VaR, or below the chi-square's quantile. */
  readonly confidence: number;
  /** Those of a book, or of the book that positions amount to. */
  readonly factors: readonly Factor[];
  readonly hasHistory: boolean;
  /** Which part of the formula is shown, and which values were taken from inputs that hold several. */
  readonly notes: readonly string[];
}

/** How a piece of work reaches the worksheet functions, and tells how far it has come. */
export interface Work {
  readonly signal: AbortSignal;
  readonly call: (name: string, args: readonly (Range | null)[]) => Promise<ResultTable>;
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
    compare: "DG_COMPARE",
    pdf: "DG_PDF",
    cdf: "DG_CDF",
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

export function column(values: readonly number[]): number[][] {
  return values.map((value) => [value]);
}

/** A result's cells in reading order, with `null` for each that holds no number. */
export function numbersOf(table: ResultTable): (number | null)[] {
  return table.flat().map((cell) => (typeof cell === "number" ? cell : null));
}

/** The result, or the function's refusal to give one. Cancellation and faults of ours still reject. */
export async function orRefusal<T>(result: Promise<T>): Promise<T | Error> {
  try {
    return await result;
  } catch (error) {
    // By name, since the functions' bundle has its own copy of the classes.
    if (error instanceof Error && ["InputError", "NoValueError"].includes(error.name)) return error;
    throw error;
  }
}
