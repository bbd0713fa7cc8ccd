import { Matrix as Oracle } from "ml-matrix";
import { matrixOf } from "../../../../src/engine/math/matrix";

export const normals = (random, rows, columns) =>
  new Oracle(Array.from({ length: rows }, () => Array.from({ length: columns }, () => random.normal())));

export const ours = (oracle) => matrixOf(oracle.to2DArray());

export const oracleOf = ({ rows, columns, values }) => Oracle.from1DArray(rows, columns, Array.from(values));

export const distance = (a, b) => Oracle.sub(a, b).abs().max();

export function randomSymmetric(random, n) {
  const square = normals(random, n, n);
  return Oracle.add(square, square.transpose());
}

/** Positive semi-definite, of the given rank. */
export function randomGram(random, n, rank) {
  const root = normals(random, n, rank);
  return root.mmul(root.transpose());
}
