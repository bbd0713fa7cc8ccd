import { normalQuantile } from "../../math/normal";
import type { ChiSquare } from "./law";

/** Sankaran's power of a normal variable, Medina Leva (10) and (11). NaN where the base of the power is not positive. */
export function sankaranQuantile({ ncp, mean }: ChiSquare, p: number, upper: boolean): number {
  const share = ncp / mean;
  const h = 1 - (2 * (1 + 2 * share)) / (3 * (1 + share) * (1 + share));
  const spread = (1 + share) / mean;
  const skew = (h - 1) * (1 - 3 * h) * spread;
  const centre = h * spread * (h - 1 - (1 - h / 2) * skew);
  const deviation = h * Math.sqrt(2 * spread) * (1 + skew / 2);
  const baseLessOne = centre + (upper ? -deviation : deviation) * normalQuantile(p);
  return baseLessOne > -1 ? mean * Math.exp(Math.log1p(baseLessOne) / h) : NaN;
}
