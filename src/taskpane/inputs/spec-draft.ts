import type { Range } from "../../cells/values/cell";
import { parseSpec, type Spec } from "../../cells/spec";
import { attempt } from "../../engine/attempt";
import { rowOf } from "../../engine/math/matrix";
import type { Parameter, SpecEntry, SpecValue } from "../../engine/spec";

export type Registry = readonly SpecEntry<unknown>[];

/** A spec as a form holds it: each parameter as it was typed, and none for those left to their defaults. */
export interface SpecDraft {
  readonly name: string;
  readonly values: Readonly<Record<string, string>>;
}

/** A draft that works as it stands: each required parameter starts at its example. */
export function newDraft({ name, parameters }: SpecEntry<unknown>): SpecDraft {
  const required = parameters.filter((parameter) => parameter.required);
  return { name, values: Object.fromEntries(required.map(({ name, example }) => [name, example ?? ""])) };
}

/** The spec in a range, in either form, or `null` if it is not a valid one. */
export function specIn(range: Range | undefined, registry: Registry): Spec<unknown> | null {
  const spec = attempt(() => parseSpec("spec", range, registry));
  return spec instanceof Error ? null : spec;
}

export function draftOf({ entry, values }: Spec<unknown>): SpecDraft {
  const given = entry.parameters.flatMap(({ name, default: fallback }) => {
    const value = values[name];
    return value === undefined || value === fallback ? [] : [[name, valueText(value)] as const];
  });
  return { name: entry.name, values: Object.fromEntries(given) };
}

/** `merton(sigma=0.2, lambda=1)`. A list may have been typed without its brackets. */
export function specText({ name, values }: SpecDraft, registry: Registry): string {
  const parameters = registry.find((entry) => entry.name === name)?.parameters ?? [];
  const given = parameters.flatMap((parameter) => {
    const text = values[parameter.name]?.trim();
    return text ? [`${parameter.name}=${bracketed(parameter, text)}`] : [];
  });
  return given.length === 0 ? name : `${name}(${given.join(", ")})`;
}

export function withValue(draft: SpecDraft, name: string, text: string): SpecDraft {
  return { ...draft, values: { ...draft.values, [name]: text } };
}

/** A value as rows of cells: one row, unless it is a matrix. */
export function valueRows(value: SpecValue): (number | string | boolean)[][] {
  if (typeof value !== "object") return [[value]];
  if (value instanceof Float64Array) return [[...value]];
  return Array.from({ length: value.rows }, (_, i) => [...rowOf(value, i)]);
}

function valueText(value: SpecValue): string {
  const rows = valueRows(value);
  if (rows.flat().length === 1) return String(rows[0][0]);
  const lists = rows.map((row) => `[${row.join(", ")}]`);
  return value instanceof Float64Array ? lists[0] : `[${lists.join(", ")}]`;
}

function bracketed({ kind }: Parameter, text: string): string {
  const isBareList = kind === "list" && /[,;]/.test(text) && !text.startsWith("[");
  return isBareList ? `[${text}]` : text;
}
