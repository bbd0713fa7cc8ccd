import type { Interval } from "../../math/interval";
import type { Random } from "../../math/random";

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

/** The median. */
export function typicalTime(horizon: Horizon): number {
  if (typeof horizon === "number") return horizon;
  if (horizon.kind === "continuous") return horizon.quantile(0.5, false);
  let mass = 0;
  return horizon.times.find((_, i) => (mass += horizon.probabilities[i]) >= 0.5) ?? horizon.support.high;
}

/** Whether E[H^power] is finite. */
export function hasPowerMoment(horizon: RandomHorizon, power: number): boolean {
  return power <= 0 || power < horizon.tailIndex;
}

/** Whether E[e^(rate·H)] is finite. */
export function hasExponentialMoment(horizon: RandomHorizon, rate: number): boolean {
  return rate <= 0 || rate < horizon.tailRate || horizon.support.high < Infinity;
}
