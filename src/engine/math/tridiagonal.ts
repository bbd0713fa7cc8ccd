import { reportProgress } from "../progress";
import type { Matrix } from "./matrix";

/** T = Qᵀ·M·Q. `offDiagonal[i]` joins i and i + 1. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly offDiagonal: Float64Array;
  /** Q as reflections I − u·uᵀ: the first i entries of row i hold the u that cleared that row. */
  readonly reflectors: Matrix;
}

/** Householder's reduction of a symmetric matrix with entries of order 1. Reads the lower triangle, and overwrites it. */
export function tridiagonalise(matrix: Matrix): Tridiagonal {
  const { rows: n, values: a } = matrix;
  const diagonal = new Float64Array(n);
  const offDiagonal = new Float64Array(n);
  const w = new Float64Array(n);
  for (let i = n - 1; i >= 0; i--) {
    const u = i * n;
    diagonal[i] = a[u + i];
    if (i === 0) break;
    offDiagonal[i - 1] = makeReflector(a, u, i);
    if (a[u + i - 1] === 0) continue;
    w.fill(0);
    for (let j = 0; j < i; j++) {
      let sum = a[j * n + j] * a[u + j];
      for (let k = 0; k < j; k++) {
        sum += a[j * n + k] * a[u + k];
        w[k] += a[j * n + k] * a[u + j];
      }
      w[j] += sum;
    }
    let along = 0;
    for (let j = 0; j < i; j++) along += w[j] * a[u + j];
    for (let j = 0; j < i; j++) w[j] -= 0.5 * along * a[u + j];
    for (let j = 0; j < i; j++) for (let k = 0; k <= j; k++) a[j * n + k] -= a[u + j] * w[k] + w[j] * a[u + k];
    reportProgress(1 - (i / n) ** 3);
  }
  return { diagonal, offDiagonal, reflectors: matrix };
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
