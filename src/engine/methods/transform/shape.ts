import { InputError } from "../../errors";
import type { FittedLoss, FixedLoss, Loss, MixedLoss, TransformLoss } from "../../losses/loss";
import { typicalLoss } from "../../losses/horizons/mixture";
import { IDENTITY_PAYOFF, levelAtLoss, type Payoff } from "../../losses/payoff";
import { discreteSpectrum, exponentialSpectrum } from "./mixed-spectrum";
import { spectrumOf, withBandwidth, type Spectrum } from "./spectrum";
import { tailBound } from "./tail-bound";

/** Above this cost it pays to find out where the transform dies away. */
const COSTLY = 8;
const FAR_TAIL = 1e-12;
/** The transform of a loss on the whole numbers repeats every 2π. */
const LATTICE_REVIVALS = 8 * Math.PI;
/** The transform of an atom never dies. Close beside one, a short series settles on the middle of the jump. */
const TERMS_BESIDE_AN_ATOM = 2 ** 14;

/** A loss that is one function of one variable with a known transform. It is inverted once. */
export interface SingleShape {
  readonly kind: "single";
  readonly loss: Loss;
  readonly spectrum: Spectrum;
  readonly payoff: Payoff;
  /** The time that one value of the transform takes, in units of the simplest. */
  readonly cost: number;
  /** About how many values lie within the bandwidth, however fine the resolution. */
  readonly liveTerms: number;
}

/** A loss with a transform only given the horizon or, on t factors, for each x. It is inverted many times. */
export interface ConditionalShape {
  readonly kind: "conditional";
  readonly loss: Loss;
  /** The loss at a typical horizon. */
  readonly typical: FixedLoss;
  readonly cost: number;
}

export type Shape = SingleShape | ConditionalShape;

function costOf(loss: Exclude<FixedLoss, FittedLoss>): number {
  return (loss.kind === "student" ? loss.excess(0, 0) : loss.variable).cost ?? 1;
}

function farthest(spectrum: Spectrum): number {
  return Math.max(tailBound(spectrum, -1, FAR_TAIL).reach, tailBound(spectrum, 1, FAR_TAIL).reach);
}

function singleShape(loss: Loss, payoff: Payoff, whole: Spectrum, cost: number): SingleShape {
  const spectrum = cost > COSTLY ? withBandwidth(whole) : whole;
  const liveTerms = spectrum.bandwidth ? spectrum.bandwidth * farthest(spectrum) : Infinity;
  return { kind: "single", loss, spectrum, payoff, cost, liveTerms };
}

/**
 * How many terms a series needs to see a transform come back after it has died away, as it does for a loss on the
 * whole numbers and for jumps of one size. With fewer it settles on a smooth law that is not the true one.
 */
export function termsToSeeRevivals(shape: Shape): number {
  const typical = typicalLoss(shape.loss);
  if (typical.kind === "student" || typical.kind === "fitted" || typical.support.low === typical.support.high) return 0;
  const spectrum = shape.kind === "single" ? shape.spectrum : spectrumOf(typical.variable);
  const frequency = typical.kind === "atomic" ? LATTICE_REVIVALS : spectrum.revivesUpTo;
  const least = typical.kind === "transform" && typical.variable.hasAtom ? TERMS_BESIDE_AN_ATOM : 0;
  return Math.max(least, frequency ? frequency * farthest(spectrum) : 0);
}

/** A book on normal factors whose loss has a ceiling. Its density can have a spike there, with VaR right beside it. */
export function hasCeiling(loss: Loss): boolean {
  const typical = typicalLoss(loss);
  return typical.kind === "transform" && typical.quadratic !== undefined && typical.support.high < Infinity;
}

/** The loss taken a time at a time, even if it has a single transform. */
export function conditionalShape(loss: Loss): ConditionalShape {
  const typical = typicalLoss(loss);
  return { kind: "conditional", loss, typical, cost: typical.kind === "fitted" ? NaN : costOf(typical) };
}

/** The mixture as one variable, where its transform has a closed form. */
function mixedShape(loss: MixedLoss, typical: TransformLoss, oneWave: boolean): SingleShape | undefined {
  if (!loss.samePayoff) return undefined;
  const { horizon } = loss;
  const { payoff } = typical;
  const support = { low: levelAtLoss(payoff, loss.support.low), high: levelAtLoss(payoff, loss.support.high) };
  if (horizon.kind === "discrete") {
    if (oneWave) return undefined;
    const parts = Array.from(horizon.times, (time) => loss.at(time));
    if (!parts.every((part) => part.kind === "transform")) return undefined;
    const variables = parts.map((part) => part.variable);
    return singleShape(
      loss,
      payoff,
      discreteSpectrum(variables, horizon.probabilities, support),
      parts.length * costOf(typical),
    );
  }
  const unit = loss.at(1);
  if (!loss.levy || horizon.exponentialRate === undefined || unit.kind !== "transform") return undefined;
  const spectrum = exponentialSpectrum(unit.variable, horizon.support.low, horizon.exponentialRate, support);
  return singleShape(loss, payoff, { ...spectrum, revivesUpTo: typical.variable.revivesUpTo }, costOf(unit));
}

/**
 * How the method called `name` can come at a loss. With `oneWave` it needs a transform that ends in a single wave,
 * and a discrete horizon has one for each of its times.
 */
export function shapeOf(loss: Loss, name: string, oneWave: boolean = false): Shape {
  const typical = typicalLoss(loss);
  if (typical.kind === "fitted") {
    throw new InputError(
      `method: ${name} inverts a transform, and a law fitted to a history has none. Use auto, convolution or mc.`,
    );
  }
  const conditional = conditionalShape(loss);
  if (typical.kind === "student" || typical.support.low === typical.support.high) return conditional;
  if (loss.kind === "mixed") return (typical.kind === "transform" && mixedShape(loss, typical, oneWave)) || conditional;
  const spectrum = spectrumOf(typical.variable);
  if (typical.kind === "transform") return singleShape(loss, typical.payoff, spectrum, conditional.cost);
  // The transform of a lattice law dips and comes back, which would pass for smoothness.
  return singleShape(loss, IDENTITY_PAYOFF, { ...spectrum, revivesUpTo: Infinity }, conditional.cost);
}
