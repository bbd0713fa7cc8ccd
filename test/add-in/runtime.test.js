import { readDocComments } from "../../scripts/build/doc-comments";
import { parseExpression } from "../../src/workbook/expression";
import { startExcelRuntime } from "../support/excel-runtime";
import { evaluateExpression, firstNumber } from "../support/formula";

const call = startExcelRuntime();

/** Deltas of 3 and 4 on independent factors of unit variance: five times the normal's 99% quantile. */
const FIVE_SIGMA = [[expect.closeTo(5 * 2.3263478740408408, 9)]];
const IDENTITY = [
  [1, 0],
  [0, 1],
];

test("every function's example gives its number inside Microsoft's runtime", async () => {
  const misses = await Promise.all(
    readDocComments().map(async ({ example: { formula, gives } }) => {
      const { name, args } = parseExpression(formula);
      const result = await call(name, ...args.map((argument) => argument && evaluateExpression(argument)));
      const close = Array.isArray(result) && Math.abs(firstNumber(result) - gives) <= 1e-5 * Math.abs(gives);
      return close ? [] : [{ formula, gives, result }];
    }),
  );
  expect(misses.flat()).toEqual([]);
});

describe.each([
  ["0, as on the desktop", 0],
  ["null, as on the web", null],
])("with blanks as %s", (_, blank) => {
  test.concurrent("a blank gamma is a linear book, and a blank triangle is mirrored", async () => {
    const market = [
      [1, blank],
      [0.5, 1],
    ];
    expect(await call("DG_VAR", [[3, 5]], [[blank]], market, 0.99)).toEqual([
      [expect.closeTo(7 * 2.32634787404084, 9)],
    ]);
  });

  test.concurrent("empty rows under a range change nothing", async () => {
    const padded = (rows) => [...rows, [blank, blank], [blank, blank]];
    const delta = padded([
      ["Oil", 3],
      ["Gas", 4],
    ]);
    expect(await call("DG_VAR", delta, 0, padded(IDENTITY), 0.99)).toEqual(FIVE_SIGMA);
  });

  test.concurrent("blank cells for theta, method and factors mean the defaults", async () => {
    expect(await call("DG_VAR", [[3, 4]], 0, IDENTITY, 0.99, 1, [[blank]], [[blank]], [[blank]])).toEqual(FIVE_SIGMA);
  });

  test.concurrent("a blank confidence is refused", async () => {
    expect(await call("DG_VAR", [[3, 4]], 0, IDENTITY, [[blank]])).toMatchObject({
      code: "#VALUE!",
      message: expect.stringMatching(/^confidence/),
    });
  });
});

test.concurrent("a formatted number is read as its number", async () => {
  const confidence = { type: "FormattedNumber", basicType: "Double", basicValue: 0.99, numberFormat: "0%" };
  expect(await call("DG_VAR", [[3, 4]], 0, IDENTITY, [[confidence]])).toEqual(FIVE_SIGMA);
});

test.concurrent("an error among the inputs is #VALUE!, with its place", async () => {
  const error = { type: "Error", basicType: "Error", basicValue: "#DIV/0!", errorType: "Div0" };
  expect(await call("DG_VAR", [[3, error]], 0, IDENTITY, 0.99)).toEqual({
    code: "#VALUE!",
    message: expect.stringMatching(/^delta.*column 2.*#DIV\/0!/),
  });
});

test.concurrent("a value that does not exist is #N/A, with the reason", async () => {
  expect(await call("MODEL_ES", "gbm(mu=0.05, sigma=0.2)", 0.99, "pareto(0.5, 1, 0)", -1)).toEqual({
    code: "#N/A",
    message: expect.stringMatching(/infinite/i),
  });
});
