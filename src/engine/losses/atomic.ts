import { complex, type Complex, log } from "../math/complex";
import { REAL_LINE } from "../math/interval";
import { dot } from "../math/matrix";
import type { Random } from "../math/random";
import type { AtomicLoss, Cumulants } from "./loss";
import { momentsFromCumulants } from "./moments";

/** A loss that takes the increasing `values` with the given probabilities. */
export function atomicLoss(values: Float64Array, probabilities: Float64Array): AtomicLoss {
  const support = { low: values[0], high: values[values.length - 1] };

  function cumulants(): Cumulants {
    // Probabilities sum to 1 only within rounding, which would give equal values a spread.
    const mean = support.low === support.high ? support.low : dot(values, probabilities);
    const central = (order: number): number =>
      values.reduce((sum, x, i) => sum + probabilities[i] * (x - mean) ** order, 0);
    return [mean, central(2), central(3), central(4) - 3 * central(2) ** 2];
  }

  function cumulant(s: Complex): Complex {
    const largest = s.re * (s.re > 0 ? support.high : support.low);
    let re = 0;
    let im = 0;
    values.forEach((x, i) => {
      const size = probabilities[i] * Math.exp(s.re * x - largest);
      re += size * Math.cos(s.im * x);
      im += size * Math.sin(s.im * x);
    });
    const logarithm = log(complex(re, im));
    return complex(logarithm.re + largest, logarithm.im);
  }

  return {
    kind: "atomic",
    values,
    probabilities,
    support,
    variable: { cumulant, cumulants, strip: REAL_LINE, support },
    moments: () => momentsFromCumulants(cumulants()),
    sampler(random) {
      const drawIndex = indexSampler(probabilities);
      return () => values[drawIndex(random)];
    },
  };
}

export function certainLoss(value: number): AtomicLoss {
  return atomicLoss(Float64Array.of(value), Float64Array.of(1));
}

/** Draws an index with probability proportional to its weight. */
export function indexSampler(weights: Float64Array): (random: Random) => number {
  let total = 0;
  const cumulative = weights.map((weight) => (total += weight));
  return (random) => {
    const target = random.uniform() * total;
    let low = 0;
    let high = cumulative.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] < target) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}
