import { InputError } from "../../engine/errors";
import { type Block, indices } from "./block";
import { BLANK, EMPTY } from "./scan";

/** The rows from `start` up to, but without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Whether a row holds nothing but blanks and zeros; or, with `BLANK`, nothing but cells that are surely blank. */
export function isEmptyRow(block: Block, i: number, empty: number = EMPTY): boolean {
  return !block.has(i, ~empty);
}

/** From the first row that holds something to the last. */
export function filledRows(block: Block, empty: number = EMPTY): Span {
  let [start, end] = [0, block.rows];
  while (end > 0 && isEmptyRow(block, end - 1, empty)) end--;
  while (start < end && isEmptyRow(block, start, empty)) start++;
  return { start, end };
}

export function lengthOf({ start, end }: Span): number {
  return end - start;
}

export function rowsIn({ start, end }: Span): number[] {
  return indices(start, end);
}

/** The block without the rows and columns at its edges that are surely blank. */
export function withoutBlankEdges(block: Block): Block {
  return block.select(rowsIn(filledRows(block, BLANK)), rowsIn(filledRows(block.transposed(), BLANK)));
}

/**
 * The first rows at which a table of `size` rows could begin, if all else is padding. There are several where zeros
 * at its edge cannot be told from blanks around it, and none if it does not fit.
 */
function possibleStarts(block: Block, size: number): number[] {
  if (block.rows <= size) return block.rows === size ? [0] : [];
  const typed = filledRows(block, BLANK);
  const { start, end } = lengthOf(typed) <= size ? typed : filledRows(block);
  if (start === end) return [0];
  return indices(Math.max(0, end - size), Math.min(start, block.rows - size) + 1);
}

export function paddingAmbiguity(name: string, size: number): InputError {
  return new InputError(
    `${name} is ambiguous: zeros at its edge could be values or empty cells, which Excel passes alike. ` +
      `Select exactly the cells of the ${size} factors, or label them with their names.`,
  );
}

/** The `size` rows that hold everything in the block, if they fit. */
export function fitRows(block: Block, size: number): Block | undefined {
  if (block.rows === size) return block;
  const [start, ...others] = possibleStarts(block, size);
  if (others.length > 0) throw paddingAmbiguity(block.name, size);
  return start === undefined ? undefined : block.select(indices(start, start + size));
}

export function fitColumns(block: Block, size: number): Block | undefined {
  return block.columns === size ? block : fitRows(block.transposed(), size)?.transposed();
}

/** The square of `size` that holds everything in the block, if it fits. */
export function fitSquare(block: Block, size: number): Block | undefined {
  if (block.rows === size && block.columns === size) return block;
  const sideways = block.transposed();
  const [tops, lefts] = [possibleStarts(block, size), possibleStarts(sideways, size)];
  if (tops.length === 0 || lefts.length === 0) return undefined;
  const [rows, columns] = [filledRows(block), filledRows(sideways)];
  // Among several places, a square of numbers belongs on the diagonal.
  const onDiagonal = (top: number): number[][] => {
    const left = top - rows.start + columns.start;
    return lengthOf(rows) === lengthOf(columns) && lefts.includes(left) ? [[top, left]] : [];
  };
  const corners = tops.length * lefts.length === 1 ? [[tops[0], lefts[0]]] : tops.flatMap(onDiagonal);
  if (corners.length !== 1) throw paddingAmbiguity(block.name, size);
  const [[top, left]] = corners;
  return block.select(indices(top, top + size), indices(left, left + size));
}

/** The block as one row, if it is a single row or column of cells, or holds just one with numbers. */
export function asLine(block: Block): Block | undefined {
  if (block.rows === 1) return block;
  const sideways = block.transposed();
  if (block.columns === 1) return sideways;
  const [rows, columns] = [filledRows(block), filledRows(sideways)];
  const [across, down] = [lengthOf(rows) <= 1, lengthOf(columns) <= 1];
  // A lone number lies along the longer side.
  if (across && (!down || block.columns >= block.rows)) return block.select([rows.start]);
  return down ? sideways.select([columns.start]) : undefined;
}

/** Whether there is an empty row or column on each of the block's four sides. */
export function isFramed(block: Block): boolean {
  const within = (view: Block): boolean => isEmptyRow(view, 0) && isEmptyRow(view, view.rows - 1);
  return within(block) && within(block.transposed());
}
