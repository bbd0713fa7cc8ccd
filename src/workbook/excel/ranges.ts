import type { Area, Place } from "../workbook";

export type Context = Excel.RequestContext;

/** What `areaOf` needs to have been loaded. */
export const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount", "worksheet/name"];

/** Excel on the web refuses a request or a reply of more than 5 MB. */
const CELLS_A_REQUEST = 50_000;

/** Runs a batch. While the user is typing in a cell it waits, where by default it would fail. */
export function run<T>(batch: (context: Context) => Promise<T>): Promise<T> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

export function rangeOf(context: Context, area: Place | Area): Excel.Range {
  const { sheet, row, column, rows, columns } = { rows: 1, columns: 1, ...area };
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

export function areaOf(range: Excel.Range): Area {
  return {
    sheet: range.worksheet.name,
    row: range.rowIndex,
    column: range.columnIndex,
    rows: range.rowCount,
    columns: range.columnCount,
  };
}

/** The area of what an `…OrNullObject` method gave. */
export async function loadArea(context: Context, range: Excel.Range): Promise<Area | null> {
  range.load(BOUNDS);
  await context.sync();
  return range.isNullObject ? null : areaOf(range);
}

/** An area cut into bands of rows, each small enough for one request. */
export function bandsOf(area: Area): Area[] {
  const height = Math.max(Math.floor(CELLS_A_REQUEST / area.columns), 1);
  return Array.from({ length: Math.ceil(area.rows / height) }, (_, band) => ({
    ...area,
    row: area.row + band * height,
    rows: Math.min(height, area.rows - band * height),
  }));
}
