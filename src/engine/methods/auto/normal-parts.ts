import type { NormalPart } from "../../losses/loss";
import { levelAtLoss, type Payoff, slopeAtLevel } from "../../losses/payoff";
import { normalCdf, normalDensity } from "../../math/normal";
import type { Tails } from "../tails";

/** The tails of a payoff on a mixture of normal laws, in closed form part by part. A part may be an atom. */
export function normalPartsTails(parts: readonly NormalPart[], payoff: Payoff): Tails {
  const { growth, scale } = payoff;
  // A weight's logarithm is a difference of terms of about n·log n.
  const rounding = 16 * Number.EPSILON * parts.length;
  return (x, withStopLoss) => {
    const level = levelAtLoss(payoff, x);
    const slope = slopeAtLevel(payoff, level);
    let [lower, upper, density, stopLoss, gross] = [0, 0, 0, 0, 0];
    for (const { logWeight, mean, variance } of parts) {
      const weight = Math.exp(logWeight);
      const deviation = Math.sqrt(variance);
      const z = deviation > 0 ? (level - mean) / deviation : level >= mean ? Infinity : -Infinity;
      const above = weight * normalCdf(-z);
      lower += weight * normalCdf(z);
      upper += above;
      if (deviation > 0) density += (weight * normalDensity(z)) / deviation;
      if (!withStopLoss) continue;

      // The stop-loss is the payoff's mean above the level, less the level's own payoff times the probability.
      const [gain, cost] =
        growth === 0
          ? [scale * weight * deviation * normalDensity(z), scale * (level - mean) * above]
          : [
              growth * scale * Math.exp(logWeight + growth * mean + variance / 2) * normalCdf(growth * deviation - z),
              growth * slope * above,
            ];
      stopLoss += gain - cost;
      gross += Math.abs(gain) + Math.abs(cost);
    }
    return {
      lower: Math.min(1, lower),
      upper: Math.min(1, upper),
      density: density / slope,
      stopLoss: withStopLoss ? Math.max(0, stopLoss) : NaN,
      probabilityError: rounding * Math.min(lower, upper),
      densityError: (rounding * density) / slope,
      stopLossError: rounding * Math.abs(stopLoss) + 16 * Number.EPSILON * gross,
    };
  };
}
