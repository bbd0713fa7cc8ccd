import { qualify } from "../../workbook/formula-text";
import type { CellFormula, Selection } from "../../workbook/workbook";
import type { Kind } from "./fields";
import { inputsFromFormula, isIngredient } from "./from-formula";
import { newInputs, withField, type FieldValue, type Inputs } from "./inputs";
import type { ArgumentName } from "./signatures";

/** Where the pane's inputs come from, as selections, edits to the sheet and typing change them. */
export interface Source {
  readonly inputs: Inputs;
  /** Those of the selected formula, where they were not loaded unasked. */
  readonly offered: Inputs | null;
  /** What the forms of the other kinds last held. */
  readonly setAside: Partial<Record<Kind, Inputs>>;
  /** The selected formula and cell, so that reading the same selection again does not undo the user's changes. */
  readonly selected: string;
  readonly sheetInView: string;
  /** Whether the user has typed anything that is in no cell, since inputs were last loaded. */
  readonly isTyped: boolean;
}

export type SourceEvent =
  | { readonly type: "selected"; readonly selection: Selection; readonly follow: boolean }
  | { readonly type: "origin read"; readonly before: CellFormula; readonly now: CellFormula | null }
  | { readonly type: "restored"; readonly inputs: Inputs }
  | { readonly type: "typed"; readonly name: ArgumentName; readonly value: FieldValue }
  | { readonly type: "kind chosen"; readonly kind: Kind }
  | { readonly type: "offer taken" | "changes undone" | "cleared" };

export const NO_SOURCE: Source = {
  inputs: newInputs("positions", ""),
  offered: null,
  setAside: {},
  selected: "",
  sheetInView: "",
  isTyped: false,
};

export function nextSource(source: Source, event: SourceEvent): Source {
  const { inputs } = source;
  switch (event.type) {
    case "selected":
      return afterSelecting(source, event.selection, event.follow);
    case "origin read":
      return inputs.origin?.formula === event.before ? afterReadingOrigin(source, event.before, event.now) : source;
    case "restored":
      return inputs.origin || source.isTyped ? source : load(source, event.inputs);
    case "typed":
      return { ...source, inputs: withField(inputs, event.name, event.value), isTyped: true };
    case "kind chosen":
      return load(source, source.setAside[event.kind] ?? newInputs(event.kind, source.sheetInView));
    case "cleared":
      return load(source, newInputs(inputs.kind, source.sheetInView));
    case "offer taken":
      return { ...load(source, source.offered), offered: null };
    case "changes undone":
      return load(source, inputs.origin && inputsFromFormula(inputs.origin.formula, inputs.offset));
  }
}

function load(source: Source, inputs: Inputs | null | undefined): Source {
  if (!inputs) return source;
  return { ...source, inputs, setAside: { ...source.setAside, [source.inputs.kind]: source.inputs }, isTyped: false };
}

function afterSelecting(source: Source, { formula, activeCell }: Selection, follow: boolean): Source {
  const selected = JSON.stringify([formula?.text, activeCell]);
  if (selected === source.selected) return source;
  const seen = { selected, sheetInView: activeCell.sheet };
  const offset = formula && {
    row: activeCell.row - formula.place.row,
    column: activeCell.column - formula.place.column,
  };
  const found = formula && offset && inputsFromFormula(formula, offset);
  if (found && follow && !isIngredient(found)) return { ...load(source, found), offered: null, ...seen };
  // Until the inputs hold a reference, one that is typed means a cell of the sheet in view.
  const { inputs } = source;
  const moves = !inputs.origin && inputs.sheet !== activeCell.sheet && !hasBareReference(inputs);
  return { ...source, inputs: moves ? { ...inputs, sheet: activeCell.sheet } : inputs, offered: found, ...seen };
}

function afterReadingOrigin(source: Source, before: CellFormula, now: CellFormula | null): Source {
  if (now?.text === before.text) return source;
  const { kind, offset } = source.inputs;
  const found = now && inputsFromFormula(now, offset);
  if (found) return load(source, found);
  // A formula that has gone may have moved with its inputs, and its old references would then give a wrong number.
  // So would a model's form, which is complete from the start. The pane goes back to asking for positions.
  const { setAside, ...rest } = load(source, newInputs(NO_SOURCE.inputs.kind, source.sheetInView));
  return { ...rest, setAside: { ...setAside, [kind]: undefined } };
}

function hasBareReference({ values, sheet }: Inputs): boolean {
  return Object.values(values).some((value) => typeof value === "string" && qualify(value, sheet) !== value);
}
