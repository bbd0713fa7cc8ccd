// At a coarse setting each method has an error of its own. The expected values are its paper's formulas, summed plainly.
import { findRoot } from "../../../src/engine/math/solvers/roots";
import { call, expectClose, rowsOf, value } from "../../support/call";
import { CASES } from "./transform/cases";

const NORMAL = "normal(mean=0, sd=1)";
const [VAR, ES] = [1.2815515655446004, 1.7549833193248683];
const transform = (u) => Math.exp((-u * u) / 2);
const by = (name, point, method) => value(`MODEL_${name}`, NORMAL, point, null, null, method);
const sum = (from, to, term) => Array.from({ length: to - from + 1 }, (_, k) => term(from + k)).reduce((a, b) => a + b);
const root = (cdf) => findRoot((x) => cdf(x) - 0.9, { low: 0.5, high: 2.5 });

function simpson(f, from, to, steps = 2000) {
  const h = (to - from) / steps;
  return (h / 3) * sum(0, steps, (k) => (k % steps === 0 ? 1 : k % 2 ? 4 : 2) * f(from + k * h));
}

function expectOwn(got, wanted, exact) {
  expectClose(got, wanted, 1e-8);
  expect(Math.abs(got / exact - 1)).toBeGreaterThan(1e-5);
}

function expectLaw(method, density, low, high) {
  const x = root((to) => simpson(density, low, to));
  expectOwn(by("VAR", 0.9, method), x, VAR);
  expectOwn(by("ES", 0.9, method), x + 10 * simpson((z) => (z - x) * density(z), x, high), ES);
}

test.each([
  ["cos(terms=8, width=5)", () => 1],
  ["filtered-cos(terms=8, width=5)", (k) => Number.EPSILON ** ((k / 7) ** 10)],
])("%s is the cosine series", (method, filter) => {
  const wave = (k, x) => Math.cos((k * Math.PI * (x + 5)) / 10);
  const density = (x) =>
    0.1 + sum(1, 7, (k) => 0.2 * filter(k) * transform((k * Math.PI) / 10) * wave(k, 0) * wave(k, x));
  expectLaw(method, density, -5, 5);
});

test.each(["swift(scale=0, width=6)", "swift(tolerance=0.03, width=6)"])(
  "%s is the series of Shannon wavelets",
  (method) => {
    // The 13 wavelets take J = 4 in Vieta's product, (13) and (15). The transform is 0.0072 at π, which meets (58) and (59).
    const frequencies = Array.from({ length: 8 }, (_, j) => ((2 * j + 1) * Math.PI) / 16);
    const mean = (f) => frequencies.reduce((total, u) => total + f(u), 0) / 8;
    const weights = Array.from({ length: 13 }, (_, k) => mean((u) => transform(u) * Math.cos(u * (k - 6))));
    expectLaw(method, (x) => sum(0, 12, (k) => weights[k] * mean((u) => Math.cos(u * (x - k + 6)))), -6, 6);
  },
);

test("SWIFT's tolerance gives the scales of the paper's Table 2, and a finer one for ES", () => {
  const [model] = CASES["a long-gamma book"].args;
  const methodAt = (days) =>
    rowsOf(call("MODEL_REPORT", model, 0.99, days / 365, null, "swift(tolerance=1e-2)")).Method[0];
  expect([1, 10, 30].map(methodAt)).toEqual([2, 6, 6].map((scale) => `swift(scale=${scale})`));
  const report = rowsOf(call("MODEL_REPORT", NORMAL, 0.99, null, null, "swift(tolerance=1e-2)"));
  expect([report.Method[0], report.Notes[0]]).toEqual(["swift(scale=0)", "ES used scale=1."]);
  expect(() => by("VAR", 0.9, "swift(scale=1, tolerance=0.01)")).toThrow(/one of the two/);
});

test("SWIFT's width takes the fourth cumulant of jumps into account, and still cuts off some of their tail", () => {
  const [model] = CASES["Kou over five days"].args;
  const shortfall = (method) => value("MODEL_ES", model, 0.975, 5 / 365, "log(-1)", method);
  expect(0.221796 - shortfall("swift(width=10)")).toBeGreaterThan(5e-4);
  expect(0.221796 - shortfall("swift(width=10)")).toBeLessThan(2e-3);
  expectClose(shortfall("swift(width=30)"), 0.221796, 1e-4);
});

test.each([
  ["haar(scale=4, width=4)", 1.25],
  ["haar(scale=4, width=4, variant=pdf)", 1.25],
  ["haar-adaptive(scale=2)", 1.375],
  ["swift(scale=2, fast)", 1.375],
])("%s gives the middle of the cell that holds VaR", (method, middle) => {
  expectClose(by("VAR", 0.9, method), middle);
});

describe("Ramponi's integrals", () => {
  // (7) and (8) at ν = −1, up to u = 3: the real part of e^(s²/2 − sx)/s^power, for s = 1 + iu.
  const integral = (x, power) =>
    simpson(
      (u) => (Math.exp((1 - u * u) / 2 - x) * Math.cos(u - u * x - power * Math.atan(u))) / Math.hypot(1, u) ** power,
      0,
      3,
    ) / Math.PI;

  test.each(["two-step", "minimise", "hybrid"])("%s with a damping and a cutoff is the truncated integral", (name) => {
    const method = `${name}(damping=-1, cutoff=3)`;
    const x = root((level) => 1 - integral(level, 1));
    expectClose(by("VAR", 0.9, method), x, 1e-7);
    expectOwn(by("ES", 0.9, method), x + 10 * integral(x, 2), ES);
    expectOwn(by("STOP_LOSS", VAR, method), integral(VAR, 2), (ES - VAR) / 10);
  });

  test.each([
    [100, 1.5],
    [100, 0.5],
    [100, -2],
    [-100, -0.5],
    [-100, 3],
  ])("a position of %i gives the same at a damping of %p", (position, damping) => {
    const ask = (method) => value("MODEL_ES", CASES.Merton.args[0], 0.99, 1 / 12, position, method);
    expectClose(ask(`two-step(damping=${damping})`), ask(null), 1e-6);
  });

  test.each([
    [100, 6.5, /above -3, below 6, and not 0 or 1/],
    [-100, -3, /above -3, below 6/],
    [100, 1, /not 0 or 1/],
  ])("a position of %i is refused a damping of %p, outside the strip or on a pole", (position, damping, message) => {
    const model = "kou(sigma=0.2, lambda=1, p_up=0.5, eta_up=4, eta_down=5)";
    expect(() => call("MODEL_VAR", model, 0.99, 1, position, `two-step(${damping})`)).toThrow(message);
  });
});

describe.each([
  ["fft", 1.1599615384850175, 1.7686397166726242],
  ["frft", 1.2504939655245524, 1.7558410523448607],
])("%s", (name, valueAtRisk, shortfall) => {
  // These two are as first released: the grid depends on tail bounds that no plain sum gives.
  test("takes VaR and ES from the least point of its grid", () => {
    expectOwn(by("VAR", 0.9, `${name}(32)`), valueAtRisk, VAR);
    expectOwn(by("ES", 0.9, `${name}(32)`), shortfall, ES);
  });

  test("interpolates a grid of densities, on both sides of the mean", () => {
    const losses = [Array.from({ length: 61 }, (_, i) => i / 10 - 3)];
    const [densities] = call("MODEL_PDF", NORMAL, losses, null, null, `${name}(128)`);
    densities.forEach((got, i) => expectClose(got, transform(losses[0][i]) / Math.sqrt(2 * Math.PI), 1e-6));
  });
});
