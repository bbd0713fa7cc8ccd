import { zeroVector } from "./vector";

/** A dense matrix, row after row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function zeroMatrix(rows: number, columns: number = rows): Matrix {
  return { rows, columns, values: zeroVector(rows * columns) };
}

export function matrixOf(rows: readonly ArrayLike<number>[]): Matrix {
  const matrix = zeroMatrix(rows.length, rows[0]?.length ?? 0);
  rows.forEach((row, i) => matrix.values.set(row, i * matrix.columns));
  return matrix;
}

/** A view of row `i`, sharing the matrix's storage. */
export function rowOf(matrix: Matrix, i: number): Float64Array {
  return matrix.values.subarray(i * matrix.columns, (i + 1) * matrix.columns);
}

export function columnOf(
  matrix: Matrix,
  j: number,
  column: Float64Array = new Float64Array(matrix.rows),
): Float64Array {
  const { rows, columns, values } = matrix;
  for (let i = 0; i < rows; i++) column[i] = values[i * columns + j];
  return column;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function timesVector(matrix: Matrix, vector: ArrayLike<number>): Float64Array {
  return new Float64Array(matrix.rows).map((_, i) => dot(rowOf(matrix, i), vector));
}
