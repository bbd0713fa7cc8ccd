import type { ResultTable } from "../../cells/values/cell";
import { familyOf, type Question } from "../question";
import { dayIn, numberIn, valuesOf } from "./rows";

/** The history that risk was measured on. Its dates are Excel's numbers for days. */
export interface Span {
  readonly first?: number;
  readonly last?: number;
  readonly periods: number;
  readonly periodsPerYear?: number;
}

export function spanOf(question: Question, report: ResultTable): Span | undefined {
  if (familyOf(question) === "DG") return undefined;
  const [first, last, periods] = valuesOf(report, "History");
  if (periods === undefined) return undefined;
  return { first: dayIn(first) || undefined, last: dayIn(last) || undefined, periods: numberIn(periods) };
}
