import type { Book } from "../losses/books/book";
import type { PreparedBook } from "../losses/books/delta-gamma";
import { type Matrix, rowOf, zeroMatrix } from "../math/matrix";

/**
 * The book with one more factor, of unit variance and uncorrelated, in which it has this delta. Such a book is never
 * riskless, so its measures have no kink, and ES stays convex. Normal factors stand in for a fitted law.
 */
export function blurredBook(book: Book, { covariance, mean }: PreparedBook, delta: number): Book {
  const shifted = { mean: mean && Float64Array.of(...mean, 0) };
  return {
    delta: Float64Array.of(...book.delta, delta),
    gamma: withCorner(book.gamma, 0),
    theta: book.theta,
    market: { kind: "covariance", covariance: withCorner(covariance, 1) },
    law: book.law.name === "t" ? { name: "t", df: book.law.df, ...shifted } : { name: "normal", ...shifted },
  };
}

function withCorner(matrix: Matrix, corner: number): Matrix {
  const larger = zeroMatrix(matrix.rows + 1);
  for (let i = 0; i < matrix.rows; i++) rowOf(larger, i).set(rowOf(matrix, i));
  larger.values[larger.values.length - 1] = corner;
  return larger;
}
