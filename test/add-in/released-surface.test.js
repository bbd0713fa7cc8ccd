// Saved workbooks, scripts and deployed manifests hold these names for years. Accept a new snapshot (`npx jest -u`)
// only if it adds to the old one, with new arguments and parameters at the end.
import path from "node:path";
import { readDocComments } from "../../scripts/build/doc-comments";
import { EXPORT_FLAGS, SERVE_FLAGS } from "../../src/cli/flags";
import { REGISTRIES } from "../../src/functions/registries";
import { builtMetadata, readBuilt, ROOT } from "../support/built";
import { evaluateFormula } from "../support/formula";

const { functions } = builtMetadata();
const isLabel = (cell) => typeof cell === "string" && cell !== "";
const spellings = ({ name, aliases = [] }) => [name, ...aliases].join("|");

/** The labels down the first column, and along any row that holds nothing but labels. */
function labelsOf(table) {
  const isHeader = (row) => row.filter(isLabel).length > 2 && row.every((cell) => typeof cell === "string");
  return table.map((row) => (isHeader(row) ? row.filter(isLabel).join(" | ") : row[0])).filter(isLabel);
}

/** Results with rows that their function's example lacks. */
const MORE_FORMULAS = {
  "DG_REPORT of one factor": "=DG_REPORT(1, 1, 1, 0.99)",
  "VAR_BACKTEST with ES": "=VAR_BACKTEST({1;-3;2;-1;0.5}, 2, 0.9, 2.5)",
};

test("the manifest's id, and the files that it points to", () => {
  const manifest = readBuilt("manifest.xml");
  const files = new Set(Array.from(manifest.matchAll(/:3000\/([^"]*)/g), ([, file]) => file));
  expect([/<Id>(.*)<\/Id>/.exec(manifest)[1], ...files]).toMatchSnapshot();
});

test("the functions' ids, and their arguments in order", () => {
  const shown = ({ name, optional }) => (optional ? `[${name}]` : name);
  expect(functions.map(({ id, parameters }) => `${id}(${parameters.map(shown).join(", ")})`).sort()).toMatchSnapshot();
});

test("the labels of results, in order", () => {
  const examples = readDocComments().map(({ name, example }) => [name, example.formula]);
  const labels = [...examples, ...Object.entries(MORE_FORMULAS)]
    .map(([name, formula]) => [name, labelsOf(evaluateFormula(formula)).join("; ")])
    .filter(([, text]) => text !== "");
  expect(Object.fromEntries(labels)).toMatchSnapshot();
});

test("the specs' names, and their parameters in order, with words and defaults", () => {
  const parameter = (each) =>
    spellings(each) + (each.words ? `{${each.words}}` : "") + (each.default === undefined ? "" : `=${each.default}`);
  const entry = (each) => `${spellings(each)}(${each.parameters.map(parameter).join(", ")})`;
  const specs = Object.entries(REGISTRIES).map(([title, entries]) => [title, entries.map(entry).sort()]);
  expect(Object.fromEntries(specs)).toMatchSnapshot();
});

test("the package's exports, besides one for each function", () => {
  const exported = Object.keys(require(path.join(ROOT, "lib")));
  const ids = functions.map(({ id }) => id);
  expect(exported).toEqual(expect.arrayContaining(ids));
  expect(exported.filter((name) => !ids.includes(name)).sort()).toMatchSnapshot();
});

test("the command's flags", () => {
  expect({ serve: Object.keys(SERVE_FLAGS), export: Object.keys(EXPORT_FLAGS) }).toMatchSnapshot();
});
