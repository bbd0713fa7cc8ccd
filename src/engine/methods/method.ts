import type { Loss } from "../losses/loss";

export type Measure = "var" | "es";

export interface Estimate {
  readonly value: number;
  /** An estimate of the absolute error; for a simulation, the standard error. NaN where none can be had. */
  readonly error: number;
  /** Whether the method makes no claim, as with a resolution that the user set. A report then measures the error. */
  readonly isUnchecked?: boolean;
  /** The settings that gave the value, as spec text, such as `terms=1024`. */
  readonly settings?: string;
  readonly notes?: readonly string[];
}

/** A loss as one method sees it. Each call gives a finite number or throws a `NoValueError` that says why not. */
export interface Distribution {
  measure(measure: Measure, confidence: number): Estimate;
  /** P(L ≤ loss), or with `upper` P(L > loss). */
  probability(loss: number, upper: boolean): number;
  density(loss: number): number;
  /** E(L − loss)⁺. */
  stopLoss?(loss: number): number;
  /** The loss that the method works on, where that is not the one it was given: a replay of the history, say. */
  readonly ownLoss?: Loss;
}

export interface Method {
  readonly name: string;
  /** What a report says if it finds the method's result more than 10% off. */
  readonly ifFarOff?: string;
  /** Cheap: work is done, and kept, as the distribution is asked. Throws an `InputError` if the pair makes no sense. */
  solve(loss: Loss): Distribution;
}
