import type { Area, Place } from "./workbook";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

const CORNER = /^(?:\$?([A-Z]{1,3}))?(?:\$?([1-9]\d{0,6}))?$/i;
const SHEET_PREFIX = /^(?:'((?:[^']|'')+)'|([^'![\]]+))!/;

/** `A`, `B`, … `AA`, for a column counted from 0. */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** The A1 text of a cell or an area. The sheet is named unless it is `from`, the sheet that will hold the text. */
export function addressOf(area: Place | Area, options: { from?: string; absolute?: boolean } = {}): string {
  const { sheet, row, column, rows, columns } = { rows: 1, columns: 1, ...area };
  const anchor = options.absolute ? "$" : "";
  const cell = (r: number, c: number): string => `${anchor}${columnName(c)}${anchor}${r + 1}`;
  const prefix = sheet === options.from ? "" : `${quoteSheet(sheet)}!`;
  return prefix + cell(row, column) + (rows * columns > 1 ? `:${cell(row + rows - 1, column + columns - 1)}` : "");
}

/** A sheet's name as a formula needs it: quoted unless it is one word that could be nothing else. */
export function quoteSheet(name: string): string {
  const isWord = /^[A-Z_]\w*$/i.test(name) && !/^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*|[RC]\d.*|TRUE|FALSE)$/i.test(name);
  return isWord ? name : `'${name.replaceAll("'", "''")}'`;
}

/** Splits `'My book'!B2` into its sheet, if it names one, and the rest. */
export function splitSheet(reference: string): { sheet: string | null; local: string } {
  const match = SHEET_PREFIX.exec(reference);
  if (!match) return { sheet: null, local: reference };
  return { sheet: match[1]?.replaceAll("''", "'") ?? match[2], local: reference.slice(match[0].length) };
}

/** The area that `B2`, `$B$2:C9`, `B:C` or `2:9` means on a sheet, or `null` for any other text. */
export function parseArea(text: string, sheet: string): Area | null {
  const corners = text.split(":").map((corner) => CORNER.exec(corner));
  const [first, last] = [corners[0], corners.at(-1)];
  if (corners.length > 2 || !first || !last) return null;
  const [hasColumn, hasRow] = [Boolean(first[1]), Boolean(first[2])];
  if (hasColumn !== Boolean(last[1]) || hasRow !== Boolean(last[2])) return null;
  if (corners.length === 1 ? !(hasColumn && hasRow) : !(hasColumn || hasRow)) return null;

  const rowEnds = hasRow ? [Number(first[2]), Number(last[2])] : [1, SHEET_ROWS];
  const columnEnds = hasColumn ? [columnNumber(first[1]), columnNumber(last[1])] : [1, SHEET_COLUMNS];
  const [row, column] = [Math.min(...rowEnds) - 1, Math.min(...columnEnds) - 1];
  const area = { sheet, row, column, rows: Math.max(...rowEnds) - row, columns: Math.max(...columnEnds) - column };
  return fitsOnSheet(area) ? area : null;
}

export function fitsOnSheet(area: Area): boolean {
  return area.row + area.rows <= SHEET_ROWS && area.column + area.columns <= SHEET_COLUMNS;
}

export function cellArea({ sheet, row, column }: Place): Area {
  return { sheet, row, column, rows: 1, columns: 1 };
}

/** The cell to the right of an area's first row, with an empty column between. */
export function placeBeside({ sheet, row, column, columns }: Area): Place {
  return { sheet, row, column: Math.min(column + columns + 1, SHEET_COLUMNS - 1) };
}

/** The cells that two areas of one sheet have in common. */
export function overlap(a: Area, b: Area): Area | null {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return rows > 0 && columns > 0 ? { sheet: a.sheet, row, column, rows, columns } : null;
}

/** A name that Excel accepts for a sheet, as near to `wanted` as can be, and unlike those that are taken. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  const valid = wanted.replace(/[\\/?*[\]:\p{Cc}]/gu, " ");
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` (${copy})`;
    const name = (valid.slice(0, 31 - suffix.length).replace(/^['\s]+|['\s]+$/g, "") || "Sheet") + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}

function columnNumber(letters: string): number {
  return [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
}
