import { Matrix as Oracle } from "ml-matrix";
import { InputError } from "../../../../src/engine/errors";
import { canonicalBasis } from "../../../../src/engine/math/linear/canonical";
import { matrixOf, zeroMatrix } from "../../../../src/engine/math/matrix";
import { Random } from "../../../../src/engine/math/random";
import { distance, normals, ours, randomGram, randomSymmetric } from "./dense-support";

const random = new Random(2);
const basisOf = (gamma, covariance) => canonicalBasis(ours(new Oracle(gamma)), ours(new Oracle(covariance)));
const zerosIn = (values) => values.filter((value) => value === 0).length;

/** A, column by column. */
function loadingsOf(basis) {
  const axes = Oracle.eye(basis.eigenvalues.length).to2DArray();
  return new Oracle(axes.map((axis) => [...basis.expand(axis)])).transpose();
}

describe.each([
  [1, 1],
  [2, 1],
  [3, 3],
  [10, 10],
  [13, 6],
  [67, 67],
  [90, 41],
])("%i factors of rank %i, in units 16 decades apart", (n, rank) => {
  const units = Oracle.diag(Array.from({ length: n }, () => 10 ** (16 * random.uniform() - 8)));
  const perUnit = Oracle.diag(units.diag().map((unit) => 1 / unit));
  const [gamma, covariance] = [randomSymmetric(random, n), randomGram(random, n, rank)];
  const basis = basisOf(perUnit.mmul(gamma).mmul(perUnit), units.mmul(covariance).mmul(units));
  const a = perUnit.mmul(loadingsOf(basis));

  test("the basis has that rank, rebuilds the covariance and makes gamma diagonal", () => {
    expect(basis.eigenvalues).toHaveLength(rank);
    expect(basis.notes).toEqual([]);
    expect(distance(a.mmul(a.transpose()), covariance)).toBeLessThan(1e-13 * covariance.max());
    const diagonal = Oracle.diag([...basis.eigenvalues]);
    expect(distance(a.transpose().mmul(gamma).mmul(a), diagonal)).toBeLessThan(1e-13 * diagonal.norm());
  });

  test("project is the transpose of expand, and whiten its inverse", () => {
    const delta = normals(random, n, 1);
    const projected = Oracle.columnVector([...basis.project(perUnit.mmul(delta).to1DArray())]);
    expect(distance(projected, a.transpose().mmul(delta))).toBeLessThan(1e-12);
    const x = normals(random, rank, 1).to1DArray();
    basis.whiten(basis.expand(x)).forEach((shock, j) => expect(shock).toBeCloseTo(x[j], 10));
  });
});

test("a gamma of low rank has exact zeros, with no exposure along them unless delta leaves its span", () => {
  for (let trial = 0; trial < 300; trial++) {
    const n = 2 + (trial % 24);
    const rank = 1 + Math.floor(random.uniform() * (n - 1));
    const gamma = randomGram(random, n, rank);
    const basis = basisOf(gamma, randomGram(random, n, n + 1));
    expect(zerosIn(basis.eigenvalues)).toBe(n - rank);
    const inSpan = gamma.mmul(normals(random, n, 1));
    expect(zerosIn(basis.project(inSpan.to1DArray()))).toBe(n - rank);
    const outside = inSpan.add(normals(random, n, 1).mul(1e-7));
    expect(zerosIn(basis.project(outside.to1DArray()))).toBe(0);
  }
});

test("factors without gamma give exact zeros, however they are correlated", () => {
  for (let trial = 0; trial < 200; trial++) {
    const gammas = Array.from({ length: 2 + (trial % 9) }, (_, i) => (i % 2) * 10 ** (-5 * random.uniform()));
    const basis = basisOf(Oracle.diag(gammas), randomGram(random, gammas.length, gammas.length + 2));
    expect(zerosIn(basis.eigenvalues)).toBe(zerosIn(gammas));
    expect(zerosIn(basis.project(gammas))).toBe(zerosIn(gammas));
  }
});

