import { NoValueError } from "../../errors";
import { TAIL_ROUNDING } from "../../laws/scenario-tail";
import type { Scenarios } from "../../losses/loss";
import { countBelow } from "../../math/solvers/search";
import type { Estimate, Measure } from "../method";
import { Largest } from "./largest";

export { countToReach } from "../../laws/scenario-tail";

/** The error of a quantile is read from the quantiles this many binomial standard deviations to either side. */
const BAND = 2;
/** With fewer losses than this beyond VaR, a standard error is itself mostly noise. */
const FEW_LOSSES = 20;

/** The standard deviation of the share of a sample that falls in a tail. */
function shareDeviation(tail: number, size: number): number {
  return Math.sqrt((tail * (1 - tail)) / size);
}

/** How many of the largest of `count` equally likely losses `measure` looks at. */
export function ranksNeeded(confidence: number, count: number): number {
  const tail = 1 - confidence;
  return Math.min(count, Math.ceil(count * (tail + BAND * shareDeviation(tail, count))) + 2);
}

/** The empirical law of a sample of losses, with the standard errors of its VaR and ES. */
export class RankedSample {
  private constructor(
    /** Ascending. */
    readonly losses: Float64Array,
    /** The weight of the losses from this index on. */
    private readonly weightFrom: (index: number) => number,
    /** The number of equally weighted losses that would be as precise (Kish). */
    private readonly size: number,
  ) {}

  /** The largest of `count` equally likely losses, ascending. `probability` and `density` need all of them. */
  static ofLargest(losses: Float64Array, count: number): RankedSample {
    return new RankedSample(losses, (index) => (losses.length - index) / count, count);
  }

  /** Losses in any order, with weights that sum to 1. If they are not independent, `periods` is how many are. */
  static ofWeighted(losses: Float64Array, weights: Float64Array, periods?: number): RankedSample {
    const order = Array.from(losses.keys()).sort((i, j) => losses[i] - losses[j]);
    const weightFrom = new Float64Array(order.length + 1);
    for (let rank = order.length - 1; rank >= 0; rank--) weightFrom[rank] = weightFrom[rank + 1] + weights[order[rank]];
    const size = periods ?? 1 / weights.reduce((sum, weight) => sum + weight * weight, 0);
    const ranked = Float64Array.from(order, (index) => losses[index]);
    return new RankedSample(ranked, (index) => weightFrom[index], size);
  }

  measure(measure: Measure, confidence: number): Estimate {
    const tail = 1 - confidence;
    const { value, error } = measure === "var" ? this.valueAtRisk(tail) : this.shortfall(tail);
    const beyond = this.size * Math.min(tail, confidence);
    if (beyond + TAIL_ROUNDING * this.size >= FEW_LOSSES) return { value, error, notes: [] };
    const note = `The tail holds only about ${Number(beyond.toPrecision(2))} losses, so the standard error is rough.`;
    return { value, error, notes: [note] };
  }

  probability(loss: number, upper: boolean): number {
    const atMost = countBelow(this.losses.length, (index) => this.losses[index] <= loss);
    return upper ? Math.min(1, this.weightFrom(atMost)) : this.weightFrom(0) - this.weightFrom(atMost);
  }

  /** E(L − loss)⁺. It needs every loss above that one. */
  stopLoss(loss: number): number {
    let sum = 0;
    for (let index = this.losses.length - 1; index >= 0 && this.losses[index] > loss; index--) {
      sum += (this.weightFrom(index) - this.weightFrom(index + 1)) * (this.losses[index] - loss);
    }
    return sum;
  }

  /** The weight of the nearest ranks over the stretch that they cover. Unlike a kernel's, it ends with the sample. */
  density(loss: number): number {
    const { losses } = this;
    const last = losses.length - 1;
    if (loss < losses[0] || loss > losses[last]) return 0;
    const rank = countBelow(last, (index) => losses[index] < loss);
    // The power 4/5 balances bias against noise.
    const reach = Math.ceil(Math.min(rank + 1, last + 1 - rank) ** 0.8 / 2);
    const [first, final] = [Math.max(0, rank - reach), Math.min(last, rank + reach)];
    if (losses[first] === losses[final]) {
      throw new NoValueError(
        `loss: the loss is exactly ${loss} with positive probability, so it has no density there.`,
      );
    }
    return (this.weightFrom(first) - this.weightFrom(final)) / (losses[final] - losses[first]);
  }

  /** The index of the smallest loss that is exceeded with probability `tail` at most. */
  private rankOf(tail: number): number {
    return countBelow(this.losses.length - 1, (index) => this.weightFrom(index + 1) > tail + TAIL_ROUNDING);
  }

  private valueAtRisk(tail: number): Estimate {
    const deviation = shareDeviation(tail, this.size);
    const [deeper, shallower] = [Math.max(0, tail - BAND * deviation), Math.min(1, tail + BAND * deviation)];
    const slope = (this.losses[this.rankOf(deeper)] - this.losses[this.rankOf(shallower)]) / (shallower - deeper);
    return { value: this.losses[this.rankOf(tail)], error: slope * deviation };
  }

  /** ES = VaR + E(L − VaR)⁺/tail. It is stationary in VaR, so its error is that of the mean excess alone. */
  private shortfall(tail: number): Estimate {
    const { losses } = this;
    const rank = this.rankOf(tail);
    let mean = 0;
    let square = 0;
    for (let index = rank + 1; index < losses.length; index++) {
      const weight = this.weightFrom(index) - this.weightFrom(index + 1);
      const excess = losses[index] - losses[rank];
      mean += weight * excess;
      square += weight * excess * excess;
    }
    const error = Math.sqrt(Math.max(0, square - mean * mean) / this.size) / tail;
    return { value: losses[rank] + mean / tail, error };
  }
}

/** Ranks as many of the scenarios as a confidence needs, or with none all of them, and keeps them for the next. */
export function rankedOnDemand({ losses, weights, periods }: Scenarios): (confidence?: number) => RankedSample {
  const count = losses.length;
  let sample: RankedSample | undefined;
  return (confidence) => {
    const needed = confidence === undefined ? count : ranksNeeded(confidence, count);
    if (sample && sample.losses.length >= needed) return sample;
    if (weights) return (sample = RankedSample.ofWeighted(losses, weights, periods));
    const kept = new Largest(sample ? count : needed, count);
    for (let i = 0; i < count; i++) kept.add(losses[i]);
    return (sample = RankedSample.ofLargest(kept.ascending(), count));
  };
}
