import { pointwise, type Reading } from "../reading";
import { PROBES } from "../risk";
import { mapped } from "../../../math/mapped";
import type { Circle } from "./circle";
import { type Spectrum, TILTS } from "./spectrum";

/**
 * Where the two readings' filters exp(−(f/cutoff)⁸) fall off, in cycles a step. A filter keeps the ripples of a far
 * vertex or kernel away from the answer. What the coarse one takes out far exceeds the errors of spline and panels.
 */
const CUTOFFS = { fine: 0.36, coarse: 0.23 };

/** The series' own rounding, and what the panels leave out, as a probability. */
const NOISE = 1e-12;
/** What the panels and the spline may cost both filters alike, as a share of the smaller tail. */
const RULE_SHARE = 1e-6;

const filters = new Map<number, Float64Array>();

export function filterFor(points: number, resolution: keyof typeof CUTOFFS): Float64Array {
  const cutoff = CUTOFFS[resolution];
  const key = points + cutoff;
  if (!filters.has(key)) {
    filters.set(
      key,
      new Float64Array(points / 2).map((_, k) => Math.exp(-((k / points / cutoff) ** 8))),
    );
  }
  return filters.get(key)!;
}

/**
 * For |y| below one turn N, the step at 0 is ½ + y/N + Σ sin(2πky/N)/πk, as in Davies (1973). Its derivative and its
 * integral give the density and the stop-loss. With the exact moments for the powers of y, nothing wraps within a turn.
 */
export function seriesReading(spectrum: Spectrum, { points, step }: Circle, resolution: "fine" | "coarse"): Reading {
  const { centre, waves, mass, mean, square, above, aboveMean, below } = spectrum;
  const filter = filterFor(points, resolution);
  return pointwise(step, (x) => {
    const at = (x - centre) / step;
    const [turnRe, turnIm] = [Math.cos((2 * Math.PI * at) / points), Math.sin((2 * Math.PI * at) / points)];
    let phaseRe = 1;
    let phaseIm = 0;
    let cosines = 0;
    let sinesOverK = 0;
    let cosinesOverK2 = 0;
    for (let k = 1; k < filter.length; k++) {
      const turned = phaseRe * turnRe - phaseIm * turnIm;
      phaseIm = phaseRe * turnIm + phaseIm * turnRe;
      phaseRe = turned;
      const cosine = filter[k] * (waves[2 * k] * phaseRe - waves[2 * k + 1] * phaseIm);
      const inverse = 1 / k;
      cosines += cosine;
      sinesOverK -= filter[k] * (waves[2 * k] * phaseIm + waves[2 * k + 1] * phaseRe) * inverse;
      cosinesOverK2 += cosine * inverse * inverse;
    }
    const offset = mean - at * mass;
    const spread = square - at * (mean + offset);
    const inside = mass / 2 + offset / points + sinesOverK / Math.PI;
    const parabola = spread / (2 * points) + offset / 2 + points * (mass / 12 - cosinesOverK2 / (2 * Math.PI ** 2));
    return {
      lower: below + mass - inside,
      upper: above + inside,
      density: (mass + 2 * cosines) / (points * step),
      stopLoss: step * (parabola + aboveMean - at * above),
    };
  });
}

/** What no filter shows: what the circle may cost the probability and the stop-loss at a loss. */
export interface Doubt {
  readonly probability: number;
  readonly stopLoss: number;
}

/**
 * A term beyond its window misleads if the rest carries the sum back across x. A sum within the windows misleads if it
 * is more than a turn from x, which Chernoff's inequality bounds.
 */
export function doubtAt(x: number, spectrum: Spectrum, circle: Circle, reading: Reading): Doubt {
  const { points, step, low, high } = circle;
  const { centre, tilted, above, below } = spectrum;
  const back = above * Math.abs(reading.at(x - high * step).lower);
  const forth = reading.at(x - low * step);
  const { lower, upper } = reading.at(x);
  const byRule = RULE_SHARE * Math.abs(Math.min(lower, upper));
  const turns = (x - centre) / (points * step);
  const bounds = mapped(TILTS, (tilt, k) => Math.abs(tilted[k]) * Math.exp(-Math.abs(tilt) - tilt * turns));
  const wrapped = Math.min(bounds[0], bounds[1]) + Math.min(bounds[2], bounds[3]);
  return {
    probability: back + below * Math.abs(forth.upper) + wrapped + NOISE + byRule,
    stopLoss: step * ((wrapped / TILTS[0] + NOISE) * points - back * low) + below * Math.abs(forth.stopLoss) + byRule,
  };
}

/** How far the two filters differ about x. */
export function gapAt(x: number, fine: Reading, coarse: Reading): Doubt & { readonly density: number } {
  const gap = { probability: 0, stopLoss: 0, density: 0 };
  for (const probe of PROBES) {
    const near = x + (probe * fine.step) / 2;
    const [one, other] = [fine.at(near), coarse.at(near)];
    gap.probability = Math.max(gap.probability, Math.abs(one.upper - other.upper));
    gap.stopLoss = Math.max(gap.stopLoss, Math.abs(one.stopLoss - other.stopLoss));
    gap.density = Math.max(gap.density, Math.abs(one.density - other.density));
  }
  return gap;
}