test.each([1e-10, 1e-14, 1e-18, 1e-22])("a gamma that is %p of another keeps its sign and size", (small) => {
  const { eigenvalues } = basisOf(
    [
      [1, 0],
      [0, -small],
    ],
    [
      [1, 0.6],
      [0.6, 1],
    ],
  );
  expect(eigenvalues[0] / (-0.64 * small)).toBeCloseTo(1, 4);
});

test("a spread between factors that move as one carries no risk", () => {
  const basis = basisOf(
    [
      [49, -21],
      [-21, 9],
    ],
    [
      [0.09, 0.21],
      [0.21, 0.49],
    ],
  );
  expect([...basis.eigenvalues, ...basis.project([7, -3])]).toEqual([0, 0]);
});

test("factors that never move drop out", () => {
  const basis = basisOf(
    [
      [5, 1],
      [1, 2],
    ],
    [
      [0, 0],
      [0, 4],
    ],
  );
  expect([...basis.eigenvalues, ...basis.project([9, 3]), ...basis.whiten([0, 1])]).toEqual([8, 6, 0.5]);
  expect(canonicalBasis(matrixOf([[1]]), zeroMatrix(1)).project([1])).toHaveLength(0);
});

const equicorrelated = (rho) =>
  Oracle.eye(3)
    .mul(1 - rho)
    .add(rho);

test("a slightly negative eigenvalue is clipped, with a note", () => {
  const basis = basisOf(Oracle.zeros(3, 3), equicorrelated(-0.505));
  const a = loadingsOf(basis);
  expect(basis.notes).toEqual([expect.stringMatching(/-0\.0100.*clipped.*0\.33%/)]);
  expect(basis.eigenvalues).toHaveLength(2);
  expect(distance(a.mmul(a.transpose()), equicorrelated(-0.505).add(0.01 / 3))).toBeLessThan(1e-14);
});

test.each([
  [equicorrelated(-0.51), /eigenvalue -0\.0200.*MKT_REPAIR/],
  [
    [
      [1, 1, 1],
      [1, 1, -1],
      [1, -1, 1],
    ],
    /eigenvalue -1\.00.*MKT_REPAIR/,
  ],
  [Oracle.diag([1, -2, 1]), /factor 2 has a negative variance/],
  [
    [
      [1, 0, 0.5],
      [0, 1, 0],
      [0.5, 0, 0],
    ],
    /factor 3 has no variance.*factor 1/,
  ],
])("a matrix that is no covariance is refused with the cause (%#)", (covariance, message) => {
  expect(() => basisOf(Oracle.eye(3), covariance)).toThrow(InputError);
  expect(() => basisOf(Oracle.eye(3), covariance)).toThrow(message);
});

test("equal values share one diagonalisation, and an edited matrix gets its own", () => {
  const [gamma, covariance] = [randomSymmetric(random, 30), randomGram(random, 30, 30)];
  const basis = basisOf(gamma, covariance);
  expect(basisOf(gamma, covariance)).toBe(basis);
  expect(basisOf(gamma.set(1, 1, 0), covariance)).not.toBe(basis);
});

const byEntry = (n, entry) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

test("a positive definite gamma keeps every sign on a smooth curve, whose last directions hardly move", () => {
  for (let n = 12; n < 60; n++) {
    const curve = byEntry(n, (i, j) => Math.exp(-(((3 * (i - j)) / n) ** 2)));
    expect(Math.min(...basisOf(Oracle.eye(n), curve).eigenvalues)).toBeGreaterThan(0);
  }
});

test("gammas spread over forty decades converge, to eigenvalues that add up to the trace", () => {
  const n = 700;
  const gammas = Array.from({ length: n }, () => 10 ** (-40 * random.uniform()));
  const { eigenvalues } = basisOf(
    Oracle.diag(gammas),
    byEntry(n, (i, j) => 0.9 ** Math.abs(i - j)),
  );
  const total = (values) => values.reduce((sum, value) => sum + value);
  expect(total(eigenvalues) / total(gammas)).toBeCloseTo(1, 11);
  expect(Math.min(...eigenvalues)).toBe(0);
});
