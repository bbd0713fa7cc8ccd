import { InputError, NoValueError } from "../../src/engine/errors";
import { call, expectClose, rowsOf, value } from "../support/call";

const MERTON = "merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)";
const MONTH = [0.99, 1 / 12, 100];
/** From the Poisson mixture of lognormals. */
const [MERTON_VAR, MERTON_ES] = [17.487638722454, 20.912337242774];
const REGIMES = "regimes(mu=[0, -0.1], sigma=[0.1, 0.5], generator=[[-0.5, 0.5], [0.5, -0.5]], start=1)";
const WITHOUT_SHORTFALL = ["gbm(mu=0.1, sigma=0.5)", 0.975, "inverse-gamma(shape=6, scale=0.5)", -100];

test("a model gives the same VaR and ES as text or as a block, exactly or by wavelets", () => {
  const block = [
    ["Model", "Merton"],
    ["sigma", "25%"],
    ["lambda", 1],
    ["jump mean", -0.01],
    ["jump sd", 0.1],
  ];
  for (const model of [MERTON, block]) {
    for (const family of ["MODEL", "SWIFT"]) {
      expectClose(value(`${family}_VAR`, model, ...MONTH), MERTON_VAR, 1e-8);
      expectClose(value(`${family}_ES`, model, ...MONTH), MERTON_ES, 1e-8);
    }
  }
});

test("a scale is the swift method's own setting", () => {
  const coarse = value("SWIFT_VAR", MERTON, ...MONTH, 3);
  expect(coarse).toBe(value("MODEL_VAR", MERTON, ...MONTH, "swift(scale=3)"));
  expect(Math.abs(coarse - MERTON_VAR)).toBeGreaterThan(1e-4);
  expect(() => value("SWIFT_VAR", MERTON, ...MONTH, 2.5)).toThrow(/^scale/);
});

test("a lognormal loss has its distribution and density, with one position and one year by default", () => {
  const median = ["gbm(mu=0.02, sigma=0.2)", 0];
  expectClose(value("MODEL_CDF", ...median), 0.5, 1e-8);
  expectClose(value("MODEL_PDF", ...median), 1 / (0.2 * Math.sqrt(2 * Math.PI)), 1e-8);
  expectClose(value("MODEL_CDF", MERTON, MERTON_VAR, 1 / 12, 100, null, true), 0.01, 1e-8);
});

test("a model that is the loss itself refuses a horizon or a position, but not a blank", () => {
  expectClose(value("MODEL_VAR", "normal(mean=1, sd=2)", 0.5, 0, 0, "auto"), 1, 1e-8);
  expect(() => value("MODEL_VAR", "normal(mean=1, sd=2)", 0.99, 10)).toThrow(/^horizon: the normal model takes no/);
  expect(() => value("MODEL_VAR", "binomial(n=5, p=0.1)", 0.99, null, 100)).toThrow(/^position: /);
});

test("full revaluation is refused with the functions that offer it", () => {
  expect(() => value("MODEL_VAR", MERTON, ...MONTH, "Full MC(paths=1000)")).toThrow(/^method: .*BOOK_VAR/);
});

test("a position of 0, which may be a blank, is refused", () => {
  expect(() => value("MODEL_VAR", MERTON, 0.99, 1, 0)).toThrow(/^position/);
});

test("where ES is infinite, its own function refuses, and a report shows the other rows and says why", () => {
  expect(() => value("MODEL_ES", ...WITHOUT_SHORTFALL)).toThrow(NoValueError);
  const rows = rowsOf(call("MODEL_REPORT", ...WITHOUT_SHORTFALL));
  expect([rows.VaR[0], rows.ES[0]]).toEqual([value("MODEL_VAR", ...WITHOUT_SHORTFALL), "infinite"]);
  expect(rows.Notes[0]).toMatch(/infinite/);
  expect([rows["Largest loss"][0], rows["Largest profit"][0]]).toEqual(["unbounded", 100]);
});

test("a comparison lists a method that refuses, with the reason as its note", () => {
  const rows = rowsOf(call("MODEL_COMPARE", "normal(mean=0, sd=1)", 0.999999));
  expectClose(rows.auto[0], 4.753424308817087, 1e-8);
  expect(rows.mc).toEqual(["", "", "", "", expect.stringMatching(/paths cannot reach/)]);
});

