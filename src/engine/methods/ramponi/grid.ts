import { lossAtLevel, slopeAtLevel } from "../../losses/payoff";
import { divide, complex, multiply } from "../../math/complex";
import { fft, fractionalFft, multiplyEntry } from "../../math/fft";
import type { Growth, Inversion } from "../transform/curve";
import { bothSides, dampingOn, linesCurve, stopLossResidues, type Line } from "./damping";
import { sampleTransform, type Frequencies, type Spectrum } from "../transform/spectrum";
import { tailBound } from "../transform/tail-bound";
import { exponentialFilter, sumWaves } from "../transform/waves";

/** The size of the copies that sampling the transform lays over the function. */
const ALIASING = 1e-9;
/** Tapered weights sum the oscillating tail of a slowly decaying transform, where a sharp cut would leave ripples. */
const TAPER_ORDER = 8;

/** A line with the terms of its N-point rule: Ramponi's vector h of (14), from the mean and before the kernel. */
interface SampledLine extends Line {
  readonly frequencies: Frequencies;
  readonly terms: Float64Array;
}

/** A step Δ repeats the damped function every 2π/Δ. The period must outlast its decay on both sides. */
function periodFor(spectrum: Spectrum, growth: Growth, damping: number): number {
  const clearance = Math.min(Math.abs(damping), Math.abs(damping - growth));
  const tail = tailBound(spectrum, damping < 0 ? -1 : 1, ALIASING, damping).reach;
  return Math.max(-Math.log(ALIASING) / clearance, tail);
}

function sampledLine(spectrum: Spectrum, growth: Growth, damping: number, points: number): SampledLine {
  const step = (2 * Math.PI) / periodFor(spectrum, growth, damping);
  const frequencies = { damping, first: 0, step };
  const terms = sampleTransform(spectrum, frequencies, spectrum.mean, points);
  for (let j = 0; j < points; j++) {
    multiplyEntry(terms, j, (step / Math.PI) * (j === 0 ? 0.5 : exponentialFilter(j / points, TAPER_ORDER)), 0);
  }
  return {
    damping,
    frequencies,
    terms,
    integral(kernel, level) {
      const move = level - spectrum.mean;
      return Math.exp(-damping * move) * sumWaves(terms, frequencies, kernel, growth, move);
    },
  };
}

/** Algorithm 3: G on a grid of levels by one transform, and the level at which it is least. */
function gridMinimum(
  spectrum: Spectrum,
  growth: Growth,
  line: SampledLine,
  confidence: number,
  fractional: boolean,
): number {
  const { damping, step } = line.frequencies;
  const points = line.terms.length / 2;
  // VaR lies between these two tail bounds. The grid is measured from the mean, as the terms are.
  const start = -tailBound(spectrum, -1, confidence).reach;
  const span = tailBound(spectrum, 1, 1 - confidence).reach - start;
  // (13) ties the FFT's spacing to the step; the fractional transform spends every point on the span.
  const spacing = fractional ? span / points : (2 * Math.PI) / (points * step);
  const vector = line.terms.slice();
  for (let j = 0; j < points; j++) {
    const u = j * step;
    const shift = complex(Math.cos(u * start), -Math.sin(u * start));
    const factor = divide(shift, multiply(complex(damping, u), complex(damping - growth, u)));
    multiplyEntry(vector, j, factor.re, factor.im);
  }
  const sums = fractional ? fractionalFft(vector, (step * spacing) / (2 * Math.PI)) : fft(vector);
  const residues = stopLossResidues(spectrum, growth, damping);
  const payoff = { offset: 0, scale: 1, growth };
  let best = { move: NaN, value: Infinity };
  for (let k = 0; k < points && k * spacing <= span; k++) {
    const move = start + k * spacing;
    const stopLoss = Math.exp(-damping * move) * sums[2 * k] + residues(spectrum.mean + move);
    const value = lossAtLevel(payoff, move) + (slopeAtLevel(payoff, move) * stopLoss) / (1 - confidence);
    if (value < best.value) best = { move, value };
  }
  return spectrum.mean + best.move;
}

/** Ramponi's N-point rule. At a single level it is summed directly, since an FFT would add nothing. */
export function gridInversion(points: number, fractional: boolean): Inversion {
  return (spectrum, growth) => {
    const lineOn = bothSides((side) => sampledLine(spectrum, growth, dampingOn(spectrum, growth, side), points));
    return {
      ...linesCurve(spectrum, growth, lineOn),
      quantile: (confidence) =>
        gridMinimum(spectrum, growth, lineOn(confidence < 0.5 ? -1 : 1), confidence, fractional),
      settings: `points=${points}`,
    };
  };
}
