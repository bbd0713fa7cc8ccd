import { addressOf, freeSheetName } from "../address";
import { extentOf, isFormula, LOOKS, requireRoom, spillAreas, styledArea } from "../block";
import type { Addition, Block, Entry, Place, Styling } from "../workbook";
import { addChart } from "./chart";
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
  await writeCells(context, corner, block);
  await widenColumns(context, corner, block.columnWidths?.slice(0, extent.columns) ?? []);
}

async function writeCells(context: Context, corner: Place, block: Block): Promise<void> {
  for (const styling of block.styles ?? []) applyStyling(context, corner, styling);
  for (const band of bandsOf(extentOf(corner, block))) {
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
  await add(context, { sheets: [{ name, block }], names: [], charts: [] });
  return name;
}

export async function add(context: Context, { sheets, names, charts }: Addition): Promise<void> {
  const cornerOf = (sheet: string): Place => ({ sheet, row: 0, column: 0 });
  // A block that cannot be written must not leave an empty sheet behind.
  for (const { name, block } of sheets) extentOf(cornerOf(name), block);
  // Excel binds a formula's sheets and names as it is entered, so they come first.
  const [first] = sheets.map(({ name }) => context.workbook.worksheets.add(name));
  for (const { name, area } of names) context.workbook.names.add(name, rangeOf(context, area));
  first.activate();
  for (const { name, block } of sheets) {
    for (const [column, width] of (block.columnWidths ?? []).entries())
      rangeOf(context, { ...cornerOf(name), column }).format.columnWidth = inPoints(width);
    await writeCells(context, cornerOf(name), block);
  }
  for (const chart of charts) await addChart(context, chart);
}

async function widenColumns(context: Context, corner: Place, widths: readonly number[]): Promise<void> {
  const formats = widths.map((_, j) =>
    rangeOf(context, { ...corner, column: corner.column + j }).format.load("columnWidth"),
  );
  await context.sync();
  for (const [j, format] of formats.entries()) {
    // A hidden column has no width, and stays hidden.
    if (format.columnWidth > 0 && format.columnWidth < inPoints(widths[j])) format.columnWidth = inPoints(widths[j]);
  }
  await context.sync();
}

function inPoints(characters: number): number {
  return characters * DIGIT_WIDTH + CELL_PADDING;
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
  if (styling.wraps) range.format.wrapText = true;
  // Excel applies a single value to every cell, which keeps the request small. Its types know only the matrix.
  if (styling.numberFormat) range.numberFormat = styling.numberFormat as unknown as string[][];
}
