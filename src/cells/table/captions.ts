import { mayBeDate } from "../values/dates";
import type { NameTest } from "../values/names";
import { type Block, indices } from "./block";
import { filledRows, isEmptyRow } from "./padding";
import { FILLED, TEXT, VALUE, WORD } from "./scan";
import type { Table } from "./table";

/** A title and the lines under it, or a footnote, take no more rows than this. */
export const MOST_CAPTION_ROWS = 12;
const DATE_CAPTION = /\b(as (of|at)|date|updated|cob)\b/i;

/** The text of a row that holds one word or phrase and nothing else. */
function captionIn(block: Block, i: number): string | undefined {
  return block.count(i, FILLED) === 1 && block.has(i, WORD) ? String(block.row(i).find(Boolean)) : undefined;
}

/** Such as `As of | 45322`. */
function isDateLine(block: Block, i: number): boolean {
  if (block.count(i, TEXT) !== 1 || block.count(i, VALUE) !== 1) return false;
  const cells = block.row(i);
  return cells.some((cell, j) => block.is(i, j, WORD) && DATE_CAPTION.test(String(cell))) && cells.some(mayBeDate);
}

/** The table without a line at its top that says when it was made. */
export function withoutDateLines(table: Table): Table {
  const top = indices(0, Math.min(table.body.rows, MOST_CAPTION_ROWS));
  return table.without(
    top.filter((i) => isDateLine(table.body, i)),
    "a title",
  );
}

/** Passes over a line with a date, and any others above a wider row of words that is plainly the header. */
export function withoutPreamble(table: Table): Table {
  const { body } = table;
  let [widest, start] = [0, 0];
  for (let i = 0; i < Math.min(body.rows, MOST_CAPTION_ROWS); i++) {
    if (isDateLine(body, i)) {
      start = i + 1;
      continue;
    }
    const [words, values] = [body.count(i, TEXT), body.count(i, VALUE)];
    if (values > 0 && !body.has(i, WORD)) break;
    if (values === 0 && words > Math.max(widest, 2)) start = i;
    widest = Math.max(widest, words + values);
  }
  return start < body.rows ? table.without(indices(0, start), "a title") : table;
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
export function withoutTitleApart(table: Table, isName?: NameTest): Table {
  const rows = countSetApart(table.body, (text) => !isName?.(text));
  return table.without(indices(0, rows), "a title");
}

/** The table without the phrases below an empty row at its foot. A single word there may be a faulty number. */
export function withoutFootnote(table: Table, isName?: NameTest): Table {
  const { body } = table;
  const upsideDown = body.select(indices(0, body.rows).reverse());
  const rows = countSetApart(upsideDown, (text) => /[\s:]/.test(text) && !isName?.(text));
  return table.without(indices(body.rows - rows, body.rows), "a note");
}

/** The one row of a table, if all its others are captions and it is too wide to be a name beside a number. */
export function onlyRow(table: Table): Table {
  const { body } = table;
  if (body.columns < 3 || body.rows > MOST_CAPTION_ROWS) return table;
  const rows = indices(0, body.rows).filter((i) => captionIn(body, i) === undefined);
  return rows.length === 1 ? table.select(rows) : table;
}

/** The table without any row or column that holds nothing but blanks and zeros. */
export function withoutEmptyLines(table: Table): Table {
  const filled = (view: Block): number[] => indices(0, view.rows).filter((i) => !isEmptyRow(view, i));
  return table.select(filled(table.body), filled(table.body.transposed()));
}

/** The table without the rows and columns that, where there are labels, have neither a label nor a number. */
export function withoutGaps(table: Table): Table {
  const used = ({ body, rowLabels }: Table): number[] | undefined =>
    rowLabels && indices(0, body.rows).filter((i) => !isEmptyRow(rowLabels, i) || !isEmptyRow(body, i));
  return table.select(used(table), used(table.transposed()));
}
