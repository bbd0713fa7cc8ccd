/** What an exact route knows about a loss at one point x. */
export interface TailPoint {
  /** P(L ≤ x) and P(L > x), each with its own relative accuracy. */
  readonly lower: number;
  readonly upper: number;
  readonly density: number;
  /** E(L − x)⁺; NaN unless it was asked for. */
  readonly stopLoss: number;
  /** Estimates of absolute errors: of the smaller probability, the density and the stop-loss. */
  readonly probabilityError: number;
  readonly densityError: number;
  readonly stopLossError: number;
}

/** A loss, point by point. Roots and mixtures over the horizon are built on this alone. */
export type Tails = (x: number, withStopLoss: boolean) => TailPoint;
