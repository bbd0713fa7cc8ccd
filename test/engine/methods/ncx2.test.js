import fc from "fast-check";
import { InputError } from "../../../src/engine/errors";
import { quadraticLoss } from "../../../src/engine/losses/books/quadratic";
import { AUTO } from "../../../src/engine/methods/auto";
import { NCX2_METHOD } from "../../../src/engine/methods/ncx2";
import { evaluateFormula } from "../../support/formula";

const NCX2 = NCX2_METHOD.create({});
const lossOf = (linear, curvature) =>
  quadraticLoss({ constant: 0.3, linear: Float64Array.from(linear), curvature: Float64Array.from(curvature) });
const valueOf = (formula) => evaluateFormula(formula)[0][0];

test.each([
  ["DG_VAR", -1, 1.4214418311366501],
  ["DG_ES", -1, 1.698508566993168],
  ["DG_VAR", 1, 0.9030726775043899],
  ["DG_ES", 1, 0.9646052478997422],
])("%s of %i times Ortiz-Gracia and Oosterlee's first book is %p", (name, sign, wanted) => {
  const [delta, gamma, theta] = [0.3181652811549226, 0.048878855637438504, -24.434874285750467].map(
    (greek) => sign * greek,
  );
  expect(valueOf(`=${name}(${delta}, ${gamma}, 900, 0.99, 1/365, ${theta}, "ncx2")`)).toBeCloseTo(wanted, 12);
});

test("it agrees with the contour from pure delta to pure gamma, in both tails", () => {
  const size = fc.integer({ min: -1400, max: 300 }).map((power) => 10 ** (power / 100));
  const terms = fc.oneof(
    fc.tuple(fc.constant(1), size),
    fc.tuple(size, fc.constant(1)),
    fc.constantFrom([1, 0], [0, 1]),
  );
  const sign = fc.constantFrom(1, -1);
  const levels = fc.constantFrom(0.01, 0.3, 0.5, 0.95, 0.99, 0.9999);
  const agrees = ([linear, curvature], first, second, confidence) => {
    const loss = lossOf([first * linear], [second * curvature]);
    const [ours, theirs] = [NCX2.solve(loss), AUTO.solve(loss)];
    for (const measure of ["var", "es"]) {
      const [{ value, error }, exact] = [ours.measure(measure, confidence), theirs.measure(measure, confidence)];
      expect(Math.abs(value - exact.value)).toBeLessThanOrEqual(error + exact.error);
      expect(error).toBeLessThan(1e-12 * (Math.abs(value) + linear + curvature));
    }
    const x = ours.measure("var", Math.min(confidence, 0.95)).value;
    expect(ours.probability(x, true) / theirs.probability(x, true)).toBeCloseTo(1, 8);
    expect(ours.density(x) / theirs.density(x)).toBeCloseTo(1, 7);
  };
  fc.assert(fc.property(terms, sign, sign, levels, agrees), { seed: 1, numRuns: 400 });
});

test.each([
  ["discrete([1, 10], [0.7, 0.3])", -0.5],
  ["exponential(2)", -0.5],
  ["exponential(2)", 0.5],
  ["inverse-gamma(4, 3)", -0.001],
])("at the horizon %s with gamma %p it agrees with auto", (horizon, gamma) => {
  for (const name of ["DG_VAR", "DG_ES"]) {
    const by = (method) => valueOf(`=${name}(2, ${gamma}, 1.5, 0.99, "${horizon}", -0.2, "${method}")`);
    expect(by("ncx2") / by("auto")).toBeCloseTo(1, 8);
  }
});

test("a book without gamma is one normal shock, whatever its factors", () => {
  expect(NCX2.solve(lossOf([3, -4], [0, 0])).measure("var", 0.975).value).toBeCloseTo(0.3 + 5 * 1.959963984540054, 13);
});

test("a book without risk loses its theta", () => {
  expect(valueOf('=DG_ES(0, 0, 1, 0.99, 2, -3, "ncx2")')).toBe(6);
});

test.each([
  ['=DG_VAR({1,2}, {1,0;0,2}, {1,0;0,1}, 0.99, , , "ncx2")', /2 directions/],
  ['=DG_VAR({1,2}, {1,0;0,0}, {1,0;0,1}, 0.99, "exponential(1)", , "ncx2")', /2 directions/],
  ['=DG_VAR(1, 1, 1, 0.99, , , "ncx2", "t(5)")', /one normal factor/],
  ['=MODEL_VAR("gbm(sigma=0.2)", 0.99, , , "ncx2")', /delta-gamma book/],
])("%s is refused", (formula, message) => {
  expect(() => evaluateFormula(formula)).toThrow(InputError);
  expect(() => evaluateFormula(formula)).toThrow(message);
});

describe("with a route to the chi-square's quantile", () => {
  // The loss is z + z²/2 = ((z + 1)² − 1)/2, or its opposite.
  const by = (name, sign, settings, horizon = 1) =>
    valueOf(`=${name}(${-sign}, ${-sign}, 1, 0.99, ${horizon}, 0, "ncx2(${settings})")`);

  test.each([
    ["quantile=euler, steps=200", "euler(200)"],
    ["quantile=sankaran", "sankaran"],
    ["rk4", "rk4"],
  ])("%s gives the VaR of that route's own quantile", (settings, method) => {
    expect(by("DG_VAR", 1, settings)).toBeCloseTo((valueOf(`=NCX2_QUANTILE(0.99, 1, 1, "${method}")`) - 1) / 2, 12);
  });

  test.each([1, -1])("the quantile equation gives VaR and ES of %i times the book", (sign) => {
    for (const name of ["DG_VAR", "DG_ES"]) expect(by(name, sign, "quantile=rk4")).toBeCloseTo(by(name, sign, ""), 8);
  });

  test("is refused where there is no chi-square's quantile to find", () => {
    expect(() => by("DG_VAR", 1, "rk4", '"exponential(1)"')).toThrow(/mixture.*Omit quantile/);
    expect(() => valueOf('=DG_VAR(1, 0, 1, 0.99, 1, 0, "ncx2(rk4)")')).toThrow(/no gamma/);
    expect(() => by("DG_VAR", 1, "quantile=brent, steps=9")).toThrow(/steps is for/);
  });
});
