import erfcx from "@stdlib/math-base-special-erfcx";
import { type Interval, REAL_LINE } from "../../math/interval";
import { normalCdf, normalDensity } from "../../math/normal";
import { diffusionOf } from "./gbm";
import { jumpCountProbabilities, jumpStarts, LEAST_DENSITY, LOG_INTENSITY } from "./jumps";
import { type FittedParameters, maximise } from "./likelihood";
import { binnedMean, isAtFloor, LOG_DIFFUSION, standardise } from "./sample";

const LOG_ODDS: Interval = { low: -7, high: 7 };

/**
 * The logarithm of a mean jump over the diffusion's deviation. Smaller jumps cannot be told from the diffusion, and
 * would make the recurrence in `jumpDensity` unstable.
 */
const LOG_JUMP_SIZE: Interval = { low: -Math.log(3), high: Math.log(1000) };

export function fitKou(logReturns: Float64Array, period: number): FittedParameters {
  const sample = standardise(logReturns);
  const { centre, scale } = sample;
  const meanOf = binnedMean(sample.values);
  const [drift, logDiffusion, logIntensity, logOdds, logUpSize, logDownSize] = maximise({
    at: (point) => meanOf(logDensity(point)),
    bounds: [REAL_LINE, LOG_DIFFUSION, LOG_INTENSITY, LOG_ODDS, LOG_JUMP_SIZE, LOG_JUMP_SIZE],
    starts: jumpStarts(sample).map(({ diffusion, intensity, size }) => {
      const logSize = Math.log(size / (Math.SQRT2 * diffusion));
      return [0, Math.log(diffusion), Math.log(intensity), 0, logSize, logSize];
    }),
    degenerate: (point) => isAtFloor(point[1]),
  });
  const deviation = scale * Math.exp(logDiffusion);
  return {
    ...diffusionOf(centre + scale * drift, deviation, period),
    lambda: Math.exp(logIntensity) / period,
    p_up: 1 / (1 + Math.exp(-logOdds)),
    eta_up: Math.exp(-logUpSize) / deviation,
    eta_down: Math.exp(-logDownSize) / deviation,
  };
}

/** The exact density, with any number of jumps in a period. Rates are in units of the diffusion's deviation. */
function logDensity(point: readonly number[]): (x: number) => number {
  const [drift, logDiffusion, logIntensity, logOdds, logUpSize, logDownSize] = point;
  const [upRate, downRate, diffusion] = [-logUpSize, -logDownSize, logDiffusion].map(Math.exp);
  const counts = jumpCountProbabilities(Math.exp(logIntensity));
  const { up, down } = netJumps(counts, 1 / (1 + Math.exp(-logOdds)), downRate / (upRate + downRate));
  return (x) => {
    const z = (x - drift) / diffusion;
    const density = counts[0] * normalDensity(z) + jumpDensity(z, upRate, up) + jumpDensity(-z, downRate, down);
    return Math.log(Math.max(density, LEAST_DENSITY)) - logDiffusion;
  };
}

/**
 * Exponential jumps have no memory, so their sum is that of k jumps up or of k jumps down (Kou 2002).
 * Gives the probability of each, from k = 1, adding one jump at a time. `upOutlasts` is P(a jump up > a jump down).
 */
function netJumps(counts: readonly number[], pUp: number, upOutlasts: number): { up: number[]; down: number[] } {
  let now = { up: [pUp], down: [1 - pUp] };
  const total = { up: counts.slice(1).fill(0), down: counts.slice(1).fill(0) };
  for (const probability of counts.slice(1)) {
    now.up.forEach((share, k) => (total.up[k] += probability * share));
    now.down.forEach((share, k) => (total.down[k] += probability * share));
    const up = afterJump(now.up, pUp, upOutlasts);
    const down = afterJump(now.down, 1 - pUp, 1 - upOutlasts);
    up.stages[0] += down.crossed;
    down.stages[0] += up.crossed;
    now = { up: up.stages, down: down.stages };
  }
  return total;
}

/** A jump the same way adds a stage. One the other way uses up stages until one outlasts it, or crosses zero. */
function afterJump(before: readonly number[], pSame: number, outlasts: number): { stages: number[]; crossed: number } {
  const stages = [0, ...before.map((share) => pSame * share)];
  let opposed = 0;
  for (let k = before.length - 1; k >= 0; k--) {
    opposed += (1 - pSame) * before[k];
    stages[k] += outlasts * opposed;
    opposed *= 1 - outlasts;
  }
  return { stages, crossed: opposed };
}

/** The density of a standard normal plus k exponentials, mixed over k ≥ 1, by the recurrence of Kou's Hh functions. */
function jumpDensity(z: number, rate: number, shares: readonly number[]): number {
  const gap = rate - z;
  let previous = normalDensity(z);
  let current =
    gap > 0
      ? rate * previous * Math.sqrt(Math.PI / 2) * erfcx(gap * Math.SQRT1_2)
      : rate * Math.exp(rate * (rate / 2 - z)) * normalCdf(-gap);
  let density = 0;
  for (let k = 1; k <= shares.length; k++) {
    density += shares[k - 1] * current;
    const next = (rate * (rate * previous - gap * current)) / k;
    previous = current;
    current = next;
  }
  return density;
}
