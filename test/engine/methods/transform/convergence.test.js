import { quadraticVariable } from "../../../../src/engine/losses/books/quadratic";
import { normalCdf } from "../../../../src/engine/math/normal";
import { quadratureInversion } from "../../../../src/engine/methods/ramponi/quadrature";
import { findQuantile, minimiseShortfall, shortfallAt } from "../../../../src/engine/methods/transform/search";
import { spectrumOf } from "../../../../src/engine/methods/transform/spectrum";
import { IDENTITY_PAYOFF } from "../../../../src/engine/losses/payoff";
import { call, expectClose, rowsOf, value } from "../../../support/call";
import { CASES } from "./cases";

function expectFalling(errors, factor) {
  errors.slice(1).forEach((error, i) => expect(error).toBeLessThan(errors[i] / factor));
}

const SIZES = [64, 512, 4096, 32768];

describe.each([
  ["cos", (size) => `cos(terms=${size})`],
  ["filtered-cos", (size) => `filtered-cos(terms=${Math.round(2 * Math.sqrt(size))})`],
  ["haar on the CDF", (size) => `haar(scale=${Math.log2(size)})`],
  ["haar on the density", (size) => `haar(scale=${Math.log2(size)}, variant=pdf)`],
  ["haar-adaptive", (size) => `haar-adaptive(scale=${Math.log2(size) - 5})`],
  ["swift", (size) => `swift(scale=${Math.log2(size) - 5})`],
  ["fast swift", (size) => `swift(scale=${Math.log2(size) - 5}, fast)`],
  ["fft", (size) => `fft(points=${size})`],
  ["frft", (size) => `frft(points=${size})`],
])("%s", (_, spec) => {
  // The loss is −(z + z²/2) or its opposite, so its law is that of an interval of z.
  const losses = [1.5, 2, 3, 4.2, 5.5];
  const confidences = losses.map((x) => normalCdf(Math.sqrt(1 + 2 * x) - 1) - normalCdf(-Math.sqrt(1 + 2 * x) - 1));

  test("has an error in VaR that falls with its resolution", () => {
    const errorAt = (size) => {
      const [row] = call("DG_VAR", -1, -1, 1, [confidences], 1, 0, spec(size));
      return Math.max(...row.map((got, i) => Math.abs(got - losses[i])));
    };
    expectFalling(SIZES.map(errorAt), 2);
  });

  test("has an error in ES that falls with its resolution, and reports it", () => {
    const { args, ES } = CASES["a short-gamma book"];
    const errors = [64, 4096].map((size) => Math.abs(value("MODEL_ES", ...args, spec(size)) - ES));
    expectFalling(errors, 20);
    const report = rowsOf(call("MODEL_REPORT", ...args, spec(64)));
    expect(Math.max(...report["Error estimate"].filter(Number.isFinite))).toBeGreaterThanOrEqual(0.999 * errors[0]);
  });
});

test.each([
  ["two-step", findQuantile],
  ["minimise and hybrid", minimiseShortfall],
])("the error of %s falls with the tolerance of the quadrature", (_, search) => {
  // For z²/2 above x = a²/2 the tail is 2Φ(−a), and the stop-loss a·φ(a) + (1 − a²)Φ(−a).
  const a = 2.5;
  const tail = 2 * normalCdf(-a);
  const stopLoss = (a * Math.exp((-a * a) / 2)) / Math.sqrt(2 * Math.PI) + ((1 - a * a) * tail) / 2;
  const spectrum = spectrumOf(
    quadraticVariable({ constant: 0, linear: Float64Array.of(0), curvature: Float64Array.of(1) }),
  );
  const errors = [1e-2, 1e-6, 1e-12].map((tolerance) => {
    const curve = quadratureInversion(tolerance)(spectrum, 0);
    const area = {
      curve,
      payoff: IDENTITY_PAYOFF,
      support: spectrum.support,
      start: 2,
      stride: 1,
      unit: 1,
      precision: 1e-14,
    };
    return Math.abs(
      shortfallAt(curve, IDENTITY_PAYOFF, search(area, 1 - tail), 1 - tail) - (a * a) / 2 - stopLoss / tail,
    );
  });
  expectFalling(errors, 100);
});

test("a narrow width alone gives the limit of that narrow series, with its bias in plain view", () => {
  const { args, ES } = CASES["Kou over five days"];
  const settled = value("MODEL_ES", ...args, "cos(width=5)");
  expectClose(settled, value("MODEL_ES", ...args, "cos(terms=4096, width=5)"), 1e-4);
  expect(Math.abs(settled / ES - 1)).toBeGreaterThan(0.05);
});

test.each([
  "cos",
  "cos(width=4)",
  "filtered-cos(order=4)",
  "haar",
  "haar(width=4)",
  "haar-adaptive",
  "haar-adaptive(tolerance=1e-4)",
  "swift",
  "fft",
])("the settings that %s reports give its number again", (method) => {
  const { args } = CASES["a short-gamma book"];
  const report = rowsOf(call("MODEL_REPORT", ...args, method));
  const again = rowsOf(call("MODEL_REPORT", ...args, report.Method[0]));
  expect(report.Method[0]).toMatch(/=/);
  expect([report.VaR[0] === again.VaR[0], report.ES[0] === again.ES[0]]).toContain(true);
});
