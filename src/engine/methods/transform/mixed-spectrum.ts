import type { AnalyticVariable, Variable } from "../../losses/loss";
import { add, affine, complex, exp, log, log1p, subtract } from "../../math/complex";
import type { Interval } from "../../math/interval";
import { findRoot } from "../../math/solvers/roots";
import type { Spectrum } from "./spectrum";

const MAX_DOUBLINGS = 200;

/** The mean of the transforms at each time: Colldeforns-Papiol and Ortiz-Gracia (67). */
export function discreteSpectrum(
  variables: readonly AnalyticVariable[],
  probabilities: Float64Array,
  support: Interval,
): Spectrum {
  const cumulants = variables.map((variable) => variable.cumulants());
  const mean = cumulants.reduce((sum, [centre], i) => sum + probabilities[i] * centre, 0);
  const variance = cumulants.reduce(
    (sum, [centre, spread], i) => sum + probabilities[i] * (spread + (centre - mean) ** 2),
    0,
  );
  return {
    cumulant(s) {
      const parts = variables.map((variable) => variable.cumulant(s));
      const largest = parts.reduce((most, { re }) => Math.max(most, re), -Infinity);
      if (!Number.isFinite(largest)) return complex(largest);
      const sum = parts.reduce(
        (total, part, i) => add(total, affine(exp(affine(part, 1, -largest)), probabilities[i])),
        complex(0),
      );
      return affine(log(sum), 1, largest);
    },
    strip: {
      low: variables.reduce((low, { strip }) => Math.max(low, strip.low), -Infinity),
      high: variables.reduce((high, { strip }) => Math.min(high, strip.high), Infinity),
    },
    support,
    mean,
    deviation: Math.sqrt(variance),
    revivesUpTo: variables.reduce((most, { revivesUpTo = 0 }) => Math.max(most, revivesUpTo), 0),
  };
}

/** The s between 0 and `edge` at which the exponent of a Lévy process reaches `rate`, or `edge` if it never does. */
function whereExponentReaches(unit: Variable, rate: number, edge: number): number {
  const gap = (s: number): number => Math.min(unit.cumulant(complex(s)).re - rate, rate);
  const [mean, variance] = unit.cumulants();
  const inside = edge * (1 - 1e-12);
  let size = Math.min(Math.sqrt(rate / variance), rate / Math.abs(mean));
  for (let count = 0; count < MAX_DOUBLINGS; count++, size *= 2) {
    const s = Math.sign(edge) * Math.min(size, Math.abs(inside));
    if (gap(s) > 0) return findRoot(gap, { low: 0, high: s }, 1e-12 * size);
    if (s === inside) break;
  }
  return edge;
}

/**
 * A Lévy process, given at time 1, stopped at `delay` plus an exponential time: (82), which as printed has the wrong
 * sign, for any exponent ψ. The transform is e^(delay·ψ)/(1 − ψ/rate).
 */
export function exponentialSpectrum(unit: Variable, delay: number, rate: number, support: Interval): Spectrum {
  const [drift, variance] = unit.cumulants();
  const meanTime = delay + 1 / rate;
  return {
    cumulant(s) {
      const exponent = unit.cumulant(s);
      return subtract(affine(exponent, delay), log1p(affine(exponent, -1 / rate)));
    },
    strip: {
      low: whereExponentReaches(unit, rate, unit.strip.low),
      high: whereExponentReaches(unit, rate, unit.strip.high),
    },
    support,
    mean: drift * meanTime,
    deviation: Math.sqrt(variance * meanTime + (drift / rate) ** 2),
  };
}
