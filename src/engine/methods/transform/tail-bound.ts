import { NoValueError } from "../../errors";
import type { Interval } from "../../math/interval";
import { realCumulant, type Spectrum } from "./spectrum";

/** The bound is flat at its minimum, so a coarse walk comes within a few percent of it. */
const STRIDE = 1.4;
const MAX_STRIDES = 200;
/** An interval narrower than this, relative to its ends, holds too few numbers to divide. */
const NARROWEST = 1e-12;

export interface TailBound {
  /** How far from the mean the bound lies. */
  readonly reach: number;
  /** The size of the exponent s that gives it. */
  readonly exponent: number;
}

/**
 * Chernoff's bound on one `side` of the mean: P(Y > b) ≤ e^(K(s) − sb) for every s in the strip, so the least
 * (K(s) − log mass)/s leaves at most `mass` outside. With a `tilt`, the same for the law weighted by e^(tilt·Y).
 */
export function tailBound(spectrum: Spectrum, side: -1 | 1, mass: number, tilt: number = 0): TailBound {
  const depth = -Math.log(mass);
  const room = side * ((side > 0 ? spectrum.strip.high : spectrum.strip.low) - tilt);
  // However far the walk goes, the exponent stays inside the strip.
  const boundAt = (walk: number): TailBound => {
    const exponent = 1 / (1 / walk + 1 / room);
    const s = tilt + side * exponent;
    const reach = (realCumulant(spectrum, s) - s * spectrum.mean + depth) / exponent;
    return { reach: reach > 0 ? reach : Infinity, exponent };
  };
  let walk = Math.min(Math.sqrt(2 * depth) / spectrum.deviation, depth * room);
  let best = boundAt(walk);
  for (const stride of [1 / STRIDE, STRIDE]) {
    for (let count = 0; count < MAX_STRIDES; count++) {
      const next = boundAt(walk * stride);
      if (!(next.reach < 0.995 * best.reach) && Number.isFinite(best.reach)) break;
      walk *= stride;
      best = next;
    }
  }
  return best;
}

/** A bound on E(e^(Y − level) − 1)⁺, which is below e^(K(s) − s·level) for every s from 1 to the end of the strip. */
export function callBound(spectrum: Spectrum, level: number): number {
  const logBound = (s: number): number => realCumulant(spectrum, s) - s * level;
  const room = (spectrum.strip.high - 1) / 2;
  let least = logBound(1);
  for (let count = 0, step = Math.min(room, 1) / 8; count < MAX_STRIDES && step <= room; count++, step *= STRIDE) {
    const next = logBound(1 + step);
    if (!(next < least)) break;
    least = next;
  }
  return Math.exp(least);
}

function requireResolvable({ low, high }: Interval): void {
  if (high - low > NARROWEST * Math.abs(low) && high - low < Infinity) return;
  throw new NoValueError(
    "method: the interval for this series is too narrow for its distance from zero, or has no end. Use auto.",
  );
}

/**
 * The interval with at most `mass` beyond each end. The papers' rule of so many standard deviations cuts off the
 * exponential tail of a short-gamma book and the jumps of a short horizon, which are the tails that matter.
 */
export function boundedInterval(spectrum: Spectrum, massOutside: number): Interval {
  const { mean, support, massOutside: mass = massOutside } = spectrum;
  const low = Math.max(support.low, mean - tailBound(spectrum, -1, mass).reach);
  const high = Math.min(support.high, mean + tailBound(spectrum, 1, mass).reach);
  requireResolvable({ low, high });
  // A series spills past the end of the support, and ES would lose that mass if the interval ended there too.
  const margin = (high - low) / 64;
  return { low: low - margin, high: high + margin };
}

/** The rule of thumb of Ortiz-Gracia and Oosterlee (6): `width` standard deviations on either side of the mean. */
export function cumulantInterval({ mean, deviation }: Spectrum, width: number): Interval {
  const interval = { low: mean - width * deviation, high: mean + width * deviation };
  requireResolvable(interval);
  return interval;
}
