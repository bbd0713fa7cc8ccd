import { InputError } from "../../errors";
import { type Cholesky, pivotedCholesky } from "./cholesky";
import { gramMatrix } from "./cross-products";
import { spectrumOf } from "./eigen";
import { type Matrix, zeroMatrix } from "../matrix";
import { zeroVector } from "../vector";

/** A correlation rounded to two decimals is off by up to 0.005, which moves an eigenvalue by less than this times √n. */
const ROUNDING_PER_ROOT_FACTOR = 0.01;

/** covariance = R·Rᵀ, where row `order[i]` of R is `deviations[order[i]]` times column i of `upper`. */
export interface CovarianceRoot extends Pick<Cholesky, "order" | "upper"> {
  readonly deviations: Float64Array;
  readonly notes: string[];
}

/** Factors the correlation matrix, built in `work`, so that what counts as rounding does not depend on the units. */
export function covarianceRoot(covariance: Matrix, work: Matrix = zeroMatrix(covariance.rows)): CovarianceRoot {
  const n = covariance.rows;
  const deviations = deviationsOf(covariance);
  const correlation = correlationOf(covariance, deviations, work);
  const noise = 4 * (n + 4) * Number.EPSILON;
  const { order, upper, residual } = pivotedCholesky(correlation, noise);
  if (residual <= 16 * noise) return { order, upper, deviations, notes: [] };

  const { clipped, lowest } = clipEigenvalues(correlation);
  const notes = lowest < -16 * noise ? [clippingNote(clipped, lowest)] : [];
  return { ...pivotedCholesky(clipped, 4 * noise), deviations, notes };
}

function deviationsOf({ rows: n, values }: Matrix): Float64Array {
  const deviations = zeroVector(n);
  for (let i = 0; i < n; i++) {
    const variance = values[i * n + i];
    if (variance < 0) {
      throw new InputError(
        `market: factor ${i + 1} has a negative variance, ${variance}. Check the matrix's diagonal.`,
      );
    }
    if (!Number.isFinite(variance)) {
      throw new InputError(`market: the variance of factor ${i + 1} is too large to compute with. Use larger units.`);
    }
    deviations[i] = Math.sqrt(variance);
  }
  return deviations;
}

/** A factor that never moves gets a row of zeros. */
function correlationOf({ rows: n, values }: Matrix, deviations: Float64Array, correlation: Matrix): Matrix {
  const inverses = zeroVector(n);
  for (let i = 0; i < n; i++) if (deviations[i] > 0) inverses[i] = 1 / deviations[i];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) correlation.values[i * n + j] = values[i * n + j] * inverses[i] * inverses[j];
    if (deviations[i] > 0) {
      correlation.values[i * n + i] = 1;
      continue;
    }
    const partner = deviations.findIndex((deviation, j) => Math.abs(values[i * n + j]) > 1e-14 * deviation ** 2);
    if (partner >= 0) {
      throw new InputError(
        `market: factor ${i + 1} has no variance but a covariance of ${values[i * n + partner]} with factor ` +
          `${partner + 1}, which gives the matrix a negative eigenvalue. Give the variance more digits, or use MKT_REPAIR.`,
      );
    }
  }
  return correlation;
}

/** Takes the negative eigenvalues out of the matrix, which needs their eigenvectors alone. */
function clipEigenvalues(correlation: Matrix): { clipped: Matrix; lowest: number } {
  const n = correlation.rows;
  const spectrum = spectrumOf({ ...correlation, values: correlation.values.slice() });
  const lowest = spectrum.values[0];
  const floor = -ROUNDING_PER_ROOT_FACTOR * Math.sqrt(n);
  if (!(lowest >= floor)) {
    throw new InputError(
      `market is not a valid covariance matrix: its correlation matrix has the eigenvalue ${lowest.toPrecision(3)}, ` +
        `and rounding explains no less than ${floor.toPrecision(2)}. Check the correlations, or use MKT_REPAIR.`,
    );
  }
  const negative = spectrum.values.filter((value) => value < 0);
  const columns = zeroMatrix(n, negative.length);
  const axis = zeroVector(n);
  negative.forEach((value, j) => {
    axis.fill(0)[j] = Math.sqrt(-value);
    spectrum.fromEigenbasis(axis).forEach((entry, i) => (columns.values[i * negative.length + j] = entry));
  });
  const clipped = gramMatrix(columns);
  for (let k = 0; k < n * n; k++) clipped.values[k] += correlation.values[k];
  return { clipped, lowest };
}

function clippingNote({ rows: n, values }: Matrix, lowest: number): string {
  let growth = 0;
  for (let i = 0; i < n; i++) growth = Math.max(growth, values[i * n + i] - 1);
  return (
    `Negative eigenvalues of the correlation matrix (down to ${lowest.toPrecision(3)}) were clipped to 0 as rounding, ` +
    `which raises the variances by up to ${(100 * growth).toPrecision(2)}%.`
  );
}
