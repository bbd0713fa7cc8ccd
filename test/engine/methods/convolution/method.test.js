import { call, expectClose, rowsOf, value } from "../../../support/call";

const COVARIANCE = [
  [324, 100],
  [100, 676],
];
const BOOK = [[[-6.11, 4.215]], [[-0.544, 0.16]], COVARIANCE];
const HORIZON = 10 / 365;

const measure = (name, method, horizon = HORIZON) => value(name, ...BOOK, 0.99, horizon, 35, method);
const errorOf = (name, method) => Math.abs(measure(name, method) / measure(name, "auto") - 1);

describe.each(["DG_VAR", "DG_ES"])("%s by convolution", (name) => {
  test("has an error that falls about as the square of the step", () => {
    const errors = [64, 512, 4096].map((points) => errorOf(name, `convolution(${points})`));
    expect(errors[1]).toBeLessThan(errors[0] / 16);
    expect(errors[2]).toBeLessThan(errors[1] / 16);
    expect(errors[2]).toBeLessThan(2e-6);
  });

  test.each([128, 301, 1024])("gains from Richardson's step at %i points", (points) => {
    const plain = errorOf(name, `convolution(${points})`);
    expect(errorOf(name, `convolution(${points}, richardson)`)).toBeLessThan(plain / 4);
  });

  test.each([HORIZON, "discrete([0.01, 0.1], [0.7, 0.3])", "exponential(mean=0.03)"])(
    "meets its figure with no setting at the horizon %s",
    (horizon) => expectClose(measure(name, "convolution", horizon), measure(name, "auto", horizon), 1e-4),
  );
});

test("convolution gives probabilities and densities", () => {
  const losses = [[-40, 5, 90]];
  for (const name of ["DG_CDF", "DG_PDF"]) {
    const [exact, convolved] = ["auto", "convolution(4096)"].map(
      (method) => call(name, ...BOOK, losses, HORIZON, 35, method)[0],
    );
    exact.forEach((wanted, i) => expectClose(convolved[i], wanted, 1e-4));
  }
});

test("a report shows the setting, and how far off it is", () => {
  const report = rowsOf(call("DG_REPORT", ...BOOK, 0.99, HORIZON, 35, "convolution(32)"));
  expect(report.Method[0]).toBe("convolution(points=32)");
  expectClose(report["Error estimate"][0], Math.abs(report.VaR[0] - measure("DG_VAR", "auto")), 1e-9);
});

test("convolution says why it does not apply", () => {
  expect(() => call("DG_VAR", ...BOOK, 0.99, 1, 0, "convolution", "t(5)")).toThrow(/independent shocks/);
  expect(() => call("MODEL_VAR", "gbm(sigma=0.2)", 0.99, 1, 1, "convolution")).toThrow(/delta-gamma book/);
});
