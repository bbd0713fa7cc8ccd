import type { Measure } from "../../engine/methods/method";
import { withUnit } from "../format";
import type { Kind } from "../inputs/fields";

/** What the pane calls things: a chi-square has a quantile where a loss has a VaR. */
export interface Terms extends Record<Measure, string> {
  readonly variable: string;
  readonly unit: string;
  /** The variable with its unit, for an axis. */
  readonly axis: string;
  readonly densityAxis: string;
}

export function termsFor(kind: Kind, currency: string): Terms {
  if (kind === "chi-square")
    return { var: "Quantile", es: "ES", variable: "x", unit: "", axis: "x", densityAxis: "Density (per unit of x)" };
  const unit = currency.trim() || "units of P&L";
  const densityAxis = `Density (per ${currency.trim() || "unit of loss"})`;
  return { var: "VaR", es: "ES", variable: "Loss", unit, axis: withUnit("Loss", unit), densityAxis };
}
