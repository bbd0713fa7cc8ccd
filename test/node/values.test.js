import { bookLoss, InputError, modelLoss, nodeFunction, NoValueError } from "../../src/node/core";

const DG_VAR = nodeFunction("DG_VAR", ["delta", "gamma", "market", "confidence", "horizon"]);
const NCX2_PDF = nodeFunction("NCX2_PDF", ["x", "df", "ncp"]);
const MKT_RETURNS = nodeFunction("MKT_RETURNS", ["prices"]);

/** The standard normal's 99% quantile, and its density there. */
const [Z, DENSITY] = [2.3263478740408408, 0.02665214220345808];
const near = (value) => expect.closeTo(value, 8);
const IDENTITY = [
  [1, 0],
  [0, 1],
];

describe("a worksheet function in Node", () => {
  test("takes numbers, lists, typed arrays and tables, and gives a number for one cell", () => {
    const typed = IDENTITY.map((row) => Float64Array.from(row));
    expect(DG_VAR(5, 0, 1, 0.99)).toEqual(near(5 * Z));
    expect(DG_VAR([3, 4], null, IDENTITY, 0.99, undefined)).toEqual(near(5 * Z));
    expect(DG_VAR(Float64Array.of(3, 4), [0, 0], typed, [[0.99]])).toEqual(near(5 * Z));
  });

  test("reads a list as a column, which crosses a row", () => {
    expect(DG_VAR(1, 0, 1, [0.99, 0.5], [[1, 4]])).toEqual([
      [near(Z), near(2 * Z)],
      [near(0), near(0)],
    ]);
  });

  test("orders a table by its Dates", () => {
    const prices = [
      [new Date("2024-01-04"), 99],
      [new Date("2024-01-03"), 110],
      [new Date("2024-01-02"), 100],
    ];
    const returns = MKT_RETURNS([["Date", "Oil"], ...prices]).map((row) => row[1]);
    expect(returns).toEqual(["Oil", near(0.1), near(-0.1)]);
  });

  test("throws for a single cell that has no value, and leaves the error in its place in a table", () => {
    expect(() => NCX2_PDF(0, 1, 0)).toThrow(NoValueError);
    expect(NCX2_PDF([0, 1], 1, 0)).toEqual([[expect.any(NoValueError)], [near(0.24197072451914337)]]);
  });

  test.each([
    ["a short row", [[3, 4], 0, [[1, 0], [1]], 0.99], /^market, row 2/],
    ["NaN", [[3, NaN], 0, IDENTITY, 0.99], /^delta, row 2/],
    ["an object", [[3, {}], 0, IDENTITY, 0.99], /^delta, row 2/],
    ["an empty list", [[], 0, IDENTITY, 0.99], /^delta/],
    ["a missing argument", [[3, 4], 0, IDENTITY], /^confidence is missing/],
    ["an argument too many", [1, 0, 1, 0.99, 1, 1], /at most 5 arguments/],
  ])("refuses %s", (_, inputs, message) => {
    expect(() => DG_VAR(...inputs)).toThrow(InputError);
    expect(() => DG_VAR(...inputs)).toThrow(message);
  });
});

describe("the typed engine", () => {
  test("answers every question about a book's loss", () => {
    const loss = bookLoss({ delta: [3, 4], market: IDENTITY, horizon: 4, theta: -0.25 });
    expect(loss.valueAtRisk(0.99)).toEqual({ value: near(1 + 10 * Z), error: near(0), notes: [] });
    expect(loss.expectedShortfall(0.99).value).toEqual(near(1 + (10 * DENSITY) / 0.01));
    expect([loss.cdf(1 + 10 * Z), loss.survival(1 + 10 * Z)]).toEqual([near(0.99), near(0.01)]);
    expect(loss.density(1 + 10 * Z)).toEqual(near(DENSITY / 10));
  });

  test("takes a model, a position and a method as specs", () => {
    const options = { model: "gbm(mu=0.02, sigma=0.2)", position: "log(100)", method: "mc(paths=100000)" };
    const { value, error } = modelLoss(options).valueAtRisk(0.99);
    expect(error).toBeGreaterThan(0.01);
    expect(Math.abs(value - 20 * Z)).toBeLessThan(4 * error);
  });

  test("refuses a misspelt option and a bad number", () => {
    expect(() => modelLoss({ model: "gbm(sigma=0.2)", horizn: 10 })).toThrow(/no option "horizn".*horizon/);
    expect(() => bookLoss({ delta: [1], market: [[1]] }).valueAtRisk(1)).toThrow(InputError);
    expect(() => bookLoss({ delta: [1], market: [[1]] }).cdf(NaN)).toThrow(InputError);
  });
});
