import type { AnalyticVariable, StudentLoss } from "../../losses/loss";
import { affine, complex, log1p, subtract, type Complex } from "../../math/complex";
import { REAL_LINE } from "../../math/interval";
import { findMinimum } from "../../math/solvers/minimum";
import type { Curve, Inversion } from "./curve";
import { realCumulant, spectrumOf, type Spectrum } from "./spectrum";

/** The dampings that are searched, times the variable's size. */
const DAMPINGS = { low: 0.1, high: 1e14 };
/** The frequency, relative to the damping, at which the damped transform gives its mean and variance. */
const PROBE = 0.01;
/** Damping centres the function on zero, so that what its interval leaves out is a relative error. */
const DAMPED_MASS_OUTSIDE = 1e-8;

/** Near the saddle point of the tail at zero, on the side where that tail is the smaller, and well inside the strip. */
function saddleDamping(spectrum: Spectrum, seam: number): number {
  const side = spectrum.mean < seam * spectrum.deviation ? 1 : -1;
  const size = spectrum.deviation + Math.abs(spectrum.mean);
  const high = Math.min((side > 0 ? spectrum.strip.high : -spectrum.strip.low) / 2, DAMPINGS.high / size);
  const logs = { low: Math.log(Math.min(DAMPINGS.low / size, high / 2)), high: Math.log(high) };
  return side * Math.exp(findMinimum((log) => realCumulant(spectrum, side * Math.exp(log)) - log, logs, 0.2).x);
}

/**
 * The density at zero (`integrals` 0), the tail beyond it (1) or the stop-loss (2), on the side of `damping`. Times
 * e^(damping·y), each is a positive function with the transform M(s + damping)/(s + damping)^integrals, so a method
 * can recover it as it would a density. The paper recovers the undamped CDF, whose interval is as wide as x itself
 * even where all that matters lies close to zero.
 */
function dampedAtZero(spectrum: Spectrum, damping: number, integrals: 0 | 1 | 2, invert: Inversion): number {
  const logMass = realCumulant(spectrum, damping);
  const cumulant = (s: Complex): Complex => {
    const tilted = affine(spectrum.cumulant(complex(s.re + damping, s.im)), 1, -logMass);
    return subtract(tilted, affine(log1p(affine(s, 1 / damping)), integrals));
  };
  const { low, high } = damping > 0 ? { low: 0, high: spectrum.strip.high } : { low: spectrum.strip.low, high: 0 };
  const probe = PROBE * Math.abs(damping);
  const { re, im } = cumulant(complex(0, probe));
  const strip = { low: low - damping, high: high - damping };
  const damped = {
    cumulant,
    strip,
    support: REAL_LINE,
    mean: im / probe,
    deviation: Math.sqrt(-2 * re) / probe,
    massOutside: DAMPED_MASS_OUTSIDE,
  };
  const mass = Math.exp(logMass) / Math.abs(damping) ** integrals;
  return mass === 0 ? 0 : mass * invert(damped, 0).density(0);
}

function dampedCurve(spectrum: Spectrum, invert: Inversion, seam: number): Curve {
  const damping = saddleDamping(spectrum, seam);
  const read = (integrals: 0 | 1 | 2): number => dampedAtZero(spectrum, damping, integrals, invert);
  return {
    density: () => read(0),
    upper: () => (damping > 0 ? read(1) : 1 - read(1)),
    stopLoss: () => read(2) + (damping > 0 ? 0 : spectrum.mean),
  };
}

/**
 * The law of a variable with a damping and an inversion for each level. Close to the end of its support the damping is
 * steep, so the interval shrinks with the distance, and a spike there is resolved by as few terms as one far away.
 */
export function levelByLevel(variable: AnalyticVariable, invert: Inversion, seam: number): Curve {
  const whole = spectrumOf(variable);
  const at = (level: number): Curve =>
    dampedCurve({ ...whole, cumulant: (s) => variable.exponent(s, level), mean: whole.mean - level }, invert, seam);
  return { upper: (x) => at(x).upper(0), density: (x) => at(x).density(0), stopLoss: (x) => at(x).stopLoss(0) };
}

/** Colldeforns-Papiol and Ortiz-Gracia (72) to (75): each x has its own variable, which is inverted at zero. */
export function studentCurve(loss: StudentLoss, invert: Inversion, damped: boolean, seam: number): Curve {
  const excess = (x: number, extraDf: -2 | 0 | 2): Curve => {
    const spectrum = spectrumOf(loss.excess(x, extraDf));
    return damped ? dampedCurve(spectrum, invert, seam) : invert(spectrum, 0);
  };
  return {
    upper: (x) => excess(x, 0).upper(0),
    density: (x) => excess(x, 2).density(0),
    stopLoss: (x) => (loss.df / (loss.df - 2)) * excess(x, -2).stopLoss(0),
  };
}
