import { normalCdf, normalDensity, normalQuantile } from "../../../../src/engine/math/normal";
import { call, expectClose, rowsOf, value } from "../../../support/call";
import { CASES } from "./cases";

const FIGURES = {
  cos: 1e-4,
  "filtered-cos": 1e-4,
  haar: 1e-3,
  "haar(variant=pdf)": 1e-3,
  "haar-adaptive": 1e-3,
  swift: 1e-4,
  "two-step": 1e-6,
  minimise: 1e-6,
  hybrid: 1e-6,
  fft: 1e-3,
  frft: 1e-3,
};

describe.each(Object.entries(FIGURES))("%s", (method, figure) => {
  test.each(Object.entries(CASES).filter(([, { ES }]) => ES))("meets its figure on %s", (_, { args, VAR, ES }) => {
    const report = rowsOf(call("MODEL_REPORT", ...args, method));
    expectClose(report.VaR[0], VAR, figure);
    expectClose(report.ES[0], ES, figure);
  });

  test.each([100, -100])("gives the lognormal law of a position of %i, on both sides of its median", (position) => {
    const [model, drift, sigma] = ["gbm(mu=0.1, sigma=0.3)", 0.055, 0.3];
    for (const confidence of [0.05, 0.4, 0.999]) {
      const z = -Math.sign(position) * normalQuantile(confidence);
      const price = Math.exp(drift + sigma * z);
      const loss = position * (1 - price);
      const tailMean = (Math.exp(0.1) * normalCdf(Math.sign(position) * (z - sigma))) / (1 - confidence);
      expectClose(value("MODEL_VAR", model, confidence, 1, position, method), loss, figure, 34 + Math.abs(loss));
      expectClose(
        value("MODEL_ES", model, confidence, 1, position, method),
        position * (1 - tailMean),
        figure,
        34 + Math.abs(loss),
      );
      expectClose(
        value("MODEL_CDF", model, loss, 1, position, method, true),
        1 - confidence,
        figure,
        Math.max(0.1, 1 - confidence),
      );
      expectClose(
        value("MODEL_PDF", model, loss, 1, position, method),
        normalDensity(z) / (100 * price * sigma),
        figure,
        1 / 34,
      );
    }
  });

  test("gives Student's law for a linear book on t factors", () => {
    // With 4 degrees of freedom and variance 2, the density is (3/8)(1 + x²/4)^(−5/2).
    const book = [1, 0, 2];
    const x = 3;
    const ratio = x / Math.sqrt(4 + x * x);
    expectClose(value("DG_CDF", ...book, x, 1, 0, method, "t(4)"), 0.5 + 0.75 * ratio * (1 - ratio ** 2 / 3), figure);
    expectClose(
      value("DG_PDF", ...book, x, 1, 0, method, "t(4)"),
      0.375 * (1 + (x * x) / 4) ** -2.5,
      figure,
      Math.SQRT1_2,
    );
  });

  test("counts an atom as at or below itself", () => {
    expectClose(value("MODEL_CDF", "binomial(5, 0.1)", 1, null, null, method), 0.9 ** 5 + 0.5 * 0.9 ** 4, figure);
  });

  test("knows a loss that is certain, and one that is out of reach", () => {
    expect(value("MODEL_ES", "normal(3, 0)", 0.99, null, null, method)).toBe(3);
    expect(call("MODEL_CDF", "gbm(sigma=0.2)", 150, 1, 100, method)).toEqual([[1]]);
    expect(call("MODEL_CDF", "gbm(sigma=0.2)", -150, 1, -100, method)).toEqual([[0]]);
  });

  test("says that an infinite ES is infinite", () => {
    expect(() => call("MODEL_ES", ...CASES["a short Kou position with no ES"].args, method)).toThrow(/infinite/);
  });
});

test.each(["Merton", "Heston over 15 years", "Kou over five days", "two regimes"])(
  "SWIFT reaches 1e-8 on %s",
  (name) => {
    const { args, VAR, ES } = CASES[name];
    expectClose(value("SWIFT_VAR", ...args), VAR, 1e-8);
    expectClose(value("SWIFT_ES", ...args), ES, 1e-8);
  },
);

test("SWIFT's fast variant returns a cell's midpoint", () => {
  const { args, VAR } = CASES["a short-gamma book"];
  expect(value("MODEL_VAR", ...args, "swift(scale=4, fast)")).toBe((Math.floor(16 * VAR) + 0.5) / 16);
  expectClose(value("MODEL_VAR", ...args, "swift(fast)"), VAR, 1e-4);
});

