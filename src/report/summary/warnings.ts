import type { ResultTable } from "../../cells/values/cell";
import { formatDate, formatNumber, formatPercent } from "../format";
import type { Question } from "../question";
import { spanOf } from "./data-span";
import { numberIn, textOf, valuesOf } from "./rows";
import { methodOf, modelWords, tailOf, valuationDay } from "./words";

/** An estimated error beyond this share of its figure is too large for the small print. */
const NOTABLE_ERROR = 0.01;
/** Monthly data, with some time to arrive. */
const STALE_DAYS = 45;
const LONG_WEEKEND_DAYS = 5;
/** The methods that approximate on purpose. */
const ROUGH_METHODS = ["delta-normal", "delta-gamma-normal", "cornish-fisher", "saddlepoint"];
/** A year of days, which is Basel's least, has 2.5 losses beyond its 99% VaR. */
const FEW_LOSSES = 2.4;

/** The largest estimated error, as a share of its figure. */
function relativeError(report: ResultTable): number {
  const errors = valuesOf(report, "Error estimate");
  const shares = ["VaR", "ES"].map((label, i) => numberIn(errors[i]) / Math.abs(numberIn(valuesOf(report, label)[0])));
  return Math.max(0, ...shares.filter(Number.isFinite));
}

/** What a reader must know before the figures. `today` is Excel's number for the day on which the page is made. */
export function warningsOn(question: Question, report: ResultTable, today: number): string[] {
  const [method, verdict, error] = [methodOf(report), textOf(report, "Verdict"), relativeError(report)];
  const model = modelWords(question, report);
  const [day, { first = NaN, last = NaN, periods = 1 } = {}] = [
    valuationDay(question, report),
    spanOf(question, report),
  ];
  const usualGap = Math.max(LONG_WEEKEND_DAYS, (2 * (last - first)) / periods);
  // A sample of the past always has an error of several percent, and the backtest judges it better.
  const isReplay = /historical simulation/i.test(model) && !ROUGH_METHODS.includes(method);
  return [
    // The advice that follows a verdict is for the analyst.
    !/repriced/.test(model) &&
      /^Delta-gamma (does not suit|is borderline)/.test(verdict) &&
      verdict.replace(/\. .*/, "."),
    !isReplay &&
      error > NOTABLE_ERROR &&
      `These figures are approximate: the ${method} method's estimated error is ${formatPercent(error, 2)}.`,
    ROUGH_METHODS.includes(method) &&
      valuesOf(report, "Error estimate")[0] === "unknown" &&
      `These figures are approximate: the ${method} method's error is not known.`,
    isReplay &&
      periods * tailOf(question) < FEW_LOSSES &&
      `These figures are rough: ${formatNumber(periods)} past moves hold very few losses as rare as these.`,
    day && day - last > usualGap && `The market data end on ${formatDate(last)}, well before the valuation date.`,
    day && today - day > STALE_DAYS && `These are not today's figures: they are as of ${formatDate(day)}.`,
  ].filter((warning) => typeof warning === "string");
}
