import { readDocComments } from "../../../scripts/build/doc-comments";
import { blame } from "../../../src/taskpane/inputs/blame";
import { FIELDS } from "../../../src/taskpane/inputs/fields";
import { argumentText, missingFields, newInputs, withField } from "../../../src/taskpane/inputs/inputs";
import { TYPED_INPUTS } from "../../../src/taskpane/inputs/settings";
import { SIGNATURES } from "../../../src/taskpane/inputs/signatures";
import { draftOf, newDraft, specIn, specText } from "../../../src/taskpane/inputs/spec-draft";
import { expectClose } from "../../support/call";
import { evaluateFormula } from "../../support/formula";
import { inputsOf, memoryWorkbook, solve, solveInputs } from "../memory-workbook";

const BOOK = "{3,-2}, {-1,0.2;0.2,0.5}, {1,0.3;0.3,2}";
const POSITIONS = '{"underlying","type","quantity","spot","strike","maturity","vol";"X","call",-1,100,101,0.2,0.3}';

test("the pane knows the arguments of every function that describes a loss, in their order", () => {
  const documented = readDocComments().filter(({ name }) => /^(DG|MODEL|SWIFT|BOOK|NCX2)_/.test(name));
  expect(SIGNATURES).toEqual(
    Object.fromEntries(documented.map(({ name, parameters }) => [name, parameters.map((each) => each.name)])),
  );
});

test.each([
  [`=DG_VAR(${BOOK}, 99, 10/250, 4, "cos(terms=32)", "t(5)")`, "var"],
  [`=DG_ES(${BOOK}, 0.975, "exponential(rate=3)", , "mc(paths=2000; seed=7)")`, "es"],
  ['=MODEL_ES("Kou(0.1, 0.2, 1, 0.4, 20, 10)", 95%, 0.1, "log(-50)")', "es"],
  ['=MODEL_VAR("regimes(sigma=[0.1,0.3], generator=[[-4,4],[1,-1]], start=2)", 0.99, 0.1, 100)', "var"],
  ['=SWIFT_VAR("gbm(sigma=0.2)", 0.99, 1, 100, 1)', "var"],
  ['=SWIFT_ES("gbm(sigma=0.2)", 0.99, 1, 100, 1+1)', "es"],
  [`=BOOK_ES(${POSITIONS}, 0, 0.99, 1/250)`, "es"],
  [`=BOOK_VAR(${POSITIONS}, , 0.99, "10d")`, "var"],
  ["=DG_VAR({3,4}, , {1,0;0,1}, 0.99)", "var"],
  ['=NCX2_QUANTILE(1E-20, 3, 8, "sankaran", TRUE)', "var"],
  ["=NCX2_ES(0.9, 3, 8)", "es"],
])("the pane shows just what the cell does for %s", async (formula, measure) => {
  expect(inputsOf(formula).measure).toBe(measure);
  expectClose((await solve(formula)).report[measure], evaluateFormula(formula)[0][0], 1e-14);
});

test.each([
  [`=DG_VAR(${BOOK})`, ["confidence"]],
  [`=DG_VAR(${BOOK}, , 10)`, ["confidence"]],
  ["=MODEL_VAR(, 0.99)", ["model"]],
  [`=BOOK_VAR(${POSITIONS}, 0, 0.99)`, ["horizon"]],
  ["=NCX2_QUANTILE(0.5)", ["df", "ncp"]],
])("%s is an error in its cell, and the pane supplies no %j of its own", (formula, names) => {
  expect(() => evaluateFormula(formula)).toThrow();
  expect(missingFields(inputsOf(formula)).map(({ name }) => name)).toEqual(names);
});

test.each([
  ["model", "position", "1,000,000", "1000000"],
  ["model", "position", "-1 250,5", "-1250.5"],
  ["model", "position", "1,234", (0.5).toLocaleString() === "0.5" ? "1234" : '"1,234"'],
  ["model", "horizon", "10/250", "10/250"],
  ["positions", "horizon", "10d", '"10d"'],
  ["positions", "horizon", "2 weeks", '"2 weeks"'],
  ["positions", "as_of", "2024-06-28", '"2024-06-28"'],
  ["positions", "as_of", "28/6/2024", '"28/6/2024"'],
  ["positions", "currency", "EUR", '"EUR"'],
  ["positions", "currency", "=EUR", "EUR"],
])("in the form of %s, %s typed as %s is the argument %s", (kind, name, typed, text) => {
  expect(
    argumentText(
      FIELDS[kind].find((field) => field.name === name),
      typed,
    ),
  ).toBe(text);
});

test("a position with separators is that many units", async () => {
  const inputs = inputsOf('=MODEL_VAR("gbm(sigma=0.2)", 0.99)');
  const { report } = await solveInputs(withField(inputs, "position", "1,000,000"), memoryWorkbook());
  expectClose(report.var, -1e6 * Math.expm1(-0.02 - 0.2 * 2.3263478740408408), 1e-8);
});

