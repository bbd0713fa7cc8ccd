import fs from "node:fs";
import path from "node:path";
import { readDocComments } from "../../scripts/build/doc-comments";
import { referencePage } from "../../scripts/manual/reference";
import { REGISTRIES } from "../../src/functions/registries";
import { ROOT } from "../support/built";
import { firstNumber, evaluateFormula } from "../support/formula";

const functions = readDocComments();

test("docs/functions.md is current (`npm run docs` rewrites it)", () => {
  const written = fs.readFileSync(path.join(ROOT, "docs/functions.md"), "utf8").replaceAll("\r\n", "\n");
  expect(written).toBe(referencePage(functions, REGISTRIES));
});

test.each(functions)("the example of $name gives what it says", ({ name, example: { formula, gives } }) => {
  expect(formula).toContain(`${name}(`);
  const table = evaluateFormula(formula);
  expect(table.flat().filter((cell) => cell instanceof Error)).toEqual([]);
  expect(Math.abs(firstNumber(table) - Number(gives))).toBeLessThanOrEqual(1e-5 * Math.abs(Number(gives)));
});
