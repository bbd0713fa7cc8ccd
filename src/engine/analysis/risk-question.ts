import type { PreparedBook } from "../losses/books/delta-gamma";
import { type Horizon, typicalTime } from "../losses/horizons/horizon";
import { rowOf } from "../math/matrix";
import { AUTO } from "../methods/auto";
import type { Measure } from "../methods/method";

/** The figure that a what-if analysis is about. */
export interface RiskQuestion {
  readonly measure: Measure;
  readonly confidence: number;
  readonly horizon: Horizon;
}

/** That figure by `auto`, for the book or for other deltas and theta in its place. */
export function measureOf(book: PreparedBook, question: RiskQuestion, delta?: Float64Array, theta?: number): number {
  return AUTO.solve(book.loss(question.horizon, delta, theta)).measure(question.measure, question.confidence).value;
}

/** Each factor's standard deviation over a typical horizon. */
export function factorDeviations({ covariance }: PreparedBook, horizon: Horizon): Float64Array {
  const time = typicalTime(horizon);
  return new Float64Array(covariance.rows).map((_, i) => Math.sqrt(time * rowOf(covariance, i)[i]));
}
