import { BooleanNumber, CellValueType, HorizontalAlign, ObjectMatrix } from "@univerjs/presets";
import type { ICellData, IStyleData } from "@univerjs/presets";
import { extentOf, isFormula, LOOKS, spillAreas, styledArea } from "../../workbook/block";
import { isError, type Area, type Block, type Entry, type Place, type Styling } from "../../workbook/workbook";
import type { Grid } from "./grid";
import { textMark } from "./numbers";

const EMPTY: ICellData = { v: null, f: null, si: null, p: null, custom: null };

/** Writes the block over whatever is there, in one step that one Undo takes back. `replaced` is emptied first. */
export function writeBlock(grid: Grid, corner: Place, block: Block, replaced?: Area | null): void {
  const cells = new ObjectMatrix<ICellData>();
  const update = (area: Area, change: (data: ICellData) => ICellData): void => {
    for (let row = area.row; row < area.row + area.rows; row++) {
      for (let column = area.column; column < area.column + area.columns; column++) {
        cells.setValue(row, column, change(cells.getValue(row, column) || {}));
      }
    }
  };
  if (replaced) update(replaced, () => ({ ...EMPTY, s: null }));
  for (const area of spillAreas(corner, block)) update(area, () => EMPTY);
  for (const [row, entries] of block.cells.entries()) {
    for (const [column, entry] of entries.entries()) {
      if (entry !== null) update(styledArea(corner, { row, column }), () => ({ ...EMPTY, ...contentOf(entry) }));
    }
  }
  for (const styling of block.styles ?? []) {
    update(styledArea(corner, styling), (data) => ({ ...data, s: { ...(data.s as IStyleData), ...styleOf(styling) } }));
  }
  grid.range(extentOf(corner, block)).setValues(cells.getMatrix());
}

/** `Workbook.reenter`, for one sheet. */
export function reenter(grid: Grid, reword: (formula: string) => string | null): number {
  const cells: Entry[][] = [];
  grid.sheet
    .getSheet()
    .getCellMatrix()
    .forValue((row, column) => {
      const text = isError(grid.value(row, column), "#NAME?") && grid.formulaText(row, column);
      const formula = text && reword(text);
      if (formula) (cells[row] ??= [])[column] = { formula };
    });
  const block = { cells: Array.from(cells, (row = []) => Array.from(row, (entry) => entry ?? null)) };
  if (cells.length > 0) writeBlock(grid, { sheet: grid.name, row: 0, column: 0 }, block);
  return cells.flat().length;
}

function contentOf(entry: NonNullable<Entry>): ICellData {
  if (isFormula(entry)) return { f: entry.formula };
  if (typeof entry === "boolean") return { v: Number(entry), t: CellValueType.BOOLEAN };
  if (typeof entry === "number") return { v: entry, t: CellValueType.NUMBER };
  return entry === "" ? EMPTY : { v: entry, t: CellValueType.FORCE_STRING, ...textMark(entry) };
}

function styleOf({ role, numberFormat, align }: Styling): IStyleData {
  const { bold, italic, size, color, fill } = role ? LOOKS[role] : {};
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(italic && { it: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
    ...(align && { ht: align === "left" ? HorizontalAlign.LEFT : HorizontalAlign.RIGHT }),
  };
}
