import { REAL_LINE } from "../../math/interval";
import { SQRT_TWO_PI } from "../../math/normal";
import { diffusionOf } from "./gbm";
import { jumpCountProbabilities, jumpStarts, LEAST_DENSITY, LOG_INTENSITY } from "./jumps";
import { type FittedParameters, maximise } from "./likelihood";
import { binnedMean, isAtFloor, LOG_DIFFUSION, standardise } from "./sample";

export function fitMerton(logReturns: Float64Array, period: number): FittedParameters {
  const sample = standardise(logReturns);
  const { centre, scale } = sample;
  const meanOf = binnedMean(sample.values);
  const [drift, logDiffusion, logIntensity, jumpMean, logJumpSd] = maximise({
    at: (point) => meanOf(logDensity(point)),
    bounds: [REAL_LINE, LOG_DIFFUSION, LOG_INTENSITY, REAL_LINE, LOG_DIFFUSION],
    starts: jumpStarts(sample).map(({ diffusion, intensity, size }) => [
      0,
      Math.log(diffusion),
      Math.log(intensity),
      0,
      Math.log(size),
    ]),
    degenerate: (point) => isAtFloor(point[1]),
  });
  return {
    ...diffusionOf(centre + scale * drift, scale * Math.exp(logDiffusion), period),
    lambda: Math.exp(logIntensity) / period,
    jump_mean: scale * jumpMean,
    jump_sd: scale * Math.exp(logJumpSd),
  };
}

/** Given the number of jumps, the return is normal (Merton 1976). */
function logDensity([drift, logDiffusion, logIntensity, jumpMean, logJumpSd]: readonly number[]): (
  x: number,
) => number {
  const components = jumpCountProbabilities(Math.exp(logIntensity)).map((probability, count) => {
    const deviation = Math.sqrt(Math.exp(2 * logDiffusion) + count * Math.exp(2 * logJumpSd));
    return { mean: drift + count * jumpMean, deviation, peak: probability / (SQRT_TWO_PI * deviation) };
  });
  return (x) => {
    let density = LEAST_DENSITY;
    for (const { mean, deviation, peak } of components)
      density += peak * Math.exp(-0.5 * ((x - mean) / deviation) ** 2);
    return Math.log(density);
  };
}
