import { missingFields } from "../../../src/taskpane/inputs/inputs";
import { nextSource, NO_SOURCE } from "../../../src/taskpane/inputs/source";
import { place } from "../memory-workbook";

const FORMULA = "=DG_VAR(A1:A2, 0, C1:D2, 0.99)";

function selected(address, text, follow = true) {
  const activeCell = place(address);
  return { type: "selected", follow, selection: { activeCell, formula: text ? { text, place: activeCell } : null } };
}

const typed = (name, value) => ({ type: "typed", name, value });
const after = (...events) => events.reduce(nextSource, NO_SOURCE);

test("inputs stay when the selection moves to a plain cell, or is read again", () => {
  expect(after(selected("F1", FORMULA), selected("F2")).inputs.values.delta).toBe("A1:A2");
  expect(after(selected("F1", FORMULA), typed("theta", "5"), selected("F1", FORMULA)).inputs.values.theta).toBe("5");
});

test("changes are marked as such, and can be undone", () => {
  const changed = after(selected("F1", FORMULA), typed("confidence", "0.9"));
  expect(changed.inputs.origin.changed).toBe(true);
  expect(nextSource(changed, { type: "changes undone" }).inputs).toEqual(after(selected("F1", FORMULA)).inputs);
});

test("a formula is only offered while the inputs are pinned, or if its result is itself an input", () => {
  for (const event of [selected("F1", "=NCX2_ES(0.9, 1, 2)", false), selected("F1", "=BOOK_DELTA(A1:H3)")]) {
    const source = after(event);
    expect(source.inputs.kind).toBe("positions");
    expect(nextSource(source, { type: "offer taken" }).inputs.origin.formula.text).toBe(event.selection.formula.text);
  }
});

test("an edit to the loaded formula is followed, and its references go when it does", () => {
  const source = after(selected("F1", FORMULA), selected("F2"));
  const before = source.inputs.origin.formula;
  const read = (now) => nextSource(source, { type: "origin read", before, now }).inputs;
  expect(read({ ...before })).toBe(source.inputs);
  expect(read({ ...before, text: FORMULA.replace("0.99", "B9") }).values.confidence).toBe("B9");
  expect(read(null).values).toEqual(NO_SOURCE.inputs.values);
});

test("a deleted model leaves no default model in its place", () => {
  const source = after(selected("F1", '=MODEL_VAR("gbm(sigma=0.2)", 0.99)'));
  const gone = nextSource(source, { type: "origin read", before: source.inputs.origin.formula, now: null });
  expect(missingFields(gone.inputs)).not.toEqual([]);
  expect(nextSource(gone, { type: "kind chosen", kind: "model" }).inputs.origin).toBeUndefined();
});

test("a late answer about a formula that is no longer loaded changes nothing", () => {
  const first = after(selected("F1", FORMULA));
  const second = nextSource(first, selected("F5", "=NCX2_ES(0.9, 1, 2)"));
  expect(nextSource(second, { type: "origin read", before: first.inputs.origin.formula, now: null })).toBe(second);
});

test("a typed reference keeps its sheet when the user looks at another", () => {
  expect(
    after(selected("One!A1"), selected("Two!A1"), typed("positions", "B2"), selected("Three!A1")).inputs.sheet,
  ).toBe("Two");
});

test("clearing drops the formula, and starts again on the sheet in view", () => {
  const { inputs } = after(selected("One!F1", FORMULA), selected("Two!A1"), { type: "cleared" });
  expect([inputs.origin, inputs.values.delta, inputs.sheet]).toEqual([undefined, "", "Two"]);
});

test("each kind's form is as it was left", () => {
  const choose = (kind) => ({ type: "kind chosen", kind });
  expect(after(choose("book"), typed("delta", "B2"), choose("model"), choose("book")).inputs.values.delta).toBe("B2");
});
