import { bookRoute, MODEL_ROUTES, positionRoute, studentRoute } from "../../../sweep/second-routes";
import { call, expectClose, value } from "../../../support/call";

const IDENTITY = [
  [1, 0],
  [0, 1],
];

test("a chi-square's upper tail keeps its relative accuracy down to 1e-300", () => {
  for (const loss of [0.001, 5, 100, 690]) {
    expectClose(value("DG_CDF", [[0, 0]], [[-1, -1]], IDENTITY, loss, 1, 0, null, null, true), Math.exp(-loss), 1e-11);
    expectClose(value("DG_PDF", [[0, 0]], [[-1, -1]], IDENTITY, loss), Math.exp(-loss), 1e-11);
  }
});

test("its lower tail does too, up to the bound, beyond which it is exactly 0", () => {
  const lower = call("DG_CDF", [[0, 0]], [[-1, -1]], IDENTITY, [[1e-40, 1e-9, 0, -1]])[0];
  [1e-40, -Math.expm1(-1e-9), 0, 0].forEach((wanted, i) => expectClose(lower[i], wanted, 1e-11));
});

test("a product of two normal variables has its median on an infinite density", () => {
  const product = [
    [[0, 0]],
    [
      [0, 1],
      [1, 0],
    ],
    IDENTITY,
  ];
  expectClose(value("DG_CDF", ...product, 0), 0.5);
  expectClose(value("DG_VAR", ...product, 0.5), 0, 1e-10, 1);
  expectClose(value("DG_ES", ...product, 0.5), 2 / Math.PI);
  expect(() => call("DG_PDF", ...product, 0)).toThrow(/infinite/);
});

test("a density is refused at the bound of a one-factor book, and is 0 beyond it", () => {
  expect(() => call("DG_PDF", 2, 4, 1, 0.5)).toThrow(/infinite/);
  expect(value("DG_PDF", 2, 4, 1, 0.6)).toBe(0);
});

test("a book with no risk loses its theta for certain", () => {
  expect([value("DG_VAR", 0, 0, 1, 0.99, 2, 3), value("DG_ES", 0, 0, 1, 0.99, 2, 3)]).toEqual([-6, -6]);
});

/** Checks VaR and ES, from a function of the measure's name, against a second route. */
function expectRoute(route, confidence, measure, tolerance) {
  const risk = measure("VAR");
  const [tail, stopLoss] = route(risk);
  expectClose(tail, 1 - confidence, tolerance);
  expectClose(measure("ES"), risk + stopLoss / (1 - confidence), tolerance);
}

test.each([0.3, 0.99])(
  "a small curvature with a large delta beside it does not mislead the contour, at %s",
  (confidence) => {
    const [linear, curvature] = [
      [0.1, 0.02, 0.3],
      [-1, 1e-3, -1e-6],
    ];
    const market = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const measure = (name) => value(`DG_${name}`, [linear], [curvature.map((l) => -l)], market, confidence);
    expectRoute(bookRoute(0, linear, curvature), confidence, measure, 1e-10);
  },
);

test.each([2.2, 6, 500])("t factors with %s degrees of freedom are the mixture of normal books", (df) => {
  const measure = (name) => value(`DG_${name}`, 1.5, -0.4, 1, 0.999, 1, 0.2, null, `t(${df})`);
  expectRoute(studentRoute(-0.2, [1.5], [0.4], df), 0.999, measure, 1e-9);
});

