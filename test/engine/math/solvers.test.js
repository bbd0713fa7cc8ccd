import { boxMinimum } from "../../../src/engine/math/solvers/box-minimum";
import { findMinimum } from "../../../src/engine/math/solvers/minimum";
import { findRoot } from "../../../src/engine/math/solvers/roots";
import { TanhSinh } from "../../../src/engine/math/quadrature/tanh-sinh";
import { expectClose } from "../../support/call";

test("a root is found to the last digit, in few steps where the function is smooth", () => {
  const f = jest.fn((x) => x ** 3 - 2);
  expectClose(findRoot(f, { low: 0, high: 4 }), Math.cbrt(2), 1e-15);
  expect(f.mock.calls.length).toBeLessThan(16);
  expectClose(
    findRoot((x) => Math.sign(x - 0.3), { low: 0, high: 1 }),
    0.3,
    1e-15,
  );
  expect(() => findRoot(f, { low: 2, high: 3 })).toThrow(/No root/);
});

test("a minimum is found on a smooth function and on a kink", () => {
  expectClose(findMinimum((x) => Math.exp(x) - 3 * x, { low: -5, high: 5 }, 1e-9).x, Math.log(3), 1e-7);
  expectClose(findMinimum((x) => Math.abs(x - 2), { low: -5, high: 5 }, 1e-9).x, 2, 1e-9);
});

test("Rosenbrock's valley is followed to its end, or to a wall of the box", () => {
  const valley = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  const within = (high) => {
    const box = [
      { low: -2, high },
      { low: -2, high: 2 },
    ];
    return boxMinimum(valley, Float64Array.of(-1.2, 1), {
      box,
      differenceStep: () => 1e-6,
      tolerance: 1e-15,
      farthest: 10,
    }).x;
  };
  within(2).forEach((x) => expectClose(x, 1, 1e-5));
  within(0.5).forEach((x, i) => expectClose(x, [0.5, 0.25][i], 1e-6));
});

test("the double-exponential rule integrates a singular end, and owns up to one that diverges", () => {
  const rule = new TanhSinh((_, rest) => ({ values: [rest ** -0.8, 1 / rest] }), [1e-14, 1e-14]);
  rule.halve();
  expectClose(rule.values[0], 5, 1e-12);
  expect([rule.leftOver[0] < 1e-12, rule.leftOver[1]]).toEqual([true, Infinity]);
});

test("a point without a value spoils the integral near the middle, but not far out", () => {
  const leftOverWithGap = (from, to) => {
    const rule = new TanhSinh((u) => (u > from && u < to ? undefined : { values: [u ** -0.5] }), [1e-40]);
    return rule.leftOver[0];
  };
  expect(leftOverWithGap(0.2, 0.4)).toBe(Infinity);
  expect(leftOverWithGap(1e-55, 1e-40)).toBeLessThan(1e-15);
});
