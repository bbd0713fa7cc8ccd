import type { Cell } from "./cell";
import { parseNumber } from "./number-text";

/** What downloads and people write for a missing number. It is never a label, so that it is refused as a number. */
const MISSING = /^(n[/.]?a\.?|nan|null|none|nil|missing|tb[acd]|error|[+-]?inf(inity)?|[-–—?.*]+)$/i;

/** Whether a cell is text that could be a label. */
export function isWord(cell: Cell): boolean {
  return typeof cell === "string" && !MISSING.test(cell) && parseNumber(cell) === undefined;
}

/** Whether a cell could be a name made of digits, such as the ticker 7203. */
export function isCode(cell: Cell): boolean {
  return /^\d+$/.test(String(cell)) && cell !== 0;
}
