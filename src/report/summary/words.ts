import { readConfidence, readFlag, readNumber } from "../../cells/readers/arguments";
import { parseSpec } from "../../cells/spec";
import { isOmittedOrZero } from "../../cells/table/block";
import type { ResultTable } from "../../cells/values/cell";
import { FACTOR_LAWS } from "../../engine/losses/books/factor-laws";
import { MODELS } from "../../engine/losses/models/registry";
import { formatDate, formatNumber, formatPercent } from "../format";
import { argumentOf, familyOf, type Question, type Units } from "../question";
import { spanOf } from "./data-span";
import { horizonWords } from "./horizon-words";
import { dayIn, numberIn, textOf, valuesOf } from "./rows";

const LAW_WORDS: Readonly<Record<string, string>> = {
  normal: "normal moves in the market",
  t: "fat-tailed (Student t) moves in the market",
  filtered: "past moves rescaled to today's volatility (filtered historical simulation)",
  "asymmetric-t": "skewed, fat-tailed moves fitted to the history",
  parzen: "moves that follow the history's own smoothed distribution",
};

const MODEL_WORDS: Readonly<Record<string, string>> = {
  gbm: "A lognormal price (geometric Brownian motion)",
  merton: "A lognormal price with normal jumps (Merton)",
  kou: "A lognormal price with exponential jumps (Kou)",
  vg: "A variance-gamma price",
  heston: "A price with random volatility (Heston)",
  regimes: "A price that switches between regimes",
  "delta-gamma": "The book's deltas and gammas",
};

/** The probability of a loss beyond VaR. A chi-square's upper tail is given as it is, since it may be very thin. */
export function tailOf(question: Question): number {
  const given = argumentOf(question, "confidence");
  if (familyOf(question) !== "NCX2") return 1 - readConfidence(given);
  return readFlag("upper", argumentOf(question, "upper")) ? readNumber("p", given) : 1 - readNumber("p", given);
}

/** The confidence, as a percentage if that can show it. */
export function levelOf(question: Question): string {
  const tail = tailOf(question);
  return tail < 1e-9 ? `1 − ${formatNumber(tail)}` : formatPercent(1 - tail, 14);
}

/** The book's own currency, or else the one that the user has named. */
export function currencyOf(report: ResultTable, { unit = "" }: Units): string {
  return String(valuesOf(report, "Book value")[1] ?? "") || unit.trim();
}

/** The figures in words that a manager can repeat. `report` is the result of the question's `REPORT` function. */
export function sentenceOf(question: Question, report: ResultTable, units: Units): string {
  const [valueAtRisk, shortfall] = [numberIn(valuesOf(report, "VaR")[0]), valuesOf(report, "ES")[0]];
  const [level, rest] = [levelOf(question), formatPercent(tailOf(question), 6)];
  if (familyOf(question) === "NCX2")
    return `This non-central chi-square variable is at most ${formatNumber(valueAtRisk)} with probability ${level}.`;
  const amount = (value: number): string => `${formatNumber(Math.abs(value), 4)} ${currencyOf(report, units)}`.trim();
  const bound =
    valueAtRisk >= 0
      ? `the loss will not exceed ${amount(valueAtRisk)}`
      : `the profit will be at least ${amount(valueAtRisk)}`;
  const horizon = horizonWords(question, report, units.period);
  const first = `With ${level} confidence, ${bound}${horizon && ` over ${horizon}`}.`;
  if (typeof shortfall !== "number")
    return shortfall === "infinite" ? `${first} In the worst ${rest} of cases, the average loss has no limit.` : first;
  return `${first} In the worst ${rest} of cases, the average ${shortfall >= 0 ? "loss" : "profit"} is ${amount(shortfall)}.`;
}

/** The method's name, without its settings. */
export function methodOf(report: ResultTable): string {
  return textOf(report, "Method").split("(")[0];
}

export function modelWords(question: Question, report: ResultTable): string {
  const [family, method] = [familyOf(question), methodOf(report)];
  if (textOf(report, "Model") || family === "NCX2") return textOf(report, "Model");
  if (family === "MODEL") {
    const { name } = parseSpec("model", argumentOf(question, "model"), MODELS).entry;
    return MODEL_WORDS[name] ?? `A ${name} loss`;
  }
  if (method === "full-mc")
    return "Every position repriced under simulated lognormal moves, at the positions' own volatilities";
  const greeks = method === "delta-normal" ? "The book's deltas alone" : "The book's deltas and gammas";
  if (method === "historical") return `${greeks}, under past moves as they happened (historical simulation)`;
  const factors = argumentOf(question, "factors");
  const spec = isOmittedOrZero("factors", factors) ? undefined : parseSpec("factors", factors, FACTOR_LAWS);
  const name = spec?.entry.name ?? "normal";
  const df = typeof spec?.values.df === "number" ? `, with ${formatNumber(spec.values.df, 3)} degrees of freedom` : "";
  return `${greeks}, under ${LAW_WORDS[name] ?? name}${df}`;
}

/** Excel's number for the day that the figures are as of, if the inputs have one. */
export function valuationDay(question: Question, report: ResultTable): number | undefined {
  return dayIn(valuesOf(report, "Valuation date")[0]) || spanOf(question, report)?.last;
}

/** The valuation date and the model, in a line. */
export function basisOf(question: Question, report: ResultTable): string {
  const day = valuationDay(question, report);
  return [day && `As of ${formatDate(day)}.`, modelWords(question, report).replace(/[^.]$/, "$&.")]
    .filter(Boolean)
    .join(" ");
}
