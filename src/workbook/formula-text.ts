import type { Range } from "../cells/values/cell";
import { InputError } from "../engine/errors";
import { parseArea, quoteSheet } from "./address";
import { tokenize } from "./tokens";

/** Excel's limits on a formula, and on one quoted text inside it. */
export const MAX_FORMULA_LENGTH = 8_192;
const MAX_QUOTED_LENGTH = 255;

/** A value as a formula spells it: `0.99`, `"t(df=5)"`, `{1,2;3,4}`. A blank becomes empty text. */
export function literal(value: number | string | boolean | Range): string {
  if (typeof value === "string") return longText(value);
  if (typeof value !== "object") return element(value);
  if (value.length === 1 && value[0].length === 1) {
    return typeof value[0][0] === "string" ? longText(value[0][0]) : element(value[0][0]);
  }
  return `{${value.map((row) => row.map(element).join(",")).join(";")}}`;
}

/** `DG_VAR(B2:B3, 0, D2:E3, 0.99, , , "cos")` from the texts of its arguments, with `null` for one that is omitted. */
export function callText(name: string, args: readonly (string | null | undefined)[]): string {
  const texts = args.map((argument) => argument?.trim().replace(/^=/, "") ?? "");
  while (texts.at(-1) === "") texts.pop();
  const text = `${name}(${texts.join(", ")})`;
  if (text.length >= MAX_FORMULA_LENGTH) {
    throw new InputError(`The formula would pass Excel's ${MAX_FORMULA_LENGTH} characters. Put its inputs in cells.`);
  }
  return text;
}

/** Text that was written on the sheet `from`, made to mean the same cells on the sheet `to`. */
export function qualify(text: string, from: string, to?: string): string {
  if (from === to) return text;
  const isBare = (reference: string): boolean => parseArea(reference.replace(/#$/, ""), from) !== null;
  return tokenize(text)
    .map((token) => (token.kind === "reference" && isBare(token.text) ? `${quoteSheet(from)}!` : "") + token.text)
    .join("");
}

function longText(text: string): string {
  // Counted in code points, each of which may take two of Excel's characters.
  const pieces = text.length <= MAX_QUOTED_LENGTH ? [text] : (text.match(/[^]{1,127}/gu) ?? []);
  return pieces.map(element).join("&");
}

function element(cell: unknown): string {
  if (typeof cell === "boolean" || Number.isFinite(cell)) return String(cell).toUpperCase();
  if (cell === null || cell === undefined) return '""';
  if (typeof cell === "string" && cell.length <= MAX_QUOTED_LENGTH) return `"${cell.replaceAll('"', '""')}"`;
  throw new InputError(
    `A formula can hold only finite numbers and texts of up to ${MAX_QUOTED_LENGTH} characters. Put this in cells.`,
  );
}
