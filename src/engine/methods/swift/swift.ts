import { InputError, NoValueError } from "../../errors";
import { typicalLoss } from "../../losses/horizons/mixture";
import type { Loss } from "../../losses/loss";
import type { Interval } from "../../math/interval";
import { lazy } from "../../math/lazy";
import { specEntry } from "../../spec";
import type { Distribution, Method } from "../method";
import { hasKink } from "../transform/conditional";
import type { Inversion } from "../transform/curve";
import { largestSize, latticeMethod } from "../transform/ladder";
import { finestScale, latticeOver } from "../transform/lattice";
import { ABSOLUTE_SCALE, settingsText, WIDTH } from "../transform/parameters";
import { type Shape, shapeOf } from "../transform/shape";
import type { Spectrum } from "../transform/spectrum";
import { boundedInterval } from "../transform/tail-bound";
import { steadied } from "../transform/taper";
import { aPrioriScale, MASS_OUTSIDE, paperInterval, TRANSFORM_TOLERANCE } from "./a-priori";
import { fastShannonCurve, shannonCurve } from "./shannon";
import { SMOOTH_FIGURE, solveSmooth } from "./smooth";

const FIGURE = 1e-4;
/** The fast variant's error is half a cell, so it spends none of its cells on tails that cannot matter. */
const FAST_MASS_OUTSIDE = 1e-9;
/** A tapered spike has all but died away this many wavelets off, so that many are added at either end. */
const SPILL = 64;

const TAPERED =
  "Where the scale of (58) cannot be afforded, the transform is tapered towards the highest frequency of the wavelets.";

interface SwiftSettings {
  readonly scale?: number;
  readonly fast?: boolean;
  readonly tolerance?: number;
  readonly width?: number;
}

type IntervalRule = (spectrum: Spectrum) => Interval;

function intervalRule(loss: Loss, { fast, width }: SwiftSettings): IntervalRule {
  if (width === undefined) return (spectrum) => boundedInterval(spectrum, fast ? FAST_MASS_OUTSIDE : MASS_OUTSIDE);
  const typical = typicalLoss(loss);
  return (spectrum) => paperInterval(spectrum, width, typical.kind === "transform" && !typical.quadratic);
}

/** The paper's series, at the scale that is set or the finest that `size` wavelets allow. */
function plainInversion(shape: Shape, size: number, intervalOf: IntervalRule, settings: SwiftSettings): Inversion {
  const { scale = Infinity, fast, tolerance, width } = settings;
  return (spectrum, growth) => {
    const interval = intervalOf(spectrum);
    const finest = Math.min(scale, finestScale(interval, size));
    // Each conditional law has its own scale (Section 5.2); one above the a-priori scale would change nothing.
    const isOwn = shape.kind === "conditional" && (!fast || tolerance !== undefined);
    const needed = isOwn ? aPrioriScale(spectrum, tolerance ?? TRANSFORM_TOLERANCE, finest) : finest;
    const lattice = latticeOver(interval, Math.min(finest, needed));
    const text = [settingsText({ scale: lattice.scale, width }), ...(fast ? ["fast"] : [])].join(", ");
    return { ...(fast ? fastShannonCurve : shannonCurve)(spectrum, growth, lattice), settings: text };
  };
}

/**
 * The series of a density with a spike ripples everywhere, and a tail of 1e-3 then takes a million wavelets. Tapering
 * the transform confines the ripples to the spike. A density that meets (58) is left as it is.
 */
function taperedInversion(size: number, intervalOf: IntervalRule, hasMargin: boolean): Inversion {
  return (whole, growth) => {
    const spectrum = steadied(whole);
    const { low, high } = intervalOf(spectrum);
    const needed = aPrioriScale(whole, TRANSFORM_TOLERANCE, finestScale({ low, high }, size));
    if (needed < Infinity) return shannonCurve(whole, growth, latticeOver({ low, high }, needed));
    const spill = hasMargin ? Math.min(SPILL, size / 4) : 0;
    const cell = (high - low) / (size - 3 - 2 * spill);
    const lattice = latticeOver({ low: low - spill * cell, high: high + spill * cell }, -Math.log2(cell));
    return shannonCurve(spectrum, growth, lattice);
  };
}

