import { covariance } from "ml-matrix";
import { historyWeights, sampleCovariance, sampleMean } from "../../../../src/engine/math/linear/covariance";
import { matrixOf } from "../../../../src/engine/math/matrix";
import { Random } from "../../../../src/engine/math/random";
import { distance, normals, oracleOf, ours } from "./dense-support";

test("weights sum to 1 and favour the newest row", () => {
  expect([...historyWeights(4)]).toEqual([0.25, 0.25, 0.25, 0.25]);
  expect([...historyWeights(3, 0.5)]).toEqual([1 / 7, 2 / 7, 4 / 7]);
});

test.each([1, 2, 5, 11, 70])("the sample covariance of %i factors agrees with ml-matrix", (n) => {
  const history = normals(new Random(n), 91, n).add(100);
  expect(distance(oracleOf(sampleCovariance(ours(history))), covariance(history))).toBeLessThan(1e-13);
});

test("with a decay the mean is weighted, and the covariance is taken about zero", () => {
  const history = matrixOf([
    [7, 0],
    [0, 7],
    [7, 14],
  ]);
  [5, 10].forEach((mean, j) => expect(sampleMean(history, 0.5)[j]).toBeCloseTo(mean, 13));
  [35, 56, 56, 126].forEach((entry, k) => expect(sampleCovariance(history, 0.5).values[k]).toBeCloseTo(entry, 12));
});

test("a constant column has exactly no variance", () => {
  const history = matrixOf(Array.from({ length: 30 }, (_, row) => [0.1, Math.sin(row)]));
  expect([...sampleCovariance(history).values.subarray(0, 3)].map(Math.abs)).toEqual([0, 0, 0]);
});

test("the same numbers with another shape or decay have their own covariance, which a caller may change", () => {
  const history = ours(normals(new Random(3), 40, 10));
  const first = sampleCovariance(history).values.slice();
  sampleCovariance(history).values.fill(0);
  expect(sampleCovariance(history).values).toEqual(first);
  expect(sampleCovariance(history, 1).values).not.toEqual(first);
  expect(sampleCovariance({ ...history, rows: 20, columns: 20 }).rows).toBe(20);
});
