import { lossAtLevel, slopeAtLevel } from "../../losses/payoff";
import { complex, multiply } from "../../math/complex";
import { fft, fractionalFft, multiplyEntry } from "../../math/fft";
import { lazy } from "../../math/lazy";
import type { Growth, Inversion } from "../transform/curve";
import { bothSides, dampingOn, linesCurve, stopLossResidues, weightOf, type Line } from "./damping";
import { MAX_SIZE } from "../transform/ladder";
import { sampleTransform, type Frequencies, type Spectrum } from "../transform/spectrum";
import { tailBound } from "../transform/tail-bound";
import { type Kernel, sumWaves } from "../transform/waves";

/** The size of the copies that sampling the transform lays over the function. */
const ALIASING = 1e-9;
/** How many points of a grid give a value between two of them. */
const STENCIL = 8;
/** N levels hold only one point to the shortest wave. Padding with zeros makes that enough to interpolate. */
const PADDING = 4;

/** The fractional transform convolves vectors of twice its length. */
export function longestTransform(fractional: boolean): number {
  return fractional ? MAX_SIZE / 4 : MAX_SIZE;
}

/** A line with the terms of its N-point rule: Ramponi's vector h of (14), from the mean and before the kernel. */
interface SampledLine extends Line {
  readonly frequencies: Frequencies;
  readonly terms: Float64Array;
}

/** A step Δ repeats the damped function every 2π/Δ. The period must outlast its decay on both sides. */
function periodFor(spectrum: Spectrum, growth: Growth, damping: number): number {
  const clearance = Math.min(Math.abs(damping), Math.abs(damping - growth));
  const { massOutside: aliasing = ALIASING } = spectrum;
  const tail = tailBound(spectrum, damping < 0 ? -1 : 1, aliasing, damping).reach;
  return Math.max(-Math.log(aliasing) / clearance, tail);
}

function sampledLine(spectrum: Spectrum, growth: Growth, damping: number, points: number): SampledLine {
  const step = (2 * Math.PI) / periodFor(spectrum, growth, damping);
  const frequencies = { damping, first: 0, step };
  // Tapered weights sum the oscillating tail of a slowly decaying transform, where a sharp cut would leave ripples.
  const terms = sampleTransform({ ...spectrum, isTapered: true }, frequencies, spectrum.mean, points);
  for (let j = 0; j < points; j++) multiplyEntry(terms, j, (step / Math.PI) * (j === 0 ? 0.5 : 1), 0);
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

/** `count` levels `start + k·spacing` from the mean. */
interface Grid {
  readonly start: number;
  readonly spacing: number;
  readonly count: number;
}

/** (13) ties the FFT's spacing to the step; the fractional transform spends every point on the span. */
function spacingOf({ frequencies }: SampledLine, count: number, span: number, fractional: boolean): number {
  return fractional ? span / count : (2 * Math.PI) / (count * frequencies.step);
}

/** The N-point rule at every level of a grid, by one transform and before the damping is undone. */
function sumsOn(line: SampledLine, kernel: Kernel, growth: Growth, grid: Grid, fractional: boolean): Float64Array {
  const { damping, step } = line.frequencies;
  const vector = new Float64Array(2 * grid.count);
  vector.set(line.terms);
  for (let j = 0; 2 * j < line.terms.length; j++) {
    const u = j * step;
    const shift = complex(Math.cos(u * grid.start), -Math.sin(u * grid.start));
    const factor = multiply(shift, weightOf(kernel, complex(damping, u), growth));
    multiplyEntry(vector, j, factor.re, factor.im);
  }
  const sums = fractional ? fractionalFft(vector, (step * grid.spacing) / (2 * Math.PI)) : fft(vector);
  return new Float64Array(grid.count).map((_, k) => sums[2 * k]);
}

/** Lagrange's polynomial through the values around a position; NaN where it would run off either end. */
function interpolate(values: Float64Array, position: number): number {
  const first = Math.floor(position) - STENCIL / 2 + 1;
  if (!(first >= 0 && first + STENCIL <= values.length)) return NaN;
  let sum = 0;
  for (let k = first; k < first + STENCIL; k++) {
    let weight = 1;
    for (let other = first; other < first + STENCIL; other++)
      if (other !== k) weight *= (position - other) / (k - other);
    sum += weight * values[k];
  }
  return sum;
}

/** The line read from one transform for each kernel, over the levels from the mean to the end of its side's tail. */
function tabled(spectrum: Spectrum, growth: Growth, line: SampledLine, fractional: boolean): Line {
  const { damping } = line;
  const count = (PADDING * line.terms.length) / 2;
  if (count > longestTransform(fractional)) return line;
  const table = lazy(() => {
    const span = tailBound(spectrum, damping < 0 ? -1 : 1, ALIASING).reach;
    const spacing = spacingOf(line, count, span, fractional);
    const cellsBelow = damping < 0 ? count - STENCIL : STENCIL / 2;
    return { grid: { start: -cellsBelow * spacing, spacing, count }, sums: new Map<Kernel, Float64Array>() };
  });
  return {
    damping,
    integral(kernel, level) {
      const { grid, sums } = table();
      const values = sums.get(kernel) ?? sumsOn(line, kernel, growth, grid, fractional);
      sums.set(kernel, values);
      const move = level - spectrum.mean;
      const sum = interpolate(values, (move - grid.start) / grid.spacing);
      return Number.isNaN(sum) ? line.integral(kernel, level) : Math.exp(-damping * move) * sum;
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
  // VaR lies between these two tail bounds. The grid is measured from the mean, as the terms are.
  const start = -tailBound(spectrum, -1, confidence).reach;
  const span = tailBound(spectrum, 1, 1 - confidence).reach - start;
  const count = line.terms.length / 2;
  const grid = { start, count, spacing: spacingOf(line, count, span, fractional) };
  const sums = sumsOn(line, "stopLoss", growth, grid, fractional);
  const residues = stopLossResidues(spectrum, growth, line.damping);
  const payoff = { offset: 0, scale: 1, growth };
  let best = { move: NaN, value: Infinity };
  for (let k = 0; k < sums.length && k * grid.spacing <= span; k++) {
    const move = start + k * grid.spacing;
    const stopLoss = Math.exp(-line.damping * move) * sums[k] + residues(spectrum.mean + move);
    const value = lossAtLevel(payoff, move) + (slopeAtLevel(payoff, move) * stopLoss) / (1 - confidence);
    if (value < best.value) best = { move, value };
  }
  return spectrum.mean + best.move;
}

/** Ramponi's N-point rule. Unless it `isTabled` it is summed directly, since at one level an FFT would add nothing. */
export function gridInversion(points: number, fractional: boolean, isTabled: boolean): Inversion {
  return (spectrum, growth) => {
    const lineOn = bothSides((side) => sampledLine(spectrum, growth, dampingOn(spectrum, growth, side), points));
    // A root can stick in the small jump between the two lines, so steady sums of each length change lines elsewhere.
    const seam = spectrum.mean + (spectrum.isTapered ? (Math.log2(points) / 100) * spectrum.deviation : 0);
    const direct = linesCurve(spectrum, growth, lineOn, seam);
    const tableOn = bothSides((side) => tabled(spectrum, growth, lineOn(side), fractional));
    return {
      ...(isTabled ? linesCurve(spectrum, growth, tableOn, seam) : direct),
      quantile: (confidence) =>
        gridMinimum(spectrum, growth, lineOn(confidence < 0.5 ? -1 : 1), confidence, fractional),
      stopLossAtQuantile: direct.stopLoss,
      settings: `points=${points}`,
    };
  };
}
