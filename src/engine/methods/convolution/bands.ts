import type { Term } from "../../losses/books/term";
import type { Interval } from "../../math/interval";
import { boundsOf, EMPTY_SUM, joined, summarise } from "./bounds";
import { BULK } from "./sum";
import { type Windows, windowsFor } from "./windows";

/** The rounding of a transform, as a probability. */
export const NOISE = 1e-15;

const WIDEST_IN_BULK = 4;
const NARROWEST = 2 ** -30;
/** Tails are sorted by their size in powers of this, down to the noise. */
const TAIL_RATIO = 2 ** 15;
const DEEPEST_TAIL = 3;
/** Windows still serve a tail this many times smaller than they were made for. */
const TAIL_SLACK = 8;
const KEPT_POINTS = 2 ** 19;

/**
 * Convolutions that serve whole bands of losses, so that a plot or a search needs only a few. The bands are fixed
 * beforehand, and therefore an answer never depends on what was asked before it.
 */
export class Bands<Found> {
  private readonly centre: number;
  private readonly bulk: Interval;
  private readonly kept = new Map<string, { windows: Windows; found: Found }>();
  private keptPoints = 0;

  constructor(
    private readonly terms: readonly Term[],
    private readonly build: (windows: Windows, points: number) => Found,
    /** The most that the smaller tail at x may be. Too small a figure would widen the windows, and coarsen the step. */
    private readonly tailAt: (found: Found, x: number) => number,
  ) {
    const summary = summarise(terms, BULK).reduce(joined, EMPTY_SUM);
    this.centre = summary.mean;
    this.bulk = boundsOf(summary, BULK);
  }

  /** With windows that are wide enough for the tail at x, whose size is found on the way. */
  around(x: number, points: number): { windows: Windows; found: Found } {
    const band = this.bandOf(x);
    for (let depth = 1; ;) {
      const entry = this.convolved(band, depth, points);
      const tail = Math.max(this.tailAt(entry.found, x), entry.windows.neglect);
      const needed = Math.min(DEEPEST_TAIL, Math.ceil(-Math.log(TAIL_SLACK * tail) / Math.log(TAIL_RATIO)));
      if (!(needed > depth)) return entry;
      depth = needed;
    }
  }

  /** Bands grow with the distance from the centre, and shrink toward the ends of the bulk, which may be hard bounds. */
  private bandOf(x: number): Interval {
    const { centre, bulk } = this;
    const toEnd = Math.min(Math.abs(x - bulk.low), Math.abs(x - bulk.high));
    const room = Math.min(Math.max(WIDEST_IN_BULK, Math.abs(x - centre)), Math.max(NARROWEST, toEnd));
    const width = 2 ** Math.floor(Math.log2(room));
    const low = width * Math.floor(x / width);
    return { low, high: low + width };
  }

  private convolved(band: Interval, depth: number, points: number): { windows: Windows; found: Found } {
    const key = `${band.low} ${band.high} ${depth} ${points}`;
    const known = this.kept.get(key);
    if (known) return known;
    if (this.keptPoints > KEPT_POINTS) {
      this.kept.clear();
      this.keptPoints = 0;
    }
    const windows = windowsFor(this.terms, band, TAIL_RATIO ** -depth);
    const entry = { windows, found: this.build(windows, points) };
    this.kept.set(key, entry);
    this.keptPoints += points;
    return entry;
  }
}
