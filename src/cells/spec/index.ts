import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import type { Parameter, SpecEntry, SpecValue, SpecValues } from "../../engine/spec";
import { Block, indices, isOmittedOrZero } from "../table/block";
import { MOST_CAPTION_ROWS } from "../table/captions";
import { type Argument, mayBeBlank, showCell, showCount } from "../values/cell";
import { suggestName, wordKey } from "../values/names";
import { decimalMarkOf } from "../values/number-text";
import { isEmptyRow } from "../table/padding";
import { parseParameterRows } from "./block-form";
import { ourNameFor } from "./paper-names";
import { isWrittenList, type Written, type WrittenParameter } from "./syntax";
import { parseSpecText } from "./text";
import { checkValue, parseRatio } from "./values";

/** A spec whose values have been checked one by one, with defaults filled in. */
export interface Spec<T> {
  readonly entry: SpecEntry<T>;
  readonly values: SpecValues;
}

interface Named {
  readonly name: string;
  readonly aliases?: readonly string[];
}

/** Room for two matrices of the largest size, and the other parameters. */
const MOST_ROWS = 2 * LIMITS.factors + 50;

const SPEC_LABEL = /^(model|horizon|position|method|factors|name|distribution):?$/i;

/** The item of that name or alias. */
export function findNamed<Item extends Named>(items: readonly Item[], name: string): Item | undefined {
  const key = wordKey(name);
  const matches = (each: string): boolean => wordKey(each) === key;
  return items.find((item) => matches(item.name)) ?? items.find((item) => item.aliases?.some(matches));
}

function requireNamed<Item extends Named>(items: readonly Item[], name: string, complaint: string): Item {
  const item = findNamed(items, name);
  if (item) return item;
  const valid = items.map((each) => each.name);
  throw new InputError(`${complaint} ${suggestName(name, valid)}`);
}

/** The parameter of that name or alias. */
export function findParameter(place: string, entry: SpecEntry<unknown>, name: string): Parameter {
  const complaint = `${place}: ${entry.name} has no parameter ${showCell(name)}.`;
  const ours = entry.parameters.map((each) => each.name);
  const meant = findNamed(entry.parameters, name) ? undefined : ourNameFor(entry.name, ours, name);
  if (meant) throw new InputError(`${complaint} Here that is ${meant}. Choose from: ${ours.join(", ")}.`);
  return requireNamed(entry.parameters, name, complaint);
}

function textsOf(value: Written): string[] {
  return isWrittenList(value) ? value.flatMap(textsOf) : typeof value === "string" ? [value] : [];
}

function checkValues(place: string, entry: SpecEntry<unknown>, written: readonly WrittenParameter[]): SpecValues {
  const mark = decimalMarkOf(written.flatMap(({ value }) => textsOf(value)));
  const values: Record<string, SpecValue | undefined> = {};
  const give = (parameter: Parameter, value: Written): void => {
    if (parameter.name in values) throw new InputError(`${place}: ${parameter.name} is given twice. Remove one.`);
    values[parameter.name] = value === null ? undefined : checkValue(place, parameter, value, mark);
  };
  let inOrder = true;
  let position = 0;
  written.forEach(({ name, value }, count) => {
    // A number is no word, so in filtered(0.97) it passes on to the next parameter.
    const isNumber = name === undefined && typeof value === "string" && parseRatio(value, mark) !== undefined;
    while (isNumber && entry.parameters[position]?.kind === "word" && position + 1 < entry.parameters.length)
      position++;
    const alone = name === undefined && typeof value === "string" ? findNamed(entry.parameters, value) : undefined;
    if (alone?.kind === "flag") give(alone, true);
    else if (name !== undefined) give(findParameter(place, entry, name), value);
    else if (inOrder && position < entry.parameters.length) give(entry.parameters[position++], value);
    else {
      const takes = entry.parameters.map((each) => each.name).join(", ") || "no parameters";
      throw new InputError(`${place}: value ${count + 1} has no name. Write name=value; ${entry.name} takes ${takes}.`);
    }
    inOrder &&= name === undefined && alone === undefined;
  });

  for (const parameter of entry.parameters) values[parameter.name] ??= parameter.default;
  const missing = entry.parameters.filter((each) => each.required && values[each.name] === undefined);
  if (missing.length === 0) return values;
  const example = missing.map((each) => `${each.name}=${each.example ?? "…"}`).join(", ");
  throw new InputError(
    `${place}: ${entry.name} needs ${missing.map((each) => each.name).join(", ")}. Give ${missing.length > 1 ? "their values" : "its value"}, as in ${example}.`,
  );
}

