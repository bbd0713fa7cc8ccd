import { withField } from "../../../src/taskpane/inputs/inputs";
import { rewrittenFormula, writeBack } from "../../../src/taskpane/sheet/write-back";
import { inputsOf } from "../memory-workbook";

const COS = { name: "cos", values: { terms: "64" } };

function rewritten(formula, name, value) {
  const inputs = withField(inputsOf(formula), name, value);
  return rewrittenFormula(inputs, inputs.origin);
}

test.each([
  ["=DG_VAR(A1:A2,0,C1:D2,$F$1)", "method", COS, '=DG_VAR(A1:A2, 0, C1:D2, $F$1, , , "cos(terms=64)")'],
  ['=DG_ES(d, g, m, 0.99, , , "cos")', "method", { name: "auto", values: {} }, "=DG_ES(d, g, m, 0.99)"],
  ['=BOOK_VAR(p, m, 99%, "1d")', "horizon", "10d", '=BOOK_VAR(p, m, 99%, "10d")'],
  ['=BOOK_HEDGE(p, m, 99%, 1, h, "es")', "market", "x", '=BOOK_HEDGE(p, x, 99%, 1, h, "es")'],
  ["=DG_BACKTEST(d, g, h, 0.99)", "market", "x", "=DG_BACKTEST(d, g, x, 0.99)"],
  ['="VaR "&LET(c, F1, -DG_VAR(d, 0, m, c))*2', "theta", "5", '="VaR "&LET(c, F1, -DG_VAR(d, 0, m, c, , 5))*2'],
  ["=SWIFT_VAR(m, 0.99, 1, 100, 5)", "position", "7", "=SWIFT_VAR(m, 0.99, 1, 7, 5)"],
  ["=SWIFT_VAR(m, 0.99, 1, 100, 5)", "method", COS, '=MODEL_VAR(m, 0.99, 1, 100, "cos(terms=64)")'],
])("in %s, a new %s changes that argument alone", (formula, name, value, expected) => {
  expect(rewritten(formula, name, value)).toBe(expected);
});

test("a change for which the function has no argument is refused, and not dropped", () => {
  expect(() => rewritten("=DG_PDF(d, g, m, 5)", "confidence", "0.9")).toThrow("DG_PDF takes no confidence");
});

test("a cell that someone has edited meanwhile is left alone", async () => {
  const inputs = withField(inputsOf("=DG_VAR(d, g, m, 0.99)"), "theta", "5");
  const workbook = { formula: async () => ({ text: "=1" }), write: jest.fn() };
  await expect(writeBack(inputs, inputs.origin)(workbook)).rejects.toThrow("Z1 has changed");
  expect(workbook.write).not.toHaveBeenCalled();
});
