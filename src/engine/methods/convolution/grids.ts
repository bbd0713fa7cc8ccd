import type { Term } from "../../losses/term";
import type { Interval } from "../../math/interval";
import { reportProgress } from "../../progress";
import { cutIntoCells } from "./cells";
import { CubicReading, type Reading } from "./reading";
import { atCentres, byCubics, coarsened, type Lattice, sumWithin } from "./lattice";
import type { Windows } from "./windows";

/** Steps added to both ends of each window, so that no stencil reaches the mass that is heaped there. */
const PADDING = 24;

/**
 * The zero of the Hurwitz function ζ(−½, θ). With a vertex this share of a cell from the next edge, its spike adds no
 * error of the order 3/2 to the paper's rule, and Richardson's step is left a clean square to remove.
 */
const QUIET_PHASE = 0.6623;

/** The time for a convolution goes with its points times its terms, and its memory with its points. */
const MOST_WORK = 2 ** 23;
export const MOST_POINTS = 2 ** 18;

export function mostPointsFor(terms: readonly Term[]): number {
  return Math.min(MOST_POINTS, 2 ** Math.ceil(Math.log2(MOST_WORK / terms.length)));
}

/** One law at two resolutions. Their difference is the error estimate, which overstates that of `fine`. */
export interface ReadingPair {
  readonly fine: Reading;
  readonly coarse: Reading;
}

/** The paper's method, with this many cells across the widest window. Its error falls with the square of the step. */
export function secondOrderLattice(terms: readonly Term[], windows: Windows, points: number): Lattice {
  const step = windows.widest / points;
  const [sum] = convolveAll(terms, windows, step, (term, window) => [
    atCentres(cutIntoCells(term, window, step, QUIET_PHASE)),
  ]);
  return sum;
}

/** With cubic rules, whose error falls with the fourth power. The lattices have at most `points` nodes, padding and all. */
export function fourthOrderReadings(terms: readonly Term[], windows: Windows, points: number): ReadingPair {
  const step = windows.widest / (points - 2 * PADDING - 6);
  const [fine, coarse] = convolveAll(terms, windows, step, (term, window) => {
    const lattice = byCubics(cutIntoCells(term, window, step, 0));
    return [lattice, coarsened(lattice)];
  });
  return { fine: new CubicReading(fine), coarse: new CubicReading(coarse) };
}

/** Albanese, Jackson and Wiberg (11), one term at a time, for each of the lattices that a term is put on. */
function convolveAll(
  terms: readonly Term[],
  windows: Windows,
  step: number,
  discretise: (term: Term, window: Interval) => Lattice[],
): Lattice[] {
  const padded = ({ low, high }: Interval): Interval => ({ low: low - PADDING * step, high: high + PADDING * step });
  let sums = discretise(terms[0], padded(windows.terms[0]));
  for (let j = 1; j < terms.length; j++) {
    reportProgress(j / terms.length);
    const lattices = discretise(terms[j], padded(windows.terms[j]));
    sums = sums.map((sum, k) => sumWithin(sum, lattices[k], padded(windows.sums[j])));
  }
  return sums;
}
