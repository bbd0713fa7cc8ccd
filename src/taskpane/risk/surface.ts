import { clamp, type Interval } from "../../engine/math/interval";
import type { Measure } from "../../engine/methods/method";
import type { Factor } from "../inputs/factors";
import type { Problem, Work } from "../inputs/problem";
import { extent, roundUp, spaced, tidy } from "../display/ticks";
import { gridOf } from "./grid";

/** One of a what-if table's axes: a factor, counted from 0, and the deltas, or the trades in shares, to try. */
export interface DeltaAxis {
  readonly factor: number;
  readonly range: Interval;
}

/** The deltas that vary: one across, and another down unless the book has only one. */
export type SurfaceAxes = readonly [DeltaAxis] | readonly [DeltaAxis, DeltaAxis];

export interface Surface {
  readonly xs: readonly number[];
  /** A single 0 where only one delta varies. */
  readonly ys: readonly number[];
  /** `heights[j][i]` is at `xs[i]` and `ys[j]`. */
  readonly heights: readonly (readonly number[])[];
  readonly lowest: { readonly x: number; readonly y: number; readonly height: number };
  /** Whether the lowest point is on an edge, so that lower ones may lie beyond. */
  readonly isOnEdge: boolean;
}

const POINTS = 31;
/** Each zoom lays this many points over two cells to each side of the best point, so it triples the precision. */
const ZOOM_POINTS = 13;
const ZOOMS = 4;

/** A round stretch about today's delta. */
export function usualRange({ delta, reach }: Factor): Interval {
  const step = roundUp(reach / 5);
  const middle = Math.round(delta / step) * step;
  return { low: tidy(middle - reach), high: tidy(middle + reach) };
}

/** The measure over the axes, and its lowest point, found on ever finer grids by the same method. */
export async function surfaceOver(problem: Problem, axes: SurfaceAxes, measure: Measure, work: Work): Promise<Surface> {
  const gridOver = async (ranges: readonly Interval[], points: number): Promise<Omit<Surface, "isOnEdge">> => {
    const [xs, ys = [0]] = ranges.map((range) => spaced(range, points));
    const [across, down] = axes;
    const row = { factor: across.factor, values: xs };
    const all = await (down
      ? gridOf(problem, measure, work, { factor: down.factor, values: ys }, row)
      : gridOf(problem, measure, work, row));
    const best = all.indexOf(extent(all).low);
    const lowest = { x: xs[best % points], y: ys[Math.floor(best / points)], height: all[best] };
    return { xs, ys, heights: ys.map((_, j) => all.slice(j * points, (j + 1) * points)), lowest };
  };

  const whole = axes.map(({ range }) => range);
  work.startPart(0, 2);
  const surface = await gridOver(whole, POINTS);
  let { lowest } = surface;
  let cellSizes = whole.map(({ low, high }) => (high - low) / (POINTS - 1));
  for (let zoom = 0; zoom < ZOOMS; zoom++) {
    work.startPart(ZOOMS + zoom, 2 * ZOOMS);
    const centre = [lowest.x, lowest.y];
    const near = whole.map((range, k) => ({
      low: clamp(centre[k] - 2 * cellSizes[k], range),
      high: clamp(centre[k] + 2 * cellSizes[k], range),
    }));
    const found = (await gridOver(near, ZOOM_POINTS)).lowest;
    if (found.height < lowest.height) lowest = found;
    cellSizes = near.map(({ low, high }) => (high - low) / (ZOOM_POINTS - 1));
  }
  const isOnEdge = whole.some(({ low, high }, k) => [tidy(low), tidy(high)].includes(k === 0 ? lowest.x : lowest.y));
  return { ...surface, lowest, isOnEdge };
}
