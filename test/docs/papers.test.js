import fs from "node:fs";
import path from "node:path";
import { evaluateFormula } from "../support/formula";

const page = fs.readFileSync(path.join(__dirname, "../../docs/papers.md"), "utf8");
const paragraphs = page.trim().split("\n\n");
const cellsOf = (line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim());

/** Each block of formulas, with the table below it. */
const tables = paragraphs.flatMap((text, i) => {
  if (!text.startsWith("```")) return [];
  const [header, , ...rows] = paragraphs[i + 1].split("\n").map(cellsOf);
  const ours = header.flatMap((title, j) => (title.startsWith("Ours") ? [j] : []));
  return [{ formulas: text.split("\n").slice(1, -1), header, ours, rows }];
});

/** The row as Excel would hold it in A2, B2 and so on. */
function asCells(row) {
  return Object.fromEntries(
    row.map((text, j) => [`${String.fromCharCode(65 + j)}2`, Number.isNaN(+text) ? text : +text]),
  );
}

function expectShown(value, shown) {
  if (shown.startsWith("<")) return expect(value).toBeLessThan(Number(shown.slice(1)));
  const [, decimals = "", power = 0] = /^-?\d+(?:\.(\d+))?(?:e(.+))?$/.exec(shown);
  return expect(Math.abs(value - Number(shown))).toBeLessThanOrEqual(0.51 * 10 ** (power - decimals.length));
}

test("every formula on the page has a column of values, and every such column a formula", () => {
  expect(tables.flatMap(({ formulas }) => formulas)).toEqual(page.match(/^=.*/gm));
  expect(tables.flatMap(({ ours }) => ours)).toHaveLength(page.match(/\| Ours/g).length);
  for (const { formulas, ours } of tables) expect(formulas).toHaveLength(ours.length);
});

test.each(tables.flatMap(({ formulas, ours, rows }) => formulas.map((formula, k) => [formula, ours[k], rows])))(
  "%s gives what the page shows",
  (formula, column, rows) => {
    for (const row of rows) expectShown(evaluateFormula(formula, asCells(row))[0][0], row[column]);
  },
);

test("Haar wavelets on the distribution function agree with Tables 2 and 3 in every printed digit", () => {
  const errors = tables.flatMap(({ rows }) => rows).filter(([method]) => method.includes("variant=cdf"));
  const { rows } = tables.find(({ header }) => header[1] === "Ours, Haar VaR");
  expect([errors.length, rows.length]).toEqual([4, 9]);
  for (const row of [...errors, ...rows]) expect([row[1], row[3]]).toEqual([row[2], row[4]]);
});
