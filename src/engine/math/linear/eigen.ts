import { reportProgress } from "../../progress";
import { type Matrix, zeroMatrix } from "../matrix";
import { diagonaliseTridiagonal, rotate, rotateBack } from "./rotations";
import { reflect, tridiagonalise } from "./tridiagonal";
import { zeroVector } from "../vector";

/** The eigenvalues of a symmetric matrix, with its eigenvectors V (one a row) as a map that is never multiplied out. */
export interface Spectrum {
  /** Ascending. */
  readonly values: Float64Array;
  /** V·vector. Overwrites its argument. */
  toEigenbasis(vector: Float64Array): Float64Array;
  /** Vᵀ·coordinates. */
  fromEigenbasis(coordinates: ArrayLike<number>): Float64Array;
  readonly bytes: number;
}

/** Reads the lower triangle of `matrix`, and takes over its storage. */
export function spectrumOf(matrix: Matrix): Spectrum {
  const n = matrix.rows;
  const unit = normalise(matrix);
  const { diagonal, offDiagonal, reflectors } = tridiagonalise(matrix);
  const rotations = diagonaliseTridiagonal(diagonal, offDiagonal);
  const order = Array.from({ length: n }, (_, j) => j).sort((i, j) => diagonal[i] - diagonal[j]);
  const values = zeroVector(n);
  for (let j = 0; j < n; j++) values[j] = unit * diagonal[order[j]];
  return {
    values,
    toEigenbasis(vector) {
      for (let i = n - 1; i > 1; i--) reflect(reflectors, i, vector);
      rotate(rotations, vector);
      const coordinates = zeroVector(n);
      for (let j = 0; j < n; j++) coordinates[j] = vector[order[j]];
      return coordinates;
    },
    fromEigenbasis(coordinates) {
      const vector = zeroVector(n);
      for (let j = 0; j < n; j++) vector[order[j]] = coordinates[j];
      rotateBack(rotations, vector);
      for (let i = 2; i < n; i++) reflect(reflectors, i, vector);
      return vector;
    },
    bytes: reflectors.values.buffer.byteLength + rotations.turns.buffer.byteLength,
  };
}

/** Divides the lower triangle by a power of two near its largest entry, so that no square overflows. */
function normalise({ rows: n, values }: Matrix): number {
  let largest = 0;
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) largest = Math.max(largest, Math.abs(values[i * n + j]));
  const unit = 2 ** Math.max(-1000, Math.floor(Math.log2(largest)));
  const inverse = 1 / unit;
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) values[i * n + j] *= inverse;
  return unit;
}

/** Eigenvalues in ascending order, and the eigenvectors of unit length, one a row. */
export function symmetricEigen(matrix: Matrix): { values: Float64Array; vectors: Matrix } {
  const n = matrix.rows;
  const spectrum = spectrumOf({ rows: n, columns: n, values: matrix.values.slice() });
  const vectors = zeroMatrix(n);
  const axis = zeroVector(n);
  for (let j = 0; j < n; j++) {
    axis.fill(0)[j] = 1;
    vectors.values.set(spectrum.fromEigenbasis(axis), j * n);
    reportProgress(j / n);
  }
  return { values: spectrum.values, vectors };
}
