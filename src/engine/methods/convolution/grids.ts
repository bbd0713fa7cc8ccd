import type { Term } from "../../losses/books/term";
import type { Interval } from "../../math/interval";
import { reportProgress } from "../../progress";
import { cutIntoCells } from "./cells";
import { corrected, CubicReading, type Reading } from "./reading";
import { atCentres, byCubics, coarsened, convolved, type Lattice } from "./lattice";
import { confined } from "./confine";
import { overlap, type Windows } from "./windows";

/** Steps added to both ends of each window, so that no stencil reaches the mass that is heaped there. */
const PADDING = 24;
/** How many steps a mass may be spread, by the cubics of both resolutions. */
const STENCIL = 8;
/** The fewest steps over which an inner window fades out. A finer grid takes more, so that this error falls too. */
const SHORTEST_FADE = 12;

/** A coarse level costs two more convolutions, and must shorten the step by this factor to be worth them. */
const LEAST_GAIN = 3;
const MAX_LEVELS = 24;

/**
 * The zero of the Hurwitz function ζ(−½, θ). With a vertex this share of a cell from the next edge, its spike adds no
 * error of the order 3/2 to the paper's rule, and Richardson's step is left a clean square to remove.
 */
const QUIET_PHASE = 0.6623;

/** The time for a convolution goes with its points times its terms, and its memory with its points. */
const MOST_WORK = 2 ** 22;
export const MOST_POINTS = 2 ** 18;

export function mostPointsFor(terms: readonly Term[]): number {
  return Math.min(MOST_POINTS, 2 ** Math.ceil(Math.log2(MOST_WORK / terms.length)));
}

/** One law at two resolutions. Their difference is the error estimate, which overstates that of `fine`. */
export interface ReadingPair {
  readonly fine: Reading;
  readonly coarse: Reading;
}

/** Windows as the lattices are confined to them. */
interface Frame {
  readonly windows: readonly Interval[];
  readonly fade: number;
}

/** A way to put a term on one or more lattices, each of which is convolved with its like. */
type Rule = (term: Term, window: Interval, step: number) => Lattice[];

const PAPERS_RULE: Rule = (term, window, step) => [atCentres(cutIntoCells(term, window, step, QUIET_PHASE))];

const CUBIC_RULE: Rule = (term, window, step) => {
  const lattice = byCubics(cutIntoCells(term, window, step, 0));
  return [lattice, coarsened(lattice)];
};

/** The paper's method, with this many cells across the widest window. Its error falls with the square of the step. */
export function secondOrderReading(
  terms: readonly Term[],
  windows: Windows,
  points: number,
  read: (lattice: Lattice) => Reading,
): Reading {
  return telescoped(terms, windows, points, PAPERS_RULE, read)[0];
}

/** By cubics, whose error falls with the fourth power. The lattices have at most `points` nodes, padding and all. */
export function fourthOrderReadings(terms: readonly Term[], windows: Windows, points: number): ReadingPair {
  const cells = points - 2 * (PADDING + STENCIL);
  const [fine, coarse] = telescoped(terms, windows, cells, CUBIC_RULE, (lattice) => new CubicReading(lattice));
  return { fine, coarse };
}

/**
 * When power-law tails pull both ways, the outer windows are millions of times wider than the detail that matters. Each
 * coarse step is then run on two sets of windows. The difference is what the narrower set misses, free of the errors
 * that the step makes within it, and it corrects the next run, which covers only that set at a finer step.
 */
function telescoped(
  terms: readonly Term[],
  { outer, inner, outerWidth, innerWidth }: Windows,
  cells: number,
  rule: Rule,
  read: (lattice: Lattice) => Reading,
): Reading[] {
  const fade = Math.max(SHORTEST_FADE, Math.sqrt(cells) / 2);
  let step = outerWidth / cells;
  let frame: Frame = { windows: outer.map((window) => widened(window, PADDING * step)), fade: 0 };
  const corrections: Reading[][][] = [];
  for (let level = 0; level < MAX_LEVELS; level++) {
    const finerStep = (innerWidth + 2 * (PADDING + fade) * step) / cells;
    if (finerStep * LEAST_GAIN > step) break;
    const windows = inner.map((window, k) => overlap(widened(window, PADDING * step), frame.windows[k]));
    const narrower = { windows, fade: fade * step };
    corrections.push(convolveAll(terms, [frame, narrower], step, rule).map((sums) => sums.map(read)));
    [frame, step] = [narrower, finerStep];
  }
  return convolveAll(terms, [frame], step, rule)[0].map((sum, k) =>
    corrected(
      read(sum),
      corrections.map(([wide, narrow]) => ({ wide: wide[k], narrow: narrow[k] })),
    ),
  );
}

function widened({ low, high }: Interval, margin: number): Interval {
  return { low: low - margin, high: high + margin };
}

/** Albanese, Jackson and Wiberg (11), one term at a time. The first frame contains the others. */
function convolveAll(terms: readonly Term[], frames: Frame[], step: number, rule: Rule): Lattice[][] {
  let sums: Lattice[][] = [];
  terms.forEach((term, j) => {
    reportProgress(j / terms.length);
    const lattices = rule(term, widened(frames[0].windows[j], frames[0].fade + STENCIL * step), step);
    sums = frames.map(({ windows, fade }, f) =>
      lattices.map((lattice, k) => {
        const part = confined(lattice, windows[j], fade);
        return j === 0 ? part : confined(convolved(sums[f][k], part), windows[terms.length + j], fade);
      }),
    );
  });
  return sums;
}
