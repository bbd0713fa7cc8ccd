import { InputError } from "../../errors";
import { affine, complex, type Complex, divide, multiply } from "../../math/complex";
import type { Curve, Growth } from "../transform/curve";
import { realCumulant, type Spectrum } from "../transform/spectrum";
import { tailBound } from "../transform/tail-bound";
import type { Kernel } from "../transform/waves";

/** The damping is the best exponent for a tail of this mass: 2/σ for a normal law, and never more. */
const TYPICAL_MASS = Math.exp(-2);

/** Ramponi's integrals (7) to (10) along Re s = damping: (1/π) ∫₀^∞ Re(e^(K(s) − s·level) / kernel(s)) du. */
export interface Line {
  readonly damping: number;
  integral(kernel: Kernel, level: number): number;
}

/**
 * A damping on one `side` of zero. It cannot be a constant: outside the strip the integrals still give numbers, and
 * wrong ones. This one is at most half way to the strip's edge, and clear of the pole at `growth`.
 */
export function dampingOn(spectrum: Spectrum, growth: Growth, side: -1 | 1): number {
  const edge = side > 0 ? spectrum.strip.high : -spectrum.strip.low;
  const size = Math.min(tailBound(spectrum, side, TYPICAL_MASS).exponent, edge / 2, 2 / spectrum.deviation);
  return side * (side === growth && size > 0.5 && size < 2 ? 0.5 : size);
}

/** One over a kernel, at s. */
export function weightOf(kernel: Kernel, s: Complex, growth: Growth): Complex {
  return kernel === "density"
    ? complex(1)
    : divide(complex(1), kernel === "upper" ? s : multiply(s, affine(s, 1, -growth)));
}

/** The damping to use for the levels on one side of the mean. */
export type Lines = (spectrum: Spectrum, growth: Growth, side: -1 | 1) => number;

/** Our own dampings, times `share`. The integrals do not depend on it, so two shares check each other. */
export function chosenLines(share: number = 1): Lines {
  return (spectrum, growth, side) => share * dampingOn(spectrum, growth, side);
}

/** Our Re s at Ramponi's ν: (7) for a loss that is linear in its variable, (9) for a short price and (10) for a long one. */
function lineAt(nu: number, growth: Growth): number {
  return growth === 0 ? -nu : growth * (1 - nu);
}

/** The user's ν for every level, or a refusal that says which ν the model allows. */
export function givenLine(nu: number, { strip }: Spectrum, growth: Growth): Lines {
  const damping = lineAt(nu, growth);
  if (damping > strip.low && damping < strip.high && damping !== 0 && damping !== growth) return () => damping;
  const ends = [strip.low, strip.high].map((s) => Number((growth === 0 ? -s : 1 - growth * s).toPrecision(4)));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const bounds = [low > -Infinity ? `above ${low}, ` : "", high < Infinity ? `below ${high}, ` : ""].join("");
  throw new InputError(
    `method: Ramponi's integrals do not exist at a damping of ${nu}. For this loss it must be ${bounds}` +
      `${bounds && "and "}not ${growth === 0 ? "0" : "0 or 1"}. Change it, or omit it.`,
  );
}

/** The user's ν where each conditional law has its own strip and spread: no steeper than our own choice. */
export function cappedLine(nu: number): Lines {
  return (spectrum, growth, side) => {
    const [given, own] = [Math.abs(lineAt(nu, growth)), dampingOn(spectrum, growth, side)];
    return given > 0 && given < Math.abs(own) && side * given !== growth ? side * given : own;
  };
}

/** The stop-loss less its integral: the residues at the poles to the right of the line, which is put-call parity. */
export function stopLossResidues(spectrum: Spectrum, growth: Growth, damping: number): (level: number) => number {
  if (growth === 0) return (level) => (damping < 0 ? spectrum.mean - level : 0);
  // Where E e^Y is infinite so is this residue, but it adds only a constant to G, which has no bearing on VaR.
  const crossed = damping < growth && growth < spectrum.strip.high;
  const logMean = crossed ? realCumulant(spectrum, growth) : -Infinity;
  return (level) => growth * (damping < 0 ? Math.expm1(logMean - growth * level) : Math.exp(logMean - growth * level));
}

/** The curve that reads each level from the line on its side of the `seam`, where the damping shrinks errors. */
export function linesCurve(
  spectrum: Spectrum,
  growth: Growth,
  lineOn: (side: -1 | 1) => Line,
  seam: number = spectrum.mean,
): Curve {
  const lineFor = (level: number): Line => lineOn(level < seam ? -1 : 1);
  return {
    upper(level) {
      const line = lineFor(level);
      return line.integral("upper", level) + Number(line.damping < 0);
    },
    density: (level) => lineFor(level).integral("density", level),
    stopLoss(level) {
      const line = lineFor(level);
      return line.integral("stopLoss", level) + stopLossResidues(spectrum, growth, line.damping)(level);
    },
  };
}

/** Builds the line on each side at most once. */
export function bothSides<T>(build: (side: -1 | 1) => T): (side: -1 | 1) => T {
  let below: T | undefined;
  let above: T | undefined;
  return (side) => (side < 0 ? (below ??= build(-1)) : (above ??= build(1)));
}
