import type { Loss } from "../../losses/loss";
import type { Interval } from "../../math/interval";
import { specEntry } from "../../spec";
import type { Distribution, Method } from "../method";
import { refined, type Approximation } from "../refine";
import { approximate } from "../transform/approximate";
import { largestSize, latticeMethod } from "../transform/ladder";
import { finestScale, latticeOver } from "../transform/lattice";
import { ABSOLUTE_SCALE } from "../transform/parameters";
import { findQuantile } from "../transform/search";
import { fastShannonCurve, shannonCurve } from "./shannon";
import { shapeOf, type SingleShape } from "../transform/shape";
import { hasDiedAway, type Spectrum } from "../transform/spectrum";
import { spotCheck } from "./spot-check";
import { boundedInterval } from "../transform/tail-bound";

const FIGURE = 1e-4;
const SMOOTH_FIGURE = 1e-8;
/** ε_m in (58) and (59). The paper's 1e-2 matches the two or three digits of its Monte Carlo benchmark. */
const TRANSFORM_TOLERANCE = 1e-12;
/** The fast variant's error is half a cell, so it spends none of its cells on tails that cannot matter. */
const MASS_OUTSIDE = { exact: 1e-14, fast: 1e-9 };
/** (58) is a heuristic, not a bound, so a few scales above it are held in reserve. */
const SPARE_SCALES = 2;

function swiftInterval(spectrum: Spectrum, fast: boolean = false): Interval {
  return boundedInterval(spectrum, fast ? MASS_OUTSIDE.fast : MASS_OUTSIDE.exact);
}

/** The least scale that meets (58) of Colldeforns-Papiol and Ortiz-Gracia; Infinity if none up to `finest` does. */
function aPrioriScale(spectrum: Spectrum, tolerance: number, finest: number): number {
  // No transform has died away below one wavelet to a standard deviation.
  for (let scale = Math.floor(-Math.log2(spectrum.deviation)); scale <= finest; scale++) {
    if (hasDiedAway(spectrum, Math.PI * 2 ** scale, Math.PI * tolerance)) return scale;
  }
  return Infinity;
}

/** Algorithm 1 as it stands, if the density is smooth: that is, if the scale which (58) asks for can be afforded. */
function solveSmooth(loss: Loss, shape: SingleShape): Distribution | undefined {
  const interval = swiftInterval(shape.spectrum);
  const finest = finestScale(interval, largestSize(shape));
  const least = aPrioriScale(shape.spectrum, TRANSFORM_TOLERANCE, finest - SPARE_SCALES);
  if (least === Infinity) return undefined;
  const at = (spare: number): Approximation => {
    const built = new Map<number, Approximation>();
    const atScale = (scale: number): Approximation => {
      const lattice = latticeOver(interval, Math.min(scale + spare, finest));
      const approximation =
        built.get(scale) ??
        approximate(shape, {
          invert: (spectrum, growth) => shannonCurve(spectrum, growth, lattice),
          search: findQuantile,
        });
      built.set(scale, approximation);
      return approximation;
    };
    // (59): ES magnifies an error in the density by 1/(1 − α).
    const forShortfall = (tail: number): number => aPrioriScale(shape.spectrum, TRANSFORM_TOLERANCE * tail, finest);
    return {
      measure: (measure, confidence) =>
        atScale(measure === "es" ? forShortfall(1 - confidence) : least).measure(measure, confidence),
      probability: (x, upper) => atScale(least).probability(x, upper),
      density: (x) => atScale(least).density(x),
    };
  };
  return refined(loss, { name: "swift", figure: SMOOTH_FIGURE, rungs: SPARE_SCALES + 1, at, referee: spotCheck(loss) });
}

interface SwiftSettings {
  readonly scale?: number;
  readonly fast?: boolean;
}

function solveSwift(loss: Loss, { scale, fast }: SwiftSettings): Distribution {
  const shape = shapeOf(loss, "swift");
  // The transform of a lattice law dips and comes back, which would pass for smoothness.
  const mayBeSmooth = shape.kind === "single" && loss.kind !== "atomic";
  const smooth = mayBeSmooth && scale === undefined && !fast ? solveSmooth(loss, shape) : undefined;
  if (smooth) return smooth;
  return latticeMethod({
    name: "swift",
    figure: FIGURE,
    cheapAim: fast ? undefined : SMOOTH_FIGURE,
    scale,
    damped: !fast,
    termsPerUnit: 0.5,
    interval: (spectrum) => swiftInterval(spectrum, fast),
    invert: (size) => (spectrum, growth) => {
      const interval = swiftInterval(spectrum, fast);
      const finest = Math.min(scale ?? Infinity, finestScale(interval, size));
      // Each conditional law has its own scale (Section 5.2); one above the a-priori scale would change nothing.
      const needed = shape.kind === "single" || fast ? finest : aPrioriScale(spectrum, TRANSFORM_TOLERANCE, finest);
      return (fast ? fastShannonCurve : shannonCurve)(
        spectrum,
        growth,
        latticeOver(interval, Math.min(finest, needed)),
      );
    },
  }).solve(loss);
}

/** Shannon wavelets, at the paper's scale m if one is given. */
export function swiftMethod(settings: SwiftSettings = {}): Method {
  return { name: "swift", solve: (loss) => solveSwift(loss, settings) };
}

export const SWIFT = specEntry<Method, SwiftSettings>({
  name: "swift",
  help: "Shannon wavelets (Colldeforns-Papiol and Ortiz-Gracia), to 1e-4, and to 1e-8 where the density is smooth.",
  parameters: [
    ABSOLUTE_SCALE,
    {
      name: "fast",
      help: "Add up the coefficients and take a cell's midpoint, in place of finding a root.",
      kind: "flag",
    },
  ],
  create: swiftMethod,
});
