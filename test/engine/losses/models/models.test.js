import { readModel, readPosition } from "../../../../src/cells/spec/arguments";
import { readHorizon } from "../../../../src/cells/spec/horizons";
import { Random } from "../../../../src/engine/math/random";
import { AUTO } from "../../../../src/engine/methods/auto";
import { call, expectClose, rowsOf, value } from "../../../support/call";

const lossOf = (model, horizon, position) =>
  readModel([[model]]).loss(readHorizon([[horizon]]), readPosition([[position]]));

const REGIMES =
  "regimes(mu=[0.1,-0.3,0], sigma=[0.1,0.4,0.2], lambda=[0,3,1], jump_mean=-0.05, jump_sd=0.1, generator=[[-4,3,1],[2,-2,0],[5,5,-10]], start=3)";
const HESTON = "heston(mu=0.05, v0=0.02, kappa=1.5, theta=0.05, sigma=0.6, rho=-0.7)";
const BOOK = "delta=[2,-1], gamma=[[-3,1],[1,2]], covariance=[[1,0.3],[0.3,2]], theta=0.5";

describe.each([
  ["gbm(mu=0.1, sigma=0.3)", 0.5, -100],
  ["merton(sigma=0.2, lambda=30, jump_mean=-0.02, jump_sd=0.05)", 1, "price(value=10, rate=0.05)"],
  ["kou(sigma=0.2, lambda=3, p_up=0.3, eta_up=25, eta_down=10)", 0.5, "log(value=2)"],
  ["vg(mu=0.1, sigma=0.2, nu=0.3, theta=-0.2)", 0.25, 1],
  [HESTON, 1, "log(value=1)"],
  ["heston(v0=0.09, kappa=3, theta=0.01, sigma=0, rho=0.9)", 1, 1],
  ["heston(v0=0.04, kappa=0, theta=0, sigma=0.3, rho=-1)", 0.5, "log(value=-1)"],
  [REGIMES, 0.5, 1],
  ["gbm(mu=0.1, sigma=0.3)", "inverse-gamma(shape=12, scale=2)", "log(value=1)"],
  [HESTON, "pareto(shape=-0.5, scale=0.1, location=0.02)", "price(value=-5, rate=0.03)"],
  [`delta-gamma(${BOOK})`, "discrete(times=[1,3], probabilities=[0.7,0.3])", 1],
  [`delta-gamma(${BOOK}, df=30)`, 1, 1],
  ["binomial(n=20, p=0.2)", 1, 1],
])("%s over %s", (model, horizon, position) => {
  const PATHS = 40_000;
  const loss = lossOf(model, horizon, position);
  const draws = Float64Array.from({ length: PATHS }, loss.sampler(new Random(5)));
  /** How many standard errors the sample mean of f lies from `wanted`. */
  function distance(f, wanted) {
    const values = draws.map(f);
    const mean = values.reduce((sum, each) => sum + each) / PATHS;
    return Math.abs(mean - wanted) / (Math.sqrt(values.reduce((sum, each) => sum + (each - mean) ** 2, 0)) / PATHS);
  }

  test("its simulated paths have the moments that it reports", () => {
    const { mean, standardDeviation, skewness, excessKurtosis } = loss.moments();
    [0, 1, skewness, excessKurtosis + 3].forEach((wanted, i) => {
      expect(distance((x) => ((x - mean) / standardDeviation) ** (i + 1), wanted)).toBeLessThan(4);
    });
  });

  test.each([0.1, 0.95])("its simulated paths have the tail that auto finds at %s", (confidence) => {
    const distribution = AUTO.solve(loss);
    const [risk, shortfall] = ["var", "es"].map((measure) => distribution.measure(measure, confidence).value);
    expect(distance((x) => Number(x > risk), distribution.probability(risk, true))).toBeLessThan(4);
    expect(distance((x) => risk + Math.max(0, x - risk) / (1 - confidence), shortfall)).toBeLessThan(4);
  });
});

