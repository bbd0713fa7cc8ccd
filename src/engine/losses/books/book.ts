import type { Filter } from "../../laws/volatility/filter";
import type { Matrix } from "../../math/matrix";

/** Factor changes per unit of time: their covariance, or a history with one row a period, oldest first. */
export type Market =
  { readonly kind: "covariance"; readonly covariance: Matrix } | { readonly kind: "history"; readonly history: Matrix };

/** The law of the factor changes. */
export type FactorLaw = {
  /** Per unit of time, in the book's order of factors; absent means zero. */
  readonly mean?: Float64Array | "sample";
  /** The EWMA decay that weights a history; under `filtered`, that of its volatility. */
  readonly decay?: number;
} & (
  | { readonly name: "normal" }
  // A df that is to be fitted is NaN until `withFittedDf` has seen the history.
  | { readonly name: "t"; readonly df: number; readonly isFitted?: boolean }
  | { readonly name: "asymmetric-t" }
  | { readonly name: "parzen"; readonly bandwidth?: number }
  | ({ readonly name: "filtered" } & Filter)
);

/** P&L = theta·h + deltaᵀΔS + ½ ΔSᵀ gamma ΔS, with `gamma` symmetric and ΔS drawn from `market` under `law`. */
export interface Book {
  readonly delta: Float64Array;
  readonly gamma: Matrix;
  readonly theta: number;
  readonly market: Market;
  readonly law: FactorLaw;
}
