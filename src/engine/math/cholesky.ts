import { type Matrix, zeroMatrix } from "./matrix";

/** With its rows and columns put in `order`, the matrix is upperᵀ·upper; `upper` has as many rows as the rank. */
export interface Cholesky {
  readonly order: readonly number[];
  readonly upper: Matrix;
  /** The largest entry that the factor leaves unexplained: only rounding, unless the matrix is indefinite. */
  readonly residual: number;
}

/** Cholesky's method with the largest remaining variance as the pivot, until none exceeds `tolerance`. */
export function pivotedCholesky({ rows: n, values: c }: Matrix, tolerance: number): Cholesky {
  const order = Array.from({ length: n }, (_, i) => i);
  const remaining = new Float64Array(n).map((_, i) => c[i * n + i]);
  const lower = new Float64Array(n * n);
  const unexplained = (i: number, j: number, count: number): number => {
    let sum = c[j * n + i];
    for (let k = 0; k < count; k++) sum -= lower[i * n + k] * lower[j * n + k];
    return sum;
  };
  let rank = 0;
  for (; rank < n; rank++) {
    let best = rank;
    for (let i = rank + 1; i < n; i++) if (remaining[order[i]] > remaining[order[best]]) best = i;
    const pivot = order[best];
    if (!(remaining[pivot] > tolerance)) break;
    order[best] = order[rank];
    order[rank] = pivot;
    const root = Math.sqrt(remaining[pivot]);
    lower[pivot * n + rank] = root;
    for (let i = rank + 1; i < n; i++) {
      const entry = unexplained(order[i], pivot, rank) / root;
      lower[order[i] * n + rank] = entry;
      remaining[order[i]] -= entry * entry;
    }
  }
  let residual = 0;
  for (let i = rank; i < n; i++) {
    for (let j = rank; j <= i; j++) residual = Math.max(residual, Math.abs(unexplained(order[i], order[j], rank)));
  }
  const upper = zeroMatrix(rank, n);
  for (let i = 0; i < n; i++) for (let k = 0; k < rank; k++) upper.values[k * n + i] = lower[order[i] * n + k];
  return { order, upper, residual };
}
