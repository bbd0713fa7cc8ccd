import { Block, indices } from "./block";
import { withoutFootnote, withoutPreamble, withoutTitleApart } from "./captions";
import { type Argument, type Cell, mayBeBlank } from "../values/cell";
import { mayBeDate } from "./dates";
import { Labelled, type NameTest } from "./labelled";
import { nameKey } from "../values/names";
import { parseNumber } from "../values/number-text";
import { filledRows, isEmptyRow } from "./padding";
import { count, isCode, isValue, isWord } from "../values/words";

/** How many rows show whether a column holds labels. */
const SAMPLE_ROWS = 60;

export interface LabelHints {
  readonly isName?: NameTest;
  /** Whether a 0 in the corner of a square must be a blank, as in a covariance matrix with numbers beside it. */
  readonly blankCorner?: boolean;
}

function isTicker(cell: Cell): boolean {
  return isCode(cell) && String(cell).length > 3 && !mayBeDate(cell);
}

function areNames(cells: readonly Cell[], isName: NameTest | undefined): boolean {
  if (!isName) return false;
  const filled = cells.filter((cell) => !mayBeBlank(cell));
  // One number that equals a name may be chance, unless it is as long as a ticker.
  const isEnough = filled.length > 1 || (filled.length === 1 && isTicker(filled[0]));
  return isEnough && filled.every((cell) => isName(String(cell))) && new Set(filled).size === filled.length;
}

/** Names may stand under their numbers, if they are known and no others stand above. */
function withNamesOnTop(block: Block, isName: NameTest | undefined): Block {
  const { end } = filledRows(block);
  const last = end > 1 ? block.row(end - 1) : [];
  if (last.some(isValue) || !areNames(last, isName)) return block;
  const above = indices(0, end - 1);
  const isNamed = (i: number): boolean => block.row(i).some((cell) => isWord(cell) && isName?.(String(cell)));
  const isUnderNumbers = above.some((i) => block.row(i).some(isValue)) && !above.some(isNamed);
  return isUnderNumbers ? block.select([end - 1, ...above]) : block;
}

/** The first row with a value other than 0; in a table of zeros, its last named row or the row below its header. */
function firstValueRow(block: Block): number {
  for (let i = 0; i < block.rows; i++) if (block.row(i).some(isValue)) return i;
  const { end } = filledRows(block);
  if (end === 0) return 0;
  const last = block.row(end - 1);
  const isNamedRow = count(last, isWord) === 1 && block.columns > 1;
  return isNamedRow || end === block.rows ? end - 1 : end;
}

/** The columns that hold labels, from the first value down. */
function labelColumns(values: Block, hasHeader: boolean, isName: NameTest | undefined): number[] {
  const sample = values.select(indices(0, Math.min(values.rows, SAMPLE_ROWS)));
  const { start, end } = filledRows(sample.transposed());
  const holdsLabels = (j: number): boolean => {
    const cells = sample.column(j).filter((cell) => !mayBeBlank(cell));
    const words = count(cells, isWord);
    if (2 * words > cells.length) return true;
    if (j !== start || j === values.columns - 1) return false;
    // Numbers alone could be the first of several columns of values.
    const couldBeNames = words > 0 || hasHeader || end - start <= 2;
    return (
      (couldBeNames && areNames(cells, isName)) || (words > 0 && cells.every((cell) => isWord(cell) || isTicker(cell)))
    );
  };
  const found = indices(start, end).filter(holdsLabels);
  if (found.length === values.columns) return [];
  // With no header to vouch for it, a word between numbers is a fault and not a label.
  const isOutermost = (j: number, k: number): boolean => j === start + k || j === end - found.length + k;
  return hasHeader ? found : found.filter(isOutermost);
}

/** Of the rows above the first value, the one with the most names, and the first row below them all. */
function findNamesAbove(block: Block, firstValue: number): { header?: number; start: number } {
  let header: number | undefined;
  let [most, start] = [0, 0];
  for (let i = 0; i < firstValue; i++) {
    const names = new Set(block.row(i).filter(isWord)).size;
    if (names > 0) start = i + 1;
    if (names > 0 && names >= most) [header, most] = [i, names];
  }
  if (header === undefined || most > 1) return { header, start };
  // A lone word is a header if it stands over all the numbers, and otherwise a title.
  const sideways = block.select(indices(start, block.rows)).transposed();
  const cells = block.row(header);
  return cells.every((cell, j) => isWord(cell) || isEmptyRow(sideways, j)) ? { header, start } : { start };
}

