import { typicalLoss } from "../../losses/horizons/mixture";
import type { FixedLoss, Loss } from "../../losses/loss";
import { lazy } from "../../math/lazy";
import { IDENTITY_PAYOFF, levelAtLoss, slopeAtLevel, type Payoff } from "../../losses/payoff";
import { clamp, type Interval } from "../../math/interval";
import { type Curve, type Growth, type Inversion } from "./curve";
import { singularLoss } from "../pointwise/kinks";
import { horizonMean, nodesOnLevel } from "./horizon-mean";
import type { ConditionalShape } from "./shape";
import { spectrumOf, type Spectrum } from "./spectrum";
import { levelByLevel, studentCurve } from "./damped-curve";
import { callBound } from "./tail-bound";

/** How a method treats the conditional laws of a loss. */
export interface Conditioning {
  readonly invert: Inversion;
  /** Whether its density is good enough to read a damped tail from, on t factors. */
  readonly damped?: boolean;
  /** Whether a book on normal factors is read that way too. */
  readonly isLevelByLevel?: boolean;
  /**
   * Damping changes sides this many deviations from the mean. A root can stick in the small jump there, so rungs whose
   * gaps are to count as evidence each put it elsewhere.
   */
  readonly seam?: number;
  /** How often the step of the rule over a continuous horizon is halved. */
  readonly horizonLevel?: number;
  /** The share of a mean over the horizon that may lie beyond the reach of that rule. */
  readonly horizonTolerance?: number;
}

/** About how many points a search visits when it starts near its answer. */
const SEARCH_STEPS = 4;
/** How much more a price model with a spike takes: two stretches of time, and a search that wanders among ripples. */
const RIPPLED_SEARCH = 8;

/** A curve that is exact beyond the support, where a series would still ripple, and is not built for that. */
function clipped({ low, high }: Interval, curve: () => Curve): Curve {
  return {
    upper: (level) => (level >= high ? 0 : level < low || level === -Infinity ? 1 : curve().upper(level)),
    density: (level) => (level >= high || level <= low ? 0 : curve().density(level)),
    stopLoss: (level) => (level >= high ? 0 : curve().stopLoss(level)),
  };
}

export function withinSupport(spectrum: Spectrum, growth: Growth, invert: Inversion): Curve {
  const curve = invert(spectrum, growth);
  return { ...curve, ...clipped(spectrum.support, () => curve) };
}

/** The curve of the loss itself, from that of its variable. */
export function inLossUnits(curve: Curve, payoff: Payoff): Curve {
  const read = (value: (level: number) => number) => (x: number) => value(levelAtLoss(payoff, x));
  return {
    upper: read(curve.upper),
    density: read((level) => (Number.isFinite(level) ? curve.density(level) / slopeAtLevel(payoff, level) : 0)),
    stopLoss: read((level) => curve.stopLoss(level) * slopeAtLevel(payoff, level)),
  };
}

/** Far out in a heavy horizon a short position's payoff is so steep that it would magnify rounding into the result. */
function withBoundedStopLoss(curve: Curve, spectrum: Spectrum): Curve {
  return { ...curve, stopLoss: (level) => clamp(curve.stopLoss(level), { low: 0, high: callBound(spectrum, level) }) };
}

function fixedCurve(loss: FixedLoss, { invert, damped = false, isLevelByLevel, seam = 0 }: Conditioning): Curve {
  const { support } = loss;
  const inside = clipped(
    support,
    lazy(() => {
      if (loss.kind === "fitted") throw new Error("A fitted law has no transform.");
      if (loss.kind === "student") return studentCurve(loss, invert, damped, seam);
      if (isLevelByLevel && loss.kind === "transform") return levelByLevel(loss.variable, invert, seam);
      const payoff = loss.kind === "atomic" ? IDENTITY_PAYOFF : loss.payoff;
      const spectrum = spectrumOf(loss.variable);
      const curve = invert(spectrum, payoff.growth);
      return inLossUnits(payoff.growth > 0 ? withBoundedStopLoss(curve, spectrum) : curve, payoff);
    }),
  );
  return { ...inside, stopLoss: (x) => (x <= support.low ? loss.moments().mean - x : inside.stopLoss(x)) };
}

/**
 * The curve of a loss, in its own units, from the inversions of its conditional laws. Inversion is linear, so their
 * mean is the inverse of the mixed transform (81), except that each time has an interval of its own. One interval
 * cannot hold a heavy horizon.
 */
export function conditionalCurve(loss: Loss, conditioning: Conditioning): Curve {
  const { horizonLevel = 1, horizonTolerance } = conditioning;
  const curveOf = (fixed: FixedLoss): Curve => fixedCurve(fixed, conditioning);
  return loss.kind === "mixed" ? horizonMean(loss, horizonLevel, curveOf, horizonTolerance) : curveOf(loss);
}

export function hasKink(loss: Loss): boolean {
  return !Number.isNaN(singularLoss(typicalLoss(loss)));
}

/** About what one VaR costs for each term of a series, in values of the simplest transform. */
export function workForEachTerm(shape: ConditionalShape, horizonLevel: number): number {
  const { loss, typical, cost } = shape;
  if (loss.kind !== "mixed") return SEARCH_STEPS * cost;
  const nodes = loss.horizon.kind === "discrete" ? loss.horizon.times.length : nodesOnLevel(horizonLevel);
  // Without a kink the nodes stay put, and each step of the search only sums their series again.
  if (!hasKink(loss) && typical.kind !== "student") return nodes * Math.max(SEARCH_STEPS, cost);
  const moving = nodes * SEARCH_STEPS * cost;
  // A kink splits the rule in two. A book on normal factors makes up for that with nodes at which x is out of reach.
  if (typical.kind === "student") return 2 * moving;
  return typical.kind === "transform" && typical.quadratic ? moving : RIPPLED_SEARCH * moving;
}
