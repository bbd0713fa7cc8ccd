import { basisOf, sentenceOf } from "../../report/summary";
import { formatNumber, formatPercent } from "../display/format";
import { purposeOf, TO_RECONCILE } from "../inputs/choices";
import { questionOf } from "../inputs/problem";
import type { Solved } from "./curves";
import { methodOf } from "./report";

/** The figures in the words of a manager's summary: confidence, horizon and currency, then the date and the law. */
export function headlineOf({ problem, report, terms }: Solved): { sentence: string; basis: string } {
  const question = questionOf(problem);
  return {
    sentence: sentenceOf(question, report.table, { unit: terms.currency, period: terms.period }),
    basis: basisOf(question, report.table),
  };
}

/** What a reader must know before acting on the figures. */
export function warningsOn({ problem, report, terms }: Solved): string[] {
  const method = methodOf(problem).name;
  if (purposeOf(method) !== TO_RECONCILE) return [...problem.warnings];
  const error = report.errors.var;
  const share = Number(error) / Math.abs(report.var);
  const here =
    typeof error === "number" && Number.isFinite(share)
      ? ` Here its ${terms.var} is ${formatNumber(error, 3)} from the exact one, or ${formatPercent(share, 2)} of its own size.`
      : "";
  return [...problem.warnings, `${method} is there to reconcile with other systems, and can be far off.${here}`];
}
