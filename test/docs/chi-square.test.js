import fs from "node:fs";
import path from "node:path";
import { evaluateFormula } from "../support/formula";

const page = fs.readFileSync(path.join(__dirname, "../../docs/chi-square.md"), "utf8");
const paragraphs = page.trim().split("\n\n");

function tableOf(paragraph) {
  const [header, , ...rows] = paragraph.split("\n").map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return { header, rows };
}

const tables = paragraphs.filter((paragraph) => paragraph.startsWith("|")).map(tableOf);

/** A formula in a table is followed by its value. */
function formulasInCells({ rows }) {
  return rows.flatMap((row) =>
    row.flatMap((cell, j) => (cell.startsWith("`=") ? [[cell.slice(1, -1), [row[j + 1]]]] : [])),
  );
}

/** The formulas in a code block spill the next table's columns headed "Ours", in order. */
function formulasAbove(code, { header, rows }) {
  const ours = header.flatMap((title, j) => (title.startsWith("Ours") ? [j] : []));
  return code
    .split("\n")
    .slice(1, -1)
    .map((formula, k) => [formula, rows.map((row) => row[ours[k]])]);
}

const examples = [
  ...tables.flatMap(formulasInCells),
  ...paragraphs.flatMap((text, i) => (text.startsWith("```") ? formulasAbove(text, tableOf(paragraphs[i + 1])) : [])),
];

function lastDigitOf(shown) {
  const [, decimals = "", power = 0] = /^-?\d+(?:\.(\d+))?(?:e(.+))?$/.exec(shown);
  return 10 ** (power - decimals.length);
}

test("every formula on the page is among those run", () => {
  expect(examples).toHaveLength(page.match(/=[A-Z][A-Z0-9_]+\(/g).length);
});

test.each(examples)("%s gives what the page shows", (formula, shown) => {
  const values = evaluateFormula(formula).flat();
  expect(values).toHaveLength(shown.length);
  shown.forEach((text, i) => expect(Math.abs(values[i] - Number(text))).toBeLessThanOrEqual(0.51 * lastDigitOf(text)));
});

test("Tables 4 and 5, and the Python columns at the shifted α, agree with the printed values in every digit", () => {
  const symmetric = tables
    .filter(({ header }) => header[0] === "α" && header[1] === "Euler")
    .flatMap(({ rows }) => rows);
  const appendix = tables.filter(({ header }) => header.at(-1) === "Printed, Python").flatMap(({ rows }) => rows);
  expect([symmetric.length, appendix.length]).toEqual([10, 54]);
  for (const row of symmetric) expect(row[2]).toBe(row[3]);
  for (const row of [...symmetric, ...appendix]) expect(row.at(-2)).toBe(row.at(-1));
});