function bySeries(shape: Shape, settings: SwiftSettings): Distribution {
  const { loss } = shape;
  const { scale, fast, tolerance, width } = settings;
  const intervalOf = intervalRule(loss, settings);
  const isBiased = width !== undefined;
  const tapered = (size: number): Inversion => taperedInversion(size, intervalOf, !isBiased);
  // Every node of a random horizon pays for its own series, and the paper's would take seconds.
  const isTapered = loss.kind === "mixed" && Object.values(settings).every((setting) => !setting && setting !== 0);
  const hasSpike = loss.kind === "mixed" && hasKink(loss);
  return latticeMethod({
    name: "swift",
    figure: FIGURE,
    cheapAim: fast || isBiased || (hasSpike && loss.horizon.kind === "continuous") ? undefined : SMOOTH_FIGURE,
    scale: tolerance === undefined ? scale : Infinity,
    biased: isBiased,
    damped: !fast,
    termsPerUnit: 0.5,
    interval: intervalOf,
    invert: isTapered ? tapered : (size) => plainInversion(shape, size, intervalOf, settings),
    steady: isTapered ? "itself" : tapered,
    note: isTapered && hasSpike ? TAPERED : undefined,
  }).solve(loss);
}

/** Algorithm 1 with the user's ε_m: the scale of (58), and for ES that of (59). */
function byTolerance(shape: Shape, tolerance: number, settings: SwiftSettings): Distribution {
  const solveFor = (epsilon: number): Distribution => {
    if (shape.kind === "conditional") return bySeries(shape, { ...settings, tolerance: epsilon });
    const finest = finestScale(intervalRule(shape.loss, settings)(shape.spectrum), largestSize(shape));
    const scale = aPrioriScale(shape.spectrum, epsilon, finest);
    if (scale < Infinity) return bySeries(shape, { ...settings, scale, tolerance: undefined });
    throw new NoValueError(
      `method: this transform decays so slowly that a tolerance of ${tolerance} needs a scale above ${finest}, the ` +
        "finest that swift can afford. Raise the tolerance, omit it, or use auto.",
    );
  };
  const plain = lazy(() => solveFor(tolerance));
  return {
    measure: (measure, confidence) =>
      (measure === "es" ? solveFor(tolerance * (1 - confidence)) : plain()).measure(measure, confidence),
    probability: (x, upper) => plain().probability(x, upper),
    density: (x) => plain().density(x),
    stopLoss: (x) => plain().stopLoss?.(x) ?? NaN,
  };
}

function solveSwift(loss: Loss, settings: SwiftSettings): Distribution {
  const { scale, fast, tolerance, width } = settings;
  const shape = shapeOf(loss, "swift");
  if (tolerance !== undefined) return byTolerance(shape, tolerance, settings);
  const isPlain = scale === undefined && width === undefined && !fast;
  return (shape.kind === "single" && isPlain && solveSmooth(shape)) || bySeries(shape, settings);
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
    {
      name: "tolerance",
      help: "The paper's ε_m: the scale is the least at which the transform has fallen to π times this.",
      kind: "number",
      min: 1e-16,
      max: 0.3,
    },
    { ...WIDTH, help: "L, in the paper's rule for the interval from the cumulants. Omitted, a tail bound decides." },
  ],
  create(settings) {
    if (settings.scale !== undefined && settings.tolerance !== undefined) {
      throw new InputError("swift chooses its scale from the tolerance. Give one of the two.");
    }
    return { name: "swift", solve: (loss) => solveSwift(loss, settings) };
  },
});
