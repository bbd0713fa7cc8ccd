import { cellArea, overlap } from "../address";
import { errorCell, isBusy, type Area, type Cell, type CellFormula, type Place, type Selection } from "../workbook";
import { areaOf, bandsOf, BOUNDS, loadArea, rangeOf, type Context } from "./ranges";

export async function readCells(context: Context, area: Area): Promise<Cell[][]> {
  const cells: Cell[][] = [];
  for (const band of bandsOf(area)) {
    const range = rangeOf(context, band).load(["values", "valueTypes"]);
    await context.sync();
    const { values, valueTypes } = range;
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

export async function readSelection(context: Context): Promise<Selection> {
  const active = context.workbook.getActiveCell().load(BOUNDS);
  // getSelectedRange would throw at a selection of several areas.
  const { areas } = context.workbook.getSelectedRanges();
  areas.load(BOUNDS.map((property) => `items/${property}`));
  const used = await loadArea(context, context.workbook.worksheets.getActiveWorksheet().getUsedRangeOrNullObject(true));
  const { sheet, row, column } = areaOf(active);
  const activeCell = { sheet, row, column };
  const selected = areas.items.map(areaOf).find((area) => overlap(area, cellArea(activeCell)));
  const area = (selected && used && overlap(selected, used)) ?? cellArea(activeCell);
  return { area, activeCell, formula: await readFormula(context, activeCell) };
}

/** Excel may call its calculation done while custom functions are still running, so the cells are asked too. */
export async function isCalculating(context: Context): Promise<boolean> {
  const application = context.application.load(["calculationState", "calculationMode"]);
  await context.sync();
  // In manual mode the state stays Pending until the user recalculates.
  const { calculationState: state, calculationMode: mode } = application;
  if (state === "Calculating" || (state === "Pending" && mode !== "Manual")) return true;

  const ranges = await failingRanges(context, ["values"]);
  return ranges.some(({ values }) => values.flat().some((value) => isBusy(errorCell(value))));
}

export async function needsRecalculation(context: Context): Promise<boolean> {
  const application = context.application.load(["calculationState", "calculationMode"]);
  await context.sync();
  return application.calculationMode === "Manual" && application.calculationState === "Pending";
}

/** The blocks of formulas that show errors, on every sheet, with these properties loaded. */
export async function failingRanges(context: Context, properties: readonly string[]): Promise<Excel.Range[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const searches = sheets.items.map((sheet) => sheet.getRange().getSpecialCellsOrNullObject("Formulas", "Errors"));
  await context.sync();
  const paths = properties.map((property) => `items/${property}`);
  const failing = searches.filter((found) => !found.isNullObject).map((found) => found.areas.load(paths));
  await context.sync();
  return failing.flatMap(({ items }) => items);
}

/** Blanks and errors come as text, and only their type tells them from text. */
function toCell(value: number | string | boolean, type: Excel.RangeValueType): Cell {
  return type === "Empty" ? null : type === "Error" ? errorCell(String(value)) : value;
}
