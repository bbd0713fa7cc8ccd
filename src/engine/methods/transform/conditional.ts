import type { FixedLoss, Loss, MixedLoss } from "../../losses/loss";
import { lazy } from "../../math/lazy";
import { IDENTITY_PAYOFF, levelAtLoss, slopeAtLevel, type Payoff } from "../../losses/payoff";
import { clamp, type Interval } from "../../math/interval";
import { type Curve, type Growth, type Inversion } from "./curve";
import { singularLoss } from "../auto/kinks";
import { horizonMean, nodesOnLevel } from "./horizon-mean";
import type { ConditionalShape } from "./shape";
import { spectrumOf, type Spectrum } from "./spectrum";
import { studentCurve } from "./student-curve";
import { callBound } from "./tail-bound";

/** How a method treats the conditional laws of a loss. */
export interface Conditioning {
  readonly invert: Inversion;
  /** Whether its density is good enough to read a damped tail from, on t factors. */
  readonly damped?: boolean;
  /** How often the step of the rule over a continuous horizon is halved. */
  readonly horizonLevel?: number;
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

function fixedCurve(loss: FixedLoss, { invert, damped = false }: Conditioning): Curve {
  const { support } = loss;
  const inside = clipped(
    support,
    lazy(() => {
      if (loss.kind === "fitted") throw new Error("A fitted law has no transform.");
      if (loss.kind === "student") return studentCurve(loss, invert, damped);
      const payoff = loss.kind === "atomic" ? IDENTITY_PAYOFF : loss.payoff;
      const spectrum = spectrumOf(loss.variable);
      const curve = invert(spectrum, payoff.growth);
      return inLossUnits(payoff.growth > 0 ? withBoundedStopLoss(curve, spectrum) : curve, payoff);
    }),
  );
  return { ...inside, stopLoss: (x) => (x <= support.low ? loss.moments().mean - x : inside.stopLoss(x)) };
}

/**
 * (76): the method's results given the horizon, averaged over it. Inversion is linear, so this is the inverse of the
 * mixed transform (81), except that each time has an interval of its own. One interval cannot hold a heavy horizon.
 */
function mixedCurve(loss: MixedLoss, conditioning: Conditioning): Curve {
  const mean = horizonMean(loss, conditioning.horizonLevel ?? 1, (fixed) => fixedCurve(fixed, conditioning));
  return {
    upper: (x) => mean(x, (curve) => curve.upper(x)),
    density: (x) => mean(x, (curve) => curve.density(x)),
    stopLoss: (x) => mean(x, (curve) => curve.stopLoss(x)),
  };
}

/** The curve of a loss, in its own units, from the inversions of its conditional laws. */
export function conditionalCurve(loss: Loss, conditioning: Conditioning): Curve {
  return loss.kind === "mixed" ? mixedCurve(loss, conditioning) : fixedCurve(loss, conditioning);
}

export function hasKink({ typical }: ConditionalShape): boolean {
  return !Number.isNaN(singularLoss(typical));
}

/** About what one VaR costs for each term of a series, in values of the simplest transform. */
export function workForEachTerm(shape: ConditionalShape, horizonLevel: number): number {
  const { loss, typical, cost } = shape;
  if (loss.kind !== "mixed") return SEARCH_STEPS * cost;
  const nodes = loss.horizon.kind === "discrete" ? loss.horizon.times.length : nodesOnLevel(horizonLevel);
  // Without a kink the nodes stay put, and each step of the search only sums their series again.
  if (!hasKink(shape) && typical.kind !== "student") return nodes * Math.max(SEARCH_STEPS, cost);
  const moving = nodes * SEARCH_STEPS * cost;
  // A kink splits the rule in two. A book on normal factors makes up for that with nodes at which x is out of reach.
  if (typical.kind === "student") return 2 * moving;
  return typical.kind === "transform" && typical.quadratic ? moving : RIPPLED_SEARCH * moving;
}