describe("a sweep", () => {
  test("gives a row for each value, and an error in the row of one that the model cannot take", () => {
    const table = call("MODEL_SWEEP", MERTON, 0.99, "Lambda", [["lambda", 1, -1, 5]], 1 / 12, 100);
    expect(table.map(([each]) => each)).toEqual([1, -1, 5]);
    expectClose(table[0][1], MERTON_VAR, 1e-8);
    expectClose(table[2][2], 27.622972581146, 1e-8);
    expect(table[1].slice(1)).toEqual([expect.any(InputError), expect.any(InputError)]);
  });

  test("needs no value for the parameter that varies", () => {
    expectClose(call("MODEL_SWEEP", "normal(mean=1)", 0.99, "sd", 2)[0][1], 1 + 2 * 2.3263478740408408, 1e-8);
  });

  test("varies one item of a list", () => {
    expectClose(call("MODEL_SWEEP", REGIMES, 0.99, "sigma[2]", 0.3, 1 / 12, 100)[0][1], 7.2416975720457, 1e-8);
  });

  test.each([
    ["sigma", /sigma\[1\] to sigma\[2\]/],
    ["sigma[3]", /sigma\[1\] to sigma\[2\]/],
    ["generator", /is a matrix/],
    ["sgima", /Did you mean "sigma"/],
  ])("of %s is refused", (parameter, message) => {
    expect(() => call("MODEL_SWEEP", REGIMES, 0.99, parameter, 0.3)).toThrow(message);
  });
});

const notesOf = (...args) => rowsOf(call("MODEL_REPORT", ...args)).Notes[0];

test("a price model takes a horizon with a unit, and a book, whose unit is unknown, does not", () => {
  expect(call("MODEL_ES", MERTON, 0.99, [["10d", "1m"]], 100)).toEqual(
    call("MODEL_ES", MERTON, 0.99, [[10 / 252, 1 / 12]], 100),
  );
  expectClose(rowsOf(call("MODEL_REPORT", MERTON, 0.99, "1m", 100)).VaR[0], MERTON_VAR, 1e-8);
  expect(() => call("MODEL_VAR", "delta-gamma(1, 0, 1)", 0.99, "10d")).toThrow(/time unit.*unknown/);
});

test.each([
  ["gbm(sigma=20)", 0.99, 0.04, /sigma is 20.*2000%.*add a % sign/],
  ["heston(v0=4, kappa=1, theta=0.04, sigma=2.5, rho=0)", 0.99, 0.04, /^v0 is 4[^.]*\.[^.]*sign\.$/],
  ["gbm(sigma=0.2)", 0.99, 10, /10 years.*"10d"/],
  ["gbm(sigma=0.2)", 0.99, "exponential(mean=10)", /years.*divide its times by 252/],
  ["gbm(sigma=0.0126)", 0.99, "10d", /yearly.*daily/],
  ["gbm(sigma=0.2)", 0.05, 0.04, /0.05 is below 50%.*worst 5%, use 0.95/],
  ["gbm(sigma=0.0126)", 0.99, 10, /^$/],
  ["gbm(sigma=0.2)", 0.99, "10y", /^$/],
])("the report on %s at %p and %p notes %p", (model, confidence, horizon, note) => {
  expect(notesOf(model, confidence, horizon)).toMatch(note);
});

test("a mean that is only rounding is reported as 0, and a small true one is kept", () => {
  const meanAt = (theta) => rowsOf(call("DG_REPORT", 1000, -0.1, 3e4, 0.99, 0.07, theta))["Mean loss"][0];
  expect(meanAt(1500 * (1 + 2 ** -51))).toBe(0);
  expectClose(meanAt(1499.999), 7e-5, 1e-6);
});

test.each([
  [["merton(sigma=0.2, lambda=1, a=0, b=0.1)", 0.99], /"a". Here that is jump_mean/],
  [["merton(sigma=0.2, lambda=1, jump_mean=0, σ_J=0.1)", 0.99], /Here that is jump_sd/],
  [["kou(sigma=0.2, lambda=1, p_up=0.5, eta_up=9, η₂=8)", 0.99], /Here that is eta_down/],
  [["gbm(σ=0.2)", 0.99], /Here that is sigma/],
  [["gbm(sigma=0.2)", 0.99, "pareto(k=0, scale=0.1)"], /Here that is shape/],
  [["gbm(sigma=0.2)", 0.99, "inverse-gamma(shape=6, beta=0.5)"], /Here that is scale/],
  [["gbm(sigma=0.2)", 0.99, 1, 1, "ncx2(nu=1)"], /has no parameter "nu"\. (?!Here)/],
])("a paper's own name in %j is answered with ours", (args, message) => {
  expect(() => call("MODEL_VAR", ...args)).toThrow(message);
});

test("Greeks given to SWIFT_ES are sent to DG_ES, and a law given as a method to factors", () => {
  const named = [
    ["SPX", 120],
    ["NDX", -40],
  ];
  for (const deltas of [-0.3, [[120, -40]], named]) {
    expect(() => call("SWIFT_ES", deltas, -0.05, 900, 0.99, 1 / 365)).toThrow(/use DG_ES\(delta, .*"swift"\)/);
  }
  expect(() =>
    call(
      "SWIFT_ES",
      [
        ["gmb", ""],
        ["sigma", 0.2],
      ],
      0.99,
    ),
  ).toThrow(/Did you mean "gbm"[^_]*$/);
  expect(() => call("DG_ES", 1, 0, 1, 0.99, 1, 0, "t(5)")).toThrow(/"t\(5\)" is a law.*Give it as factors/);
});