test("the scale of a book in millions is 20 below that of the same book in units", () => {
  const inUnits = value("DG_VAR", 1, -0.2, 1, 0.99, 1, 0, "swift(scale=3)");
  expectClose(value("DG_VAR", 2 ** 20, -0.2 * 2 ** 20, 1, 0.99, 1, 0, "swift(scale=-17)"), 2 ** 20 * inUnits);
});

test.each(["two-step", "minimise", "filtered-cos", "frft"])("%s copes with one-day Variance Gamma", (method) => {
  const args = ["vg(sigma=0.3, nu=0.5, theta=-0.1)", 0.999, 1 / 250, 100];
  expectClose(value("MODEL_VAR", ...args, method), value("MODEL_VAR", ...args), FIGURES[method]);
});

test.each(["two-step", "swift"])("%s follows a transform that dies away and revives", (method) => {
  // Given n jumps the log-return is normal, so the law is a Poisson mixture.
  let [probability, weight] = [0, Math.exp(-30)];
  for (let n = 0; n < 150; weight *= 30 / ++n) probability += weight * normalCdf((2.01 - 0.05 * n - 0.00005) / 0.01);
  const model = "merton(sigma=0.01, lambda=30, jump_mean=-0.05, jump_sd=0)";
  expectClose(value("MODEL_VAR", model, probability, 1, "log(1)", method), 2.01, 1e-6);
});

test.each(["swift", "haar-adaptive", "frft"])(
  "%s keeps rounding out of the ES of a short under a heavy horizon",
  (method) => {
    // Interest outruns the price, so ES is finite, but the payoff's slope grows without bound.
    const args = ["gbm(sigma=0.1)", 0.99, "inverse-gamma(shape=3, scale=0.3)", "price(value=-100, rate=0.05)"];
    expectClose(value("MODEL_ES", ...args, method), value("MODEL_ES", ...args), FIGURES[method]);
  },
);

describe("an ES that is large but finite", () => {
  // For a Lévy model at an exponential time, the log-return has exponential tails, of the rates at which ψ(s) = rate.
  function shortGbm(mu, sigma, rate, tail) {
    const [drift, variance] = [mu - sigma ** 2 / 2, sigma ** 2];
    const [up, down] = [-1, 1].map((sign) => (Math.sqrt(drift ** 2 + 2 * rate * variance) + sign * drift) / variance);
    return (down / (up + down) / tail) ** (1 / up) * (up / (up - 1)) - 1;
  }

  test.each([
    ["gbm(mu=0.05, sigma=0.2)", 0.051],
    ["gbm(mu=0.05, sigma=0.2)", 0.050001],
    ["regimes(mu=[0.05, 0.05], sigma=[0.2, 0.2], generator=[[-1, 1], [2, -2]], start=1)", 0.051],
  ])("of a short in %s at a rate of %p is found by auto and by two-step", (model, rate) => {
    for (const method of ["auto", "two-step"]) {
      const got = value("MODEL_ES", model, 0.99, `exponential(rate=${rate})`, -1, method);
      expectClose(got, shortGbm(0.05, 0.2, rate, 0.01), method === "auto" ? 1e-8 : 1e-6);
    }
  });

  test("of a long that owes interest is the mean of what it owes over the longer horizons", () => {
    // The loss is e^(rH) less a price that fades, and E e^(rH) is 1001.
    const got = value(
      "MODEL_ES",
      "gbm(mu=-5, sigma=0.01)",
      0.5,
      "exponential(rate=0.1001)",
      "price(value=1, rate=0.1)",
      "two-step",
    );
    expectClose(got, 1001 * 2 ** (1 / 1.001), 1e-6);
  });
});

test.each(["cos", "swift", "haar", "fft"])("%s sees the steps of a binomial that looks smooth from afar", (method) => {
  expectClose(value("MODEL_VAR", "binomial(1000, 0.1)", 0.99, null, null, method), 123, FIGURES[method]);
});

test.each(["swift", "two-step"])("%s refuses the probability at an atom, of which it would find half", (method) => {
  const model = "merton(sigma=0, lambda=1, jump_mean=0, jump_sd=0.1)";
  expect(() => call("MODEL_CDF", model, 0, 1, 100, method)).toThrow(/jumps at a loss of 0/);
});

test.each(["auto", "delta-normal", "cornish-fisher", "ncx2", "convolution", "convolution(richardson)", "cos"])(
  "%s gives the stop-loss of a normal loss",
  (method) => {
    const [row] = call("MODEL_STOP_LOSS", "normal(mean=1, sd=2)", [[-40, 0, 5]], null, null, method);
    [-20.5, -0.5, 2].forEach((z, i) =>
      expectClose(row[i], 2 * (normalDensity(z) - z * normalCdf(-z)), 1e-4, Math.max(0.2, row[i])),
    );
  },
);
