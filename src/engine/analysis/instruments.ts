import type { Book } from "../losses/books/book";
import { symmetricEigen } from "../math/linear/eigen";
import type { Interval } from "../math/interval";
import { dot, type Matrix, matrixOf, rowOf, timesVector } from "../math/matrix";

/** The Greeks of one unit of a hedge, with one delta and one gamma for each factor. */
export interface Instrument {
  readonly name: string;
  readonly delta: Float64Array;
  readonly gamma: Float64Array;
  /** Second derivatives across two different factors, each pair once. */
  readonly crossGamma?: readonly { readonly i: number; readonly j: number; readonly value: number }[];
  readonly theta: number;
  readonly bounds: Interval;
}

/** The book with these quantities of the instruments added. */
export function hedgedBook(book: Book, instruments: readonly Instrument[], quantities: Float64Array): Book {
  const delta = book.delta.slice();
  const gamma = { ...book.gamma, values: book.gamma.values.slice() };
  let { theta } = book;
  instruments.forEach((instrument, k) => {
    theta += quantities[k] * instrument.theta;
    for (let i = 0; i < delta.length; i++) {
      delta[i] += quantities[k] * instrument.delta[i];
      gamma.values[i * (delta.length + 1)] += quantities[k] * instrument.gamma[i];
    }
    for (const { i, j, value } of instrument.crossGamma ?? []) {
      gamma.values[i * delta.length + j] += quantities[k] * value;
      gamma.values[j * delta.length + i] += quantities[k] * value;
    }
  });
  return { ...book, delta, gamma, theta };
}

/**
 * The covariances of the instruments' P&L with one another and with the book's, for normal factors. They only scale and
 * start a search, so the instruments' cross gammas are left out.
 */
export function pnlCovariances(
  book: Book,
  instruments: readonly Instrument[],
  covariance: Matrix,
  time: number,
): { among: Matrix; withBook: Float64Array } {
  // Cov(δᵀΔS + ½ΔSᵀΓΔS, dᵀΔS + ½ΔSᵀGΔS) = t·δᵀΣd + ½t²·tr(ΓΣGΣ), and an instrument's G is diagonal.
  const squares = { ...covariance, values: covariance.values.map((value) => value * value) };
  const bookCurvature = book.delta.map((_, i) =>
    instruments.some(({ gamma }) => gamma[i] !== 0)
      ? dot(rowOf(covariance, i), timesVector(book.gamma, rowOf(covariance, i)))
      : 0,
  );
  const against = (delta: Float64Array, curvature: Float64Array): Float64Array => {
    const slopes = timesVector(covariance, delta);
    return Float64Array.from(
      instruments,
      (other) => time * dot(other.delta, slopes) + (time * time * dot(other.gamma, curvature)) / 2,
    );
  };
  return {
    among: matrixOf(instruments.map(({ delta, gamma }) => against(delta, timesVector(squares, gamma)))),
    withBook: against(book.delta, bookCurvature),
  };
}

/** The x that minimises xᵀ·among·x + 2·withBookᵀx; the shortest one, where instruments repeat one another. */
export function leastVariance(among: Matrix, withBook: Float64Array): Float64Array {
  const { values, vectors } = symmetricEigen(among);
  const x = new Float64Array(withBook.length);
  values.forEach((value, j) => {
    if (!(value > 1e-12 * values[values.length - 1])) return;
    const amount = -dot(rowOf(vectors, j), withBook) / value;
    rowOf(vectors, j).forEach((part, k) => (x[k] += amount * part));
  });
  return x;
}
