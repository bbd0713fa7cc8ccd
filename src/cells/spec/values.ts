import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { matrixOf } from "../../engine/math/matrix";
import type { Parameter, SpecValue } from "../../engine/spec";
import { parseFlag } from "../readers/arguments";
import { showCell, showCount } from "../values/cell";
import { suggestName, wordKey } from "../values/names";
import { ambiguityOf, type DecimalMark, parseNumber } from "../values/number-text";
import { isWrittenList, type Written } from "./syntax";

/** A number as text, or a ratio of two such as `10/250`. */
export function parseRatio(text: string, mark?: DecimalMark): number | "ambiguous" | undefined {
  const parts = text.split("/", 3).map((part) => parseNumber(part, mark));
  if (parts.length === 1) return parts[0];
  const [above, below] = parts;
  if (parts.length > 2 || typeof above !== "number" || typeof below !== "number") return undefined;
  return Number.isFinite(above / below) ? above / below : undefined;
}

function boundsOf({ min, max, above, below }: Parameter): string {
  const bounds = { "at least": min, above, "at most": max, below };
  const show = (bound: number): string => (Number.isInteger(bound) && bound < 1e16 ? showCount(bound) : String(bound));
  return Object.entries(bounds)
    .flatMap(([words, bound]) => (bound === undefined ? [] : [`${words} ${show(bound)}`]))
    .join(" and ");
}

function show(value: Written): string {
  return isWrittenList(value) ? "a list" : showCell(value);
}

function numberOf(place: string, parameter: Parameter, written: Written, mark?: DecimalMark): number {
  const { name, kind, words, min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = parameter;
  const value = typeof written === "string" ? parseRatio(written, mark) : written;
  if (value === "ambiguous") throw new InputError(`${place}: for ${name}, ${ambiguityOf(String(written))}`);
  if (typeof value !== "number") {
    const otherwise = words ? ` or ${words.join(" or ")}` : "";
    throw new InputError(`${place}: ${name} must be a number${otherwise}, not ${show(written)}.`);
  }
  if (value < min || value > max || value <= above || value >= below) {
    throw new InputError(`${place}: ${name} must be ${boundsOf(parameter)}, not ${value}.`);
  }
  if (kind === "integer" && !Number.isInteger(value)) {
    throw new InputError(`${place}: ${name} must be a whole number, not ${value}.`);
  }
  return value;
}

/** A written value as its parameter's kind, within its bounds. */
export function checkValue(place: string, parameter: Parameter, written: Written, mark?: DecimalMark): SpecValue {
  const { name, kind, words = [] } = parameter;
  const word = typeof written === "string" && words.find((each) => wordKey(each) === wordKey(written));
  if (word) return word;
  const listOf = (value: Written): Float64Array => {
    const items = isWrittenList(value) ? value : [value];
    if (items.length === 0) throw new InputError(`${place}: ${name} is an empty list. Give it its numbers.`);
    return Float64Array.from(items, (item) => numberOf(place, parameter, item, mark));
  };

  switch (kind) {
    case "number":
    case "integer":
      return numberOf(place, parameter, written, mark);
    case "list":
      return listOf(written);
    case "matrix": {
      const rows = isWrittenList(written) && written.some(isWrittenList) ? written.map(listOf) : [listOf(written)];
      if (Math.max(rows.length, rows[0].length) > LIMITS.factors) {
        throw new InputError(`${place}: ${name} is too large; the limit is ${showCount(LIMITS.factors)} a side.`);
      }
      if (rows.every((row) => row.length === rows[0].length)) return matrixOf(rows);
      throw new InputError(`${place}: the rows of ${name} differ in length. Give each row all its numbers.`);
    }
    case "flag": {
      const flag = isWrittenList(written) ? undefined : parseFlag(written);
      if (flag !== undefined) return flag;
      throw new InputError(`${place}: ${name} must be true or false, not ${show(written)}.`);
    }
    case "word":
      throw new InputError(`${place}: ${name} cannot be ${show(written)}. ${suggestName(String(written), words)}`);
  }
}
