import { fft, inverseFft, multiplyEntries, powerOfTwoAbove } from "../../math/fft";
import { type Cells, ORDERS } from "./cells";

/** A law as masses on equally spaced nodes. */
export interface Lattice {
  /** The first node. */
  readonly start: number;
  readonly step: number;
  readonly masses: Float64Array;
  /** What the mean lost when values above a window were moved down to it. It is added back to every stop-loss. */
  readonly excess: number;
}

/** With an operand no longer than this, the direct sum is faster than two transforms. */
const LONGEST_DIRECT = 48;

/**
 * The paper's rule: each cell's probability at its centre. The nodes are then shifted to keep the term's mean, without
 * which every term that is narrower than a cell would add an error of the first order.
 */
export function atCentres({ start, step, moments, excess }: Cells): Lattice {
  const masses = new Float64Array(moments.length / ORDERS);
  let shift = 0;
  for (let cell = 0; cell < masses.length; cell++) {
    masses[cell] = moments[ORDERS * cell];
    shift += moments[ORDERS * cell + 1];
  }
  return { start: start + shift * step, step, masses, excess };
}

/** Shares each cell among the four nodes around it by Lagrange's cubics. That keeps its moments to the third order. */
export function byCubics({ start, step, moments, excess }: Cells): Lattice {
  const masses = new Float64Array(moments.length / ORDERS + 3);
  for (let cell = 0, at = 0; at < moments.length; cell++, at += ORDERS) {
    const [mass, first, second, third] = [moments[at], moments[at + 1], moments[at + 2], moments[at + 3]];
    masses[cell] += (3 * second - 2 * first - third) / 6;
    masses[cell + 1] += mass - second + (third - first) / 2;
    masses[cell + 2] += first + (second - third) / 2;
    masses[cell + 3] += (third - first) / 6;
  }
  return { start: start - step, step, masses, excess };
}

/** On every other node, by the same cubics. */
export function coarsened({ start, step, masses, excess }: Lattice): Lattice {
  const coarse = new Float64Array(Math.ceil(masses.length / 2) + 3);
  for (let node = 0; node < masses.length; node += 2) {
    const between = node + 1 < masses.length ? masses[node + 1] / 16 : 0;
    coarse[node / 2] -= between;
    coarse[node / 2 + 1] += 9 * between + masses[node];
    coarse[node / 2 + 2] += 9 * between;
    coarse[node / 2 + 3] -= between;
  }
  return { start: start - 2 * step, step: 2 * step, masses: coarse, excess };
}

/** The law of the sum. */
export function convolved(a: Lattice, b: Lattice): Lattice {
  return { start: a.start + b.start, step: a.step, masses: convolve(a.masses, b.masses), excess: a.excess + b.excess };
}

/** Padded, so that nothing wraps around. */
function convolve(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length + b.length - 1);
  if (Math.min(a.length, b.length) <= LONGEST_DIRECT) {
    const [short, long] = a.length < b.length ? [a, b] : [b, a];
    for (let i = 0; i < short.length; i++) for (let j = 0; j < long.length; j++) result[i + j] += short[i] * long[j];
    return result;
  }
  // (a + ib) convolved with itself has the imaginary part 2·a∗b, so one transform each way is enough.
  const packed = new Float64Array(2 * powerOfTwoAbove(result.length));
  for (let i = 0; i < a.length; i++) packed[2 * i] = a[i];
  for (let i = 0; i < b.length; i++) packed[2 * i + 1] = b[i];
  const spectrum = fft(packed);
  multiplyEntries(spectrum, spectrum);
  const square = inverseFft(spectrum);
  for (let i = 0; i < result.length; i++) result[i] = square[2 * i + 1] / 2;
  return result;
}
