import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { nearestCovariance } from "../../../src/engine/market/nearest-matrix";
import { matrixOf } from "../../../src/engine/math/matrix";
import { Random } from "../../../src/engine/math/random";
import { repair } from "./fixtures/market.json";

const repaired = (rows) =>
  Matrix.from1DArray(rows.length, rows.length, nearestCovariance(matrixOf(rows)).values).to2DArray();
const closeTo = (rows, digits) => rows.map((row) => row.map((value) => expect.closeTo(value, digits)));

test("the repair is the limit of Higham's alternating projections", () => {
  expect(repaired(repair.matrix)).toEqual(closeTo(repair.expected, 9));
});

test("the repair of a covariance matrix does not depend on the factors' units", () => {
  const vols = [1e-4, 0.2, 30, 5000, 1, 7];
  const found = repaired(repair.matrix.map((row, i) => row.map((value, j) => value * (vols[i] * vols[j]))));
  expect(found.map((row, i) => row.map((value, j) => value / (vols[i] * vols[j])))).toEqual(
    closeTo(repair.expected, 9),
  );
});

test("a valid matrix comes back exactly, even a singular one", () => {
  const singular = [1, -2, 3].map((a) => [1, -2, 3].map((b) => a * b));
  expect(repaired(singular)).toEqual(singular);
});

test("a factor without variance loses its covariances", () => {
  expect(
    repaired([
      [0, 0.1],
      [0.1, 4],
    ]),
  ).toEqual([
    [0, 0],
    [0, 4],
  ]);
});

test("any symmetric matrix becomes semidefinite, symmetric, and keeps its diagonal", () => {
  const property = fc.property(
    fc.integer({ min: 2, max: 25 }),
    fc.constantFrom(0.5, 1, 20),
    fc.nat(),
    (size, reach, seed) => {
      const random = new Random(seed);
      const rows = Matrix.eye(size).to2DArray();
      for (let i = 0; i < size; i++)
        for (let j = 0; j < i; j++) rows[i][j] = rows[j][i] = reach * (2 * random.uniform() - 1);
      const found = new Matrix(repaired(rows));
      expect(found.isSymmetric()).toBe(true);
      expect(found.diag()).toEqual(Array(size).fill(1));
      expect(Math.min(...new EigenvalueDecomposition(found).realEigenvalues)).toBeGreaterThan(-1e-13);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});
