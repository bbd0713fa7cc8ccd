import { NoValueError } from "../../errors";
import type { ContinuousHorizon } from "../../losses/horizons/horizon";
import type { FixedLoss, MixedLoss } from "../../losses/loss";
import type { Interval } from "../../math/interval";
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
  stretch: Interval,
  level: number,
  value: (time: number) => number,
): number {
  const below = horizon.probability(stretch.low, false);
  const above = stretch.high === Infinity ? 0 : horizon.probability(stretch.high, true);
  const mass = below < 0.5 ? 1 - above - below : horizon.probability(stretch.low, true) - above;
  if (!(mass > 0)) return 0;
  const integrand: UnitIntegrand = (u, complement) => {
    const [lower, upper] = [below + mass * u, above + mass * complement];
    const time = horizon.quantile(Math.min(lower, upper), upper < lower);
    try {
      return time > 0 && time < Infinity ? { values: [value(time)] } : undefined;
    } catch (error) {
      // The farthest nodes are at absurd times, and have next to no weight.
      if (error instanceof NoValueError && Math.min(lower, upper) < NO_WEIGHT) return undefined;
      throw error;
    }
  };
  // The range ends where a node's share of the sum is well below the error of this level.
  const rule = new TanhSinh(integrand, [1e-3 ** (level + 1)]);
  while (rule.level < level) rule.halve();
  return mass * rule.values[0];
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
    const ends = [horizon.support.low, ...kinksAt(x).sort((a, b) => a - b), horizon.support.high];
    const value = (time: number): number => read(ends.length === 2 ? keptAt(time) : prepare(loss.at(time)));
    return ends.slice(1).reduce((sum, high, i) => sum + meanOver(horizon, { low: ends[i], high }, level, value), 0);
  };
}
