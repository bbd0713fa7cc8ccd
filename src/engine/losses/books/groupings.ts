import { mapped } from "../../math/mapped";
import type { Bond } from "./bonds";
import type { Cluster, Single } from "./clusters";
import type { Direction } from "./eigenspace";

/** One way to cut a book into independent directions, and its probability in the book's law. */
export interface Grouping {
  readonly weight: number;
  readonly directions: readonly Direction[];
  /** Whether these are the canonical directions themselves, by ascending eigenvalue. */
  readonly isCanonical: boolean;
  /** Whether it joins directions that have gamma, as the paper would not. */
  readonly joinsGamma: boolean;
}

type Treatment = "pooled" | "along delta" | "turned";
type Group = { readonly single: Single } | { readonly cluster: Cluster; readonly treatment: Treatment };

/**
 * A number is drawn evenly from 0 to 1, and each cluster holds if its bond is stronger. The law is the mixture over
 * that number, so it is continuous wherever the bonds are. Most books have bonds of 0 and 1 only, and one grouping.
 * Directions with no delta and no gamma come only `withIdle`.
 */
export function groupingsOf(
  tree: readonly (Single | Cluster)[],
  bonds: ReadonlyMap<Cluster, Bond>,
  exposures: Float64Array,
  time: number,
  withIdle: boolean,
): Grouping[] {
  const cuts = new Set([0, 1]);
  for (const { weak, tied, aimed } of bonds.values()) cuts.add(weak).add(tied).add(Math.min(tied, aimed));
  const levels = [...cuts].sort((a, b) => a - b);
  const runs: { weight: number; groups: Group[] }[] = [];
  for (let k = 1; k < levels.length; k++) {
    const groups = groupsAt(levels[k], tree, bonds, []);
    const weight = levels[k] - levels[k - 1];
    const last = runs[runs.length - 1];
    if (last?.groups.length === groups.length && groups.every((group, g) => isSame(group, last.groups[g]))) {
      last.weight += weight;
    } else runs.push({ weight, groups });
  }

  // Groupings share their pools, and with them the laws fitted to those.
  const pools = new Map<Cluster, Direction[]>();
  function directionsOf(group: Group): Direction[] {
    if ("single" in group) {
      const { index, eigenvalue, shocks } = group.single;
      const direction = { eigenvalue: time * eigenvalue, exposure: exposures[index], shocks };
      return withIdle || eigenvalue !== 0 || direction.exposure !== 0 ? [direction] : [];
    }
    const { cluster, treatment } = group;
    const own = Float64Array.from(cluster.members, ({ index }) => exposures[index]);
    if (treatment !== "pooled") return cluster.space.turned(own, time, treatment === "along delta");
    if (!pools.has(cluster)) pools.set(cluster, cluster.space.pooled(own, time, withIdle));
    return pools.get(cluster)!;
  }
  return mapped(runs, ({ weight, groups }) => {
    const directions: Direction[] = [];
    for (const group of groups) directions.push(...directionsOf(group));
    return {
      weight: runs.length === 1 ? 1 : weight,
      directions,
      isCanonical: groups.every((group) => "single" in group),
      joinsGamma: groups.some((group) => "cluster" in group && group.cluster.members.some((one) => one.eigenvalue)),
    };
  });
}

function groupsAt(
  level: number,
  nodes: readonly (Single | Cluster)[],
  bonds: ReadonlyMap<Cluster, Bond>,
  groups: Group[],
): Group[] {
  for (const node of nodes) {
    if (!("members" in node)) {
      groups.push({ single: node });
      continue;
    }
    const { weak = 0, tied = 0, aimed = 0 } = bonds.get(node) ?? {};
    if (weak >= level) groups.push({ cluster: node, treatment: "pooled" });
    else if (tied >= level) groups.push({ cluster: node, treatment: aimed >= level ? "along delta" : "turned" });
    else groupsAt(level, node.children, bonds, groups);
  }
  return groups;
}

function isSame(a: Group, b: Group): boolean {
  if ("single" in a) return "single" in b && a.single === b.single;
  return "cluster" in b && a.cluster === b.cluster && a.treatment === b.treatment;
}

/** What an analyst who knows the paper should be told. */
export function remarkOn(groupings: readonly Grouping[]): string | undefined {
  const share = groupings.reduce((sum, { weight, joinsGamma }) => sum + (joinsGamma ? weight : 0), 0);
  if (share === 0) return undefined;
  const joined =
    "Gamma is too small, or too much alike, to set all of the directions apart, so some are fitted together";
  if (groupings.every(({ joinsGamma }) => joinsGamma)) return `${joined}.`;
  return `${joined}, with a weight of ${Number((100 * share).toPrecision(2))}%. The filtered law needs no directions.`;
}
