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
