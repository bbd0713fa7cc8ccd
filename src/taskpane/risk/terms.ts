import { readFlag, readNumber } from "../../cells/readers/arguments";
import type { Measure } from "../../engine/methods/method";
import { formatNumber, formatPercent, withUnit } from "../display/format";
import type { Kind } from "../inputs/fields";
import type { Problem } from "../inputs/problem";

/** What the pane calls things: a chi-square has a quantile where a loss has a VaR. */
export interface Terms extends Record<Measure, string> {
  readonly variable: string;
  readonly unit: string;
  /** The variable with its unit, for an axis. */
  readonly axis: string;
  readonly densityAxis: string;
}

/** The confidence as text. A chi-square's upper tail may be too thin to show as a percentage. */
export function levelOf({ confidence, ranges }: Problem): string {
  const isTooThin = confidence > 1 - 1e-9 && readFlag("upper", ranges.upper);
  return isTooThin ? `1 − ${formatNumber(readNumber("p", ranges.p))}` : formatPercent(confidence, 14);
}

export function termsFor(kind: Kind, currency: string): Terms {
  if (kind === "chi-square")
    return { var: "Quantile", es: "ES", variable: "x", unit: "", axis: "x", densityAxis: "Density (per unit of x)" };
  const unit = currency.trim() || "units of P&L";
  const densityAxis = `Density (per ${currency.trim() || "unit of loss"})`;
  return { var: "VaR", es: "ES", variable: "Loss", unit, axis: withUnit("Loss", unit), densityAxis };
}
