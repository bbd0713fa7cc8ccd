import { NoValueError } from "../errors";
import type { Loss } from "../losses/loss";
import { bulkWidth, spreadOf } from "../losses/spread";
import type { Interval } from "../math/interval";
import { lazy } from "../math/lazy";
import type { Distribution, Estimate, Measure } from "./method";
import { requireFiniteShortfall } from "./shortfall";

/** A method's own number at one resolution. */
export interface Reading extends Omit<Estimate, "error"> {
  /** The error that the gaps between resolutions would not show, such as that of the mass that is cut off. */
  readonly doubt?: number;
  /** A bound on the whole error, where the method has one. It then needs no second resolution. */
  readonly bound?: number;
}

/**
 * A loss as a method sees it at one resolution. A call may throw a `NoValueError` if that is too coarse. Values should
 * not be clamped to their range, which would make two resolutions agree that are both far off.
 */
export interface Approximation {
  measure(measure: Measure, confidence: number): Reading;
  probability(loss: number, upper: boolean): number;
  density(loss: number): number;
  stopLoss?(loss: number): number;
}

/** One number that is wanted of a loss, at whatever resolution. */
export interface Question {
  readonly subject: string;
  readonly range: Interval;
  /** Errors are relative to the larger of the answer and this. It can take a quadrature over the horizon. */
  unit(): number;
  /** A cheap stand-in for `unit`, which is at most ten times as large. */
  readonly roughUnit: number;
  ask(approximation: Approximation): Reading;
}

/** Probabilities below this are held to an absolute error: a series on the real axis has no other kind. */
const PROBABILITY_UNIT = 0.1;
const POSITIVE = { low: 0, high: Infinity };

/** The distribution that puts each of its questions to `answer`. */
export function distributionOf(loss: Loss, answer: (question: Question) => Estimate): Distribution {
  const [spread, width] = [lazy(() => spreadOf(loss)), lazy(() => bulkWidth(loss) || spreadOf(loss))];
  const pointwise = (
    subject: string,
    range: Interval,
    unitFor: (spread: number) => number,
    read: (approximation: Approximation) => number,
  ): number =>
    answer({
      subject,
      range,
      unit: () => unitFor(spread()),
      roughUnit: unitFor(width()),
      ask: (approximation) => ({ value: read(approximation) }),
    }).value;
  return {
    measure(measure, confidence) {
      if (measure === "es") requireFiniteShortfall(loss);
      return answer({
        subject: measure === "es" ? "ES" : "VaR",
        range: loss.support,
        unit: spread,
        roughUnit: width(),
        ask: (approximation) => approximation.measure(measure, confidence),
      });
    },
    probability: (x, upper) =>
      pointwise(
        `probability at a loss of ${x}`,
        { low: 0, high: 1 },
        () => PROBABILITY_UNIT,
        (it) => it.probability(x, upper),
      ),
    density: (x) =>
      pointwise(
        `density at a loss of ${x}`,
        POSITIVE,
        (size) => 1 / size,
        (it) => it.density(x),
      ),
    stopLoss(x) {
      requireFiniteShortfall(loss);
      return pointwise(
        `stop-loss at a loss of ${x}`,
        POSITIVE,
        (size) => PROBABILITY_UNIT * size,
        (it) => it.stopLoss?.(x) ?? refuseStopLoss(),
      );
    },
  };
}

export function refuseStopLoss(): never {
  throw new NoValueError("method: this method gives no stop-loss. Use auto.");
}
