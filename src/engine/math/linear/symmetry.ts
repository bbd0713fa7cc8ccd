import type { Matrix } from "../matrix";

/** Two entries agree if they differ by less than this share of their size: more than rounding, less than a slip. */
const AGREEMENT = 1e-6;

/** Whether all entries on one side of the diagonal, at least, are zero. */
function isTriangle({ rows: n, values }: Matrix): boolean {
  let [above, below] = [false, false];
  for (let i = 1; i < n && !(above && below); i++) {
    for (let j = 0; j < i; j++) {
      below ||= values[i * n + j] !== 0;
      above ||= values[j * n + i] !== 0;
    }
  }
  return !(above && below);
}

/**
 * Makes a square matrix symmetric in place: one triangle is mirrored, and two are averaged. Returns the row and
 * column of the first entry that disagreed with its mirror image, if any did.
 */
export function symmetrise(matrix: Matrix): [number, number] | undefined {
  const { rows: n, values } = matrix;
  const triangle = isTriangle(matrix);
  let disagreement: [number, number] | undefined;
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const below = values[i * n + j];
      const above = values[j * n + i];
      if (below === above) continue;
      values[i * n + j] = values[j * n + i] = triangle ? below + above : below / 2 + above / 2;
      if (triangle || disagreement) continue;
      const diagonal = Math.sqrt(Math.abs(values[i * n + i])) * Math.sqrt(Math.abs(values[j * n + j]));
      if (Math.abs(below - above) > AGREEMENT * Math.max(diagonal, Math.abs(below))) disagreement = [i, j];
    }
  }
  return disagreement;
}

/** The matrix with its rows and its columns both taken in this order. */
export function reordered({ columns, values }: Matrix, order: readonly number[]): Matrix {
  const n = order.length;
  const result = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) result[i * n + j] = values[order[i] * columns + order[j]];
  return { rows: n, columns: n, values: result };
}
