import { findRoot } from "../../math/solvers/roots";
import type { Interval } from "../../math/interval";
import type { FittedPart, Term } from "../../losses/books/term";
import type { Lattice } from "./lattice";
import { type PointValues, termAt } from "./term-tail";

/** Empty nodes at each end, so that every stencil fits and the tails reach 0. */
const MARGIN = 4;

const KEYS = ["lower", "upper", "density", "stopLoss"] as const;

/** A continuous law, read from a lattice. */
export interface Reading {
  readonly step: number;
  at(x: number): PointValues;
  /** The least x in `band` that is exceeded with probability `tail` at most. */
  quantile(tail: number, band: Interval): number;
}

/**
 * Where a Parzen law has a gap, the CDF can stay at exactly the confidence across it, and VaR is the gap's lower end.
 * Looking for a tail that is larger by more than rounding finds that end.
 */
export function pastRounding(tail: number): number {
  return tail * (1 + 1e-13) + 2 * Number.EPSILON;
}

/** A reading, plus what narrow windows hid from it. */
export function corrected(base: Reading, corrections: readonly { wide: Reading; narrow: Reading }[]): Reading {
  if (corrections.length === 0) return base;
  return pointwise(base.step, (x) => {
    const point = { ...base.at(x) };
    for (const { wide, narrow } of corrections) {
      const [more, less] = [wide.at(x), narrow.at(x)];
      for (const key of KEYS) point[key] += more[key] - less[key];
    }
    return point;
  });
}

/** The mixture of the parts, from a reading of each one's terms. */
export function mixedReading(parts: readonly FittedPart[], readings: readonly Reading[]): Reading {
  if (parts.length === 1 && parts[0].constant === 0) return readings[0];
  return pointwise(Math.max(...readings.map(({ step }) => step)), (x) => {
    const point = { lower: 0, upper: 0, density: 0, stopLoss: 0 };
    parts.forEach(({ weight, constant }, k) => {
      const own = readings[k].at(x - constant);
      for (const key of KEYS) point[key] += weight * own[key];
    });
    return point;
  });
}

/** One term needs no lattice. */
export function exactReading(term: Term): Reading {
  return pointwise(0, (x) => termAt(term, x));
}

export function pointwise(step: number, at: (x: number) => PointValues): Reading {
  function quantile(tail: number, band: Interval): number {
    const target = pastRounding(tail);
    const surplus = (x: number): number => at(x).upper - target;
    const [atLow, atHigh] = [surplus(band.low), surplus(band.high)];
    if (atLow <= 0) return band.low;
    return atHigh >= 0 ? band.high : findRoot(surplus, band, 1e-10 * step + Number.EPSILON, atLow, atHigh);
  }
  return { step, at, quantile };
}

/** Running sums of a lattice, each from its own end so that small tails keep their digits. */
abstract class SummedLattice implements Reading {
  readonly step: number;
  protected readonly masses: Float64Array;
  /** The mass before each node, the mass after it, and the stop-loss at it in steps. */
  protected readonly before: Float64Array;
  protected readonly after: Float64Array;
  protected readonly beyond: Float64Array;
  private readonly start: number;

  constructor({ start, step, masses, excess }: Lattice) {
    const size = masses.length + 2 * MARGIN;
    this.step = step;
    this.start = start - MARGIN * step;
    this.masses = new Float64Array(size);
    this.masses.set(masses, MARGIN);
    this.before = new Float64Array(size);
    this.after = new Float64Array(size);
    this.beyond = new Float64Array(size).fill(excess / step);
    for (let node = 1; node < size; node++) this.before[node] = this.before[node - 1] + this.masses[node - 1];
    for (let node = size - 2; node >= 0; node--) {
      this.after[node] = this.after[node + 1] + this.masses[node + 1];
      this.beyond[node] = this.beyond[node + 1] + this.after[node];
    }
  }

  /** At a position counted in nodes, at least one node from either end. */
  protected abstract read(position: number): PointValues;

  at(x: number): PointValues {
    const position = (x - this.start) / this.step;
    if (position >= 1) return this.read(Math.min(position, this.masses.length - 3));
    const first = this.read(1);
    return { ...first, stopLoss: first.stopLoss + (1 - position) * this.step };
  }

  quantile(tail: number, band: Interval): number {
    const target = pastRounding(tail);
    const surplus = (x: number): number => this.at(x).upper - target;
    // Masses may be slightly negative, so the first crossing is found by a scan, and then bracketed.
    let node = Math.max(0, Math.floor((band.low - this.start) / this.step));
    while (node + MARGIN < this.masses.length && this.after[node + MARGIN - 1] > target) node++;
    let low = band.low;
    if (surplus(low) <= 0) return low;
    for (; node < this.masses.length; node++) {
      const high = Math.min(band.high, Math.max(low, this.start + node * this.step));
      if (surplus(high) <= 0) return findRoot(surplus, { low, high }, 1e-10 * this.step);
      if (high === band.high) break;
      low = high;
    }
    return band.high;
  }
}

/** Section 3.2 of the paper, but with the sum up to a node taken for the CDF half a cell beyond it, as it is. */
export class LinearReading extends SummedLattice {
  protected read(position: number): PointValues {
    const { masses, step } = this;
    const node = Math.round(position);
    const offset = position - node;
    const above = 0.5 - offset;
    const neighbour = masses[offset < 0 ? node - 1 : node + 1];
    return {
      lower: this.before[node] + (1 - above) * masses[node],
      upper: this.after[node] + above * masses[node],
      density: (masses[node] + Math.abs(offset) * (neighbour - masses[node])) / step,
      stopLoss: step * (this.beyond[node] - offset * this.after[node] + (above * above * masses[node]) / 2),
    };
  }
}

/**
 * Of the fourth order, for masses that are step times the density at their nodes. The density is the cubic through
 * four of them; the tail and the stop-loss are its integrals, which at a node come to Euler–Maclaurin sums.
 */
export class CubicReading extends SummedLattice {
  protected read(position: number): PointValues {
    const { masses, step } = this;
    const node = Math.floor(position);
    const t = position - node;
    const [previous, own, next, second] = [masses[node - 1], masses[node], masses[node + 1], masses[node + 2]];
    const cubic = (second - previous) / 6 + (own - next) / 2;
    const square = (previous + next) / 2 - own;
    const linear = next - own - square - cubic;
    const skew = (next - previous) / 24;
    const upper = this.after[node] + own / 2 + skew;
    const passed = t * (own + t * (linear / 2 + t * (square / 3 + (t * cubic) / 4)));
    const passedTwice = t * t * (own / 2 + t * (linear / 6 + t * (square / 12 + (t * cubic) / 20)));
    return {
      lower: this.before[node] + own / 2 - skew + passed,
      upper: upper - passed,
      density: (own + t * (linear + t * (square + t * cubic))) / step,
      stopLoss: step * (this.beyond[node] + (44 * own - 7 * (previous + next)) / 360 - t * upper + passedTwice),
    };
  }
}
