import { InputError } from "../../errors";
import { type CovarianceRoot, covarianceRoot } from "./covariance-root";
import { crossProducts } from "./cross-products";
import { type Spectrum, spectrumOf } from "./eigen";
import { type Matrix, zeroMatrix } from "../matrix";
import { clearNullExposures, roundingLevel, type SettledEigenvalues, settleEigenvalues } from "./rounding-noise";
import { ValueCache } from "../value-cache";
import { copyOf, zeroVector } from "../vector";

/**
 * Independent unit shocks x along which a book's gamma is diagonal: factor changes are A·x, with A·Aᵀ the covariance.
 * A has as many columns as the covariance has rank. Instances are shared, so their arrays must not be changed.
 */
export interface CanonicalBasis {
  /** The diagonal of Aᵀ·gamma·A, ascending to within rounding. Those that are only rounding are exactly 0. */
  readonly eigenvalues: Float64Array;
  /** Aᵀ·delta; exactly 0 along the directions without gamma, where it is only rounding. */
  project(delta: ArrayLike<number>): Float64Array;
  /** A·x. */
  expand(x: ArrayLike<number>): Float64Array;
  /** The x with A·x = change, for a change that the covariance allows. */
  whiten(change: ArrayLike<number>): Float64Array;
  readonly notes: readonly string[];
  readonly bytes: number;
}

/** Up to this many factors, forming the matrix of `project` costs a few microseconds and makes each call far quicker. */
const MULTIPLIED_OUT_UP_TO = 16;

const cache = new ValueCache<CanonicalBasis>(48 * 2 ** 20);

/** Both matrices are symmetric. Equal values give the same basis again, without a second diagonalisation. */
export function canonicalBasis(gamma: Matrix, covariance: Matrix): CanonicalBasis {
  return cache.get([gamma.values, covariance.values], () => diagonalise(gamma, covariance));
}

function diagonalise(gamma: Matrix, covariance: Matrix): CanonicalBasis {
  // One matrix holds in turn the correlations, the scaled gamma and the spectrum's reflections.
  const work = zeroMatrix(gamma.rows);
  const root = covarianceRoot(covariance, work);
  const gammaNoise = roundingLevel(inDeviations(gamma, root, work).values, gamma.rows);
  const spectrum = gammaNoise === 0 ? flat(root.upper.rows) : spectrumOf(congruence(root.upper, work));
  const settled = settleEigenvalues(spectrum.values, { gamma, gammaNoise, deviations: root.deviations }, (x) =>
    changeAlong(x, root, spectrum),
  );
  return basisOf(root, spectrum, settled);
}

function basisOf(root: CovarianceRoot, spectrum: Spectrum, { eigenvalues, noise }: SettledEigenvalues): CanonicalBasis {
  const { order, deviations, upper } = root;
  const hasNullDirection = eigenvalues.includes(0);
  const n = order.length;
  const standardised = zeroVector(n);
  const shocks = zeroVector(upper.rows);
  const stepByStep = (vector: Float64Array): Float64Array => spectrum.toEigenbasis(upperTimes(upper, vector, shocks));
  const toCanonical = n <= MULTIPLIED_OUT_UP_TO ? multipliedOut(stepByStep, n, upper.rows) : stepByStep;
  return {
    eigenvalues,
    project(delta) {
      for (let i = 0; i < n; i++) standardised[i] = delta[order[i]] * deviations[order[i]];
      const exposures = toCanonical(standardised);
      if (hasNullDirection) clearNullExposures(exposures, eigenvalues, noise, roundingLevel(standardised, n));
      return exposures;
    },
    expand: (x) => changeAlong(x, root, spectrum),
    whiten(change) {
      for (let i = 0; i < upper.rows; i++) shocks[i] = change[order[i]] / deviations[order[i]];
      return spectrum.toEigenbasis(solveTransposed(upper, shocks));
    },
    notes: root.notes,
    bytes: upper.values.byteLength + spectrum.bytes,
  };
}

/** Gamma for moves of one standard deviation, in the order of the root's columns. */
function inDeviations({ rows: n, values }: Matrix, { order, deviations }: CovarianceRoot, scaled: Matrix): Matrix {
  let total = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const entry = values[order[i] * n + order[j]] * deviations[order[i]] * deviations[order[j]];
      scaled.values[i * n + j] = entry;
      total += Math.abs(entry);
    }
  }
  if (!Number.isFinite(total * n)) {
    throw new InputError(
      "gamma times the variances in market is too large to compute with. Use a larger unit of money.",
    );
  }
  return scaled;
}

/** The lower triangle of upper·symmetric·upperᵀ, in the storage of `symmetric`. Half of the first product is enough. */
function congruence(upper: Matrix, symmetric: Matrix): Matrix {
  const half = crossProducts(upper, symmetric, { triangle: "upper", leftIsUpper: true });
  return crossProducts(upper, half, { triangle: "lower", leftIsUpper: true, storage: symmetric.values });
}

/** The spectrum of a matrix of zeros. */
function flat(size: number): Spectrum {
  return { values: zeroVector(size), toEigenbasis: copyOf, fromEigenbasis: copyOf, bytes: 0 };
}

type LinearMap = (vector: Float64Array) => Float64Array;

/** The same map, from `columns` numbers to `rows`, as one matrix. */
function multipliedOut(map: LinearMap, columns: number, rows: number): LinearMap {
  const entries = zeroVector(rows * columns);
  const axis = zeroVector(columns);
  for (let i = 0; i < columns; i++) {
    axis.fill(0)[i] = 1;
    const image = map(axis);
    for (let k = 0; k < rows; k++) entries[k * columns + i] = image[k];
  }
  return (vector) => {
    const image = zeroVector(rows);
    for (let k = 0; k < rows; k++) {
      let sum = 0;
      for (let i = 0; i < columns; i++) sum += entries[k * columns + i] * vector[i];
      image[k] = sum;
    }
    return image;
  };
}

function upperTimes({ rows, columns, values }: Matrix, vector: Float64Array, product: Float64Array): Float64Array {
  for (let k = 0; k < rows; k++) {
    let sum = 0;
    for (let i = k; i < columns; i++) sum += values[k * columns + i] * vector[i];
    product[k] = sum;
  }
  return product;
}

function changeAlong(
  x: ArrayLike<number>,
  { order, deviations, upper }: CovarianceRoot,
  spectrum: Spectrum,
): Float64Array {
  const { rows, columns, values } = upper;
  const shocks = spectrum.fromEigenbasis(x);
  const change = zeroVector(columns);
  for (let k = 0; k < rows; k++)
    for (let i = k; i < columns; i++) change[order[i]] += shocks[k] * values[k * columns + i];
  for (let i = 0; i < columns; i++) change[i] *= deviations[i];
  return change;
}

/** Forward substitution with the transpose of the leading square of `upper`, in place. */
function solveTransposed({ rows, columns, values }: Matrix, vector: Float64Array): Float64Array {
  for (let k = 0; k < rows; k++) {
    vector[k] /= values[k * columns + k];
    for (let i = k + 1; i < rows; i++) vector[i] -= vector[k] * values[k * columns + i];
  }
  return vector;
}
