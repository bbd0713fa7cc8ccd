import { type Cell, mayBeBlank } from "../values/cell";
import { mayBeDate } from "../values/dates";
import { nameKey, type NameTest } from "../values/names";
import { isCode, isWord } from "../values/words";
import type { Block } from "./block";
import { VALUE } from "./scan";

export function isTicker(cell: Cell): boolean {
  return isCode(cell) && String(cell).length > 3 && !mayBeDate(cell);
}

/** Whether the cells are names that another argument has, though they may look like numbers. */
export function areNames(cells: readonly Cell[], isName: NameTest | undefined): boolean {
  if (!isName) return false;
  const filled = cells.filter((cell) => !mayBeBlank(cell));
  // One number that equals a name may be chance, unless it is as long as a ticker.
  const isEnough = filled.length > 1 || (filled.length === 1 && isTicker(filled[0]));
  return isEnough && filled.every((cell) => isName(String(cell))) && new Set(filled).size === filled.length;
}

/** Whether a square's first row and column are the same names though they look like numbers, as tenors do. */
export function hasMirroredLabels(block: Block, isName: NameTest | undefined, blankCorner: boolean): boolean {
  if (block.rows < 2 || block.rows !== block.columns || block.is(0, 0, VALUE)) return false;
  const [across, down] = [block.row(0).slice(1), block.column(0).slice(1)];
  const keys = across.map((cell) => nameKey(String(cell)));
  if (down.some((cell, i) => mayBeBlank(cell) || nameKey(String(cell)) !== keys[i])) return false;
  if (areNames(across, isName)) return true;
  if (across.length === 1) return false;
  const areTenors = across.every((cell, i) => Number(cell) > (i > 0 ? Number(across[i - 1]) : 0));
  const areTickers = across.every((cell) => isWord(cell) || isCode(cell)) && new Set(keys).size === keys.length;
  return (areTenors || areTickers) && (blankCorner || isWord(block.at(0, 0)) || across.some(isWord));
}
