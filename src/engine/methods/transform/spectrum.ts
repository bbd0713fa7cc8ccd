import type { AnalyticVariable, Variable } from "../../losses/loss";
import { complex, type Complex } from "../../math/complex";
import type { Interval } from "../../math/interval";
import { keptBySize } from "./kept-by-size";

const DEAD = 1e-20;
const MAX_DOUBLINGS = 20;
/** High enough to leave a smooth density alone, and low enough that the ripples of a spike die within a few cells. */
const TAPER_ORDER = 8;
/** The exponential filter falls to the machine's epsilon at its end: Ortiz-Gracia and Oosterlee, Section 3.2.2. */
const FILTER_DEPTH = -Math.log(Number.EPSILON);

/** What the papers' methods need of a variable. Unlike a `Variable`, it need not continue beyond its strip. */
export interface Spectrum {
  cumulant(s: Complex): Complex;
  readonly strip: Interval;
  readonly support: Interval;
  readonly mean: number;
  readonly deviation: number;
  /** A frequency beyond which the transform is lost in rounding, and is not worth evaluating. */
  readonly bandwidth?: number;
  /** Below this frequency a transform that has died away may come back, as it does for jumps of one size. */
  readonly revivesUpTo?: number;
  /** The mass that an interval leaves out, in place of what a method would choose. */
  readonly massOutside?: number;
  /** Whether every run of samples is tapered towards its end. */
  readonly isTapered?: boolean;
}

/** Equally spaced points s_j = damping + i(first + j·step) on a line parallel to the imaginary axis. */
export interface Frequencies {
  readonly damping: number;
  readonly first: number;
  readonly step: number;
}

export function exponentialFilter(fraction: number, order: number): number {
  return Math.exp(-FILTER_DEPTH * fraction ** order);
}

const taperOf = keptBySize((count) => new Float64Array(count).map((_, j) => exponentialFilter(j / count, TAPER_ORDER)));

export function spectrumOf(variable: Variable & Pick<AnalyticVariable, "revivesUpTo">): Spectrum {
  const [mean, variance] = variable.cumulants();
  const { strip, support, revivesUpTo } = variable;
  return { cumulant: (s) => variable.cumulant(s), strip, support, mean, deviation: Math.sqrt(variance), revivesUpTo };
}

export function realCumulant(spectrum: Spectrum, s: number): number {
  return spectrum.cumulant(complex(s)).re;
}

/** Whether |E e^(iuY)| has fallen to `tolerance` at this frequency, for good. */
export function hasDiedAway(spectrum: Spectrum, frequency: number, tolerance: number): boolean {
  return frequency >= (spectrum.revivesUpTo ?? 0) && Math.exp(spectrum.cumulant(complex(0, frequency)).re) <= tolerance;
}

/** The spectrum with its `bandwidth`, if the transform dies away. */
export function withBandwidth(spectrum: Spectrum): Spectrum {
  for (let doublings = 3; doublings < MAX_DOUBLINGS; doublings++) {
    const bandwidth = 2 ** doublings / spectrum.deviation;
    if (hasDiedAway(spectrum, bandwidth, DEAD)) return { ...spectrum, bandwidth };
  }
  return spectrum;
}

/** E e^(s_j (Y − origin)) for j below `count`, as an interleaved complex vector padded with zeros to `length`. */
export function sampleTransform(
  spectrum: Spectrum,
  { damping, first, step }: Frequencies,
  origin: number,
  count: number,
  length: number = count,
): Float64Array {
  const samples = new Float64Array(2 * length);
  const { bandwidth = Infinity } = spectrum;
  const taper = spectrum.isTapered ? taperOf(count) : undefined;
  for (let j = 0; j < count && first + j * step < bandwidth; j++) {
    const frequency = first + j * step;
    const { re, im } = spectrum.cumulant({ re: damping, im: frequency });
    const size = Math.exp(re - damping * origin) * (taper ? taper[j] : 1);
    if (size === 0) continue;
    samples[2 * j] = size * Math.cos(im - frequency * origin);
    samples[2 * j + 1] = size * Math.sin(im - frequency * origin);
  }
  return samples;
}
