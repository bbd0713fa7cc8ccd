import { REAL_LINE, type Interval } from "../../math/interval";
import { lazy } from "../../math/lazy";
import { findMinimum } from "../../math/solvers/minimum";
import { type RandomHorizon, typicalTime } from "./horizon";
import { averageOverHorizon } from "./average";
import type { FixedLoss, Loss, MixedLoss, Moments } from "../loss";
import { countOrders, momentsFromCentral } from "../moments";

const MOMENT_TOLERANCE = 1e-10;
/** A moment whose quadrature stays worse than this is reported as missing rather than wrong. */
const WORST_MOMENT_ERROR = 1e-6;

/** What the horizon's tail does to a loss. It is settled by analysis, since an integral can look settled and diverge. */
export interface HorizonTail extends Pick<MixedLoss, "infiniteShortfall"> {
  /** Whether the horizon's tail is light enough for this moment of the loss, if each fixed time has it. */
  hasMoment(order: number): boolean;
}

type LossFamily = HorizonTail & Pick<MixedLoss, "at" | "samePayoff" | "levy">;

/** Why ES is infinite for a stop-loss that grows with this power of time. */
export function heavyHorizon(horizon: RandomHorizon, power: number): string {
  const index = Number(horizon.tailIndex.toPrecision(6));
  return `the horizon's tail index is ${index}, and this loss grows with time so fast that it needs one above ${power}`;
}

/** The loss at a random horizon: Colldeforns-Papiol and Ortiz-Gracia, section 1.1. */
export function mixedLoss(horizon: RandomHorizon, family: LossFamily): MixedLoss {
  const { at, samePayoff, levy } = family;
  const support = lazy(() => mixedSupport(horizon, at));
  return {
    kind: "mixed",
    horizon,
    at,
    samePayoff,
    levy,
    infiniteShortfall: at(typicalTime(horizon)).infiniteShortfall ?? family.infiniteShortfall,
    get support() {
      return support();
    },
    moments: lazy(() => mixedMoments(horizon, family)),
    sampler(random) {
      if (horizon.kind === "continuous") return () => at(horizon.draw(random)).sampler(random)();
      const samplers = new Map(Array.from(horizon.times, (time) => [time, at(time).sampler(random)]));
      return () => samplers.get(horizon.draw(random))?.() ?? NaN;
    },
  };
}

/** The loss at the median horizon. */
export function typicalLoss(loss: Loss): FixedLoss {
  return loss.kind === "mixed" ? loss.at(typicalTime(loss.horizon)) : loss;
}

function mixedMoments(horizon: RandomHorizon, { at, hasMoment }: LossFamily): Moments {
  const longest = at(horizon.support.high < Infinity ? horizon.support.high : typicalTime(horizon)).moments();
  const orders = countOrders((order) => hasMoment(order) && Number.isFinite(momentAbout(0, longest, order)));
  const central = [NaN, NaN, NaN, NaN];
  for (let order = 1; order <= orders; order++) {
    const centre = order === 1 ? 0 : central[0];
    const { values, errors } = averageOverHorizon(
      horizon,
      (time) => ({ values: [momentAbout(centre, at(time).moments(), order)] }),
      [MOMENT_TOLERANCE],
    );
    const size = Math.max(
      Math.abs(values[0]),
      order === 1 ? longest.standardDeviation : central[1] ** (order / 2) || 0,
    );
    if (errors[0] <= WORST_MOMENT_ERROR * size) central[order - 1] = values[0];
  }
  return momentsFromCentral(central, orders);
}

/** E(L − centre)^order. */
function momentAbout(centre: number, moments: Moments, order: number): number {
  const { mean, standardDeviation: sd, skewness, excessKurtosis } = moments;
  const shift = mean - centre;
  if (order === 1 || sd === 0) return shift ** order;
  if (order === 2) return sd ** 2 + shift ** 2;
  const third = skewness * sd ** 3;
  if (order === 3) return third + 3 * sd ** 2 * shift + shift ** 3;
  return (excessKurtosis + 3) * sd ** 4 + 4 * third * shift + 6 * (sd * shift) ** 2 + shift ** 4;
}

function mixedSupport(horizon: RandomHorizon, at: (time: number) => FixedLoss): Interval {
  const typical = at(typicalTime(horizon)).support;
  if (typical.low === -Infinity && typical.high === Infinity) return REAL_LINE;
  return {
    low: -supremum(horizon, (time) => -at(time).support.low),
    high: supremum(horizon, (time) => at(time).support.high),
  };
}

/** A bound of the loss is a quadratic in time or a difference of exponentials, so it turns once at most. */
function supremum(horizon: RandomHorizon, bound: (time: number) => number): number {
  if (horizon.kind === "discrete") return Math.max(...horizon.times.map(bound));
  const typical = typicalTime(horizon);
  if (bound(typical) === Infinity) return Infinity;
  const low = horizon.support.low || typical * Number.EPSILON;
  // A fitted law pools its directions at short times, and may then have no bound.
  if (bound(low) === Infinity) return Infinity;
  const high = horizon.support.high < Infinity ? horizon.support.high : 1e3 * typical;
  const stillRising = !(bound(high) - bound(high / 2) <= 1e-9 * Math.abs(bound(high)) && bound(high) < Infinity);
  if (horizon.support.high === Infinity && stillRising) return Infinity;
  const inside = findMinimum((time) => -bound(time), { low, high }, 1e-9 * typical, typical);
  // There is no loss at time zero, only a limit, which a straight line finds.
  const atStart = horizon.support.low > 0 ? bound(low) : 2 * bound(low) - bound(2 * low);
  return Math.max(atStart, bound(high), -inside.value);
}
