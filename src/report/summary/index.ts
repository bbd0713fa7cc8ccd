import { serialOfTime, type ResultTable } from "../../cells/values/cell";
import type { Addition } from "../../workbook/workbook";
import { formatDate, formatNumber, numberFormatFor, withUnit } from "../format";
import { familyOf, orRefusal, type Caller, type Question, type Units } from "../question";
import {
  contributionsTable,
  contributionsTo,
  judgeBacktest,
  runBacktest,
  stressTable,
  type BacktestTables,
} from "./analyses";
import { spanOf } from "./data-span";
import { horizonWords } from "./horizon-words";
import { numberIn, textOf, valuesOf } from "./rows";
import type { Summary, SummaryValue } from "./summary";
import { warningsOn } from "./warnings";
import { currencyOf, levelOf, methodOf, modelWords, sentenceOf, valuationDay } from "./words";

export type { Summary, SummaryValue };
export { basisOf, sentenceOf } from "./words";

export interface SummaryOptions extends Units {
  readonly title: string;
  readonly version: string;
  /** When the report is made. */
  readonly date: Date;
  /** Shown where there is no backtest. */
  readonly plot?: Summary["plot"];
  /** What the caller knows that a reader must see first. */
  readonly warnings?: readonly string[];
  /** Where the figures come from, as sentences. */
  readonly footnotes?: readonly string[];
  /** Results that the caller already has. A chi-square has no report of its own, and needs its rows given. */
  readonly report?: ResultTable;
  readonly backtest?: BacktestTables;
}

/** The notes that doubt the figures, as against those that say what was assumed. */
const DOUBT = new RegExp(
  [
    "understated|only full revaluation|not monotone|too heavy|looks yearly|are not used|but as_of is|is a split",
    "are per unit of (price|return), but|like a correlation|is a fraction of a|theta over the horizon",
  ].join("|"),
);

/** The page for a manager. Without a question it has no figures. */
export async function summarise(question: Question | null, call: Caller, options: SummaryOptions): Promise<Summary> {
  const { title, version, date } = options;
  const today = Math.round(serialOfTime(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate())));
  const stamp = [...(options.footnotes ?? []), `Made by Tailsheet ${version} on ${formatDate(today)}.`];
  if (!question) {
    const sentence =
      "The sheets that follow hold Tailsheet's results as values, which will not change if their inputs do.";
    return { title, sentence, figures: [], details: [], footnotes: stamp };
  }
  const report = options.report ?? (await call(`${familyOf(question)}_REPORT`, question.args));
  const { backtest, warning, omissions, ...tables } = await analyse(question, call, report, options.backtest);
  const { doubts, others } = notesOf(report);
  return {
    title,
    warnings: [
      ...(options.warnings ?? []),
      ...warningsOn(question, report, today),
      ...(warning ? [warning] : []),
      ...doubts,
    ],
    sentence: sentenceOf(question, report, options),
    figures: figuresOf(question, report, options),
    details: detailsOf(question, report, options),
    backtest,
    plot: options.plot,
    ...tables,
    footnotes: ["A loss is positive.", ...others, ...omissions, methodNote(report), ...stamp],
  };
}

/** A report's notes, as sentences: those that doubt the figures, and the others. */
export function notesOf(report: ResultTable): { doubts: string[]; others: string[] } {
  const notes = textOf(report, "Notes")
    .replace(/\. (?!If )/g, ".\n")
    .split("\n")
    // That simulation only checks the figures.
    .filter((note) => note && !/^(Full revaluation used|The gap was measured on)/.test(note));
  return { doubts: notes.filter((note) => DOUBT.test(note)), others: notes.filter((note) => !DOUBT.test(note)) };
}

