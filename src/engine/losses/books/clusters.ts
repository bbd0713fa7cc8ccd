import type { Interval } from "../../math/interval";
import { Eigenspace } from "./eigenspace";

/** The gap around a run of eigenvalues, over the widest within it, at which the run starts to count and counts fully. */
const ISOLATION: Interval = { low: 1, high: 1.5 };

/** The second and fourth cumulants of a series whose mean is 0. */
export interface EvenCumulants {
  readonly variance: number;
  readonly fourth: number;
}

/** One canonical direction. */
export interface Single extends EvenCumulants {
  readonly index: number;
  readonly eigenvalue: number;
  readonly shocks: Float64Array;
}

/** A run of eigenvalues that lie closer to each other than to the rest. Two clusters are apart, or one holds the other. */
export interface Cluster {
  /** By ascending eigenvalue. */
  readonly members: readonly Single[];
  readonly children: readonly (Single | Cluster)[];
  /** From 1 down to 0, which it reaches before a change of gamma can dissolve the cluster or turn its subspace. */
  readonly isolation: number;
  readonly space: Eigenspace;
  /** Room for a P&L in each period, which any question about the book may overwrite. */
  readonly profits: Float64Array;
}

/** From 0 up to the range's low end to 1 from its high end, with no kink. */
export function ramp(x: number, { low, high }: Interval): number {
  if (!(x > low)) return 0;
  const t = Math.min(1, (x - low) / (high - low));
  return t * t * (3 - 2 * t);
}

export function cumulantsOf(series: Float64Array, weights: Float64Array): EvenCumulants {
  let variance = 0;
  let fourthMoment = 0;
  for (let period = 0; period < series.length; period++) {
    const square = series[period] * series[period];
    variance += weights[period] * square;
    fourthMoment += weights[period] * square * square;
  }
  return { variance, fourth: fourthMoment - 3 * variance * variance };
}

/** The tree of single linkage: each run is cut at its widest gaps. It does not depend on delta or on the horizon. */
export function clusterTree(singles: readonly Single[], weights: Float64Array): (Single | Cluster)[] {
  const sorted = [...singles].sort((a, b) => a.eigenvalue - b.eigenvalue);
  const gapBefore = (k: number): number =>
    k === 0 || k === sorted.length ? Infinity : sorted[k].eigenvalue - sorted[k - 1].eigenvalue;

  function nodesOf(from: number, to: number): (Single | Cluster)[] {
    const members = sorted.slice(from, to);
    if (members.length <= 1) return members;
    let widest = 0;
    for (let k = from + 1; k < to; k++) widest = Math.max(widest, gapBefore(k));
    const children: (Single | Cluster)[] = [];
    for (let start = from, k = from + 1; k <= to; k++) {
      if (k < to && gapBefore(k) < widest) continue;
      children.push(...nodesOf(start, k));
      start = k;
    }
    const isolation = ramp(Math.min(gapBefore(from), gapBefore(to)) / widest, ISOLATION);
    if (isolation === 0) return children;
    const eigenvalues = Float64Array.from(members, ({ eigenvalue }) => eigenvalue);
    const rows = members.map(({ shocks }) => shocks);
    const space = new Eigenspace(eigenvalues, rows, weights);
    return [{ members, children, isolation, space, profits: new Float64Array(weights.length) }];
  }
  return nodesOf(0, sorted.length);
}
