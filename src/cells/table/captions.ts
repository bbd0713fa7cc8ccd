import { type Block, indices } from "./block";
import { type Cell, mayBeBlank } from "../values/cell";
import { mayBeDate } from "./dates";
import type { NameTest } from "./labelled";
import { filledRows, isEmptyRow } from "./padding";
import { count, isValue, isWord } from "../values/words";

/** A title and the lines under it, or a footnote, take no more rows than this. */
export const MOST_CAPTION_ROWS = 12;
const DATE_CAPTION = /\b(as (of|at)|date|updated|cob)\b/i;

/** The text of a row that holds one word or phrase and nothing else. */
function captionIn(block: Block, i: number): string | undefined {
  const [first, second] = block.row(i).filter((cell) => !mayBeBlank(cell));
  return second === undefined && isWord(first) && !mayBeDate(first) ? String(first) : undefined;
}

/** Such as `As of | 45322`. */
function isDateLine(cells: readonly Cell[]): boolean {
  const isPair = count(cells, isWord) === 1 && count(cells, isValue) === 1;
  return isPair && DATE_CAPTION.test(String(cells.find(isWord))) && cells.some(mayBeDate);
}

/** The block without a line at its top that says when the table was made. */
export function withoutDateLines(block: Block): Block {
  const isKept = (i: number): boolean => i >= MOST_CAPTION_ROWS || !isDateLine(block.row(i));
  return block.select(indices(0, block.rows).filter(isKept));
}

/** Skips a line with a date, and any others above a wider row of words that is plainly the header. */
export function withoutPreamble(block: Block): Block {
  let widest = 0;
  let start = 0;
  for (let i = 0; i < Math.min(block.rows, MOST_CAPTION_ROWS); i++) {
    const cells = block.row(i);
    if (isDateLine(cells)) {
      start = i + 1;
      continue;
    }
    const [words, values] = [count(cells, isWord), count(cells, isValue)];
    if (values > 0 && !cells.some((cell) => isWord(cell) && !mayBeDate(cell))) break;
    if (values === 0 && words > Math.max(widest, 2)) start = i;
    widest = Math.max(widest, words + values);
  }
  return start > 0 && start < block.rows ? block.select(indices(start, block.rows)) : block;
}

/** How many rows at the top are captions, if an empty row parts them from the rest; that row counts too. */
function countSetApart(block: Block, isCaption: (text: string) => boolean): number {
  const { start, end } = filledRows(block);
  let rows = 0;
  for (let i = start; i < end; i++) {
    const text = captionIn(block, i);
    if (text !== undefined && isCaption(text)) continue;
    if (!isEmptyRow(block, i)) return rows;
    if (!isEmptyRow(block, i - 1)) rows = i + 1;
  }
  // With no numbers to be set apart from, these are the names of zeros.
  return 0;
}

/** For a table with a label on every row, where a title would pass for the label of a row of zeros. */
export function withoutTitleApart(block: Block, isName?: NameTest): Block {
  const rows = countSetApart(block, (text) => !isName?.(text));
  return rows > 0 ? block.select(indices(rows, block.rows)) : block;
}

/** The block without the phrases below an empty row at its foot. A single word there may be a faulty number. */
export function withoutFootnote(block: Block, isName?: NameTest): Block {
  const upsideDown = block.select(indices(0, block.rows).reverse());
  const rows = countSetApart(upsideDown, (text) => /[\s:]/.test(text) && !isName?.(text));
  return rows > 0 ? block.select(indices(0, block.rows - rows)) : block;
}

/** The one row of a block, if all its others are captions and it is too wide to be a name beside a number. */
export function onlyRow(block: Block): Block {
  if (block.columns < 3 || block.rows > MOST_CAPTION_ROWS) return block;
  const rows = indices(0, block.rows).filter((i) => captionIn(block, i) === undefined);
  return rows.length === 1 ? block.select(rows) : block;
}