test("what a cell leaves unquoted stays a name or a subtraction", () => {
  const { values } = inputsOf("=BOOK_VAR(A1:C9, E1:G99, 0.99, 1, , , 2024-06-28, EUR)");
  const texts = FIELDS.positions.map((field) => argumentText(field, values[field.name]));
  expect(texts).toEqual(expect.arrayContaining(["2024-06-28", "EUR"]));
});

test("a call is found inside other functions, and a formula with none loads nothing", () => {
  expect(inputsOf("=ROUND(-dg_var(A1:A2, 0, C1:D2, F1), 2)").values).toMatchObject({
    delta: "A1:A2",
    confidence: "F1",
  });
  expect(inputsOf("=SUM(A1:A2)")).toBeNull();
  expect(inputsOf("=MKT_RETURNS(A1:B99)")).toBeNull();
});

test("each cell of a spill loads its own confidence, horizon and scenario", async () => {
  const formulas = [
    `=DG_VAR(${BOOK}, {0.9,0.95,0.99}, {1;5})`,
    "=DG_VAR({1,2;3,4;5,6}, 0, {1,0;0,1}, {0.9,0.95,0.99})",
  ];
  for (const formula of formulas) {
    const { report } = await solve(formula, { offset: { row: 1, column: 2 } });
    expectClose(report.var, evaluateFormula(formula)[1][2], 1e-12);
    expect(report.notes.join(" ")).toContain("confidence holds 3 values. The pane shows 0.99.");
  }
});

test("a horizon in a block of cells is one horizon, and not several", async () => {
  const workbook = memoryWorkbook();
  await workbook.put("A1", [
    ["horizon", "exponential"],
    ["rate", 3],
  ]);
  const { report } = await solve(`=DG_VAR(${BOOK}, 0.99, A1:B2)`, { workbook });
  expect(report.var).toBe(evaluateFormula(`=DG_VAR(${BOOK}, 0.99, "exponential(3)")`)[0][0]);
});

test.each([
  ["=DG_VAR({1,2}, {1,2,3}, {1,0;0,1}, 0.99)", ["gamma"]],
  ["=DG_VAR({1,2}, 0, {1,2;2,1}, 0.99)", ["market"]],
  ["=DG_VAR(nowhere, 0, OFFSET(A1,1,1), 0.99)", ["delta", "market"]],
  [`=DG_VAR(${BOOK}, 0)`, ["confidence"]],
  [`=DG_VAR(${BOOK}, 0.99, -1)`, ["horizon"]],
  [`=DG_VAR(${BOOK}, 0.99, 1, 0, "ncx2")`, ["method"]],
  [`=DG_VAR(${BOOK}, 0.99, 1, 0, "historical")`, ["method"]],
  [`=DG_VAR(${BOOK}, 0.99, 1, 0, , "t(df=2)")`, ["factors"]],
  [`=DG_VAR(${BOOK}, 0.99, 1, 0, , "parzen")`, ["factors"]],
  [`=MAP({1,2}, LAMBDA(A1h, DG_VAR(${BOOK}, 0.99, A1h)))`, ["horizon"]],
  ['=MODEL_VAR("gbm(sigma=-1)", 0.99)', ["model"]],
  ['=MODEL_VAR("gbm(sigma=1)", 0.99, 1, 0)', ["position"]],
  ['=BOOK_VAR({"underlying","type";"X","swap"}, 0, 0.99, 0.1)', ["positions"]],
  ["=NCX2_QUANTILE(0.5, -1, 2)", ["df"]],
  ["=NCX2_QUANTILE(2, 1, 2)", ["p"]],
])("the fault of %s is laid on %j", async (formula, fields) => {
  const error = await solve(formula).catch((thrown) => thrown);
  expect(Object.keys(blame(error, FIELDS[inputsOf(formula).kind]))).toEqual(fields);
});

test("every registry entry's form starts valid, and keeps its values through a formula", () => {
  const registries = new Set(
    Object.values(FIELDS).flatMap((fields) => fields.flatMap(({ registry }) => (registry ? [registry] : []))),
  );
  for (const registry of registries) {
    for (const entry of registry) {
      const spec = specIn([[specText(newDraft(entry), registry)]], registry);
      expect(spec?.entry.name).toBe(entry.name);
      expect(specIn([[specText(draftOf(spec), registry)]], registry)).toEqual(spec);
    }
  }
});

test("a list may be typed without brackets, and a default spec is left out of the formula", () => {
  const [model, , , , method] = FIELDS.model;
  expect(argumentText(model, { name: "regimes", values: { sigma: "0.1, 0.3", mu: " " } })).toBe(
    '"regimes(sigma=[0.1, 0.3])"',
  );
  expect(argumentText(method, { name: "auto", values: {} })).toBe("");
});

test("stored inputs come back whole or not at all", () => {
  const stored = JSON.parse(JSON.stringify(newInputs("model", "Risk")));
  expect(TYPED_INPUTS.read(stored, 2)).toEqual(stored);
  const damaged = [
    null,
    7,
    { ...stored, kind: "constructor" },
    { ...stored, values: { ...stored.values, horizon: 10 } },
    { ...stored, values: { ...stored.values, model: { name: "sabr", values: {} } } },
  ];
  for (const each of damaged) expect(TYPED_INPUTS.read(each, 2)).toBeNull();
});
