import { call, expectClose, value } from "../../../support/call";

const model = (spec, position) => (measure, horizon) => value(`MODEL_${measure}`, spec, 0.99, horizon, position);
const book =
  (delta, gamma, theta, factors = null) =>
  (measure, horizon) =>
    value(`DG_${measure}`, delta, gamma, 1, 0.99, horizon, theta, null, factors);
const heavy = (index) => `inverse-gamma(shape=${index}, scale=0.5)`;

test.each([
  ["a short price that drifts up", model("gbm(0.05, 0.2)", -1), heavy(3)],
  ["a short price that outgrows an exponential horizon", model("gbm(0.5, 0.2)", -1), "exponential(rate=0.5)"],
  ["a short Heston price", model("heston(0.01, 0.04, 1, 0.04, 0.3, -0.5)", -1), "pareto(0.05, 0.1)"],
  ["a short price with heavy upward jumps", model("kou(0, 0.2, 1, 0.5, 0.9, 5)", -1), 0.1],
  ["a short Variance Gamma price", model("vg(0, 0.5, 2, 0.4)", -1), 0.1],
  [
    "a short price in regimes that grow on balance",
    model("regimes(mu=[-0.1,0.3], sigma=0.2, generator=[[-1,1],[1,-1]], start=1)", -1),
    heavy(5),
  ],
  ["a long price that lags the interest rate", model("gbm(0.01, 0.2)", "price(1, 0.05)"), heavy(3)],
  ["a log-return that drifts against the position", model("gbm(0, 0.2)", "log(1)"), heavy(1)],
  ["a log-return without drift", model("gbm(0.02, 0.2)", "log(1)"), heavy(0.5)],
  ["a book that pays theta", book(1, 1, -1), heavy(1)],
  ["a short-gamma book", book(1, -1, 5), "pareto(1, 0.1)"],
  ["a pure delta", book(1, 0, 0), heavy(0.5)],
  ["a short-gamma book on drifting factors", book(1, -1, 0, "normal(mean=0.1)"), heavy(2)],
])("ES is infinite, and VaR is not, for %s", (_, risk, horizon) => {
  expect(() => risk("ES", horizon)).toThrow(/infinite/);
  expect(Number.isFinite(risk("VAR", horizon))).toBe(true);
});

test.each([
  ["a short price that drifts down", model("gbm(-0.05, 0.2)", -1), heavy(3)],
  ["a short price under a light exponential horizon", model("gbm(0.5, 0.2)", -1), "exponential(rate=0.6)"],
  ["a short price under a bounded horizon", model("gbm(0.5, 0.2)", -1), "pareto(-0.2, 1)"],
  [
    "a short price in regimes that shrink on balance",
    model("regimes(mu=[0.1,-0.3], sigma=0.2, generator=[[-1,1],[1,-1]], start=1)", -1),
    heavy(5),
  ],
  ["a long price", model("gbm(0.01, 0.2)", 1), heavy(0.9)],
  ["a log-return that drifts with the position", model("gbm(0.2, 0.2)", "log(1)"), heavy(0.4)],
  ["a long-gamma book that earns theta", book(1, 1, 0.1), heavy(0.4)],
])("ES is finite for %s", (_, risk, horizon) => {
  expect(risk("ES", horizon)).toBeGreaterThan(risk("VAR", horizon));
});

// A normal variable whose variance is inverse gamma is Student's t. The values are SciPy's, for scale/shape = 1.
test.each([
  [0.75, 11.197316179568393, 33.70641734369144],
  [1.25, 5.353111173030872, 9.091355035751942],
])(
  "a pure delta under an inverse gamma horizon of shape %s is Student's t, with no tail cut off",
  (shape, risk, shortfall) => {
    const horizon = `inverse-gamma(shape=${shape}, scale=${shape})`;
    expectClose(book(1, 0, 0)("VAR", horizon), risk, 1e-8);
    expectClose(book(1, 0, 0)("ES", horizon), shortfall, 1e-8);
  },
);

test("a pure delta under an exponential horizon is Laplace's law, far into its tail", () => {
  const args = (loss) => [1, 0, 2, loss, "exponential(mean=1)"];
  expectClose(value("DG_CDF", ...args(60), 0, null, null, true), Math.exp(-60) / 2, 1e-8);
  expectClose(value("DG_PDF", ...args(-3)), Math.exp(-3) / 2, 1e-8);
});

test("rounding at absurd times costs a drifting book on t factors neither its ES nor its density", () => {
  const rest = (x) => [
    -283.34626897993843 * 1.0001,
    61.1686550774821 * 1.0001,
    0.4763514668954692,
    x,
    "inverse-gamma(4,3)",
    23.773763714198896,
    null,
    "t(df=4.5,mean=[0.1309882753752246])",
  ];
  const risk = value("DG_VAR", ...rest(0.99));
  const [below, above] = [risk - 0.01, risk + 0.01].map((x) => value("DG_CDF", ...rest(x)));
  expectClose(value("DG_PDF", ...rest(risk)), (above - below) / 0.02, 1e-6);
  expect(value("DG_ES", ...rest(0.99))).toBeGreaterThan(risk);
});

test("a book with theta alone has the horizon's own quantile", () => {
  expectClose(book(0, 0, -2)("VAR", "exponential(rate=4)"), Math.log(100) / 2, 1e-8);
  expectClose(book(0, 0, -2)("ES", "exponential(rate=4)"), (Math.log(100) + 1) / 2, 1e-8);
});

test.each([
  ["discrete(times=[1,2], probabilities=[0.5,0.4])", /add up to 0.9/],
  ["discrete(times=[1,2], probabilities=[1])", /2 times but 1 prob/],
  ["exponential(rate=1, mean=1)", /either rate or mean/],
])("the horizon %s is refused", (horizon, message) => {
  expect(() => call("DG_VAR", 1, 0, 1, 0.99, horizon)).toThrow(message);
});
