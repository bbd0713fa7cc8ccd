import { basisOf, sentenceOf } from "../../report/summary";
import { textOf } from "../../report/summary/rows";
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
export function warningsOn(solved: Solved): string[] {
  const { problem, report } = solved;
  const verdict = textOf(report.table, "Verdict");
  const isRepriced = /repriced/.test(basisOf(questionOf(problem), report.table));
  const unsuited = !isRepriced && /^Delta-gamma (does not suit|is borderline)/.test(verdict) ? [verdict] : [];
  return [...problem.warnings, ...report.doubts, ...unsuited, ...roughnessOf(solved)];
}

function roughnessOf({ problem, report, terms }: Solved): string[] {
  const method = methodOf(problem).name;
  if (purposeOf(method) !== TO_RECONCILE) return [];
  const error = report.errors.var;
  const share = Number(error) / Math.abs(report.var);
  const here =
    typeof error === "number" && Number.isFinite(share)
      ? ` Here its ${terms.var} is ${formatNumber(error, 3)} from the exact one, or ${formatPercent(share, 2)} of its own size.`
      : "";
  return [`${method} is there to reconcile with other systems, and can be far off.${here}`];
}
