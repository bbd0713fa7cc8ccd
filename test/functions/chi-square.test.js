import { InputError, NoValueError } from "../../src/engine/errors";
import { evaluateFormula } from "../support/formula";

const valueOf = (formula) => evaluateFormula(formula)[0][0];

test.each([
  ["=NCX2_QUANTILE(1e-12, 0.3, 2)", 9.90066840084341e-78],
  ["=NCX2_QUANTILE(0.9999999999, 7, 1e5)", 104069.79185254945],
  ["=NCX2_QUANTILE(1%, 4, 10, , TRUE)", 34.044578815911066],
  ["=NCX2_CDF(34.044578815911066, 4, 10, TRUE)", 0.01],
  ["=NCX2_PDF(12000, 6700, 5300)", 0.00214467427097807],
  ["=NCX2_ES(0.99, 1, 0.5)", 11.483573446875543],
  ["=NCX2_ES(0.01, 0.3, 2)", 2.3232323232322627],
  ["=NCX2_ES(0.9999999999, 100, 300)", 683.1969254027032],
  ["=NCX2_ES(0.99, 7, 1e5)", 101698.85491566894],
])("%s is %p", (formula, wanted) => {
  expect(valueOf(formula) / wanted).toBeCloseTo(1, 12);
});

test("a column of probabilities against a row of non-centralities is a table", () => {
  const cell = (p, ncp) => valueOf(`=NCX2_QUANTILE(${p}, 3, ${ncp})`);
  const table = [0.1, 0.9].map((p) => [0, 5, 500].map((ncp) => cell(p, ncp)));
  expect(evaluateFormula("=NCX2_QUANTILE({0.1;0.9}, 3, {0,5,500})")).toEqual(table);
});

test.each([
  ["=NCX2_QUANTILE(0, 3, 2)", 0],
  ["=NCX2_QUANTILE(1, 3, 2, , TRUE)", 0],
  ['=ODE_QUANTILE(0, "ncx2(3, 2)")', 0],
  ["=NCX2_ES(0, 3, 2)", 5],
  ["=NCX2_CDF(-1, 3, 2)", 0],
  ["=NCX2_CDF(0, 3, 2, TRUE)", 1],
  ["=NCX2_PDF(-1, 1, 2)", 0],
  ["=NCX2_PDF(0, 3, 2)", 0],
  ["=NCX2_PDF(0, 2, 0)", 0.5],
])("at the edge of the support, %s is %p", (formula, wanted) => {
  expect(valueOf(formula)).toBe(wanted);
});

test.each([
  ["=NCX2_QUANTILE(1.5, 3, 2)", InputError, /^p.*not a probability/],
  ["=NCX2_CDF(1, 0, 2)", InputError, /^df.*above 0/],
  ["=NCX2_PDF(1, 3, -2)", InputError, /^ncp.*from 0/],
  ['=NCX2_QUANTILE(0.5, 3, 2, "brentq")', InputError, /^method.*brent/],
  ['=ODE_QUANTILE(0.5, "t")', InputError, /^distribution.*df/],
  ['=ODE_QUANTILE(0.5, "normal", "rk4(1e9)")', InputError, /^method.*steps/],
  ["=NCX2_QUANTILE(1, 3, 2)", NoValueError, /^p.*infinite/],
  ["=NCX2_ES(1, 3, 2)", NoValueError, /^p.*infinite/],
  ['=ODE_QUANTILE(0, "normal")', NoValueError, /^p.*infinite/],
  ["=NCX2_PDF(0, 1, 2)", NoValueError, /infinite at x = 0/],
])("%s is refused with its cause", (formula, kind, message) => {
  expect(() => evaluateFormula(formula)).toThrow(kind);
  expect(() => evaluateFormula(formula)).toThrow(message);
});

test("one bad cell spoils only its own result", () => {
  expect(evaluateFormula("=NCX2_CDF(2, {2,-1}, 0)")).toEqual([
    [expect.closeTo(1 - Math.exp(-1), 14), expect.any(InputError)],
  ]);
});
