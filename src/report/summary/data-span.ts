import { openMarket } from "../../cells/readers/greeks/market";
import type { Range, ResultTable } from "../../cells/values/cell";
import { argumentOf, familyOf, type Question } from "../question";
import { dayIn, numberIn, valuesOf } from "./rows";

/** The history that risk was measured on. Its dates are Excel's numbers for days. */
export interface Span {
  readonly first?: number;
  readonly last?: number;
  readonly periods: number;
  readonly periodsPerYear?: number;
}

/** Many lines of a summary ask, and a history may have a million cells. */
const SPANS = new WeakMap<Range, Span | undefined>();

export function spanOf(question: Question, report: ResultTable): Span | undefined {
  const market = argumentOf(question, "market");
  if (familyOf(question) === "DG" && market) {
    if (!SPANS.has(market)) SPANS.set(market, spanOfChanges(market));
    return SPANS.get(market);
  }
  const [first, last, periods] = valuesOf(report, "History");
  if (periods === undefined) return undefined;
  return { first: dayIn(first) || undefined, last: dayIn(last) || undefined, periods: numberIn(periods) };
}

function spanOfChanges(market: Range): Span | undefined {
  const { kind, body, timeline } = openMarket("market", market);
  const { serials, periodsPerYear } = timeline;
  return kind === "history"
    ? { first: serials?.[0], last: serials?.at(-1), periods: body.rows, periodsPerYear }
    : undefined;
}
