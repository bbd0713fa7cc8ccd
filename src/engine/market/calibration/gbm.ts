import type { FittedParameters } from "./likelihood";
import { meanAndVariance } from "./sample";

/** The `mu` and `sigma` under which a diffusion's log-return over `period` years has this mean and deviation. */
export function diffusionOf(mean: number, deviation: number, period: number): { mu: number; sigma: number } {
  return { mu: (mean + deviation ** 2 / 2) / period, sigma: deviation / Math.sqrt(period) };
}

/** In closed form. Maximum likelihood divides the variance by n, not n − 1. */
export function fitGbm(logReturns: Float64Array, period: number): FittedParameters {
  const { mean, variance } = meanAndVariance(logReturns);
  return diffusionOf(mean, Math.sqrt(variance), period);
}
