type Numbers = ArrayLike<number>;

interface Solving {
  /** A time in the unit of the other inputs, or a spec such as `exponential(mean=10)`. Default 1. */
  readonly horizon?: number | string;
  /** A spec such as `swift` or `mc(paths=100000)`. Default `auto`. */
  readonly method?: string;
}

/** A delta-gamma book, as in `DG_VAR`. */
export interface BookOptions extends Solving {
  readonly delta: Numbers;
  /** A square matrix, or its diagonal. Without it the book is linear. */
  readonly gamma?: Numbers | readonly Numbers[];
  /** A covariance matrix per unit of time, or a history of factor changes with one row a period, oldest first. */
  readonly market: readonly Numbers[];
  readonly theta?: number;
  /** A spec such as `t(df=5)`. Default `normal`. */
  readonly factors?: string;
}

/** A position under a price model, as in `MODEL_VAR`. */
export interface ModelOptions extends Solving {
  /** A spec such as `gbm(sigma=0.2)`. */
  readonly model: string;
  /** A value, negative if short, or a spec such as `log(100)`. Default 1. */
  readonly position?: number | string;
}

export interface RiskEstimate {
  readonly value: number;
  /** An estimate of the absolute error; for a simulation, the standard error. Absent where none can be had. */
  readonly error?: number;
  /** What was assumed on the way. */
  readonly notes: readonly string[];
}

/** The law of a loss, which is positive when money is lost. It keeps its work, so further questions are cheap. */
export interface LossDistribution {
  valueAtRisk(confidence: number): RiskEstimate;
  expectedShortfall(confidence: number): RiskEstimate;
  /** P(L ≤ loss). */
  cdf(loss: number): number;
  /** P(L > loss), without the cancellation in 1 − cdf. */
  survival(loss: number): number;
  density(loss: number): number;
}

export type BookLoss = (book: BookOptions) => LossDistribution;
export type ModelLoss = (model: ModelOptions) => LossDistribution;
