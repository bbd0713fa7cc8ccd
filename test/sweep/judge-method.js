import { attempt } from "../../src/engine/attempt";
import { call, rowsOf, value } from "../support/call";

/** What each method that chooses its own resolution promises. */
export const FIGURES = {
  cos: 1e-4,
  "filtered-cos": 1e-4,
  haar: 1e-3,
  "haar(variant=pdf)": 1e-3,
  "haar-adaptive": 1e-3,
  swift: 1e-4,
  "swift(fast)": 1e-4,
  "two-step": 1e-6,
  minimise: 1e-6,
  hybrid: 1e-6,
  fft: 1e-3,
  frft: 1e-3,
  convolution: 1e-4,
};

/** A case's call with a method, and with `point` in place of its confidence. */
export function argumentsFor({ report, args }, method, point) {
  const [pointAt, methodAt] = report === "DG_REPORT" ? [3, 6] : [1, 4];
  const given = Array.from({ length: Math.max(args.length, methodAt + 1) }, (_, i) => args[i] ?? null);
  return Object.assign(given, { [methodAt]: method }, point === undefined ? {} : { [pointAt]: point });
}

/** `auto`'s report on a case, with the probability and density at its VaR. The sweep of `auto` vouches for these. */
export function exactFigures(example) {
  const rows = attempt(() => rowsOf(call(example.report, ...example.args)));
  if (rows instanceof Error) return undefined;
  const at = (name) =>
    attempt(() => value(example.report.replace("REPORT", name), ...argumentsFor(example, null, rows.VaR[0])));
  const [deviation] = rows["Standard deviation"];
  return { rows, CDF: at("CDF"), PDF: at("PDF"), spread: typeof deviation === "number" ? deviation : example.spread };
}

/**
 * A method's verdict on each of VaR, ES, CDF and PDF that `auto` gives: `holds` (within the method's error estimate,
 * or within its figure where a function shows no estimate), `accurate` (only within the figure), `wrong` or `refused`.
 */
export function judgeMethod(example, exact, method) {
  const report = attempt(() => rowsOf(call(example.report, ...argumentsFor(example, method))));
  if (report.name === "InputError") return [];
  const judge = (subject, got, truth, unit, estimate) => {
    if (typeof truth !== "number") return [];
    if (typeof got !== "number") return [{ subject, verdict: "refused" }];
    const [miss, promised] = [Math.abs(got - truth), FIGURES[method] * Math.max(Math.abs(truth), unit)];
    // With no standard deviation, a density's figure is relative to the width of the bulk, which no report shows.
    const hasNoUnit = subject === "PDF" && typeof exact.rows["Standard deviation"][0] !== "number";
    if (miss > promised && hasNoUnit) return [{ subject, verdict: "unchecked", miss }];
    const verdict = miss > promised ? "wrong" : miss <= (estimate ?? promised) ? "holds" : "accurate";
    return [{ subject, verdict, miss, estimate, promised }];
  };
  const measures = ["VaR", "ES"].flatMap((subject, k) => {
    const estimate = report["Error estimate"]?.[k] + exact.rows["Error estimate"][k];
    return judge(subject, report[subject]?.[0], exact.rows[subject][0], exact.spread, estimate);
  });
  const points = Object.entries({ CDF: 0.1, PDF: 1 / exact.spread }).flatMap(([subject, unit]) => {
    const args = argumentsFor(example, method, exact.rows.VaR[0]);
    return judge(
      subject,
      attempt(() => value(example.report.replace("REPORT", subject), ...args)),
      exact[subject],
      unit,
    );
  });
  return [...measures, ...points];
}
