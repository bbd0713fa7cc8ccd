import { errorCell, type Area, type Cell, type CellFormula, type Place, type SheetFacts } from "../workbook";
import { areaOf, bandsOf, BOUNDS, loadArea, rangeOf, type Context } from "./ranges";

export async function readCells(context: Context, area: Area): Promise<Cell[][]> {
  const cells: Cell[][] = [];
  for (const { values, valueTypes } of await loadBands(context, area, ["values", "valueTypes"])) {
    for (const [row, types] of valueTypes.entries())
      cells.push(types.map((type, column) => toCell(values[row][column], type)));
  }
  return cells;
}

export async function readFormula(context: Context, cell: Place): Promise<CellFormula | null> {
  const { sheet, row, column } = (await loadArea(context, rangeOf(context, cell).getSpillParentOrNullObject())) ?? cell;
  const place = { sheet, row, column };
  const range = rangeOf(context, place).load(["formulas", "values"]);
  await context.sync();
  const text: unknown = range.formulas[0][0];
  // For a cell without a formula, `formulas` repeats the value, which may be text that starts with "=".
  return typeof text === "string" && text.startsWith("=") && text !== range.values[0][0] ? { text, place } : null;
}

export async function readSheets(context: Context): Promise<SheetFacts[]> {
  const sheets = context.workbook.worksheets.load(["items/name", "items/visibility"]);
  await context.sync();
  const used = sheets.items.map((sheet) => sheet.getUsedRangeOrNullObject(true).load(BOUNDS));
  await context.sync();
  return sheets.items.map(({ name, visibility }, i) => ({
    name,
    hidden: visibility !== "Visible",
    used: used[i].isNullObject ? null : areaOf(used[i]),
  }));
}

/** Blocks of cells, with these properties loaded, among which are all the formulas that show errors on any sheet. */
export async function failingRanges(context: Context, properties: readonly string[]): Promise<Excel.Range[]> {
  const ranges: Excel.Range[][] = [];
  for (const { used } of await readSheets(context)) {
    if (!used) continue;
    // Excel may refuse to search a protected sheet, which can still be read.
    ranges.push(await searchErrors(context, used.sheet, properties).catch(() => loadBands(context, used, properties)));
  }
  return ranges.flat();
}

async function searchErrors(context: Context, sheet: string, properties: readonly string[]): Promise<Excel.Range[]> {
  const found = context.workbook.worksheets.getItem(sheet).getRange().getSpecialCellsOrNullObject("Formulas", "Errors");
  await context.sync();
  if (found.isNullObject) return [];
  const areas = found.areas.load(properties.map((property) => `items/${property}`));
  await context.sync();
  return areas.items;
}

async function loadBands(context: Context, area: Area, properties: readonly string[]): Promise<Excel.Range[]> {
  const ranges: Excel.Range[] = [];
  for (const band of bandsOf(area)) {
    ranges.push(rangeOf(context, band).load([...properties]));
    await context.sync();
  }
  return ranges;
}

/** Blanks and errors come as text, and only their type tells them from text. */
function toCell(value: number | string | boolean, type: Excel.RangeValueType): Cell {
  return type === "Empty" ? null : type === "Error" ? errorCell(String(value)) : value;
}
