import { clamp, type Interval } from "../interval";

const MAX_RESTARTS = 8;
const STEPS_PER_DIMENSION = 400;

export interface Vertex {
  readonly point: readonly number[];
  readonly value: number;
}

export interface SimplexSearch {
  readonly start: readonly number[];
  readonly bounds: readonly Interval[];
  /** The first simplex's edge, so coordinates should have comparable scales. */
  readonly step: number;
  /** The absolute change in value that counts as none. */
  readonly tolerance: number;
}

/**
 * A local minimum of `f` within a box, by Nelder and Mead (1965). A simplex can collapse short of a minimum, so the
 * search starts afresh from its result until that gains nothing. NaN counts as worse than any number.
 */
export function simplexMinimum(
  f: (point: readonly number[]) => number,
  { start, bounds, step, tolerance }: SimplexSearch,
): Vertex & { readonly converged: boolean } {
  const vertexAt = (wanted: readonly number[]): Vertex => {
    const point = wanted.map((x, i) => clamp(x, bounds[i]));
    const value = f(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  };
  let best = vertexAt(start);
  for (let restart = 0; restart < MAX_RESTARTS; restart++) {
    const { point, value } = best;
    const edge = restart === 0 ? step : step / 10;
    const neighbours = point.map((x, i) => {
      const moved = x + edge <= bounds[i].high ? x + edge : x - edge;
      return vertexAt(point.map((other, j) => (i === j ? moved : other)));
    });
    best = descend([best, ...neighbours], vertexAt, tolerance);
    if (value - best.value <= 10 * tolerance) return { ...best, converged: true };
  }
  return { ...best, converged: false };
}

function descend(simplex: Vertex[], vertexAt: (point: readonly number[]) => Vertex, tolerance: number): Vertex {
  const size = simplex.length - 1;
  const byValue = (a: Vertex, b: Vertex): number => a.value - b.value || 0;
  for (let count = 0; count < STEPS_PER_DIMENSION * size; count++) {
    simplex.sort(byValue);
    const [best, worst] = [simplex[0], simplex[size]];
    if (!(worst.value - best.value > tolerance)) break;

    const others = simplex.slice(0, size);
    const centre = best.point.map((_, i) => others.reduce((sum, { point }) => sum + point[i], 0) / size);
    const beyondCentre = (reach: number): Vertex => vertexAt(centre.map((x, i) => x + reach * (x - worst.point[i])));
    const reflected = beyondCentre(1);
    if (reflected.value < best.value) {
      const expanded = beyondCentre(2);
      simplex[size] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[size - 1].value) {
      simplex[size] = reflected;
    } else {
      const contracted = beyondCentre(reflected.value < worst.value ? 0.5 : -0.5);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[size] = contracted;
      else
        for (let k = 1; k <= size; k++) simplex[k] = vertexAt(simplex[k].point.map((x, i) => (x + best.point[i]) / 2));
    }
  }
  return simplex.sort(byValue)[0];
}
