import { NoValueError } from "../../errors";
import { complex } from "../../math/complex";
import { lazy } from "../../math/lazy";
import { averageOverHorizon } from "../horizons/average";
import type { RandomHorizon } from "../horizons/horizon";
import { paretoHorizon } from "../horizons/laws";
import type { MixedLoss } from "../loss";
import type { Position } from "./position";
import type { PriceProcess } from "./price-process";

/** A stop-loss that grows at less than this share of the horizon's rate has died away within a quadrature's reach. */
const WITHIN_REACH = 0.75;
const TOLERANCE = 1e-11;
const NEARBY = 1e-6;

/** The rate at which Chernoff's bound on the stop-loss grows with time, by the distance of its exponent from the pole. */
export function chernoffRate(
  process: PriceProcess,
  position: Position & { kind: "price" },
): (distance: number) => number {
  const interest = Math.max(0, position.rate);
  return (distance) => {
    const s = position.value > 0 ? -distance : 1 + distance;
    return process.growthRate(s) + interest * (1 - s);
  };
}

/**
 * What a position owes at time t: the expected price if short, the value with interest if long. In the long run the
 * stop-loss is that, less something smaller. If it grows at a rate g just below an exponential horizon's, ES is large
 * but finite, and most of it comes from times at which no double holds either factor. Moving e^(gt) into the law of
 * the horizon, which stays exponential, leaves a bounded function to average.
 */
export function runawayOf(process: PriceProcess, position: Position, horizon: RandomHorizon): MixedLoss["runaway"] {
  const rate = horizon.kind === "continuous" ? horizon.exponentialRate : undefined;
  if (position.kind === "log" || rate === undefined) return undefined;
  const chernoff = chernoffRate(process, position);
  const growth = chernoff(0);
  if (!(growth > WITHIN_REACH * rate && growth < rate && chernoff(NEARBY) > growth)) return undefined;

  const size = Math.abs(position.value);
  const logOwed = (time: number): number =>
    position.value > 0 ? growth * time : process.at(time).cumulant(complex(1)).re;
  const delay = horizon.support.low;
  const mean = (): number => {
    const tilted = paretoHorizon(0, 1 / (rate - growth), delay);
    const bounded = (time: number): { values: number[] } => ({ values: [Math.exp(logOwed(time) - growth * time)] });
    const { values, errors } = averageOverHorizon(tilted, bounded, [TOLERANCE]);
    if (errors[0] <= 100 * TOLERANCE * values[0])
      return size * values[0] * Math.exp(growth * delay) * (rate / (rate - growth));
    throw new NoValueError("Expected Shortfall is too close to infinite to be computed. Use a shorter horizon.");
  };
  return { at: (time) => size * Math.exp(logOwed(time)), mean: lazy(mean) };
}
