import { type Cell, mayBeBlank } from "../values/cell";
import { NAME_HEADINGS } from "../values/labels";
import type { NameTest } from "../values/names";
import { isCode, isWord } from "../values/words";
import { type Block, indices } from "./block";
import { withoutFootnote, withoutGaps, withoutPreamble, withoutTitleApart } from "./captions";
import { headingKey } from "./header";
import { areNames, isTicker } from "./mirrored-labels";
import { filledRows, isEmptyRow } from "./padding";
import { DATE, FILLED, NUMBER, TEXT, VALUE } from "./scan";
import type { Table } from "./table";

/** How many rows show whether a column holds labels. */
const SAMPLE_ROWS = 60;

/** Names may stand under their numbers, if they are known and no others stand above. */
function withNamesOnTop(table: Table, isName: NameTest | undefined): Table {
  const { body } = table;
  const last = filledRows(body).end - 1;
  if (last < 1 || body.has(last, VALUE) || !areNames(body.row(last), isName)) return table;
  const above = indices(0, last);
  const isNamed = (i: number): boolean => body.row(i).some((cell) => isWord(cell) && isName?.(String(cell)));
  const isUnderNumbers = above.some((i) => body.has(i, VALUE)) && !above.some(isNamed);
  return isUnderNumbers ? table.select([last, ...above]) : table;
}

/** The first row with a value other than 0; in a table of zeros, its last named row or the row below its header. */
function firstValueRow(block: Block): number {
  for (let i = 0; i < block.rows; i++) if (block.has(i, VALUE)) return i;
  const { end } = filledRows(block);
  if (end === 0) return 0;
  const isNamedRow = block.count(end - 1, TEXT) === 1 && block.columns > 1;
  return isNamedRow || end === block.rows ? end - 1 : end;
}

/** How sure a heading above column j is to head names: 0 if there is none such. */
function rankAsNames(above: Block, j: number): number {
  const keys = above.column(j).map(headingKey);
  const place = NAME_HEADINGS.findIndex((heading) => keys.includes(heading));
  return place < 0 ? 0 : NAME_HEADINGS.length - place;
}

/** The columns that hold labels, from the first value down. Whole numbers are never labels beside `levels`. */
function labelColumns(above: Block, values: Block, isName: NameTest | undefined, levels: boolean): number[] {
  const hasHeader = indices(0, above.rows).some((i) => above.count(i, TEXT) > 1);
  const sample = values.select(indices(0, Math.min(values.rows, SAMPLE_ROWS))).transposed();
  const { start, end } = filledRows(sample);
  const holdsLabels = (j: number): boolean => {
    const words = sample.count(j, TEXT);
    if (2 * words > sample.count(j, FILLED)) return true;
    if (levels || j === values.columns - 1 || !(j === start || rankAsNames(above, j) > 0)) return false;
    const cells = sample.row(j).filter((cell) => !mayBeBlank(cell));
    const isKnown = (cell: Cell): boolean => isName?.(String(cell)) ?? isTicker(cell);
    if (hasHeader && rankAsNames(above, j) > 0 && cells.length > 0 && cells.every(isKnown)) return true;
    // Numbers alone could be the first of several columns of values.
    const couldBeNames = words > 0 || hasHeader || end - start <= 2;
    const areTickers = words > 0 && cells.every((cell) => isWord(cell) || isTicker(cell));
    return j === start && ((couldBeNames && areNames(cells, isName)) || areTickers);
  };
  const found = indices(start, end).filter(holdsLabels);
  if (found.length === values.columns) return [];
  // With no header to vouch for it, a word between numbers is a fault and not a label.
  const isOutermost = (j: number, k: number): boolean => j === start + k || j === end - found.length + k;
  return hasHeader || levels ? found : found.filter(isOutermost);
}

