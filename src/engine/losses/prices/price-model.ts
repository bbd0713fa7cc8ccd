import { findMinimum } from "../../math/solvers/minimum";
import type { Parameter } from "../../spec";
import { hasExponentialMoment, hasPowerMoment, type RandomHorizon } from "../horizons/horizon";
import { heavyHorizon, type HorizonTail, mixedLoss } from "../horizons/mixture";
import type { Model } from "../models/model";
import type { Position } from "./position";
import { priceLoss } from "./price-loss";
import type { PriceProcess } from "./price-process";
import { chernoffRate, runawayOf } from "./runaway";

/** Growth rates come from differences of terms of order one, so a smaller one is zero. */
const RATE_ROUNDING = 1e-13;

export const MU: Parameter = { name: "mu", kind: "number", default: 0, help: "The drift, per unit of time." };

export const SIGMA: Parameter = {
  name: "sigma",
  kind: "number",
  required: true,
  min: 0,
  example: "0.2",
  help: "The volatility, per square root of the unit of time.",
};

export const LAMBDA: Parameter = {
  name: "lambda",
  kind: "number",
  required: true,
  min: 0,
  example: "1",
  help: "The mean number of jumps per unit of time.",
};

export function priceModel(name: string, process: PriceProcess): Model {
  return {
    name,
    takesHorizon: true,
    takesPosition: true,
    loss(horizon, position) {
      if (typeof horizon === "number") return priceLoss(process, position, horizon);
      const loss = mixedLoss(horizon, {
        at: (time) => priceLoss(process, position, time),
        samePayoff: position.kind === "log" || position.rate === 0,
        levy: process.levy,
        ...(position.kind === "log" ? logTail(process, position, horizon) : priceTail(process, position, horizon)),
      });
      return Object.assign(loss, { runaway: runawayOf(process, position, horizon) });
    },
  };
}

/** The stop-loss grows like h if the drift runs against the position, like √h if there is none, and else dies away. */
function logTail(process: PriceProcess, { value }: Position, horizon: RandomHorizon): HorizonTail {
  const { low, high } = process.drift();
  const adverseDrift = value > 0 ? -low : high;
  const { support } = process.at(1);
  const isBounded = (value > 0 ? -support.low : support.high) <= 0;
  const power = adverseDrift > 0 ? 1 : adverseDrift === 0 && !isBounded ? 0.5 : 0;
  return {
    hasMoment: (order) => hasPowerMoment(horizon, low === 0 && high === 0 ? order / 2 : order),
    infiniteShortfall: hasPowerMoment(horizon, power) ? undefined : heavyHorizon(horizon, power),
  };
}

/**
 * The stop-loss grows exponentially in h, at the rate that Chernoff's bound gives: the least of ψ(s) + r·(1 − s),
 * over s ≥ 1 for a short position and s ≤ 0 for a long one, where ψ is the growth rate of E e^(sX) and r is the
 * interest rate if that is positive.
 */
function priceTail(process: PriceProcess, position: Position & { kind: "price" }, horizon: RandomHorizon): HorizonTail {
  const interest = Math.max(0, position.rate);
  const isTame = (rate: number): boolean => hasExponentialMoment(horizon, Math.abs(rate) < RATE_ROUNDING ? 0 : rate);
  const chernoff = chernoffRate(process, position);
  const leastBound = (): number => {
    let farthest = 1;
    while (farthest < 1e12 && chernoff(2 * farthest) < chernoff(farthest)) farthest *= 2;
    return findMinimum(chernoff, { low: 0, high: 2 * farthest }, 1e-9, 1e-6).value;
  };
  return {
    hasMoment: (order) => isTame(Math.max(order * interest, process.growthRate(order))),
    infiniteShortfall:
      isTame(chernoff(0)) || isTame(leastBound())
        ? undefined
        : "the expected loss grows exponentially with time, faster than long horizons become unlikely",
  };
}
