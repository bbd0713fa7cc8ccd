import { evaluate } from "../../src/functions/runtime/evaluate";

/** A worksheet function's table, with each bare value passed as Excel does, as a range of one cell. */
export function call(name, ...args) {
  return evaluate(
    name,
    args.map((each) => (each === null || Array.isArray(each) ? each : [[each]])),
  );
}

/** The first cell of a worksheet function's table. */
export function value(name, ...args) {
  return call(name, ...args)[0][0];
}

/** A labelled table's values by label. */
export function rowsOf(table) {
  return Object.fromEntries(table.map(([label, ...values]) => [label, values]));
}

export function expectClose(got, wanted, tolerance = 1e-10, unit = Math.abs(wanted)) {
  expect(Math.abs(got - wanted)).toBeLessThanOrEqual(tolerance * unit);
}
