import { slopeAtLevel } from "../../losses/payoff";
import { complex } from "../../math/complex";
import type { Distribution } from "../method";
import { type Approximation, refined } from "../refine";
import { approximate } from "../transform/approximate";
import { largestSize } from "../transform/ladder";
import { finestScale, latticeOver } from "../transform/lattice";
import { findQuantile } from "../transform/search";
import type { SingleShape } from "../transform/shape";
import { boundedInterval } from "../transform/tail-bound";
import { aPrioriScale, MASS_OUTSIDE, TRANSFORM_TOLERANCE } from "./a-priori";
import { shannonCurve } from "./shannon";

export const SMOOTH_FIGURE = 1e-8;
/** Where the bound does not suffice, as far out in a tail, the gaps to this many finer scales decide. */
const SPARE_SCALES = 2;
/** Each of those leaves out this share of the mass that the one before did, so that the gaps show that too. */
const MASS_SHARE = 1e-2;

/** The series at one scale, with the bound of Sections 4.1 and 4.2: projection, truncation and rounding. */
function atScale(shape: SingleShape, wanted: number, massOutside: number): Approximation {
  const { spectrum, payoff } = shape;
  const interval = boundedInterval(spectrum, massOutside);
  const lattice = latticeOver(interval, Math.min(wanted, finestScale(interval, largestSize(shape))));
  const series = approximate(shape, {
    invert: (_, growth) => ({ ...shannonCurve(spectrum, growth, lattice), settings: `scale=${lattice.scale}` }),
    search: findQuantile,
  });
  // (58) looks at one frequency, and the transform of a model with jumps can rise again beyond it.
  const projection = [1, 1.5, 2, 4]
    .map((multiple) => Math.exp(spectrum.cumulant(complex(0, (multiple * Math.PI) / lattice.cell)).re))
    .reduce((sum, size) => sum + size);
  const phases = Math.abs(spectrum.mean) / spectrum.deviation + Math.sqrt(lattice.count);
  const inProbability = projection + 2 * massOutside + 2 * Number.EPSILON * phases;
  return {
    ...series,
    measure(measure, confidence) {
      const reading = series.measure(measure, confidence);
      const level = series.locate(confidence);
      const slope = slopeAtLevel(payoff, level);
      const density = Math.abs(series.density(series.measure("var", confidence).value));
      const inVar = inProbability / density;
      const inShortfall = (inProbability * slope * (interval.high - interval.low)) / (1 - confidence);
      return { ...reading, bound: (measure === "var" ? inVar : inShortfall) + (reading.doubt ?? 0) };
    },
  };
}

/** Algorithm 1 as it stands, if the density is smooth: that is, if the scale which (58) asks for can be afforded. */
export function solveSmooth(shape: SingleShape): Distribution | undefined {
  const { spectrum, loss } = shape;
  const finest = finestScale(boundedInterval(spectrum, MASS_OUTSIDE), largestSize(shape));
  const least = aPrioriScale(spectrum, TRANSFORM_TOLERANCE, finest - SPARE_SCALES);
  if (least === Infinity) return undefined;
  const at = (spare: number): Approximation => {
    const built = new Map<number, Approximation>();
    const from = (scale: number): Approximation => {
      const series = built.get(scale) ?? atScale(shape, scale + spare, MASS_OUTSIDE * MASS_SHARE ** spare);
      built.set(scale, series);
      return series;
    };
    // (59): ES magnifies an error in the density by 1/(1 − α).
    const forShortfall = (tail: number): number => aPrioriScale(spectrum, TRANSFORM_TOLERANCE * tail, finest);
    return {
      ...from(least),
      measure: (measure, confidence) =>
        from(measure === "es" ? forShortfall(1 - confidence) : least).measure(measure, confidence),
    };
  };
  return refined(loss, { name: "swift", figure: SMOOTH_FIGURE, rungs: SPARE_SCALES + 1, gainsDigits: true, at });
}
