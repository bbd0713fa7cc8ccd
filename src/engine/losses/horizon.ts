import type { Interval } from "../math/interval";
import type { Random } from "../math/random";

interface HorizonBasics {
  readonly support: Interval;
  /** E H^p is finite for p below this: Infinity unless the tail is a power law. */
  readonly tailIndex: number;
  /** E e^(aH) is finite for a below this: 0 for a power-law tail, Infinity for a bounded horizon. */
  readonly tailRate: number;
  draw(random: Random): number;
}

export interface DiscreteHorizon extends HorizonBasics {
  readonly kind: "discrete";
  readonly times: Float64Array;
  readonly probabilities: Float64Array;
}

export interface ContinuousHorizon extends HorizonBasics {
  readonly kind: "continuous";
  density(time: number): number;
  /** P(H ≤ time), or with `upper` P(H > time). */
  probability(time: number, upper: boolean): number;
  /** The inverse of `probability`, accurate in either tail. */
  quantile(p: number, upper: boolean): number;
  /** Present when H is `support.low` plus an exponential time of this rate. */
  readonly exponentialRate?: number;
}

/** A random liquidity horizon, independent of the market. */
export type RandomHorizon = DiscreteHorizon | ContinuousHorizon;

export type Horizon = number | RandomHorizon;
