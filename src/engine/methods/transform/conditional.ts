import type { FixedLoss, Loss, MixedLoss, StudentLoss } from "../../losses/loss";
import { lazy } from "../../math/lazy";
import { IDENTITY_PAYOFF, levelAtLoss, slopeAtLevel, type Payoff } from "../../losses/payoff";
import type { Interval } from "../../math/interval";
import { type Curve, type Growth, type Inversion } from "./curve";
import { singularLoss } from "../auto/kinks";
import { horizonMean, nodesOnLevel } from "./horizon-mean";
import type { ConditionalShape } from "./shape";
import { spectrumOf, type Spectrum } from "./spectrum";

/** About how many points a search visits when it starts near its answer. */
const SEARCH_STEPS = 4;

/** A curve that is exact beyond the support, where a series would still ripple, and is not built for that. */
function clipped({ low, high }: Interval, curve: () => Curve): Curve {
  return {
    upper: (level) => (level >= high ? 0 : level < low ? 1 : curve().upper(level)),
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

/** Colldeforns-Papiol and Ortiz-Gracia (72) to (75): each x has its own variable, which is inverted at zero. */
function studentCurve(loss: StudentLoss, invert: Inversion): Curve {
  const excess = (x: number, extraDf: -2 | 0 | 2): Curve => invert(spectrumOf(loss.excess(x, extraDf)), 0);
  return {
    upper: (x) => excess(x, 0).upper(0),
    density: (x) => excess(x, 2).density(0),
    stopLoss: (x) => (loss.df / (loss.df - 2)) * excess(x, -2).stopLoss(0),
  };
}

function fixedCurve(loss: FixedLoss, invert: Inversion): Curve {
  const { support } = loss;
  const inside = clipped(
    support,
    lazy(() => {
      if (loss.kind === "fitted") throw new Error("A fitted law has no transform.");
      if (loss.kind === "student") return studentCurve(loss, invert);
      const payoff = loss.kind === "atomic" ? IDENTITY_PAYOFF : loss.payoff;
      return inLossUnits(invert(spectrumOf(loss.variable), payoff.growth), payoff);
    }),
  );
  return { ...inside, stopLoss: (x) => (x <= support.low ? loss.moments().mean - x : inside.stopLoss(x)) };
}

/**
 * (76): the method's results given the horizon, averaged over it. Inversion is linear, so this is the inverse of the
 * mixed transform (81), except that each time has an interval of its own. One interval cannot hold a heavy horizon.
 */
function mixedCurve(loss: MixedLoss, invert: Inversion, horizonLevel: number): Curve {
  const mean = horizonMean(loss, horizonLevel, (fixed) => fixedCurve(fixed, invert));
  return {
    upper: (x) => mean(x, (curve) => curve.upper(x)),
    density: (x) => mean(x, (curve) => curve.density(x)),
    stopLoss: (x) => mean(x, (curve) => curve.stopLoss(x)),
  };
}

/** The curve of a loss, in its own units, from the inversions of its conditional laws. */
export function conditionalCurve(loss: Loss, invert: Inversion, horizonLevel: number): Curve {
  return loss.kind === "mixed" ? mixedCurve(loss, invert, horizonLevel) : fixedCurve(loss, invert);
}

/** About how many inversions one VaR takes; where they are kept, weighted for their memory. */
export function inversionsToAnswer({ loss, typical }: ConditionalShape, horizonLevel: number): number {
  if (loss.kind !== "mixed") return SEARCH_STEPS;
  if (loss.horizon.kind === "discrete") return SEARCH_STEPS * loss.horizon.times.length;
  return SEARCH_STEPS * nodesOnLevel(horizonLevel) * (Number.isNaN(singularLoss(typical)) ? 1 : 2);
}
