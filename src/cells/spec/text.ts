import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { showCell, showCount } from "../values/cell";
import { parseNumber } from "../values/number-text";
import type { Written, WrittenParameter, WrittenSpec } from "./syntax";

const FORM = "Write it as name(parameter=value, list=[1, 2], matrix=[[1, 2], [3, 4]]).";

function requireWithinLimits(place: string, text: string): void {
  if (text.length > LIMITS.specLength) {
    throw new InputError(
      `${place} has ${showCount(text.length)} characters; the limit is ${showCount(LIMITS.specLength)}. ` +
        "Give it as a block of cells.",
    );
  }
  let depth = 0;
  for (const character of text) {
    if (character === "[") depth++;
    if (character === "]") depth--;
    if (depth > LIMITS.specDepth) {
      throw new InputError(`${place}: lists are nested too deeply; the limit is ${LIMITS.specDepth} levels. ${FORM}`);
    }
    if (depth < 0) break;
  }
  if (depth !== 0) throw new InputError(`${place}: the square brackets do not pair up. ${FORM}`);
}

/** Splits at each character outside square brackets that `separates`. */
function split(text: string, separates: (index: number) => boolean): string[] {
  const pieces: string[] = [];
  let [start, depth] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "[") depth++;
    else if (text[i] === "]") depth--;
    else if (depth === 0 && separates(i)) {
      pieces.push(text.slice(start, i).trim());
      start = i + 1;
    }
  }
  return [...pieces, text.slice(start).trim()];
}

/** The items of a list or of a spec's brackets. Where semicolons are in use, a comma between digits is a decimal. */
function itemsOf(text: string, semicolons: boolean): string[] {
  const atCommas = (piece: string): string[] => split(piece, (i) => piece[i] === ",");
  const betweenDigits = (i: number): boolean => /^\d,\d$/.test(text.slice(i - 1, i + 2));
  const holdsOneNumber = (piece: string): boolean =>
    piece
      .replace(/^[^=]*=/, "")
      .split("/")
      .every((part) => parseNumber(part) !== undefined);
  // A value without a name cannot follow one with a name, so in sigma=0,2 the comma belongs to the number too;
  // and nobody means two values by 250,000.
  const items = split(text, (i) => text[i] === ";" || (text[i] === "," && !betweenDigits(i))).flatMap((piece) =>
    (semicolons || piece.includes("=") || /,0\d\d/.test(piece)) && holdsOneNumber(piece) ? [piece] : atCommas(piece),
  );
  return items.at(-1) === "" ? items.slice(0, -1) : items;
}

function valueOf(place: string, text: string, semicolons: boolean): Written {
  if (!/[[\]]/.test(text)) return text.replace(/^["'](.*)["']$/, "$1") || null;
  const inner = text.slice(1, -1);
  if (!text.startsWith("[") || !text.endsWith("]") || /^[^[]*\]/.test(inner)) {
    throw new InputError(`${place}: ${showCell(text)} is not a list. ${FORM}`);
  }
  return itemsOf(inner, semicolons).map((item) => valueOf(place, item, semicolons));
}

/** Reads a list such as `[0.1, 0.3]` that stands in a cell of its own. */
export function parseListText(place: string, text: string): Written {
  requireWithinLimits(place, text);
  return valueOf(place, text, text.includes(";"));
}

/** Reads `name` or `name(a=1, b=[2, 3])`. */
export function parseSpecText(place: string, text: string): WrittenSpec {
  requireWithinLimits(place, text);
  const open = text.indexOf("(");
  if (open < 0) return { name: text, parameters: [] };
  if (!text.endsWith(")")) throw new InputError(`${place}: ${showCell(text)} does not end with ")". ${FORM}`);
  const inner = text.slice(open + 1, -1);
  if (/[()]/.test(inner)) {
    throw new InputError(`${place}: round brackets cannot be nested; the limit is one pair. ${FORM}`);
  }
  const semicolons = inner.includes(";");
  const parameters = itemsOf(inner, semicolons).map((item): WrittenParameter => {
    const equals = /^[^[=:]*[=:]/.exec(item)?.[0].length ?? 0;
    const value = valueOf(place, item.slice(equals).trim(), semicolons);
    return equals > 0 ? { name: item.slice(0, equals - 1).trim(), value } : { value };
  });
  return { name: text.slice(0, open).trim(), parameters };
}
