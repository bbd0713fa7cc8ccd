import type { Term } from "../../../losses/books/term";
import { fft, multiplyEntries, multiplyEntry } from "../../../math/fft";
import { zeroVector } from "../../../math/vector";
import type { Circle } from "./circle";
import { centreOf, SPLINE_VARIANCE, Spreader } from "./spread";

/** The exponents, per turn of the circle, at which Chernoff's bound is tried on each side. */
export const TILTS = [15, 28, -15, -28];

/** What a sum of terms comes to on a circle. Means are partial means, over the event named, in steps from the centre. */
interface Totals {
  /** In the units of the terms. */
  readonly centre: number;
  /** Where every term is in its window: the first moments, and the mean of the exponential for each of `TILTS`. */
  readonly mass: number;
  readonly mean: number;
  readonly square: number;
  readonly tilted: readonly number[];
  /** Where some term is above its window, and none below. */
  readonly above: number;
  readonly aboveMean: number;
  /** Where some term is below. */
  readonly below: number;
}

export interface Spectrum extends Totals {
  /** Where every term is in its window: the transform, interleaved, at the lower half of the circle's frequencies. */
  readonly waves: Float64Array;
}

const NOTHING: Totals = {
  centre: 0,
  mass: 1,
  mean: 0,
  square: 0,
  tilted: [1, 1, 1, 1],
  above: 0,
  aboveMean: 0,
  below: 0,
};

interface Tables {
  /** One over the spline's own transform. */
  readonly gains: Float64Array;
  /** For each node from −points up, the exponential of each tilt. */
  readonly exponentials: Float64Array;
  readonly packed: Float64Array;
  readonly transformed: Float64Array;
}

const tables = new Map<number, Tables>();

function tablesFor(points: number): Tables {
  const known = tables.get(points);
  if (known) return known;
  const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);
  const made = {
    gains: new Float64Array(points / 2).map((_, k) => sinc((Math.PI * k) / points) ** -6),
    exponentials: new Float64Array(8 * points).map((_, at) => Math.exp(TILTS[at % 4] * ((at >> 2) / points - 1))),
    packed: new Float64Array(2 * points),
    transformed: new Float64Array(2 * points),
  };
  tables.set(points, made);
  return made;
}

/** Albanese, Jackson and Wiberg (11). Two real lattices share each transform, as its real and imaginary parts. */
export function spectrumOf(terms: readonly Term[], circle: Circle): Spectrum {
  const own = tablesFor(circle.points);
  const spreader = new Spreader(circle);
  const waves = zeroVector(circle.points);
  for (let at = 0; at < waves.length; at += 2) waves[at] = 1;
  let totals = NOTHING;
  for (let j = 0; j < terms.length; j += 2) {
    const isPair = j + 1 < terms.length;
    own.packed.fill(0);
    totals = joined(totals, pack(terms[j], spreader, own, 0));
    if (isPair) totals = joined(totals, pack(terms[j + 1], spreader, own, 1));
    else own.packed[1] = 1;
    multiplyByPair(waves, fft(own.packed, own.transformed), own.gains, isPair);
  }
  return { ...totals, waves };
}

/** The spectrum of the sum of two independent parts. */
export function added(a: Spectrum, b: Spectrum): Spectrum {
  const waves = a.waves.slice();
  multiplyEntries(waves, b.waves);
  return { ...joined(a, b), waves };
}

/** Wraps a term around the circle. */
function pack(term: Term, spreader: Spreader, { packed, exponentials }: Tables, lane: number): Totals {
  spreader.spread(term);
  const { masses, origin, first, last, above, aboveMean, below } = spreader;
  const points = packed.length >> 1;
  let mass = 0;
  let mean = 0;
  let square = 0;
  let up = 0;
  let farUp = 0;
  let down = 0;
  let farDown = 0;
  for (let node = first - origin; node <= last - origin; node++) {
    const weight = masses[node + origin];
    const at = 4 * (node + points);
    packed[2 * (node & (points - 1)) + lane] = weight;
    mass += weight;
    mean += weight * node;
    square += weight * node * node;
    up += weight * exponentials[at];
    farUp += weight * exponentials[at + 1];
    down += weight * exponentials[at + 2];
    farDown += weight * exponentials[at + 3];
  }
  square -= SPLINE_VARIANCE * mass;
  return { centre: centreOf(term), mass, mean, square, tilted: [up, farUp, down, farDown], above, aboveMean, below };
}

/** With Z the transform of a + ib, the product of those of a and b is (Z(k)² − conj Z(−k)²)/4i. */
function multiplyByPair(waves: Float64Array, both: Float64Array, gains: Float64Array, isPair: boolean): void {
  for (let k = 0; k < gains.length; k++) {
    const mirror = (both.length - 2 * k) & (both.length - 1);
    const re = both[2 * k];
    const im = both[2 * k + 1];
    const mirrorRe = both[mirror];
    const mirrorIm = both[mirror + 1];
    const gain = isPair ? gains[k] * gains[k] : gains[k];
    const productRe = (re * im + mirrorRe * mirrorIm) / 2;
    const productIm = (im * im - re * re + mirrorRe * mirrorRe - mirrorIm * mirrorIm) / 4;
    multiplyEntry(waves, k, gain * productRe, gain * productIm);
  }
}

function joined(a: Totals, b: Totals): Totals {
  const [up, farUp, down, farDown] = a.tilted;
  const notBelow = b.mass + b.above;
  return {
    centre: a.centre + b.centre,
    mass: a.mass * b.mass,
    mean: a.mean * b.mass + a.mass * b.mean,
    square: a.square * b.mass + 2 * a.mean * b.mean + a.mass * b.square,
    tilted: [up * b.tilted[0], farUp * b.tilted[1], down * b.tilted[2], farDown * b.tilted[3]],
    above: a.above * notBelow + a.mass * b.above,
    aboveMean: a.aboveMean * notBelow + a.above * (b.mean + b.aboveMean) + a.mean * b.above + a.mass * b.aboveMean,
    below: a.below + b.below - a.below * b.below,
  };
}
