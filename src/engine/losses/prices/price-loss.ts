import { affine, complex } from "../../math/complex";
import { mirrored } from "../../math/interval";
import { certainLoss } from "../atomic";
import type { AnalyticVariable, FixedLoss, Moments } from "../loss";
import { countOrders, momentsFromCentral, momentsFromCumulants } from "../moments";
import { lossAtLevel, type Payoff } from "../payoff";
import type { Position } from "./position";
import type { PriceProcess } from "./price-process";

/** The loss of a position in the asset at a fixed time. */
export function priceLoss(process: PriceProcess, position: Position, time: number): FixedLoss {
  const logReturn = process.at(time);
  const isLong = position.value > 0;
  const variable = isLong ? negated(logReturn) : logReturn;
  const payoff: Payoff = {
    offset: position.kind === "log" ? 0 : position.value * Math.expm1(position.rate * time),
    scale: Math.abs(position.value),
    growth: position.kind === "log" ? 0 : isLong ? -1 : 1,
  };
  const support = { low: lossAtLevel(payoff, variable.support.low), high: lossAtLevel(payoff, variable.support.high) };
  if (variable.support.low === variable.support.high) return certainLoss(support.low);

  const meanIsInfinite = payoff.growth === 1 && process.growthRate(1) === Infinity;
  return {
    kind: "transform",
    variable,
    payoff,
    support,
    infiniteShortfall: meanIsInfinite
      ? "the position is short and upward moves are so heavy that the asset's expected price is infinite"
      : undefined,
    moments: () => payoffMoments(variable, payoff),
    sampler(random) {
      const draw = process.sampler(time, random);
      return () => lossAtLevel(payoff, isLong ? -draw() : draw());
    },
  };
}

function negated(variable: AnalyticVariable): AnalyticVariable {
  const { normalParts } = variable;
  return {
    cumulant: (s) => variable.cumulant(affine(s, -1)),
    exponent: (s, level) => variable.exponent(affine(s, -1), -level),
    cumulants() {
      const [first, second, third, fourth] = variable.cumulants();
      return [-first, second, -third, fourth];
    },
    get strip() {
      return mirrored(variable.strip);
    },
    support: mirrored(variable.support),
    cusp: variable.cusp === undefined ? undefined : -variable.cusp,
    cost: variable.cost,
    hasAtom: variable.hasAtom,
    straightUpTo: variable.straightUpTo,
    revivesUpTo: variable.revivesUpTo,
    revivalPeriod: variable.revivalPeriod,
    normalParts: normalParts && (() => normalParts().map((part) => ({ ...part, mean: -part.mean }))),
  };
}

function payoffMoments(variable: AnalyticVariable, payoff: Payoff): Moments {
  const { offset, scale, growth } = payoff;
  if (growth === 0) {
    const moments = momentsFromCumulants(variable.cumulants());
    return { ...moments, mean: offset + scale * moments.mean, standardDeviation: scale * moments.standardDeviation };
  }
  // With R = e^X / E e^X, the moments of R − 1 follow from E R^k − 1, which expm1 keeps accurate for a short horizon.
  const logMean = variable.cumulant(complex(growth)).re;
  const [second, third, fourth] = [2, 3, 4].map((k) =>
    Math.expm1(variable.exponent(complex(k * growth), growth * logMean).re),
  );
  const unit = growth * scale * Math.exp(logMean);
  const central = [
    lossAtLevel(payoff, growth * logMean),
    unit ** 2 * second,
    unit ** 3 * (third - 3 * second),
    unit ** 4 * (fourth - 4 * third + 6 * second),
  ];
  const { low, high } = variable.strip;
  return momentsFromCentral(
    central,
    countOrders((order) => order * growth > low && order * growth < high),
  );
}