test("Heston with no volatility of variance is normal, with the variance's integral", () => {
  const variance = 0.01 * 2 + (0.08 * (1 - Math.exp(-6))) / 3;
  const wanted = variance / 2 + 2.3263478740408408 * Math.sqrt(variance);
  for (const sigma of [0, 1e-12]) {
    expectClose(
      value("MODEL_VAR", `heston(v0=0.09, kappa=3, theta=0.01, sigma=${sigma}, rho=0.5)`, 0.99, 2, "log(1)"),
      wanted,
      1e-9,
    );
  }
});

test("a regime that is split in two gives the same loss", () => {
  const two = "regimes(sigma=[0.1,0.4], mu=[0.1,-0.2], generator=[[-4,4],[1,-1]], start=1)";
  const three = "regimes(sigma=[0.1,0.4,0.4], mu=[0.1,-0.2,-0.2], generator=[[-4,1,3],[1,-8,7],[1,2,-3]], start=1)";
  expectClose(value("MODEL_ES", three, 0.999, 0.5), value("MODEL_ES", two, 0.999, 0.5), 1e-11);
});

test("a price that only jumps has VaR on its atom while a jump is unlikely enough", () => {
  const model = "kou(mu=0.5, sigma=0, lambda=0.5, p_up=0, eta_up=5, eta_down=5)";
  expectClose(value("MODEL_VAR", model, 0.99, 0.01, "log(1)"), -0.005, 1e-10);
  expectClose(value("MODEL_ES", model, 0.99, 0.01, "log(1)"), -0.005 + 0.005 / 5 / 0.01, 1e-10);
  expectClose(value("MODEL_CDF", model, -0.005, 0.01, "log(1)"), Math.exp(-0.005), 1e-10);
});

test("a binomial VaR is the least value that reaches the confidence, and has no density", () => {
  expect(call("MODEL_VAR", "binomial(2, 0.5)", [[0.25, 0.26, 0.75, 0.76]])).toEqual([[0, 1, 1, 2]]);
  expect(() => call("MODEL_PDF", "binomial(2, 0.5)", 1)).toThrow(/no density/);
});

test("the report gives a bound that holds at every horizon, and only the moments that exist", () => {
  const bounded = rowsOf(call("DG_REPORT", 2, 4, 1, 0.99, "exponential(rate=2)", 1));
  expectClose(bounded["Largest loss"][0], 0.5);
  expect(rowsOf(call("DG_REPORT", 2, 4, 1, 0.99, "exponential(rate=2)", -1))["Largest loss"][0]).toBe("unbounded");
  expectClose(rowsOf(call("DG_REPORT", 0, 0, 1, 0.99, "exponential(1)", -3))["Largest profit"][0], 0);
  const linear = rowsOf(call("DG_REPORT", 3, 0, 4, 0.99, 1, 0, null, "t(df=10)"));
  expectClose(linear["Standard deviation"][0], 6);
  expectClose(linear["Excess kurtosis"][0], 1);
  expect(typeof rowsOf(call("DG_REPORT", 3, 1, 4, 0.99, 1, 0, null, "t(df=4)"))["Standard deviation"][0]).toBe(
    "string",
  );
});

test.each([
  ["regimes(sigma=[0.1,0.2], generator=[[0.9,0.1],[0.2,0.8]], start=1)", /Row 1 of generator.*not probabilities/],
  ["regimes(sigma=[0.1,0.2], generator=[[1,-1],[1,-1]], start=1)", /row 1, column 2/],
  ["regimes(sigma=[0.1,0.2,0.3], generator=[[-1,1],[1,-1]], start=1)", /sigma has 3 values/],
  ["regimes(sigma=[0.1,0.2], generator=[[-1,1],[1,-1]], start=3)", /start is 3/],
  ["regimes(sigma=[0.1,0.2], lambda=[1,1], generator=[[-1,1],[1,-1]], start=1)", /jump_mean/],
  ["delta-gamma(delta=[1,2], gamma=0, covariance=[[1,0.5],[0.2,1]])", /not symmetric/],
  ["delta-gamma(delta=[1,2], gamma=0, covariance=[[1]])", /covariance is 1×1/],
])("%s is refused", (model, message) => {
  expect(() => call("MODEL_VAR", model, 0.99)).toThrow(message);
});
