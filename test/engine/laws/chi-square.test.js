import gammainc from "@stdlib/math-base-special-gammainc";
import fc from "fast-check";
import { NoValueError } from "../../../src/engine/errors";
import { ChiSquare } from "../../../src/engine/laws/chi-square/law";
import { CHI_SQUARE_METHODS } from "../../../src/engine/laws/chi-square/methods";
import { chiSquareQuantile, chiSquareShortfall } from "../../../src/engine/laws/chi-square/quantile";
import { readSpec } from "../../../src/cells/spec";
import fixture from "./fixtures/chi-square.json";

const method = (spec) => readSpec("method", [[spec]], CHI_SQUARE_METHODS);
const relativeError = (got, wanted) => Math.abs(got - wanted) / Math.max(wanted, 1e-300);
const decades = (low, high) => fc.integer({ min: 1000 * low, max: 1000 * high }).map((power) => 10 ** (power / 1000));

test("both tails and the density agree with mpmath", () => {
  for (const [x, df, ncp, lower, upper, density] of fixture) {
    const law = new ChiSquare(df, ncp);
    expect(relativeError(law.probability(x, false), lower)).toBeLessThan(5e-13);
    expect(relativeError(law.probability(x, true), upper)).toBeLessThan(5e-13);
    expect(relativeError(law.density(x), density)).toBeLessThan(5e-13);
  }
});

test.each([
  ["auto", 1e-12, 1],
  ["bisection", 1e-12, 1],
  ["brent", 1e-12, 1],
  ["rk45", 1e-10, 2],
  ["rk4", 1e-9, 5],
  ["euler", 1e-4, 10],
])("%s finds mpmath's quantiles within %p", (spec, tolerance, every) => {
  // Where the density is this thin, the rounding of p in the fixture moves the quantile by more than the tolerance.
  const wellPosed = ([x, , , lower, upper, density]) =>
    Math.min(lower, upper) > 1e-300 && Math.min(lower, upper) < 1000 * x * density;
  const rows = fixture.filter(wellPosed).filter((_, i) => i % every === 0);
  expect(rows.length).toBeGreaterThan(20);
  for (const [x, df, ncp, lower, upper] of rows) {
    expect(relativeError(method(spec)(new ChiSquare(df, ncp), Math.min(lower, upper), upper < lower), x)).toBeLessThan(
      tolerance,
    );
  }
});

test("at any parameters the quantile is within 1e-12 of where the tail crosses p", () => {
  const freedoms = fc.oneof(fc.constant(1), decades(-2, 2), decades(-2, 30));
  const noncentralities = fc.oneof(fc.constant(0), decades(-2, 4), decades(-300, 30));
  const levels = fc.oneof(decades(-300, -1), decades(-3, -0.3));
  const crosses = (df, ncp, p, upper) => {
    const law = new ChiSquare(df, ncp);
    const x = chiSquareQuantile(law, p, upper);
    const [before, after] = [x * (1 - 1e-12), Math.max(x * (1 + 1e-12), 2.3e-308)].map((at) =>
      law.probability(at, upper),
    );
    return upper ? before >= p && after <= p : before <= p && after >= p;
  };
  fc.assert(fc.property(freedoms, noncentralities, levels, fc.boolean(), crosses), { seed: 1, numRuns: 30000 });
});

test("at any parameters the tails add up to 1 and the density is a number", () => {
  const isSound = (x, df, ncp) => {
    const law = new ChiSquare(df, ncp);
    const [lower, upper] = [law.probability(x, false), law.probability(x, true)];
    return lower >= 0 && upper >= 0 && Math.abs(lower + upper - 1) < 1e-14 && Number.isFinite(law.density(x));
  };
  const parameter = fc.oneof(decades(-300, 30), decades(-3, 4));
  const points = fc.oneof(decades(-307, 308), decades(-3, 4));
  fc.assert(fc.property(points, parameter, parameter, isSound), { seed: 2, numRuns: 20000 });
});

test("the shortfall of two central degrees of freedom is the quantile plus 2, as the law has no memory", () => {
  for (const p of [0, 1e-9, 0.3, 0.99, 1 - 1e-15]) {
    expect(relativeError(chiSquareShortfall(new ChiSquare(2, 0), p), 2 - 2 * Math.log1p(-p))).toBeLessThan(1e-14);
  }
});

test("the shortfall is right where the quantile is too small to hold", () => {
  expect(chiSquareShortfall(new ChiSquare(1e-6, 0.1), 0.5)).toBeCloseTo(0.200002, 14);
});

test("Pearson's approximation is exact without non-centrality, and Sankaran's is then close", () => {
  const law = new ChiSquare(2, 0);
  expect(method("pearson")(law, 0.01, true)).toBeCloseTo(-2 * Math.log(0.01), 13);
  expect(method("sankaran")(law, 0.01, true)).toBeCloseTo(-2 * Math.log(0.01), 1);
});

test.each(["sankaran", "pearson"])("%s says where it breaks down", (spec) => {
  expect(() => method(spec)(new ChiSquare(1, 1), 1e-4, false)).toThrow(NoValueError);
  expect(() => method(spec)(new ChiSquare(1, 1), 1e-4, false)).toThrow(/breaks down.*auto/);
});

test("the pinned incomplete gamma function is right above 1000, where its next version is not", () => {
  expect(gammainc(1001, 1000)).toBeCloseTo(0.516811, 6);
});
