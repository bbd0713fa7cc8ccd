import { withKernels } from "./kernels";
import { type Kernels, strideFor } from "./kernels/kernels";
import { type Matrix, zeroMatrix } from "../matrix";

/** With its rows and columns put in `order`, the matrix is upperᵀ·upper; `upper` has as many rows as the rank. */
export interface Cholesky {
  readonly order: readonly number[];
  readonly upper: Matrix;
  /** The largest entry that the factor leaves unexplained: only rounding, unless the matrix is indefinite. */
  readonly residual: number;
}

/** Cholesky's method with the largest remaining variance as the pivot, until none exceeds `tolerance`. */
export function pivotedCholesky(matrix: Matrix, tolerance: number): Cholesky {
  const n = matrix.rows;
  const stride = strideFor(n);
  // The heap holds the factor's transpose, a row for each of the matrix's in their first order, and then one column.
  const column = n * stride;
  return withKernels(n, column + n + 3, (kernels) => {
    const { heap } = kernels;
    const order: number[] = [];
    const remaining: number[] = [];
    for (let i = 0; i < n; i++) {
      order.push(i);
      remaining.push(matrix.values[i * n + i]);
    }
    let rank = 0;
    for (; rank < n; rank++) {
      const pivot = bringLargestForward(order, rank, remaining);
      if (!(remaining[pivot] > tolerance)) break;
      unexplainedColumn(kernels, matrix, order, rank, rank);
      const root = Math.sqrt(remaining[pivot]);
      heap[pivot * stride + rank] = root;
      for (let i = rank + 1; i < n; i++) {
        const entry = heap[column + i] / root;
        heap[order[i] * stride + rank] = entry;
        remaining[order[i]] -= entry * entry;
      }
    }
    let residual = 0;
    for (let j = rank; j < n; j++) {
      unexplainedColumn(kernels, matrix, order, rank, j);
      for (let i = j; i < n; i++) residual = Math.max(residual, Math.abs(heap[column + i]));
    }
    return { order, upper: gatherUpper(heap, order, rank), residual };
  });
}

function bringLargestForward(order: number[], place: number, remaining: readonly number[]): number {
  let best = place;
  for (let i = place + 1; i < order.length; i++) if (remaining[order[i]] > remaining[order[best]]) best = i;
  const pivot = order[best];
  order[best] = order[place];
  order[place] = pivot;
  return pivot;
}

/** Fills the heap's column with column j, from its diagonal down, of what the factor's first `rank` rows leave. */
function unexplainedColumn(
  kernels: Kernels,
  { rows: n, values }: Matrix,
  order: readonly number[],
  rank: number,
  j: number,
): void {
  const { heap } = kernels;
  const stride = strideFor(n);
  const column = n * stride;
  const row = (i: number): number => order[Math.min(i, n - 1)] * stride;
  for (let i = j; i < n; i += 4) {
    kernels.multiplyFourRows(row(j), row(i), row(i + 1), row(i + 2), row(i + 3), rank + (rank % 2), column + i);
  }
  for (let i = j; i < n; i++) heap[column + i] = values[order[j] * n + order[i]] - heap[column + i];
}

function gatherUpper(heap: Float64Array, order: readonly number[], rank: number): Matrix {
  const n = order.length;
  const stride = strideFor(n);
  const upper = zeroMatrix(rank, n);
  for (let k = 0; k < rank; k++) for (let i = k; i < n; i++) upper.values[k * n + i] = heap[order[i] * stride + k];
  return upper;
}
