import { addressOf, freeSheetName } from "../address";
import { extentOf, isFormula, LOOKS, requireRoom, spillAreas, styledArea } from "../block";
import type { Block, Chart, Entry, Place, Styling } from "../workbook";
import { areaOf, bandsOf, BOUNDS, rangeOf, type Context } from "./ranges";
import { failingRanges, readCells } from "./read";

/** The width of a digit in Excel's default font, and a cell's padding, in points. */
const [DIGIT_WIDTH, CELL_PADDING] = [5.25, 3.75];

export async function writeBlock(context: Context, corner: Place, block: Block, overwrite: boolean): Promise<void> {
  const extent = extentOf(corner, block);
  if (overwrite) {
    for (const area of spillAreas(corner, block)) rangeOf(context, area).clear("Contents");
  } else {
    // A formula that gives "" is read as text, not as a blank, so it counts as in use.
    const present = await readCells(context, extent);
    requireRoom(corner, block, (row, column) => present[row][column] !== null);
  }
  for (const styling of block.styles ?? []) applyStyling(context, corner, styling);
  for (const band of bandsOf(extent)) {
    rangeOf(context, band).formulas = Array.from({ length: band.rows }, (_, row) =>
      Array.from({ length: band.columns }, (_, column) => toInput(block.cells[band.row - corner.row + row]?.[column])),
    );
    await context.sync();
  }
}

export async function reenter(context: Context, reword: (formula: string) => string | null): Promise<number> {
  const refusals: string[] = [];
  let count = 0;
  for (const range of await failingRanges(context, ["values", "formulas", ...BOUNDS])) {
    const { values, formulas } = range;
    const inputs = formulas.map((row, i) => row.map((text, j) => (values[i][j] === "#NAME?" ? reword(text) : null)));
    const entered = inputs.flat().filter((input) => input !== null).length;
    if (entered === 0) continue;
    range.formulas = inputs;
    // A protected sheet refuses, which must not keep the other sheets waiting.
    await context.sync().then(
      () => (count += entered),
      (error: Error) => refusals.push(`${addressOf(areaOf(range))}: ${error.message}`),
    );
  }
  if (refusals.length > 0) throw new Error(`Not every formula could be entered again. ${refusals[0]}`);
  return count;
}

export async function addSheet(context: Context, wanted: string, block: Block): Promise<string> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const name = freeSheetName(
    wanted,
    sheets.items.map((sheet) => sheet.name),
  );
  const corner = { sheet: name, row: 0, column: 0 };
  // A block that cannot be written must not leave an empty sheet behind.
  extentOf(corner, block);
  sheets.add(name).activate();
  for (const [column, width] of (block.columnWidths ?? []).entries()) {
    rangeOf(context, { ...corner, column }).format.columnWidth = width * DIGIT_WIDTH + CELL_PADDING;
  }
  await writeBlock(context, corner, block, true);
  return name;
}

export async function addChart(context: Context, { kind, title, xTitle, yTitle, data, corner }: Chart): Promise<void> {
  const [header] = await readCells(context, { ...data, rows: 1 });
  const columnOf = (index: number): Excel.Range =>
    rangeOf(context, { ...data, row: data.row + 1, rows: data.rows - 1, column: data.column + index, columns: 1 });
  const type = kind === "line" ? "XYScatterLinesNoMarkers" : "ColumnClustered";
  const chart = context.workbook.worksheets.getItem(corner.sheet).charts.add(type, columnOf(1), "Columns");

  // Excel guesses at series, and takes a header of numbers for data. Its guess gives way to ours.
  chart.series.load("items/name");
  await context.sync();
  for (const guessed of [...chart.series.items].reverse()) guessed.delete();
  for (let index = 1; index < data.columns; index++) {
    const name = header[index];
    const series = chart.series.add(typeof name === "object" ? `Series ${index}` : String(name).replace(/^=/, " ="));
    series.setXAxisValues(columnOf(0));
    series.setValues(columnOf(index));
  }
  chart.title.text = title;
  chart.axes.categoryAxis.title.text = xTitle;
  chart.axes.valueAxis.title.text = yTitle;
  chart.legend.visible = data.columns > 2;
  chart.setPosition(rangeOf(context, corner));
  await context.sync();
}

/** Excel parses what it is given as if it were typed. An apostrophe keeps text as text, and `null` skips the cell. */
function toInput(entry: Entry | undefined): number | string | boolean | null {
  if (isFormula(entry)) return entry.formula;
  return typeof entry === "string" && entry !== "" ? `'${entry}` : (entry ?? null);
}

function applyStyling(context: Context, corner: Place, styling: Styling): void {
  const area = styledArea(corner, styling);
  const range = rangeOf(context, area);
  const { fill, ...font } = styling.role ? LOOKS[styling.role] : {};
  Object.assign(range.format.font, font);
  if (fill) range.format.fill.color = fill;
  if (styling.align) range.format.horizontalAlignment = styling.align === "left" ? "Left" : "Right";
  // Excel applies a single value to every cell, which keeps the request small. Its types know only the matrix.
  if (styling.numberFormat) range.numberFormat = styling.numberFormat as unknown as string[][];
}
