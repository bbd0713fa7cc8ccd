import type { Growth } from "./curve";
import type { Frequencies } from "./spectrum";

/** What a transform is divided by before it is inverted: 1, s, or s(s − growth). */
export type Kernel = "density" | "upper" | "stopLoss";

/** Σ Re(amplitude_j · e^(−i u_j t) / kernel(s_j)), turning the phase by one complex product a term. */
export function sumWaves(
  amplitudes: Float64Array,
  { damping, first, step }: Frequencies,
  kernel: Kernel,
  growth: Growth,
  t: number,
): number {
  const turnRe = Math.cos(step * t);
  const turnIm = -Math.sin(step * t);
  const once = kernel !== "density";
  const twice = kernel === "stopLoss";
  let phaseRe = Math.cos(first * t);
  let phaseIm = -Math.sin(first * t);
  let sum = 0;
  for (let j = 0; 2 * j < amplitudes.length; j++) {
    const u = first + j * step;
    const divisorRe = twice ? damping * (damping - growth) - u * u : once ? damping : 1;
    const divisorIm = twice ? u * (2 * damping - growth) : once ? u : 0;
    const re = amplitudes[2 * j] * phaseRe - amplitudes[2 * j + 1] * phaseIm;
    const im = amplitudes[2 * j] * phaseIm + amplitudes[2 * j + 1] * phaseRe;
    sum += (re * divisorRe + im * divisorIm) / (divisorRe * divisorRe + divisorIm * divisorIm);
    const turned = phaseRe * turnRe - phaseIm * turnIm;
    phaseIm = phaseRe * turnIm + phaseIm * turnRe;
    phaseRe = turned;
  }
  return sum;
}