/** Whether a square's first row and column are the same names though they look like numbers, as tenors do. */
function hasMirroredLabels(block: Block, { isName, blankCorner }: LabelHints): boolean {
  const corner = block.at(0, 0);
  if (block.rows < 2 || block.rows !== block.columns || isValue(corner)) return false;
  const [across, down] = [block.row(0).slice(1), block.column(0).slice(1)];
  const keys = across.map((cell) => nameKey(String(cell)));
  if (down.some((cell, i) => mayBeBlank(cell) || nameKey(String(cell)) !== keys[i])) return false;
  if (areNames(across, isName)) return true;
  if (across.length === 1) return false;
  const areTenors = across.every((cell, i) => Number(cell) > (i > 0 ? Number(across[i - 1]) : 0));
  const areTickers = across.every((cell) => isWord(cell) || isCode(cell)) && new Set(keys).size === keys.length;
  return (areTenors || areTickers) && (blankCorner === true || isWord(corner) || across.some(isWord));
}

/** Whether the first row of a table without a header is one after all, some of its names being numbers. */
function startsWithNames(table: Labelled, isName: NameTest | undefined): boolean {
  if (table.body.rows < 2 || table.columnLabels) return false;
  const cells = table.body.row(0).filter((cell) => !mayBeBlank(cell));
  if (areNames(cells, isName)) return true;
  const mayBeName = (cell: Cell): boolean => isCode(cell) || (typeof cell === "string" && !parseNumber(cell));
  return 2 * count(cells, isWord) > cells.length && cells.every(mayBeName);
}

/**
 * Tells the numbers in a range from their header, their names and their title. Where there are no labels, zeros at
 * the edges stay in the body: only the number of factors can tell them from padding.
 */
export function readLabelled(name: string, argument: Argument, hints: LabelHints = {}): Labelled {
  const whole = Block.of(name, argument);
  const isNumeric = whole.isNumeric();
  // Only names made of digits can label a block of numbers.
  if (isNumeric && !hints.isName && !mayBeBlank(whole.at(0, 0))) return new Labelled(whole);
  if (hasMirroredLabels(whole, hints)) {
    const rest = indices(1, whole.rows);
    return new Labelled(whole.select(rest, rest), whole.select(rest, [0]), whole.transposed().select(rest, [0]));
  }

  if (isNumeric) return splitLabels(whole, hints);
  const block = withNamesOnTop(withoutFootnote(withoutPreamble(whole), hints.isName), hints.isName);
  const table = splitLabels(block, hints);
  if (!table.rowLabels || table.columnLabels) return table;
  const untitled = withoutTitleApart(block, hints.isName);
  return untitled === block ? table : splitLabels(untitled, hints);
}

function splitLabels(block: Block, hints: LabelHints): Labelled {
  const firstValue = firstValueRow(block);
  const hasHeader = indices(0, firstValue).some((i) => count(block.row(i), isWord) > 1);
  const labels = labelColumns(block.select(indices(firstValue, block.rows)), hasHeader, hints.isName);
  // Of several columns of labels, the one that counts has the factors' names, or the dates.
  const known = (j: number): number =>
    count(block.column(j), (cell) => hints.isName?.(String(cell)) ?? mayBeDate(cell));
  const matches = labels.length > 1 ? labels.map(known) : [0];
  const label = labels[matches.indexOf(matches.reduce((a, b) => Math.max(a, b)))];
  const isLabel = new Set(labels);
  // Where the numbers stand to the right of their labels, all to the left of those is padding.
  const filled = filledRows(block.transposed());
  const first = isLabel.has(filled.start) && !isLabel.has(filled.end - 1) ? filled.start : 0;
  const columns = indices(first, block.columns).filter((j) => !isLabel.has(j));
  const { header, start } = findNamesAbove(block.select(undefined, columns), firstValue);

  const isNamed = (cell: Cell): boolean => isWord(cell) && (hints.isName?.(String(cell)) ?? false);
  // A row that starts with a factor's name and has no other is that factor's row, with a word for its number.
  const isFactorRow =
    header !== undefined &&
    labels.length > 0 &&
    isNamed(block.at(header, label)) &&
    count(block.row(header), isNamed) === 1;
  if (isFactorRow) block.select([header], columns).numbers();

  const rows = indices(start, block.rows);
  const table = new Labelled(
    block.select(rows, columns),
    labels.length > 0 ? block.select(rows, [label]) : undefined,
    header === undefined ? undefined : block.select([header], columns).transposed(),
  );
  const fromFirstValue = table.select(indices(firstValue - start, rows.length));
  const headed = startsWithNames(new Labelled(fromFirstValue.body), hints.isName) && table.columnLabels === undefined;
  return (headed ? fromFirstValue.withFirstRowAsHeader() : table).withoutGaps();
}
