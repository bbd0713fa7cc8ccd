import { evaluate } from "../../src/functions/runtime/evaluate";
import { BUILT_INS, operate } from "../../src/workbook/arithmetic";
import { parseExpression } from "../../src/workbook/expression";

const index = (table, [[row]], [[column]] = [[1]]) => [[table[row - 1][column - 1]]];

/** As `evaluateFormula`, for a formula or a part of one that has been parsed. */
export function evaluateExpression({ kind, cells, text, operator, left, right, name, args }, names = {}) {
  const valueOf = (part) => part && evaluateExpression(part, names);
  if (kind === "constant") return cells;
  if (kind === "operation") return operate(operator, valueOf(left), valueOf(right));
  if (kind === "reference") {
    if (!Object.hasOwn(names, text)) throw new ReferenceError(`${text} has no value`);
    return Array.isArray(names[text]) ? names[text] : [[names[text]]];
  }
  const values = args.map(valueOf);
  if (name === "INDEX") return index(...values);
  return BUILT_INS.get(name)?.apply(values) ?? evaluate(name, values);
}

/**
 * The table that a formula gives, such as `=DG_VAR({1,2}, 0, {1,0;0,1}, 99%, 10/250)`. It knows array constants,
 * text, arithmetic, skipped arguments, nested calls and a few of Excel's own functions. `names` gives the values of
 * references and defined names. A worksheet function's error is thrown.
 */
export function evaluateFormula(formula, names = {}) {
  return evaluateExpression(parseExpression(formula), names);
}

/** The first number in a table, reading row by row. */
export function firstNumber(table) {
  return table.flat().find((cell) => typeof cell === "number");
}
