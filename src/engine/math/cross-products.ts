import { type Matrix, zeroMatrix } from "./matrix";

const TILE = 4;

export interface ProductShape {
  /** The triangle that is wanted. The other holds zeros, and true values close to the diagonal. */
  readonly triangle: "lower" | "upper";
  /** Row i of the left matrix is zero before column i. */
  readonly leftIsUpper?: boolean;
}

/** One triangle of left·rightᵀ: the dot products of the rows of one matrix with the rows of another. */
export function crossProducts(left: Matrix, right: Matrix, { triangle, leftIsUpper }: ProductShape): Matrix {
  const product = zeroMatrix(left.rows, right.rows);
  for (let i = 0; i < left.rows; i += TILE) {
    const end = triangle === "lower" ? i + 1 : right.rows;
    for (let j = triangle === "lower" ? 0 : i; j < end; j += TILE) {
      multiplyTile(left, i, right, j, leftIsUpper ? i : 0, product);
    }
  }
  return product;
}

/** Sixteen sums from eight loads a step. Rows past the edge repeat the last row, and so rewrite the same sums. */
function multiplyTile(left: Matrix, i: number, right: Matrix, j: number, from: number, product: Matrix): void {
  const { values: a, columns: length } = left;
  const { values: b } = right;
  const { values: out, columns: width } = product;
  const i1 = Math.min(i + 1, left.rows - 1);
  const i2 = Math.min(i + 2, left.rows - 1);
  const i3 = Math.min(i + 3, left.rows - 1);
  for (let j0 = j; j0 < Math.min(j + TILE, right.rows); j0 += 2) {
    const j1 = Math.min(j0 + 1, right.rows - 1);
    // prettier-ignore
    let s00 = 0, s01 = 0, s10 = 0, s11 = 0, s20 = 0, s21 = 0, s30 = 0, s31 = 0;
    for (let k = from; k < length; k++) {
      const b0 = b[j0 * length + k];
      const b1 = b[j1 * length + k];
      const a0 = a[i * length + k];
      const a1 = a[i1 * length + k];
      const a2 = a[i2 * length + k];
      const a3 = a[i3 * length + k];
      s00 += a0 * b0;
      s01 += a0 * b1;
      s10 += a1 * b0;
      s11 += a1 * b1;
      s20 += a2 * b0;
      s21 += a2 * b1;
      s30 += a3 * b0;
      s31 += a3 * b1;
    }
    out[i * width + j0] = s00;
    out[i * width + j1] = s01;
    out[i1 * width + j0] = s10;
    out[i1 * width + j1] = s11;
    out[i2 * width + j0] = s20;
    out[i2 * width + j1] = s21;
    out[i3 * width + j0] = s30;
    out[i3 * width + j1] = s31;
  }
}

/** rows·rowsᵀ, exactly symmetric. */
export function gramMatrix(rows: Matrix): Matrix {
  const gram = crossProducts(rows, rows, { triangle: "lower" });
  const { values, columns: n } = gram;
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) values[j * n + i] = values[i * n + j];
  return gram;
}
