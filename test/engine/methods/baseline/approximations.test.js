import { normalCdf, normalDensity } from "../../../../src/engine/math/normal";
import { call, expectClose, rowsOf, value } from "../../../support/call";

const Z_99 = 2.3263478740408408;
/** The loss is −1 − 6Z + Z²: mean 0, variance 38, third cumulant 224, fourth 1776. */
const BOOK = [3, -0.5, 4];
const by = (method, name, level, ...rest) => value(name, ...BOOK, level, 1, 1, method, ...rest);

test("delta-normal leaves gamma out, whatever the law of the factors", () => {
  expectClose(by("delta-normal", "DG_VAR", 0.99), -1 + 6 * Z_99);
  expectClose(by("delta-normal", "DG_VAR", 0.99, "t(4)"), -1 + 6 * Z_99);
  expectClose(by("delta-normal", "DG_VAR", 0.99, "normal(mean=0.5)"), -2.5 + 6 * Z_99);
  expectClose(by("delta-normal", "DG_ES", 0.99), -1 + (6 * normalDensity(Z_99)) / 0.01);
});

test("delta-gamma-normal has the true mean and variance", () => {
  expectClose(by("delta-gamma-normal", "DG_VAR", 0.99), Math.sqrt(38) * Z_99);
});

describe("cornish-fisher", () => {
  test("is the expansion to the fourth moment", () => {
    const [z, skewness, kurtosis] = [Z_99, 224 / 38 ** 1.5, 1776 / 38 ** 2];
    const bent = z + ((z * z - 1) * skewness) / 6 + ((z ** 3 - 3 * z) * kurtosis) / 24;
    expectClose(
      by("cornish-fisher", "DG_VAR", 0.99),
      Math.sqrt(38) * (bent - ((2 * z ** 3 - 5 * z) * skewness ** 2) / 36),
    );
  });

  test("is flagged where it is not monotone, and only there", () => {
    const wild = rowsOf(call("DG_REPORT", 0, -10000, 1, 0.01, 1, 0, "cornish-fisher"));
    expectClose(wild.VaR[0], 4707.882, 1e-3, 1);
    expect(wild.Notes[0]).toMatch(/not monotone/);
    expect(rowsOf(call("DG_REPORT", 100, -1, 1, 0.99, 1, 0, "cornish-fisher")).Notes[0]).toBe("");
  });

  test("says which moment is missing", () => {
    expect(() => by("cornish-fisher", "DG_VAR", 0.99, "t(7)")).toThrow(/needs the (skewness|kurtosis)/);
  });
});

describe("saddlepoint", () => {
  test.each([0.3, 2.99, 3.2, 11, 90])("is Lugannani and Rice's formula for a chi-square at %f", (x) => {
    const w = Math.sign(x - 3) * Math.sqrt(x - 3 - 3 * Math.log(x / 3));
    const u = (x - 3) / Math.sqrt(6);
    const book = [[[0, 0, 0]], [[-2, -2, -2]], [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(i === j)))];
    const tail = value("DG_CDF", ...book, x, 1, 0, "saddlepoint", null, true);
    expectClose(tail, normalCdf(-w) + normalDensity(w) * (1 / u - 1 / w), 1e-4);
  });

  test("is exact for a normal log-return, long or short", () => {
    for (const position of [100, -100]) {
      const [exact, approximate] = ["auto", "saddlepoint"].map((method) =>
        value("MODEL_ES", "gbm(0.05, 0.3)", 0.99, 1, position, method),
      );
      expectClose(approximate, exact, 1e-6);
    }
  });

  test.each([
    ["t factors", 1, "t(8)"],
    ["a random horizon", "discrete([1, 4], [0.5, 0.5])", "normal"],
  ])("comes within a few percent on %s", (_, horizon, factors) => {
    const [exact, approximate] = ["auto", "saddlepoint"].map((method) =>
      value("DG_ES", ...BOOK, 0.99, horizon, 1, method, factors),
    );
    expectClose(approximate, exact, 0.04);
  });

  test("says when it breaks down", () => {
    const report = rowsOf(call("MODEL_REPORT", "vg(0, 0.2, 0.2, -0.1)", 0.99, 0.004, 100, "saddlepoint"));
    expect(report.Notes[0]).toMatch(/more than 10% off/);
  });
});

describe.each(["delta-normal", "delta-gamma-normal", "cornish-fisher", "saddlepoint"])("%s", (method) => {
  const at = (name, level) => call(name, 10, -0.5, 4, level, 1, 1, method)[0];

  test("has a CDF that inverts its VaR, and an ES that is the mean of its quantiles", () => {
    expectClose(at("DG_CDF", at("DG_VAR", 0.975)[0])[0], 0.975, 1e-8);
    // The tail is 0.1·u⁴ for evenly spaced u, which tames the logarithm at its end.
    const nodes = Array.from({ length: 100 }, (_, i) => (i + 0.5) / 100);
    const quantiles = at("DG_VAR", [nodes.map((u) => 1 - 0.1 * u ** 4)]);
    expectClose(
      at("DG_ES", 0.9)[0],
      quantiles.reduce((sum, x, i) => sum + (x * 4 * nodes[i] ** 3) / 100, 0),
      2e-4,
    );
  });

  test("has a density that follows its CDF", () => {
    const [below, above] = at("DG_CDF", [[29.99, 30.01]]);
    expectClose(at("DG_PDF", 30)[0], (above - below) / 0.02, method === "saddlepoint" ? 1e-2 : 1e-6);
  });

  test("gives its distance from auto as its error", () => {
    const report = rowsOf(call("DG_REPORT", ...BOOK, 0.99, 1, 1, method));
    expectClose(report["Error estimate"][0], Math.abs(report.VaR[0] - by("auto", "DG_VAR", 0.99)), 1e-8);
  });

  test("gives a book without risk its certain loss", () => {
    expect(value("DG_ES", 0, 0, 1, 0.99, 1, 3, method)).toBe(-3);
  });
});