/** Of several columns of labels, the one with the factors' names or the dates, or else with a heading for names. */
function surestLabels(block: Block, above: Block, columns: readonly number[], isName?: NameTest): number | undefined {
  if (columns.length < 2) return columns[0];
  const known = (j: number): number =>
    isName ? block.column(j).filter((cell) => isName(String(cell))).length : block.transposed().count(j, DATE);
  const scored = columns.map((j) => ({ j, known: known(j), rank: rankAsNames(above, j) }));
  return scored.sort((a, b) => b.known - a.known || b.rank - a.rank)[0].j;
}

/** Of the rows above the first value, the one with the most names, and the first row below them all. */
function findNamesAbove(block: Block, firstValue: number): { header?: number; start: number } {
  let header: number | undefined;
  let [most, start] = [0, 0];
  for (let i = 0; i < firstValue; i++) {
    const names = block.has(i, TEXT) ? new Set(block.row(i).filter(Boolean)).size : 0;
    if (names > 0) start = i + 1;
    if (names > 0 && names >= most) [header, most] = [i, names];
  }
  if (header === undefined || most > 1) return { header, start };
  // A lone word is a header if it stands over all the numbers, and otherwise a title.
  const sideways = block.select(indices(start, block.rows)).transposed();
  const coversAll = indices(0, block.columns).every((j) => block.is(header, j, TEXT) || isEmptyRow(sideways, j));
  return coversAll ? { header, start } : { start };
}

/** Whether a row with values in it is a header after all, some of its names being numbers. */
function holdsNames(block: Block, i: number, isName: NameTest | undefined): boolean {
  if (block.rows - i < 2 || !(isName ?? block.has(i, TEXT))) return false;
  const cells = block.row(i);
  const mayBeName = (cell: Cell, j: number): boolean =>
    mayBeBlank(cell) || isCode(cell) || (typeof cell === "string" && !block.is(i, j, NUMBER));
  return areNames(cells, isName) || (2 * block.count(i, TEXT) > block.count(i, FILLED) && cells.every(mayBeName));
}

function splitLabels(table: Table, isName: NameTest | undefined, levels: boolean): Table {
  const block = table.body;
  const firstValue = firstValueRow(block);
  const above = block.select(indices(0, firstValue));
  const labels = labelColumns(above, block.select(indices(firstValue, block.rows)), isName, levels);
  const key = surestLabels(block, above, labels, isName);
  // Where the numbers stand to the right of their labels, all to the left of those is padding.
  const filled = labels.length > 0 ? filledRows(block.transposed()) : { start: 0, end: 0 };
  const padding = labels.includes(filled.start) && !labels.includes(filled.end - 1) ? filled.start : 0;
  const labelled = table.withLabels(labels, key).withoutColumns(indices(0, padding), "padding");

  const { body } = labelled;
  const { header, start } = findNamesAbove(body, firstValue);
  // Beside levels, rows of zeros without a label are periods until the reader says otherwise.
  const tidy = levels ? (laidOut: Table): Table => laidOut : withoutGaps;
  if (header === undefined) {
    const isHeaded = holdsNames(body, firstValue, isName);
    return tidy(labelled.withHeader(indices(0, isHeaded ? firstValue + 1 : start), isHeaded ? firstValue : undefined));
  }
  // A row that starts with a factor's name and has no other is that factor's row, with a word for its number.
  const named = block.row(header).map((cell) => isWord(cell) && (isName?.(String(cell)) ?? false));
  if (key !== undefined && named[key] && named.filter(Boolean).length === 1) body.select([header]).numbers();
  return tidy(labelled.withHeader(indices(0, start), header));
}

/** Lays out a table whose body begins with its first value. */
export function byValues(whole: Table, isName: NameTest | undefined, levels: boolean): Table {
  // Only names made of digits can label a block of numbers.
  if (whole.body.isNumeric()) return isName ? splitLabels(whole, isName, levels) : whole;
  const trimmed = withNamesOnTop(withoutFootnote(withoutPreamble(whole), isName), isName);
  const table = splitLabels(trimmed, isName, levels);
  if (!table.rowLabels || table.columnLabels) return table;
  const untitled = withoutTitleApart(trimmed, isName);
  return untitled === trimmed ? table : splitLabels(untitled, isName, levels);
}
