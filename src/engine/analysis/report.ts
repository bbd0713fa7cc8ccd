import { attempt } from "../attempt";
import type { Loss } from "../losses/loss";
import { bulkWidth } from "../losses/spread";
import { lazy } from "../math/lazy";
import { AUTO } from "../methods/auto";
import type { Estimate, Measure, Method } from "../methods/method";
import { besideAuto } from "./beside-auto";
import { convexityOf, shapeOf } from "./shape";

/** A label, then its values. */
export type ReportRow = [string, ...(number | string | Error)[]];

/** A mean within this share of the spread is what rounding leaves of terms that cancel. */
const ROUNDING = 1e-12;

function withoutNoise(mean: number, loss: Loss): number {
  return Math.abs(mean) <= ROUNDING * bulkWidth(loss) ? 0 : mean;
}

function confidenceNotes(confidence: number): string[] {
  if (confidence >= 0.5) return [];
  const [given, meant] = [confidence, 1 - confidence].map((each) => Number(each.toPrecision(12)));
  return [
    `The confidence ${given} is below 50%, so VaR lies among the better outcomes. For the worst ${Number((100 * given).toPrecision(12))}%, use ${meant}.`,
  ];
}

function showMoment(value: number): number | string {
  if (Number.isNaN(value)) return "undefined";
  return Number.isFinite(value) ? value : `${value < 0 ? "minus " : ""}infinite`;
}

function showBound(value: number): number | string {
  return Number.isFinite(value) ? value : "unbounded";
}

function showError({ error }: Estimate): number | string {
  return Number.isFinite(error) ? error : "unknown";
}

/** Notes as one text, each once. */
export function joinNotes(notes: readonly string[]): string {
  return [...new Set(notes)].join(" ");
}

/**
 * The rows of a report, `Notes` last. `Error estimate` has two values, for VaR and for ES, in the units of the loss.
 * A missing ES leaves the other rows standing.
 */
export function reportRows(
  given: Loss,
  method: Method,
  confidence: number,
  notes: readonly string[] = [],
): ReportRow[] {
  const distribution = method.solve(given);
  const loss = distribution.ownLoss ?? given;
  const exact = lazy(() => AUTO.solve(given));
  const estimate = (measure: Measure): Estimate =>
    besideAuto(given, method, distribution.measure(measure, confidence), () => exact().measure(measure, confidence));
  const valueAtRisk = estimate("var");
  const shortfall = attempt(() => estimate("es"));
  const { mean, standardDeviation, skewness, excessKurtosis } = loss.moments();
  const failed = shortfall instanceof Error;
  const settings = valueAtRisk.settings;
  const shortfallNotes = failed ? [shortfall.message] : [...(shortfall.notes ?? [])];
  if (!failed && shortfall.settings && shortfall.settings !== settings)
    shortfallNotes.push(`ES used ${shortfall.settings}.`);
  return [
    ["VaR", valueAtRisk.value],
    ["ES", failed ? (loss.infiniteShortfall ? "infinite" : shortfall) : shortfall.value],
    ["Error estimate", showError(valueAtRisk), failed ? "" : showError(shortfall)],
    ["Method", settings ? `${method.name}(${settings})` : method.name],
    ["Mean loss", showMoment(withoutNoise(mean, loss))],
    ["Standard deviation", showMoment(standardDeviation)],
    ["Skewness", showMoment(skewness)],
    ["Excess kurtosis", showMoment(excessKurtosis)],
    ["Largest loss", showBound(loss.support.high)],
    ["Largest profit", showBound(-loss.support.low)],
    ["Shape", shapeOf(loss) ?? "not classified"],
    ["Convexity", convexityOf(loss) ?? "not classified"],
    ["Notes", joinNotes([...notes, ...confidenceNotes(confidence), ...(valueAtRisk.notes ?? []), ...shortfallNotes])],
  ];
}
