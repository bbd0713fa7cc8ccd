import { storedFormula, usesArrays } from "../../src/playground/file/stored-formula";

test.each([
  ["=dg_var(A1#, 0, 1, 0.99)", "_xldudf_DG_VAR(_xlfn.ANCHORARRAY(A1), 0, 1, 0.99)"],
  ['=NORM.S.INV(0.5)&"XOR("', '_xlfn.NORM.S.INV(0.5)&"XOR("'],
  ["=SORT(SEQUENCE(3))", "_xlfn._xlws.SORT(_xlfn.SEQUENCE(3))"],
  ["=LET(x, rate*A1, IF(TRUE, x))", "_xlfn.LET(_xlpm.x, rate*A1, IF(TRUE, _xlpm.x))"],
])("stores %s as Excel does", (formula, stored) => {
  expect(storedFormula(formula, (name) => name === "rate")).toBe(stored);
});

test("only a formula of single cells is stored without array evaluation", () => {
  expect(["=A1*Other!B2", "=SUM(A1:A2*2)", "=SUM(deltas*2)", "=SUM({1,2})"].map(usesArrays)).toEqual([
    false,
    true,
    true,
    true,
  ]);
});
