import fs from "node:fs";
import path from "node:path";
import { SAMPLE_BOOK } from "../../src/taskpane/examples/sample-book";
import { rowsOf } from "../support/call";
import { evaluateFormula } from "../support/formula";

const page = fs.readFileSync(path.join(__dirname, "../../docs/tutorial.md"), "utf8");
const [, pasted] = /```csv\n(.*?)\n```/s.exec(page);
const ranges = {
  "A12:A20": pasted.split("\n").map((line) => [line]),
  "H4:L755": SAMPLE_BOOK.block()
    .cells.slice(3, 755)
    .map((row) => row.slice(7, 12)),
};
const steps = Array.from(page.matchAll(/^\| `(=.*)` +\|(?: (.*?) +\|)? (-?[\d,.]+) +\|$/gm), (match) => match.slice(1));

test("the tutorial's export fills its range, and each of its steps is checked", () => {
  expect(ranges["A12:A20"]).toHaveLength(9);
  expect(steps).toHaveLength(page.match(/^\| `=/gm).length);
});

test.each(steps)("%s shows the figure on the page in the row %s", (formula, label, shown) => {
  const table = evaluateFormula(formula, ranges);
  const [figure] = label ? rowsOf(table)[label] : table[0];
  expect(figure.toLocaleString("en-US", { maximumFractionDigits: shown.split(".")[1]?.length ?? 0 })).toBe(shown);
});
