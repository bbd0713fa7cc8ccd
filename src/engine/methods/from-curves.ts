import { typicalLoss } from "../losses/horizons/mixture";
import type { FixedLoss, Loss } from "../losses/loss";
import { IDENTITY_PAYOFF } from "../losses/payoff";
import { bulkWidth } from "../losses/spread";
import { clamp } from "../math/interval";
import type { Approximation } from "./refine";
import type { Curve } from "./transform/curve";
import { horizonMean } from "./transform/horizon-mean";
import { findQuantile, shortfallAt } from "./transform/search";

const PRECISION = 1e-11;

/**
 * VaR and ES by a method that gives the law at a fixed time point by point, in the units of the loss. A random horizon
 * is averaged over by a rule whose step is halved `horizonLevel` times.
 */
export function fromCurves(loss: Loss, curveOf: (loss: FixedLoss) => Curve, horizonLevel: number): Approximation {
  const curve = loss.kind === "mixed" ? horizonMean(loss, horizonLevel, curveOf) : curveOf(loss);
  const typical = typicalLoss(loss);
  const { mean } = typical.moments();
  const start = Number.isFinite(mean) ? mean : 0;
  const unit = bulkWidth(typical) || Math.abs(start) || 1;
  const area = {
    curve,
    payoff: IDENTITY_PAYOFF,
    support: loss.support,
    start,
    stride: unit,
    unit,
    precision: PRECISION,
  };
  let last = { confidence: NaN, value: NaN };
  return {
    measure(measure, confidence) {
      if (last.confidence !== confidence) last = { confidence, value: findQuantile(area, confidence) };
      const value = measure === "var" ? last.value : shortfallAt(curve, IDENTITY_PAYOFF, last.value, confidence);
      return { value: clamp(value, loss.support) };
    },
    probability(x, upper) {
      const above = clamp(curve.upper(x), { low: 0, high: 1 });
      return upper ? above : 1 - above;
    },
    density: (x) => Math.max(0, curve.density(x)),
    stopLoss: (x) => Math.max(0, curve.stopLoss(x)),
  };
}

/** The law of a loss that has no risk. */
export function certainCurve(value: number): Curve {
  return { upper: (x) => (x < value ? 1 : 0), density: () => 0, stopLoss: (x) => Math.max(0, value - x) };
}
