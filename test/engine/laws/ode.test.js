import { readSpec } from "../../../src/cells/spec";
import { ODE_DISTRIBUTIONS } from "../../../src/engine/laws/ode/equations";
import { ODE_METHODS } from "../../../src/engine/laws/ode/methods";
import { normalQuantile } from "../../../src/engine/math/normal";

const solve = (p, distribution, method) =>
  readSpec("method", [[method]], ODE_METHODS)(readSpec("distribution", [[distribution]], ODE_DISTRIBUTIONS), p, false);

const cauchy = (p) =>
  Math.abs(p - 0.5) < 0.25
    ? Math.tan(Math.PI * (p - 0.5))
    : p < 0.5
      ? -1 / Math.tan(Math.PI * p)
      : 1 / Math.tan(Math.PI * (1 - p));

const CLOSED_FORMS = [
  ["normal", normalQuantile],
  ["t(1)", cauchy],
  ["t(2)", (p) => (2 * p - 1) / Math.sqrt(2 * p * (1 - p))],
  ["t(1e18)", normalQuantile],
  ["ncx2(2, 0)", (p) => -2 * Math.log1p(-p)],
  ["ncx2(1, 1e6)", (p) => (1000 + normalQuantile(p)) ** 2],
];

describe.each(CLOSED_FORMS)("%s", (distribution, exact) => {
  const errorOf = (p, method) => Math.abs(solve(p, distribution, method) / exact(p) - 1);

  test.each([
    ["rk45", 1e-10],
    ["rk4", 1e-9],
    ["euler", 1e-4],
  ])("%s with no setting is within %p in both tails", (method, figure) => {
    for (const p of [1e-300, 1e-12, 0.01, 0.3, 0.5 + 2 ** -20, 0.975, 1 - 1e-15])
      expect(errorOf(p, method)).toBeLessThan(figure);
  });

  test("twice the steps halve Euler's error, and divide Runge-Kutta's by about 16", () => {
    expect(errorOf(0.95, "euler(2000)") / errorOf(0.95, "euler(4000)")).toBeCloseTo(2, 1);
    expect(errorOf(0.95, "rk4(40)") / errorOf(0.95, "rk4(80)")).toBeGreaterThan(12);
  });

  test("the error of rk45 follows its tolerance", () => {
    for (const tolerance of [1e-3, 1e-6, 1e-9]) expect(errorOf(0.999, `rk45(${tolerance})`)).toBeLessThan(tolerance);
    expect(errorOf(0.999, "rk45(1e-9)")).toBeLessThan(errorOf(0.999, "rk45(1e-3)"));
  });
});

test("the median of a symmetric law is 0", () => {
  for (const method of ["rk45", "euler(10)", "rk4"]) expect(solve(0.5, "t(3)", method)).toBe(0);
});

test("a quantile below the smallest number is 0, and one above the largest is refused", () => {
  expect(solve(1e-300, "ncx2(1, 1)", "rk45")).toBe(0);
  expect(() => solve(1e-300, "t(0.5)", "rk45")).toThrow(/too large for a cell/);
});

test("steps that overshoot are refused", () => {
  expect(() => solve(0.99999, "ncx2(0.001, 0.1)", "rk4(3)")).toThrow(/overshoots with 3 steps/);
});

test.each(["euler", "rk4", "rk45"])(
  "one sweep of %s gives a whole curve, and each quantile as it would alone",
  (name) => {
    const normal = readSpec("distribution", [["normal"]], ODE_DISTRIBUTIONS);
    const workFor = (levels) => {
      let count = 0;
      const equation = { ...normal, logDensity: (u) => (count++, normal.logDensity(u)) };
      const method = readSpec("method", [[name]], ODE_METHODS);
      return { quantiles: levels.map((p) => method(equation, p, false)), count };
    };
    const levels = Array.from({ length: 99 }, (_, i) => (i + 1) / 100);
    const curve = workFor(levels);
    const alone = levels.filter((_, i) => i % 11 === 0).map((p) => workFor([p]));
    expect(alone.map(({ quantiles }) => quantiles[0])).toEqual(curve.quantiles.filter((_, i) => i % 11 === 0));
    expect(curve.count).toBeLessThan(2 * alone.reduce((sum, { count }) => sum + count, 0));
  },
);
