import { clamp, type Interval } from "../../math/interval";
import type { Lattice } from "./lattice";

/** In steps: enough to hold a node wherever the window ends. */
const LEAST_REACH = 2;

/**
 * Heaps what lies outside the window just beyond its ends. Lattices of different steps must agree on the result, so it
 * is smooth: over the distance `fade` the share that is moved rises from none to all, and the heap is a bump that wide.
 */
export function confined(lattice: Lattice, window: Interval, fade: number): Lattice {
  const { start, step, masses } = lattice;
  const [low, high] = [(window.low - start) / step, (window.high - start) / step];
  const lastNode = masses.length - 1;
  if (low <= 0 && high >= lastNode) return lattice;

  const reach = Math.max(LEAST_REACH, fade / step);
  const first = low > 0 ? Math.ceil(low - reach) : Math.min(0, Math.floor(high));
  const last = high < lastNode ? Math.floor(high + reach) : Math.max(lastNode, Math.ceil(low));
  const kept = new Float64Array(last + 1 - first);
  let [below, above, overshoot] = [0, 0, 0];
  for (let node = 0; node <= lastNode; node++) {
    const outside = Math.max(low - node, node - high);
    const moved = outside <= 0 ? 0 : masses[node] * smoothStep(outside / reach);
    if (outside < reach) kept[node - first] = masses[node] - moved;
    if (node < low) below += moved;
    else {
      above += moved;
      overshoot += moved * outside;
    }
  }
  if (low > 0) heap(kept, below, low - reach - first, reach);
  if (high < lastNode) overshoot -= above * heap(kept, above, high - first, reach);
  return { start: start + first * step, step, masses: kept, excess: lattice.excess + overshoot * step };
}

/** From 0 to 1, with three derivatives that vanish at both ends. */
function smoothStep(t: number): number {
  return t >= 1 ? 1 : t * t * t * t * (35 - t * (84 - t * (70 - 20 * t)));
}

/** Spreads a mass over a stretch of nodes, and returns its mean distance from the start of it. */
function heap(masses: Float64Array, mass: number, from: number, width: number): number {
  const nodes = { low: 0, high: masses.length - 1 };
  const [first, last] = [clamp(Math.ceil(from), nodes), clamp(Math.floor(from + width), nodes)];
  const height = (node: number): number => {
    const parabola = (node - from) * (from + width - node);
    return parabola * parabola * parabola;
  };
  let [total, moment] = [0, 0];
  for (let node = first; node <= last; node++) {
    total += height(node);
    moment += height(node) * (node - from);
  }
  for (let node = first; node <= last; node++) masses[node] += (mass * height(node)) / total;
  return moment / total;
}
