// What Colldeforns-Papiol and Ortiz-Gracia settle before a coefficient is computed: the scale and the interval.
import { circleCumulants } from "../../losses/prices/circle-cumulants";
import { affine, subtract } from "../../math/complex";
import type { Interval } from "../../math/interval";
import { hasDiedAway, type Spectrum } from "../transform/spectrum";
import { cumulantInterval } from "../transform/tail-bound";

/** ε_m in (58) and (59). The paper's 1e-2 matches the two or three digits of its Monte Carlo benchmark. */
export const TRANSFORM_TOLERANCE = 1e-12;
export const MASS_OUTSIDE = 1e-14;

/** The least scale that meets (58); Infinity if none up to `finest` does. */
export function aPrioriScale(spectrum: Spectrum, tolerance: number, finest: number): number {
  // No transform has died away below one wavelet to a standard deviation.
  for (let scale = Math.floor(-Math.log2(spectrum.deviation)); scale <= finest; scale++) {
    if (hasDiedAway(spectrum, Math.PI * 2 ** scale, Math.PI * tolerance)) return scale;
  }
  return Infinity;
}

/** `width` standard deviations either side of the mean, (65); for a price model, widened by its fourth cumulant, (89). */
export function paperInterval(spectrum: Spectrum, width: number, isPriceModel: boolean): Interval {
  if (!isPriceModel) return cumulantInterval(spectrum, width);
  const { cumulant, strip, deviation } = spectrum;
  const [, , , fourth] = circleCumulants((s, level) => subtract(cumulant(s), affine(s, level)), strip, deviation);
  return cumulantInterval(
    { ...spectrum, deviation: Math.sqrt(deviation ** 2 + Math.sqrt(Math.max(0, fourth))) },
    width,
  );
}
