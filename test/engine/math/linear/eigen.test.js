import { EigenvalueDecomposition, Matrix as Oracle } from "ml-matrix";
import { symmetricEigen } from "../../../../src/engine/math/linear/eigen";
import { Random } from "../../../../src/engine/math/random";
import { distance, oracleOf, ours, randomGram, randomSymmetric } from "./dense-support";

const random = new Random(1);
const entries = (n, entry) =>
  new Oracle(n, n).apply(function (i, j) {
    this.set(i, j, entry(i, j));
  });

test.each([
  ...[1, 2, 3, 4, 5, 6, 7, 10, 33, 70].map((n) => [`a random matrix of ${n} rows`, randomSymmetric(random, n)]),
  ["a matrix of low rank", randomGram(random, 40, 3)],
  ["a matrix of ones", Oracle.ones(50, 50)],
  ["a diagonal matrix", Oracle.diag([3, -1, 0, 3, 2])],
  ["a matrix in blocks", entries(12, (i, j) => (i >> 2 === j >> 2 ? 1 + i * j : 0))],
  ["Wilkinson's matrix", entries(21, (i, j) => (i === j ? Math.abs(i - 10) : +(Math.abs(i - j) === 1)))],
  ["a path with an empty diagonal", entries(9, (i, j) => +(Math.abs(i - j) === 1))],
  ["a matrix graded downward", entries(30, (i, j) => Math.cos(i * j) * 1e-5 ** (i + j))],
  ["a matrix graded upward", entries(30, (i, j) => Math.cos(i * j) * 1e-5 ** (58 - i - j))],
])("%s is rebuilt from orthonormal eigenvectors and ascending eigenvalues", (_, matrix) => {
  const { values, vectors } = symmetricEigen(ours(matrix));
  const v = oracleOf(vectors);
  expect(distance(v.mmul(v.transpose()), Oracle.eye(matrix.rows))).toBeLessThan(1e-14);
  expect(
    distance(
      v
        .transpose()
        .mmul(Oracle.diag([...values]))
        .mmul(v),
      matrix,
    ),
  ).toBeLessThan(1e-14 * matrix.norm());
  expect([...values]).toEqual([...values].sort((a, b) => a - b));
});

test.each([1e-200, 1, 1e200])("eigenvalues agree with ml-matrix at a scale of %p", (scale) => {
  const matrix = randomSymmetric(random, 20);
  const { values } = symmetricEigen(ours(Oracle.mul(matrix, scale)));
  new EigenvalueDecomposition(matrix).realEigenvalues.forEach((value, j) =>
    expect(values[j] / scale).toBeCloseTo(value, 12),
  );
});

test("the argument is left as it was", () => {
  const matrix = ours(randomSymmetric(random, 5));
  const before = matrix.values.slice();
  symmetricEigen(matrix);
  expect(matrix.values).toEqual(before);
});
