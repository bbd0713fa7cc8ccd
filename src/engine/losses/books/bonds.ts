import type { Interval } from "../../math/interval";
import { type Cluster, ramp, type Single } from "./clusters";

/**
 * What gamma is worth, over what independence would do to delta's tail, at which the paper's directions start to count
 * and count fully. Over so long a stretch, their assumption moves a figure about as fast as the gamma itself does.
 */
const WORTH: Interval = { low: 0.1, high: 0.7 };
/** A 99% ES moves by about this many times the fourth root of the fourth moment... */
const ES_PER_NORM = 2;
/** ...and by about this many deviations through sampling alone, when delta is spread over many directions. */
const SAMPLING = 0.4;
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
  const riskOf = (members: readonly Single[]): number =>
    members.reduce((sum, { index, eigenvalue }) => sum + exposures[index] ** 2 + (time * eigenvalue) ** 2 / 2, 0);
  const wholeRisk = riskOf(root.members);
  const largest = sizeOf(root);
  const buffers: Float64Array[] = [];

  /** Leaves delta's P&L in each period in the buffer of this depth. */
  function visit(cluster: Cluster, depth: number): Split {
    const profits = (buffers[depth] ??= new Float64Array(weights.length)).fill(0);
    const apart: Split = { squares: 0, fourth: 0 };
    for (const child of cluster.children) {
      const piece = "members" in child ? visit(child, depth + 1) : splitOf(child, exposures[child.index]);
      if ("members" in child) addScaled(profits, 1, buffers[depth + 1]);
      else addScaled(profits, exposures[child.index], child.shocks);
      apart.squares += piece.squares;
      apart.fourth += piece.fourth;
    }
    const { members, isolation, space } = cluster;
    const [variance, fourthMoment, bend] = momentsOf(profits, space.gammaProfits(), weights);
    const together: Split = { squares: variance ** 2, fourth: fourthMoment - 3 * variance ** 2 };
    // Gamma's P&L on the days that make delta's tail, against the change in that tail.
    const worth = (time * bend) / variance;
    const stake = Math.sqrt(variance) * (variance / wholeRisk) ** 1.5 * thinning(together, apart);
    const size = sizeOf(cluster);
    const weak = size === 0 ? 1 : stake > 0 ? 1 - ramp(worth / stake, WORTH) : 0;

    // What a rotation can do to the tail goes with the square of the cluster's share of the risk.
    const spread = members[members.length - 1].eigenvalue - members[0].eigenvalue;
    const scale = size * ((riskOf(members) / wholeRisk || 0) ** 2 + CLOSEST_PAIR) + CLOSEST_OVERALL * largest;
    const tied = 1 - ramp(spread / scale, SPREAD);
    const aimed = ramp(Math.sqrt(variance) / (time * size), AXIS);
    bonds.set(cluster, { weak: isolation * weak, tied: isolation * tied, aimed });

    const held = isolation * Math.max(weak, tied);
    return {
      squares: held * together.squares + (1 - held) * apart.squares,
      fourth: held * together.fourth + (1 - held) * apart.fourth,
    };
  }
  visit(root, 0);
  return bonds;
}

function sizeOf({ members }: Cluster): number {
  return Math.max(-members[0].eigenvalue, members[members.length - 1].eigenvalue);
}

function splitOf({ variance, fourth }: Single, exposure: number): Split {
  const square = exposure * exposure;
  return { squares: (square * variance) ** 2, fourth: square * square * fourth };
}

/** About how many deviations ES moves when delta's P&L is cut into independent pieces. It is 0 for one piece. */
function thinning(together: Split, apart: Split): number {
  const norm = ({ fourth }: Split): number => Math.max(1, 3 + fourth / together.squares) ** 0.25;
  return Math.hypot(ES_PER_NORM * (norm(together) - norm(apart)), SAMPLING * (1 - apart.squares / together.squares));
}

function addScaled(sum: Float64Array, factor: number, values: Float64Array): void {
  for (let period = 0; period < sum.length; period++) sum[period] += factor * values[period];
}

/** E[P²], E[P⁴] and E[P²·|B|]. */
function momentsOf(profits: Float64Array, bends: Float64Array, weights: Float64Array): [number, number, number] {
  let second = 0;
  let fourth = 0;
  let bend = 0;
  for (let period = 0; period < profits.length; period++) {
    const square = profits[period] * profits[period];
    const weighted = weights[period] * square;
    second += weighted;
    fourth += weighted * square;
    bend += weighted * Math.abs(bends[period]);
  }
  return [second, fourth, bend];
}
