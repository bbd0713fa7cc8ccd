import { type Interval, REAL_LINE } from "../../math/interval";
import { SQRT_TWO_PI } from "../../math/normal";
import { diffusionOf } from "./gbm";
import { type FittedParameters, maximise } from "./likelihood";
import { isAtFloor, LOG_DIFFUSION, standardise } from "./sample";

/** The logarithm of the rate of leaving a state, per period. A faster chain would not hold still for one return. */
const LOG_RATE: Interval = { low: Math.log(1e-6), high: 0 };

/** Two lognormal states, the calmer first. `start` is the likelier one on the last date, where a forecast begins. */
export function fitRegimes(logReturns: Float64Array, period: number): FittedParameters {
  const { values, centre, scale, deviation } = standardise(logReturns);
  const point = maximise({
    at: (trial) => filter(values, trial).meanLogLikelihood,
    bounds: [REAL_LINE, LOG_DIFFUSION, LOG_RATE, REAL_LINE, LOG_DIFFUSION, LOG_RATE],
    starts: [
      [0, Math.log(0.7), Math.log(0.02), 0, Math.log(1.4 * deviation), Math.log(0.03)],
      [0, Math.log(0.95), Math.log(0.02), 0, Math.log(3 * deviation), Math.log(0.3)],
    ],
    degenerate: (trial) => isAtFloor(Math.min(trial[1], trial[4])),
  });
  const { inFirst } = filter(values, point);
  const [calm, wild] = [0, 1]
    .map((state) => {
      const [mean, logDeviation, logRate] = point.slice(3 * state);
      return {
        ...diffusionOf(centre + scale * mean, scale * Math.exp(logDeviation), period),
        rate: Math.exp(logRate) / period,
        probability: state === 0 ? inFirst : 1 - inFirst,
      };
    })
    .sort((a, b) => a.sigma - b.sigma);
  return {
    mu: [calm.mu, wild.mu],
    sigma: [calm.sigma, wild.sigma],
    generator: [
      [-calm.rate, calm.rate],
      [wild.rate, -wild.rate],
    ],
    start: calm.probability > wild.probability ? 1 : 2,
  };
}

/**
 * Hamilton's filter (1989), from the stationary law. A state lasts a whole period, and changes between periods with
 * the probabilities exp(generator). Also gives the probability of the first state in the last period.
 */
function filter(values: Float64Array, point: readonly number[]): { meanLogLikelihood: number; inFirst: number } {
  const [mean1, logDeviation1, logRate1, mean2, logDeviation2, logRate2] = point;
  const [precision1, precision2, rate1, rate2] = [-logDeviation1, -logDeviation2, logRate1, logRate2].map(Math.exp);
  const stationary = rate2 / (rate1 + rate2);
  const memory = Math.exp(-rate1 - rate2);
  let inFirst = stationary;
  let sum = 0;
  let product = 1;
  for (let t = 0; t < values.length; t++) {
    const log1 = -0.5 * ((values[t] - mean1) * precision1) ** 2 - logDeviation1;
    const log2 = -0.5 * ((values[t] - mean2) * precision2) ** 2 - logDeviation2;
    // Densities are taken relative to the larger one, so that an outlier cannot underflow both.
    const ratio = Math.exp(-Math.abs(log1 - log2));
    const predicted = stationary + memory * (inFirst - stationary);
    const first = log1 > log2 ? predicted : predicted * ratio;
    const total = first + (log1 > log2 ? (1 - predicted) * ratio : 1 - predicted);
    inFirst = first / total;
    sum += Math.max(log1, log2);
    product *= total;
    if (product < 1e-200) [sum, product] = [sum + Math.log(product), 1];
  }
  return { meanLogLikelihood: (sum + Math.log(product)) / values.length - Math.log(SQRT_TWO_PI), inFirst };
}
