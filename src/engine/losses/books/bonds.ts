import { combine } from "../../math/combination";
import type { Interval } from "../../math/interval";
import { type Cluster, cumulantsOf, type EvenCumulants, ramp, type Single } from "./clusters";

/**
 * What gamma is worth, over what independence would do to delta's tail, at which the paper's directions start to count
 * and count fully. Over so long a stretch, their assumption moves a figure about as fast as the gamma itself does.
 */
const WORTH: Interval = { low: 0.1, high: 0.7 };
/** A 99% ES moves by about this many times the fourth root of the fourth moment... */
const ES_PER_NORM = 2;
/** ...and by about this many deviations through sampling alone, when delta is spread over many directions. */
const SAMPLING = 0.4;
/** It seldom moves by more than this many, however large the fourth moment. */
const MOST_THINNING = 1.5;
/** The relative spread at which eigenvalues that carry all of the risk start to count as distinct, and count fully. */
const SPREAD: Interval = { low: 0.005, high: 0.05 };
/** Closer than this, relative to themselves or to the largest, rounding would decide two eigenvalues' directions. */
const CLOSEST_PAIR = 1e-6;
const CLOSEST_OVERALL = 1e-10;
/** The exposure, over the eigenvalue, at which delta starts to give an axis to turn to, and gives one fully. */
const AXIS: Interval = { low: 0.01, high: 0.2 };

/** How firmly a cluster's directions hold together. Each strength runs from 0 to 1, and is continuous in the book. */
export interface Bond {
  /** Their gamma is too small to set them apart. */
  readonly weak: number;
  /** Their eigenvalues are too close to do so. */
  readonly tied: number;
  /** Their delta is large enough to give an axis. */
  readonly aimed: number;
}

/** Delta's P&L along some directions, as the law has it. */
interface Split {
  /** The sum of the squared variances, and that of the fourth cumulants, over the independent pieces. */
  squares: number;
  fourth: number;
}

/**
 * Albanese, Jackson and Wiberg take the eigenvectors of gamma to be independent. But eigenvectors follow the least trace
 * of gamma, and cutting one fat-tailed P&L into independent pieces thins its tail by up to a half. So a cluster is
 * cut only as far as its gamma justifies. All that is measured here is the same however its members are rotated.
 * A cluster that is plainly cut has no entry.
 */
export function bondsOf(
  tree: readonly (Single | Cluster)[],
  exposures: Float64Array,
  time: number,
  weights: Float64Array,
): Map<Cluster, Bond> {
  const bonds = new Map<Cluster, Bond>();
  const [root] = tree;
  if (!root || !("members" in root)) return bonds;
  const wholeRisk = risksOf(root, exposures, time).whole;
  const largest = sizeOf(root);
  // Delta's P&L along the directions visited so far, as a sum that is worked out only where it is needed.
  const rows: Float64Array[] = [];
  const factors: number[] = [];

  function visit(node: Single | Cluster): Split {
    if (!("members" in node)) {
      rows.push(node.shocks);
      factors.push(exposures[node.index]);
      return splitOf(node, exposures[node.index]);
    }
    const { isolation, space, profits } = node;
    const firstRow = rows.length;
    const apart: Split = { squares: 0, fourth: 0 };
    for (const child of node.children) {
      const piece = visit(child);
      apart.squares += piece.squares;
      apart.fourth += piece.fourth;
    }
    // What a rotation can do to the tail goes with the square of the cluster's share of the risk.
    const { ofDelta, whole } = risksOf(node, exposures, time);
    const size = sizeOf(node);
    const scale = size * ((whole / wholeRisk || 0) ** 2 + CLOSEST_PAIR) + CLOSEST_OVERALL * largest;
    const tied = 1 - ramp(spreadOf(node) / scale, SPREAD);
    // A change of one deviation in the cluster's own tail moves that of the book by about this.
    const leverage = (ofDelta * ofDelta) / wholeRisk / Math.sqrt(wholeRisk);
    const gamma = space.gamma();
    if (tied === 0 && time * gamma.worth >= WORTH.high * MOST_THINNING * leverage) return apart;

    combine(rows.splice(firstRow), factors.splice(firstRow), profits);
    rows.push(profits);
    factors.push(1);
    const together = splitOf(cumulantsOf(profits, weights), 1);
    const worth = time * Math.max(gamma.worth, worthAlong(profits, gamma.profits, weights));
    const stake = leverage * Math.min(MOST_THINNING, thinning(together, apart));
    const weak = size === 0 ? 1 : stake > 0 ? 1 - ramp(worth / stake, WORTH) : 0;
    const aimed = ramp(Math.sqrt(ofDelta) / (time * size), AXIS);
    bonds.set(node, { weak: isolation * weak, tied: isolation * tied, aimed });

    const held = isolation * Math.max(weak, tied);
    return {
      squares: held * together.squares + (1 - held) * apart.squares,
      fourth: held * together.fourth + (1 - held) * apart.fourth,
    };
  }
  visit(root);
  return bonds;
}

/** Where nothing is assumed to be independent, only the directions of one and the same eigenvalue are turned. */
export function bondsOfEquals(
  nodes: readonly (Single | Cluster)[],
  exposures: Float64Array,
  bonds = new Map<Cluster, Bond>(),
): Map<Cluster, Bond> {
  for (const node of nodes) {
    if (!("members" in node)) continue;
    const size = sizeOf(node);
    const aimed = Number(Math.sqrt(risksOf(node, exposures, 1).ofDelta) > CLOSEST_OVERALL * size);
    if (spreadOf(node) > SPREAD.low * CLOSEST_PAIR * size) bondsOfEquals(node.children, exposures, bonds);
    else bonds.set(node, { weak: Number(size === 0), tied: 1, aimed });
  }
  return bonds;
}

/** The variance of a cluster's P&L, were its shocks normal. */
function risksOf({ members }: Cluster, exposures: Float64Array, time: number): { ofDelta: number; whole: number } {
  let ofDelta = 0;
  let ofGamma = 0;
  for (const { index, eigenvalue } of members) {
    ofDelta += exposures[index] * exposures[index];
    ofGamma += (time * eigenvalue * time * eigenvalue) / 2;
  }
  return { ofDelta, whole: ofDelta + ofGamma };
}

function sizeOf({ members }: Cluster): number {
  return Math.max(-members[0].eigenvalue, members[members.length - 1].eigenvalue);
}

function spreadOf({ members }: Cluster): number {
  return members[members.length - 1].eigenvalue - members[0].eigenvalue;
}

function splitOf({ variance, fourth }: EvenCumulants, exposure: number): Split {
  const square = exposure * exposure;
  return { squares: (square * variance) ** 2, fourth: square * square * fourth };
}

/** About how many deviations ES moves when delta's P&L is cut into independent pieces. It is 0 for one piece. */
function thinning(together: Split, apart: Split): number {
  const norm = ({ fourth }: Split): number => Math.sqrt(Math.sqrt(Math.max(1, 3 + fourth / together.squares)));
  return Math.hypot(ES_PER_NORM * (norm(together) - norm(apart)), SAMPLING * (1 - apart.squares / together.squares));
}

/** The mean size of gamma's P&L on the days that make delta's own tail. */
function worthAlong(byDelta: Float64Array, byGamma: Float64Array, weights: Float64Array): number {
  let size = 0;
  let total = 0;
  for (let period = 0; period < weights.length; period++) {
    const wildness = weights[period] * byDelta[period] * byDelta[period];
    size += wildness * Math.abs(byGamma[period]);
    total += wildness;
  }
  return total > 0 ? size / total : 0;
}
