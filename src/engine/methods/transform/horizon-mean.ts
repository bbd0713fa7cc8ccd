import { NoValueError } from "../../errors";
import type { ContinuousHorizon } from "../../losses/horizons/horizon";
import { pointIn, type Stretch, stretchesBetween } from "../../losses/horizons/stretches";
import type { FixedLoss, MixedLoss } from "../../losses/loss";
import { TanhSinh, type UnitIntegrand } from "../../math/quadrature/tanh-sinh";
import { kinkFinder } from "../auto/kinks";

const NO_WEIGHT = 1e-9;

/** About how many nodes a stretch of time has on this level of the rule. */
export function nodesOnLevel(level: number): number {
  return 12 * 2 ** level;
}

/** The rule is taken to a set level, since the ripples of a series would drive an adaptive one on for ever. */
function meanOver(
  horizon: ContinuousHorizon,
  stretch: Stretch,
  level: number,
  value: (time: number) => number,
): number {
  const integrand: UnitIntegrand = (u, complement) => {
    const { time, tail } = pointIn(horizon, stretch, u, complement);
    try {
      return time > 0 && time < Infinity ? { values: [value(time)] } : undefined;
    } catch (error) {
      // The farthest nodes are at absurd times, and have next to no weight.
      if (error instanceof NoValueError && tail < NO_WEIGHT) return undefined;
      throw error;
    }
  };
  // The range ends where a node's share of the sum is well below the error of this level.
  const rule = new TanhSinh(integrand, [1e-3 ** (level + 1)]);
  while (rule.level < level) rule.halve();
  return stretch.mass * rule.values[0];
}

/** The mean over the horizon of something read at x from each conditional law. Those at fixed nodes are kept. */
export function horizonMean<T>(
  loss: MixedLoss,
  level: number,
  prepare: (fixed: FixedLoss) => T,
): (x: number, read: (prepared: T) => number) => number {
  const { horizon } = loss;
  const kept = new Map<number, T>();
  const keptAt = (time: number): T => {
    const prepared = kept.get(time) ?? prepare(loss.at(time));
    kept.set(time, prepared);
    return prepared;
  };
  if (horizon.kind === "discrete") {
    return (_, read) => horizon.times.reduce((sum, time, i) => sum + horizon.probabilities[i] * read(keptAt(time)), 0);
  }
  const kinksAt = kinkFinder(loss);
  return (x, read) => {
    const kinks = kinksAt(x);
    const value = (time: number): number => read(kinks.length === 0 ? keptAt(time) : prepare(loss.at(time)));
    return stretchesBetween(horizon, kinks).reduce((sum, stretch) => sum + meanOver(horizon, stretch, level, value), 0);
  };
}
