import type { Interval } from "../../math/interval";
import type { Sample } from "./sample";

/** The logarithm of the expected number of jumps in a period. Many more would only be a second diffusion. */
export const LOG_INTENSITY: Interval = { low: Math.log(1e-6), high: Math.log(4) };

/** Keeps a density that underflows from ending the search. */
export const LEAST_DENSITY = 1e-300;

/** P(N = 0), P(N = 1), … for a Poisson count, as far as matters even to the density at an outlier. */
export function jumpCountProbabilities(intensity: number): number[] {
  const probabilities = [Math.exp(-intensity)];
  for (let count = 1; probabilities[count - 1] > 1e-14; count++) {
    probabilities.push((probabilities[count - 1] * intensity) / count);
  }
  return probabilities;
}

/** Rare, occasional and daily jumps, each of the root-mean-square size that accounts for the sample's variance. */
export function jumpStarts({ deviation }: Sample): { diffusion: number; intensity: number; size: number }[] {
  return [
    { diffusion: 0.95, intensity: 0.01 },
    { diffusion: 0.85, intensity: 0.15 },
    { diffusion: 0.6, intensity: 1 },
  ].map(({ diffusion, intensity }) => {
    const jumpVariance = Math.max(deviation ** 2 - diffusion ** 2, 0.05);
    return { diffusion, intensity, size: Math.sqrt(jumpVariance / intensity) };
  });
}