/** The cell that names the spec: the last word of the first row, or of a row under a title. */
function findHeading(block: Block, registry: readonly Named[]): { row: number; column: number } {
  const candidates = indices(0, Math.min(block.rows, MOST_CAPTION_ROWS + 1)).flatMap((row) =>
    indices(0, block.columns)
      .filter((column) => !mayBeBlank(block.at(row, column)))
      .slice(0, 2)
      .reverse()
      .map((column) => ({ row, column })),
  );
  const names = ({ row, column }: { row: number; column: number }): boolean =>
    findNamed(registry, String(block.at(row, column)).split("(", 1)[0]) !== undefined;
  const firstValue = candidates.find(({ row, column }) => block.kind(row, column) === "number")?.row ?? block.rows;
  const known = candidates.filter((each) => each.row <= firstValue && names(each));
  // A title may itself be a model's name, above the row `model | name`; a remark on a parameter may be one too.
  const labelled = known.find(({ row, column }) => column > 0 && SPEC_LABEL.test(String(block.at(row, column - 1))));
  return labelled ?? known[0] ?? candidates[0];
}

/**
 * Reads a spec from text or from a block of cells, and checks it against its registry entry. `listLength` is how
 * long the caller expects lists to be, which tells a block's last zeros from its padding.
 */
export function parseSpec<T>(
  place: string,
  argument: Argument,
  registry: readonly SpecEntry<T>[],
  listLength?: number,
): Spec<T> {
  const whole = Block.of(place, argument);
  const block = whole.select(indices(0, whole.rows).filter((i) => !isEmptyRow(whole, i)));
  const choices = (): string => `Choose from: ${registry.map((each) => each.name).join(", ")}.`;
  if (block.rows === 0) throw new InputError(`${place} is empty. ${choices()}`);
  if (block.rows > MOST_ROWS) {
    throw new InputError(
      `${place} has ${showCount(block.rows)} rows; the limit is ${showCount(MOST_ROWS)}. Select only its name and parameters.`,
    );
  }
  const { row, column } = findHeading(block, registry);
  const heading = block.at(row, column);
  if (typeof heading !== "string") throw block.fault(row, column, `${showCell(heading)} is not a name. ${choices()}`);

  const { name, parameters } = parseSpecText(place, heading);
  const entry = requireNamed(registry, name, `${place}: ${showCell(name)} is not known.`);
  const stray = indices(0, block.columns).find((j) => {
    const cell = block.at(row, j);
    return j !== column && !mayBeBlank(cell) && (block.kind(row, j) !== "text" || findNamed(registry, String(cell)));
  });
  if (stray !== undefined) {
    throw block.fault(
      row,
      stray,
      `${showCell(block.at(row, stray))} stands beside ${entry.name}. Give one name, with a row below it for each parameter.`,
    );
  }
  const below = block.select(indices(row + 1, block.rows));
  const sideways = below.transposed();
  const left = indices(0, below.columns).find((j) => !isEmptyRow(sideways, j)) ?? 0;
  const rows = below.select(undefined, indices(left, below.columns));
  const more = parseParameterRows(rows, (each) => findNamed(entry.parameters, each), listLength);
  return { entry, values: checkValues(place, entry, [...parameters, ...more]) };
}

/** Builds what a spec describes. A refusal names the argument. */
export function createSpec<T>(place: string, { entry, values }: Spec<T>): T {
  try {
    return entry.create(values);
  } catch (error) {
    if (error instanceof InputError && !error.message.startsWith(place))
      throw new InputError(`${place}: ${error.message}`);
    throw error;
  }
}

/** Reads a spec and builds what it describes. `fallback` is the spec text for an omitted or blank argument. */
export function readSpec<T>(
  place: string,
  argument: Argument,
  registry: readonly SpecEntry<T>[],
  fallback?: string,
): T {
  const given = fallback !== undefined && isOmittedOrZero(place, argument) ? [[fallback]] : argument;
  return createSpec(place, parseSpec(place, given, registry));
}
