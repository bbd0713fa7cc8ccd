import type { Measure } from "../../engine/methods/method";
import { parseNumber } from "../../cells/values/number-text";
import { addressOf } from "../../workbook/address";
import { literal } from "../../workbook/formula-text";
import type { CellFormula } from "../../workbook/workbook";
import { TYPED_MARK } from "../display/format";
import { FIELDS, type Field, type Kind } from "./fields";
import type { ArgumentName, Named } from "./signatures";
import { newDraft, specText, type SpecDraft } from "./spec-draft";

/** An argument as a formula would spell it, or a spec in its form. */
export type FieldValue = string | SpecDraft;

/** The formula from which inputs were loaded. */
export interface Origin {
  readonly formula: CellFormula;
  readonly functionName: string;
  /** Whether the formula does more than make this call, so that its cell may show another number. */
  readonly isPart: boolean;
  /** Whether they have been changed in the pane since. */
  readonly changed: boolean;
  /** Its arguments, those that are no field of the form among them. */
  readonly args: Named<string>;
}

export interface Offset {
  readonly row: number;
  readonly column: number;
}

/** What the user has asked about, before any cell is read. */
export interface Inputs {
  readonly kind: Kind;
  /** The sheet meant by references that name none. */
  readonly sheet: string;
  readonly values: Named<FieldValue>;
  readonly origin?: Origin;
  /** Where an input holds several values, which result of the spill is meant. By default, the first. */
  readonly offset?: Offset;
  /** The measure that the formula asks for. */
  readonly measure?: Measure;
  /** Fields that could not be loaded, and why. */
  readonly faults?: Named<string>;
}

export function describeOrigin({ functionName, formula, isPart }: Origin): string {
  return `${functionName} ${isPart ? "as part of" : "in"} ${addressOf(formula.place)}`;
}

export function newInputs(kind: Kind, sheet: string): Inputs {
  return { kind, sheet, values: Object.fromEntries(FIELDS[kind].map((field) => [field.name, initialValue(field)])) };
}

export function withField(inputs: Inputs, name: ArgumentName, value: FieldValue): Inputs {
  return {
    ...inputs,
    values: { ...inputs.values, [name]: value },
    origin: inputs.origin && { ...inputs.origin, changed: true },
    faults: { ...inputs.faults, [name]: undefined },
  };
}

/** The field as an argument of a formula, or empty text where it can be omitted. */
export function argumentText(field: Field, value: FieldValue = ""): string {
  if (typeof value === "string") return asFormulaText(field, value.trim());
  const text = specText(value, field.registry ?? []);
  return text === field.initialSpec && !field.required ? "" : literal(text);
}

/** Digits with commas, spaces or apostrophes among them, which no formula can read. */
const GROUPED_NUMBER = /^[+\-−]?\d[\d.]*(?:[, '’][\d.]+)+%?$/;

/** People type `1,000,000`, `10d` or a date as they would in a cell. After an `=`, the text is a formula's as it is. */
function asFormulaText({ words }: Field, text: string): string {
  if (words?.test(text)) return literal(text);
  if (!GROUPED_NUMBER.test(text)) return text.replace(/^=\s*/, "");
  const number = parseNumber(text, TYPED_MARK);
  // As text, an ambiguous number gets the function's own message.
  return literal(typeof number === "number" ? number : text);
}

/** The required fields that are still empty. */
export function missingFields({ kind, values }: Inputs): Field[] {
  return FIELDS[kind].filter((field) => field.required && argumentText(field, values[field.name]) === "");
}

function initialValue({ registry, initialSpec, initial = "" }: Field): FieldValue {
  const entry = registry?.find(({ name }) => name === initialSpec);
  return entry ? newDraft(entry) : initial;
}
