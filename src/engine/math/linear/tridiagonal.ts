import { reportProgress } from "../../progress";
import { withKernels } from "./kernels";
import { type Kernels, strideFor } from "./kernels/kernels";
import type { Matrix } from "../matrix";
import { zeroVector } from "../vector";

/** T = Qᵀ·M·Q. `offDiagonal[i]` joins i and i + 1. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly offDiagonal: Float64Array;
  /** Q as reflections I − u·uᵀ: the first i entries of row i hold the u that cleared that row. */
  readonly reflectors: Matrix;
}

/**
 * Householder's reduction of a symmetric matrix with entries of order 1. Reads the lower triangle, and overwrites it.
 *
 * A reflection u turns M into M − u·wᵀ − w·uᵀ, where w comes from M·u. That update is put off until the pass that
 * multiplies M by the next reflection, so each step goes through the matrix once.
 */
export function tridiagonalise(matrix: Matrix): Tridiagonal {
  const { rows: n, values } = matrix;
  const diagonal = zeroVector(n);
  const offDiagonal = zeroVector(n);
  const stride = strideFor(n);
  withKernels(n, (n + 4) * stride, (kernels) => {
    // The heap holds u, w, the next reflection v and p = M·v, and then the rows.
    const { heap } = kernels;
    const [u, w, v, p] = [0, stride, 2 * stride, 3 * stride];
    for (let i = 0; i < n; i++) for (let k = 0; k <= i; k++) heap[(4 + i) * stride + k] = values[i * n + k];
    for (let i = n - 1; i >= 0; i--) {
      const row = (4 + i) * stride;
      for (let k = 0; k <= i; k++)
        values[i * n + k] = heap[row + k] - (heap[u + i] * heap[w + k] + heap[w + i] * heap[u + k]);
      diagonal[i] = values[i * n + i];
      if (i === 0) break;
      offDiagonal[i - 1] = makeReflector(values, i * n, i);
      // Rows go in pairs. Where row i, which is finished, makes up the last pair, its 0 in v keeps it out of p.
      for (let k = 0; k <= i; k++) {
        heap[v + k] = k < i ? values[i * n + k] : 0;
        heap[p + k] = 0;
      }
      updateAndMultiply(kernels, i, stride);
      let along = 0;
      for (let k = 0; k < i; k++) along += heap[v + k] * heap[p + k];
      for (let k = 0; k < i; k++) {
        heap[u + k] = heap[v + k];
        heap[w + k] = heap[p + k] - 0.5 * along * heap[v + k];
      }
      if (i % 32 === 0) reportProgress(1 - (i / n) ** 3);
    }
  });
  return { diagonal, offDiagonal, reflectors: matrix };
}

/** One pass over the first `rows` rows. The kernel leaves the 2×2 blocks on the diagonal, which are done here. */
function updateAndMultiply(kernels: Kernels, rows: number, stride: number): void {
  const { heap } = kernels;
  for (let j = 0; j < rows; j += 2) {
    const row = (4 + j) * stride;
    kernels.updateAndMultiplyRows(row, j, stride, 0);
    // prettier-ignore
    const u = j, w = u + stride, v = w + stride, p = v + stride;
    const first = (heap[row + j] -= 2 * heap[u] * heap[w]);
    const between = (heap[row + stride + j] -= heap[u + 1] * heap[w] + heap[w + 1] * heap[u]);
    const second = (heap[row + stride + j + 1] -= 2 * heap[u + 1] * heap[w + 1]);
    heap[p] += first * heap[v] + between * heap[v + 1];
    heap[p + 1] += between * heap[v] + second * heap[v + 1];
  }
}

/** Replaces `length` entries from `start` by the u that reflects them onto the last, and returns what that becomes. */
function makeReflector(a: Float64Array, start: number, length: number): number {
  const end = start + length - 1;
  const last = a[end];
  let others = 0;
  for (let k = start; k < end; k++) others += a[k] * a[k];
  if (others < 1e-290) {
    a.fill(0, start, end + 1);
    return last;
  }
  const image = (last > 0 ? -1 : 1) * Math.sqrt(others + last * last);
  const scale = 1 / Math.sqrt(image * (image - last));
  a[end] -= image;
  for (let k = start; k <= end; k++) a[k] *= scale;
  return image;
}

/** Applies the reflection of row `i` to `vector`, in place. */
export function reflect({ columns, values }: Matrix, i: number, vector: Float64Array): void {
  const start = i * columns;
  let along = 0;
  for (let k = 0; k < i; k++) along += values[start + k] * vector[k];
  if (along !== 0) for (let k = 0; k < i; k++) vector[k] -= along * values[start + k];
}