test.each([
  ["one-day Variance Gamma", "vg", { mu: 0, sigma: 0.3, nu: 0.5, theta: -0.1 }, 1 / 250],
  [
    "many jumps of one size, whose transform dies and revives",
    "merton",
    { mu: 0, sigma: 0.002, lambda: 60, jump_mean: -0.01, jump_sd: 0 },
    1,
  ],
  ["a rare crash", "merton", { mu: 0, sigma: 0.1, lambda: 3, jump_mean: -0.3, jump_sd: 0.01 }, 1 / 250],
  [
    "Heston with moments that explode early",
    "heston",
    { mu: 0, v0: 0.04, kappa: 1, theta: 0.04, sigma: 1, rho: -0.7 },
    10,
  ],
  [
    "Heston whose upper moments explode",
    "heston",
    { mu: 0, v0: 0.04, kappa: 0.5, theta: 0.04, sigma: 1, rho: 0.8 },
    10,
  ],
])("auto reaches its figure for %s, long and short", (_, name, parameters, time) => {
  const spec = `${name}(${Object.entries(parameters).map((pair) => pair.join("="))})`;
  for (const size of [100, -100]) {
    const route = positionRoute(MODEL_ROUTES[name](parameters, time), { kind: "price", value: size, rate: 0 }, time);
    expectRoute(route, 0.99, (measure) => value(`MODEL_${measure}`, spec, 0.99, time, size), 1e-8);
  }
});

test("one-day Variance Gamma has a probability of any loss, though that is on its cusp", () => {
  const parameters = { mu: 0, sigma: 0.3, nu: 0.5, theta: -0.4 };
  const [wanted] = MODEL_ROUTES.vg(parameters, 1 / 250)(-1, 0, 0);
  expectClose(value("MODEL_CDF", "vg(0, 0.3, 0.5, -0.4)", 0, 1 / 250, 100, null, true), wanted, 1e-9);
  expectClose(value("MODEL_CDF", "vg(0, 0.3, 0.5, 0)", 0, "exponential(mean=0.01)"), 0.5, 1e-8);
});

test("a price that is all but sure to vanish loses its whole value", () => {
  expectClose(value("MODEL_VAR", "gbm(-50, 0.2)", 0.95, 1, 100), 100);
  expectClose(value("MODEL_ES", "gbm(-50, 0.2)", 0.95, 1, -100), -100);
});

test.each([
  [0.002, 60, -0.01, 0, 1],
  [0.1, 3, -0.3, 0.01, 0.004],
  [0.005, 0.4, 0.19, 0.01, 0.004],
])(
  "jumps of nearly one size give the same by their sum and, in twin regimes, by a contour: case %#",
  (sigma, lambda, mean, sd, time) => {
    const parameters = `sigma=${sigma}, lambda=${lambda}, jump_mean=${mean}, jump_sd=${sd}`;
    const twins = `regimes(${parameters}, generator=[[-1,1],[1,-1]], start=1)`;
    for (const position of [100, -100, "log(3)"]) {
      for (const name of ["MODEL_VAR", "MODEL_ES"]) {
        expectClose(
          value(name, `merton(${parameters})`, 0.95, time, position),
          value(name, twins, 0.95, time, position),
          1e-9,
        );
      }
    }
  },
);

test("a price that only jumps up has VaR 0, and its whole mean in ES", () => {
  const args = ["merton(sigma=0, lambda=0.37, jump_mean=0.19, jump_sd=0.01)", 0.95, 0.004, -1];
  expect(value("MODEL_VAR", ...args)).toBe(0);
  expectClose(value("MODEL_ES", ...args), Math.expm1(0.37 * 0.004 * Math.expm1(0.19 + 0.00005)) / 0.05, 1e-12);
});

test("jumps of exactly one size give a Poisson quantile", () => {
  expectClose(value("MODEL_VAR", "merton(sigma=0, lambda=5, jump_mean=-0.1, jump_sd=0)", 0.99, 1, "log(1)"), 1.1);
});

test("a loss that it cannot resolve is refused", () => {
  const lattice = "regimes(sigma=1e-7, lambda=5, jump_mean=-0.1, jump_sd=0, generator=[[-1,1],[1,-1]], start=1)";
  expect(() => call("MODEL_VAR", lattice, 0.99)).toThrow(expect.objectContaining({ name: "NoValueError" }));
});
