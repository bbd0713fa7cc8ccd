import { readModel } from "../../cells/spec/arguments";
import { readHorizon } from "../../cells/spec/horizons";
import type { ResultTable } from "../../cells/values/cell";
import { IN_A_YEAR, parseDuration } from "../../cells/values/duration";
import { formatNumber } from "../format";
import { argumentOf, familyOf, type Question } from "../question";
import { spanOf } from "./data-span";
import { numberIn, valuesOf } from "./rows";

const UNITS = new Map<number, string>([
  [IN_A_YEAR.d, "trading day"],
  [IN_A_YEAR.w, "week"],
  [IN_A_YEAR.m, "month"],
  [4, "quarter"],
  [IN_A_YEAR.y, "year"],
]);

/** What analysts divide days by, in the order in which to try them. */
const DAY_COUNTS = [
  [250, "trading day"],
  [252, "trading day"],
  [260, "trading day"],
  [365, "day"],
  [360, "day"],
] as const;

/** Longer horizons read better in months, and are as likely to be a true fraction of some other unit. */
const MOST_DAYS = 63;

const RANDOM = "the time that it takes to sell";

function lengthOf(count: number, unit: string): string {
  const shown = formatNumber(count, 3);
  return shown === "1" ? `one ${unit}` : `${shown} ${unit}s`;
}

const isWhole = (count: number): boolean => count > 0.5 && Math.abs(count - Math.round(count)) < 1e-3;

/** Words for a fraction of a year that is a whole number of days, such as 10/250. */
function asDays(years: number): string | undefined {
  const found = DAY_COUNTS.find(([days]) => isWhole(years * days) && years * days <= MOST_DAYS);
  return found && lengthOf(Math.round(years * found[0]), found[1]);
}

function ofYears(years: number): string {
  if (years >= 1) return lengthOf(years, "year");
  const months = years * IN_A_YEAR.m;
  if (isWhole(months)) return lengthOf(months, "month");
  return asDays(years) ?? `about ${lengthOf(Number((years * IN_A_YEAR.d).toPrecision(2)), "trading day")}`;
}

/** The unit of the inputs' time, such as `trading day`, if they settle it or the user has named it; otherwise "". */
export function periodOf(question: Question, report: ResultTable, named: string): string {
  const given = named.trim().replace(/s$/i, "");
  const family = familyOf(question);
  if (family === "BOOK") return "year";
  if (family === "MODEL") return given || (/delta.?gamma/i.test(String(argumentOf(question, "model"))) ? "" : "year");
  return UNITS.get(spanOf(question, report)?.periodsPerYear ?? 0) ?? given;
}

/** Such as `10 trading days`; "" where there is no horizon. */
export function horizonWords(question: Question, report: ResultTable, named = ""): string {
  const family = familyOf(question);
  if (family === "NCX2" || (family === "MODEL" && !readModel(argumentOf(question, "model")).takesHorizon)) return "";
  const argument = argumentOf(question, "horizon");
  const duration = argument?.flat().length === 1 ? parseDuration(String(argument[0][0]).trim()) : undefined;
  if (duration) return lengthOf(duration.count, UNITS.get(duration.perYear)!);
  const [words, periods] = valuesOf(report, "Horizon");
  if (words !== undefined) return Number.isNaN(numberIn(periods)) ? RANDOM : String(words).replace(/^1 /, "one ");

  const horizon = readHorizon(argument);
  if (typeof horizon !== "number") return RANDOM;
  const period = periodOf(question, report, named);
  if (/^year$/i.test(period)) return ofYears(horizon);
  // Nobody means 0.04 days: 10/250 comes with annual inputs, whatever the user calls a period.
  const mayBeYears =
    /^(day|trading day|business day|)$/i.test(period) && horizon < 0.25 && !spanOf(question, report)?.periodsPerYear;
  return (mayBeYears && asDays(horizon)) || lengthOf(horizon, period || "period");
}
