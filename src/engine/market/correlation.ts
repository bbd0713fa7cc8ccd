import { type Matrix, zeroMatrix } from "../math/matrix";

/** The correlation matrix in which every pair has the same value. */
export function uniformCorrelation(size: number, correlation: number): Matrix {
  const matrix = zeroMatrix(size);
  matrix.values.fill(correlation);
  for (let i = 0; i < size; i++) matrix.values[i * size + i] = 1;
  return matrix;
}

/** Entry (i, j) times scales i and j: from a correlation matrix and volatilities, the covariance. */
export function rescaled({ rows, columns, values }: Matrix, scales: ArrayLike<number>): Matrix {
  const scaled = values.map((value, k) => value * (scales[Math.floor(k / columns)] * scales[k % columns]));
  return { rows, columns, values: scaled };
}

/** The correlations of a covariance matrix. A factor without variance has none with the others. */
export function correlationOf(covariance: Matrix): Matrix {
  const size = covariance.rows;
  const vols = Array.from({ length: size }, (_, i) => Math.sqrt(covariance.values[i * size + i]));
  const correlation = rescaled(
    covariance,
    vols.map((vol) => (vol > 0 ? 1 / vol : 0)),
  );
  for (let i = 0; i < size; i++) correlation.values[i * size + i] = 1;
  return correlation;
}
