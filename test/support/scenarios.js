import { Random } from "../../src/engine/math/random";

/** Correlated changes of about 1.5% whose volatility clusters, and rises most after a fall. */
export function clusteredHistory(periods, factors, seed) {
  const random = new Random(seed);
  const variances = new Array(factors).fill(2e-4);
  return Array.from({ length: periods }, () => {
    const market = random.normal();
    return variances.map((variance, j) => {
      const change = Math.sqrt(variance) * (0.6 * market + 0.8 * random.normal());
      variances[j] = 6e-6 + (change < 0 ? 0.16 : 0.04) * change ** 2 + 0.87 * variance;
      return change;
    });
  });
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A book's loss in each scenario, term by term. */
export function lossesIn(scenarios, delta, gamma, horizon = 1, theta = 0) {
  return scenarios.map((x) => {
    const bend = sum(gamma.flatMap((row, i) => row.map((entry, j) => entry * x[i] * x[j])));
    return -(theta * horizon + Math.sqrt(horizon) * sum(delta.map((d, i) => d * x[i])) + (horizon * bend) / 2);
  });
}

/** The filtered law's rank rule, by sorting. */
export function byRank(losses, confidence) {
  const sorted = [...losses].sort((a, b) => b - a);
  const k = (sorted.length + 1) * (1 - confidence);
  const j = Math.min(sorted.length - 1, Math.max(1, Math.floor(k)));
  const f = k - j;
  return { var: (1 - f) * sorted[j - 1] + f * sorted[j], es: (sum(sorted.slice(0, j)) + f * sorted[j]) / k };
}