/** The summary, saying what in its workbook is live: the live sheet, or nothing and why. */
export function withLiveNote(summary: Summary, live?: Addition | Error): Summary {
  if (!live && summary.figures.length === 0) return summary;
  const fixed = "Tailsheet's results in this workbook are fixed values, which do not follow changes to their inputs";
  const note = !live
    ? `${fixed}.`
    : live instanceof Error
      ? `${fixed}. ${live.message}`
      : `${fixed}. To try changes, use the sheet “${live.sheets[0].name}”.`;
  return { ...summary, footnotes: [note, ...(summary.footnotes ?? [])] };
}

async function analyse(
  question: Question,
  call: Caller,
  report: ResultTable,
  known?: BacktestTables,
): Promise<Pick<Summary, "backtest" | "contributions" | "stress"> & { warning?: string; omissions: string[] }> {
  const family = familyOf(question);
  const omissions: string[] = [];
  if (family !== "DG" && family !== "BOOK") return { omissions };
  const ifThere = <T>(what: string, result: T | Error): T | undefined =>
    result instanceof Error ? void omissions.push(`There ${what}: ${result.message}`) : result;
  const valueAtRisk = numberIn(valuesOf(report, "VaR")[0]);
  const format = numberFormatFor(valueAtRisk);

  const parts = ifThere("are no contributions", await contributionsTo(question, call, methodOf(report)));
  const total = parts?.reduce((sum, part) => sum + part.var, 0) ?? valueAtRisk;
  if (Math.abs(total - valueAtRisk) > 1e-4 * Math.abs(valueAtRisk))
    omissions.push(`The contributions add up to the default method's VaR, which is ${formatNumber(total)}.`);
  const stress =
    family === "BOOK" ? ifThere("are no stress losses", await stressTable(question, call, format)) : undefined;
  const tables =
    known ?? (spanOf(question, report) && ifThere("is no backtest", await orRefusal(runBacktest(question, call))));
  return {
    contributions: parts && contributionsTable(parts, format),
    stress,
    ...(tables && judgeBacktest(tables)),
    omissions,
  };
}

function figuresOf(question: Question, report: ResultTable, units: Units): Summary["figures"] {
  const isLoss = familyOf(question) !== "NCX2";
  const [level, currency] = [levelOf(question), isLoss ? currencyOf(report, units) : ""];
  const format = numberFormatFor(numberIn(valuesOf(report, "VaR")[0]));
  const labels = {
    VaR: `${isLoss ? "Value-at-Risk" : "Quantile"}, ${level}`,
    ES: `Expected Shortfall, ${level}`,
    "Book value": "Book value",
  };
  return Object.entries(labels).flatMap(([row, label]) => {
    const [value] = valuesOf(report, row);
    const shown = typeof value === "number" ? { value, format } : value instanceof Error ? "none" : String(value);
    return value === undefined ? [] : [{ label: withUnit(label, currency), value: shown }];
  });
}

function detailsOf(question: Question, report: ResultTable, { period }: Units): Summary["details"] {
  const [day, span] = [valuationDay(question, report), spanOf(question, report)];
  const dates =
    span?.first && span.last ? `, from ${formatDate(span.first)} to ${formatDate(span.last)}` : ", without dates";
  const horizon = horizonWords(question, report, period);
  const isDatable = ["DG", "BOOK"].includes(familyOf(question));
  return [
    { label: "Valuation date", value: day ? formatDate(day) : isDatable ? "The inputs give none" : "" },
    { label: "Horizon", value: horizon.replace(/^./, (letter) => letter.toUpperCase()) },
    { label: "Market data", value: span ? `${formatNumber(span.periods)} past moves${dates}` : "" },
    { label: "Model", value: modelWords(question, report) },
  ].filter(({ value }) => value !== "");
}

function methodNote(report: ResultTable): string {
  const errors = valuesOf(report, "Error estimate").flatMap((error, i) =>
    typeof error === "number" ? `${["VaR", "ES"][i]} ± ${formatNumber(error, 2)}` : [],
  );
  return `Method: ${textOf(report, "Method")}${errors.length > 0 ? `; estimated error: ${errors.join(", ")}` : ""}.`;
}
