import fs from "node:fs";
import path from "node:path";
import { marketOf } from "../functions/book-support";
import { call } from "../support/call";
import { evaluateFormula, firstNumber } from "../support/formula";

const page = fs.readFileSync(path.join(__dirname, "../../docs/books.md"), "utf8");
const lines = page.split("\n");

/** The page's table whose first heading is this, as desktop Excel would pass it. */
function printed(heading) {
  const from = lines.slice(lines.findIndex((line) => line.startsWith(`| ${heading} `)));
  const [header, , ...rows] = from.slice(0, from.indexOf("")).map((line) => line.split("|").slice(1, -1));
  return [header, ...rows].map((row) => row.map((cell) => (Number.isNaN(+cell) ? cell.trim() : +cell)));
}

const Prices = marketOf({ ACME: 100, Bolt: 40, Index: 3000 }).table;
const Positions = [
  ["underlying", "type", "quantity", "spot", "strike", "maturity", "vol"],
  ["ACME", "call", -2000, 100, 105, 0.5, 0.3],
  ["ACME", "stock", 900, 100, 0, 0, 0],
  ["Bolt", "put", 1500, 40, 38, 0.25, 0.25],
];
const names = {
  Prices,
  Positions,
  Table: call("BOOK_POSITIONS", Positions, Prices),
  Hedges: printed("underlying"),
  Scenarios: printed("scenario"),
};
const formulas = [...new Set(page.match(/=(BOOK|DG)_[^`\n]*/g))].filter((each) => !each.includes("Sensitivities"));

test.each(formulas)("%s gives numbers", (formula) => {
  const table = evaluateFormula(formula, names);
  expect(table.flat().filter((cell) => cell instanceof Error)).toEqual([]);
  expect(firstNumber(table)).toEqual(expect.any(Number));
});
