import type { ResultTable } from "../cells/values/cell";
import { counted } from "../cells/values/counted";
import { showDate } from "../cells/values/dates";
import { filterInWords } from "../engine/laws/volatility/filter";
import { type Horizon, typicalTime } from "../engine/losses/horizons/horizon";
import { worthOf } from "../engine/market/options/holding";
import { type BookMethod, isRevaluation } from "../engine/market/options/methods";
import { isRepriced, type OptionBook } from "../engine/market/options/option-book";
import { periodWord } from "../engine/market/options/periods";
import type { BookInput } from "./reading/option-book";

/** What a report on prices is of: its date, history, horizon, model and value. With a correlation there are none. */
export function contextRows({ book, list }: BookInput, horizon: Horizon, method: BookMethod): ResultTable {
  const { market, holdings } = book;
  if (market.kind !== "prices") return [];
  const { dates, prices, periodsPerYear } = market;
  const unit = periodWord(periodsPerYear).replace("day", "trading day");
  const length = counted(rounded(typicalTime(horizon)), unit);
  return [
    ["Valuation date", list.valuationDate === undefined ? "not given" : showDate(list.valuationDate)],
    ["History", ...[0, prices.rows - 1].map((row) => (dates ? showDate(dates[row]) : "")), prices.rows - 1],
    typeof horizon === "number" ? ["Horizon", length, horizon] : ["Horizon", `Random, with a median of ${length}`, ""],
    ["Model", modelInWords(book, method)],
    ["Book value", holdings.reduce((sum, each) => sum + worthOf(each) * each.exchangeRate, 0), list.currency ?? ""],
  ];
}

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

function modelInWords(book: OptionBook, method: BookMethod): string {
  if (isRevaluation(method)) return "Simulated lognormal moves, with every position repriced";
  const isLinear = method.name === "delta-normal";
  const pricing = isLinear
    ? "on the deltas alone"
    : isRepriced(book)
      ? "with every position repriced"
      : "on delta and gamma";
  const { law } = book;
  const weights = law.name !== "filtered" && law.decay !== undefined ? `, weighted by EWMA (${law.decay})` : "";
  if (method.name === "historical") return `Historical simulation${weights}, ${pricing}`;
  switch (law.name) {
    case "filtered":
      return `${law.model === "none" ? "Historical simulation" : `Filtered historical simulation (${filterInWords(law)})`}, ${pricing}`;
    case "normal":
      return `Normal returns${weights}, ${pricing}`;
    case "t":
      return `Student t returns with ${rounded(law.df)} degrees of freedom${weights}, ${pricing}`;
    case "asymmetric-t":
      return `Asymmetric t laws fitted to the returns${weights}, ${pricing}`;
    case "parzen":
      return `Kernel densities fitted to the returns${weights}, ${pricing}`;
  }
}
