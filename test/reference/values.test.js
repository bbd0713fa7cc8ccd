// Reference values, computed for this project by routes that share nothing with its methods, or printed in the papers.
// A case gives arguments, what each function must return for them, and an absolute tolerance.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../src/engine/attempt";
import { call, rowsOf } from "../support/call";

function expectMatch(got, wanted, tolerance) {
  if (typeof wanted === "number") expect(Math.abs(got - wanted)).toBeLessThanOrEqual(tolerance);
  else if (typeof wanted === "string") expect(got).toBe(wanted);
  else wanted.forEach((each, i) => expectMatch(got[i], each, tolerance));
}

function expectResult(result, wanted, tolerance) {
  if (wanted.error) return expect(result.message).toMatch(new RegExp(wanted.error, "i"));
  if (result instanceof Error) throw result;
  if (wanted.rows) {
    const rows = rowsOf(result);
    return Object.entries(wanted.rows).forEach(([label, values]) =>
      expectMatch(rows[label], [values].flat(), tolerance),
    );
  }
  const table = Array.isArray(wanted) ? wanted : [[wanted]];
  expect(result.map((row) => row.length)).toEqual(table.map((row) => row.length));
  return expectMatch(result, table, tolerance);
}

describe.each(readdirSync(__dirname).filter((file) => file.endsWith(".json")))("%s", (file) => {
  test.each(JSON.parse(readFileSync(join(__dirname, file), "utf8")))(
    "$id",
    ({ args, expect: wanted, tol, mayRefuse }) => {
      for (const name of Object.keys(wanted)) {
        const result = attempt(() => call(name, ...args));
        if (mayRefuse && result.name === "NoValueError") expect(result.message).toMatch(/auto/);
        else expectResult(result, wanted[name], tol);
      }
    },
  );
});
