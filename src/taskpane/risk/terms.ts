import type { Measure } from "../../engine/methods/method";
import { dayIn, numberIn, valuesOf } from "../../report/summary/rows";
import { levelOf as levelOfQuestion } from "../../report/summary/words";
import { withUnit } from "../display/format";
import { questionOf, type Problem } from "../inputs/problem";
import type { Wording } from "../inputs/settings";
import type { Report } from "./report";

/** What the pane calls things: a chi-square has a quantile where a loss has a VaR. */
export interface Terms extends Record<Measure, string> {
  readonly variable: string;
  /** Empty if nobody has named one. */
  readonly currency: string;
  /** The currency, or words that stand in for it on an axis. */
  readonly unit: string;
  /** The variable with its unit, for an axis. */
  readonly axis: string;
  readonly densityAxis: string;
  /** The unit of time of the inputs, such as `day`; empty if nobody has said. */
  readonly period: string;
  /** What a what-if changes in a factor: `Delta in Oil`. */
  readonly move: (factor: string) => string;
  readonly moveUnit: string;
}

/** The confidence as text. */
export function levelOf(problem: Problem): string {
  return levelOfQuestion(questionOf(problem));
}

const PERIODS: Readonly<Record<number, string>> = { 1: "year", 4: "quarter", 12: "month", 52: "week", 252: "day" };

/** From the dates of the prices that positions were valued on. Holidays and gaps thin them a little. */
function periodsPerYearOf({ table }: Report): number {
  const [first, last, periods] = valuesOf(table, "History");
  const found = (365.25 * numberIn(periods)) / (dayIn(last) - dayIn(first));
  return (
    Object.keys(PERIODS)
      .map(Number)
      .find((usual) => Math.abs(found / usual - 1) < 0.15) ?? NaN
  );
}

/** What the inputs show of their currency and their unit of time comes before what the user has called them. */
export function termsFor({ problem, report }: { problem: Problem; report: Report }, wording: Wording): Terms {
  const { kind, periodsPerYear = periodsPerYearOf(report) } = problem;
  const currency = report.currency || wording.unit.trim();
  const unit = currency || "units of P&L";
  const terms = {
    var: "VaR",
    es: "ES",
    variable: "Loss",
    currency,
    unit,
    axis: withUnit("Loss", unit),
    densityAxis: `Density (per ${currency || "unit of loss"})`,
    period: PERIODS[periodsPerYear] ?? wording.period.trim().replace(/s$/, ""),
    move: (factor: string) => (kind === "positions" ? `Trade in ${factor}` : `Delta in ${factor}`),
    moveUnit: kind === "positions" ? "shares bought" : `${currency || "P&L"} per unit`,
  };
  const ofChiSquare = { var: "Quantile", variable: "x", currency: "", unit: "", axis: "x" };
  return kind === "chi-square" ? { ...terms, ...ofChiSquare, densityAxis: "Density (per unit of x)" } : terms;
}

/** `VaR at 99% (EUR)`. */
export function measureTitle(problem: Problem, terms: Terms, measure: Measure): string {
  return withUnit(`${terms[measure]} at ${levelOf(problem)}`, terms.unit);
}
