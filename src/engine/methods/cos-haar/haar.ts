import { lazy } from "../../math/lazy";
import { cosineTransform } from "../../math/fft";
import type { Interval } from "../../math/interval";
import { specEntry } from "../../spec";
import type { Method } from "../method";
import { type Curve, type Growth, type Inversion } from "../transform/curve";
import { expansionCurve, middleOfCrossing, stepExpansion } from "../transform/expansion";
import { MAX_SIZE, sizedMethod } from "../transform/ladder";
import { settingsText, WIDTH } from "../transform/parameters";
import { sampleTransform, type Spectrum } from "../transform/spectrum";
import { boundedInterval, cumulantInterval } from "../transform/tail-bound";
import { steadily } from "../transform/taper";

export const HAAR_FIGURE = 1e-3;
export const HAAR_MASS_OUTSIDE = 1e-9;
const PAPER_RADIUS = 0.9995;

type Variant = "cdf" | "pdf";

/**
 * Ortiz-Gracia and Oosterlee (7) and (8), by the trapezoid rule on the circle |z| = r, all in one transform. For `pdf`
 * the coefficients are scaled to be the masses of the cells; for `cdf`, the values of the distribution function.
 */
export function haarCoefficients(
  spectrum: Spectrum,
  { low, high }: Interval,
  cells: number,
  variant: Variant,
): Float64Array {
  const cell = (high - low) / cells;
  // Errors grow like r^(−cells), so r nears 1 as the scale rises. The circle must also map into the strip.
  const logRadius = Math.max(Math.log(PAPER_RADIUS), -1 / cells, (spectrum.strip.low * cell) / 4);
  const frequencies = { damping: logRadius / cell, first: 0, step: Math.PI / (high - low) };
  const transform = sampleTransform(spectrum, frequencies, low, cells + 1);
  const radius = Math.exp(logRadius);
  const atHigh = Math.exp(logRadius * cells);
  const onCircle = new Float64Array(cells + 1).map((_, j) => {
    const angle = (Math.PI * j) / cells;
    const re = transform[2 * j];
    const im = transform[2 * j + 1];
    // Q(z)·(z − 1) is the transform times log z for the density, and z^cells less the transform for the CDF.
    const topRe = variant === "pdf" ? re * logRadius - im * angle : (j % 2 === 0 ? atHigh : -atHigh) - re;
    const topIm = variant === "pdf" ? re * angle + im * logRadius : -im;
    const bottomRe = Math.expm1(logRadius) - 2 * radius * Math.sin(angle / 2) ** 2;
    const bottomIm = radius * Math.sin(angle);
    return (topRe * bottomRe + topIm * bottomIm) / (bottomRe * bottomRe + bottomIm * bottomIm);
  });
  return cosineTransform(onCircle).map((sum, k) => ((k === 0 ? 1 : 2) * sum * Math.exp(-k * logRadius)) / cells);
}

/** The curve of the masses of cells that fill an interval. VaR is a cell's midpoint, as in (16). */
export function massesCurve(spectrum: Spectrum, growth: Growth, interval: Interval, masses: () => Float64Array): Curve {
  const cumulative = lazy(() => {
    const sums = new Float64Array(masses().length + 1);
    masses().forEach((mass, k) => (sums[k + 1] = sums[k] + mass));
    return sums;
  });
  const cell = (): number => (interval.high - interval.low) / (cumulative().length - 1);
  return {
    ...expansionCurve(spectrum, growth, interval, () => stepExpansion(cumulative(), interval.low, cell(), growth)),
    quantile: (confidence) => middleOfCrossing(cumulative(), interval.low, cell(), confidence),
    cell,
  };
}

/** Section 4.1.2: the cell whose coefficient is nearest the confidence, in as many bisections as the scale. */
function bisectCells(values: Float64Array, confidence: number): number {
  let below = 0;
  for (let stride = values.length / 2; stride >= 1; stride /= 2) {
    if (values[below + stride] < confidence) below += stride;
  }
  return values[below + 1] - confidence < confidence - values[below] ? below + 1 : below;
}

/** Each coefficient is the CDF at its cell's midpoint. Joining them with lines gives the ES of Section 4.2.2. */
function cdfCurve(spectrum: Spectrum, growth: Growth, interval: Interval, cells: number): Curve {
  const cell = (interval.high - interval.low) / cells;
  const knots = { low: interval.low - cell / 2, high: interval.high + cell / 2 };
  const cumulative = lazy(() => {
    const values = new Float64Array(cells + 2).fill(1, cells + 1);
    values.set(haarCoefficients(spectrum, interval, cells, "cdf"), 1);
    return values;
  });
  return {
    ...expansionCurve(spectrum, growth, knots, () => stepExpansion(cumulative(), knots.low, cell, growth)),
    quantile: (confidence) => interval.low + (bisectCells(cumulative().subarray(1, -1), confidence) + 0.5) * cell,
    cell: () => cell,
  };
}

interface HaarSettings {
  readonly scale?: number;
  readonly variant: Variant;
  readonly width?: number;
}

export function haarInversion(cells: number, { variant, width }: HaarSettings): Inversion {
  return (spectrum, growth) => {
    const interval =
      width === undefined ? boundedInterval(spectrum, HAAR_MASS_OUTSIDE) : cumulantInterval(spectrum, width);
    const curve =
      variant === "cdf"
        ? cdfCurve(spectrum, growth, interval, cells)
        : massesCurve(
            spectrum,
            growth,
            interval,
            lazy(() => haarCoefficients(spectrum, interval, cells, "pdf")),
          );
    return { ...curve, settings: settingsText({ scale: Math.log2(cells), variant, width }) };
  };
}

export const HAAR = specEntry<Method, HaarSettings>({
  name: "haar",
  help: "Haar wavelets on an interval (Ortiz-Gracia and Oosterlee), to 1e-3.",
  parameters: [
    {
      name: "scale",
      aliases: ["m"],
      help: "m: the interval has 2^m cells. Omitted, it is chosen.",
      kind: "integer",
      min: 1,
      max: Math.log2(MAX_SIZE),
    },
    {
      name: "variant",
      help: "Whether the wavelets approximate the distribution function or the density.",
      kind: "word",
      words: ["cdf", "pdf"],
      default: "cdf",
    },
    WIDTH,
  ],
  create: (settings) =>
    sizedMethod({
      name: "haar",
      figure: HAAR_FIGURE,
      size: settings.scale === undefined ? undefined : 2 ** settings.scale,
      biased: settings.width !== undefined,
      invert: (cells) => haarInversion(cells, settings),
      steady: (cells) => steadily(haarInversion(cells, settings)),
    }),
});
