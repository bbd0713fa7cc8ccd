import { InputError } from "../engine/errors";
import { Block, indices } from "./block";
import { type Argument, mayBeBlank } from "./cell";
import { isEmptyRow, MOST_TITLE_ROWS } from "./padding";

/** The block without any row or column that holds nothing but blanks and zeros. */
export function withoutEmptyLines(block: Block): Block {
  const filled = (view: Block): number[] => indices(0, view.rows).filter((i) => !isEmptyRow(view, i));
  return block.select(filled(block), filled(block.transposed()));
}

/** How many of a row's cells are words. */
function countWords(block: Block, i: number): number {
  let count = 0;
  for (let j = 0; j < block.columns; j++) if (block.kind(i, j) === "text") count++;
  return count;
}

/**
 * The table inside a range, from its header if it has one: without the title above it, and without any row or column
 * of nothing but blanks and zeros. It suits tables in which such a row says nothing, as of positions or prices.
 */
export function findTable(name: string, argument: Argument): Block {
  const block = withoutEmptyLines(Block.of(name, argument));
  if (block.rows === 0) throw new InputError(`${name} is empty. Select the table, with its header.`);
  return withoutEmptyLines(block.select(indices(countTitleRows(block), block.rows)));
}

/** Title rows hold a word, and fewer cells than the header below them; with no header, a word alone at the left. */
function countTitleRows(block: Block): number {
  const top = indices(0, Math.min(block.rows, MOST_TITLE_ROWS + 1));
  const filled = top.map((i) => block.row(i).filter((cell) => !mayBeBlank(cell)).length);
  const words = top.map((i) => countWords(block, i));
  let header = 0;
  for (let i = 1; i < top.length && words[i - 1] > 0; i++) {
    const widest = Math.max(...filled.slice(0, i));
    const underLoneWords = widest === 1 && i + 1 < block.rows && block.kind(i + 1, block.columns - 1) === "number";
    if (words[i] === filled[i] && (filled[i] > widest || underLoneWords)) header = i;
  }
  if (header > 0) return header;
  const isTitle = (i: number): boolean => filled[i] === 1 && block.kind(i, 0) === "text" && block.columns > 1;
  return Math.max(
    0,
    top.findIndex((i) => !isTitle(i)),
  );
}
