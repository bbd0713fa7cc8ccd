import { ERROR_TYPE_SET, type ErrorType } from "@univerjs/preset-sheets-core";
import { CellValueType, ObjectMatrix, type ICellData, type IRange, type Nullable } from "@univerjs/presets";
import { InputError } from "../../engine/errors";
import { cellArea, overlap } from "../../workbook/address";
import { errorCell, type Area, type Cell, type CellFormula, type Place } from "../../workbook/workbook";
import type { Sheet, Spreadsheet } from "./spreadsheet";

/** Reads one sheet from Univer's model, since its facade rounds numbers and gives formatted ones as text. */
export class Grid {
  readonly name: string;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    readonly sheet: Sheet,
  ) {
    this.name = sheet.getSheetName();
  }

  static find(spreadsheet: Spreadsheet, name: string): Grid | null {
    const sheet = spreadsheet.book.getSheets().find((each) => each.getSheetName().toLowerCase() === name.toLowerCase());
    return sheet ? new Grid(spreadsheet, sheet) : null;
  }

  static named(spreadsheet: Spreadsheet, name: string): Grid {
    const grid = Grid.find(spreadsheet, name);
    if (!grid) throw new InputError(`There is no sheet named “${name}”.`);
    return grid;
  }

  value(row: number, column: number): Cell {
    const spilled = this.ofSheet(this.spreadsheet.formulas.getArrayFormulaCellData())?.[row]?.[column];
    return spilled ? (toCell(spilled) ?? 0) : toCell(this.sheet.getSheet().getCellRaw(row, column));
  }

  /** The formula in the cell itself. */
  formulaText(row: number, column: number): string | null {
    const { formulas, book } = this.spreadsheet;
    return formulas.getFormulaStringByCell(row, column, this.sheet.getSheetId(), book.getId()) || null;
  }

  /** The formula in the cell, or the one that spills into it. */
  formula(place: Place): CellFormula | null {
    const spill = this.spills().find((area) => overlap(area, cellArea(place)));
    const { row, column } = spill ?? place;
    const text = this.formulaText(row, column);
    return text ? { text, place: { sheet: this.name, row, column } } : null;
  }

  /** The areas that formulas fill. Univer also keeps those that are blocked, or whose formula is gone. */
  spills(): Area[] {
    const spills: Area[] = [];
    new ObjectMatrix(this.ofSheet(this.spreadsheet.formulas.getArrayFormulaRange()) ?? {}).forValue(
      (row, column, range) => {
        const value = this.value(row, column);
        const isBlocked = typeof value === "object" && value?.basicValue === "#SPILL!";
        if (!isBlocked && this.formulaText(row, column)) spills.push(this.areaOf(range));
      },
    );
    return spills;
  }

  isInUse(row: number, column: number): boolean {
    return this.value(row, column) !== null || this.formulaText(row, column) !== null;
  }

  /** The smallest area that holds every value and formula. */
  usedArea(): Area | null {
    const used = { startRow: Infinity, startColumn: Infinity, endRow: -1, endColumn: -1 };
    const include = (row: number, column: number): void => {
      [used.startRow, used.endRow] = [Math.min(used.startRow, row), Math.max(used.endRow, row)];
      [used.startColumn, used.endColumn] = [Math.min(used.startColumn, column), Math.max(used.endColumn, column)];
    };
    this.sheet
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, data) => {
        if (toCell(data) !== null || data?.f || data?.si) include(row, column);
      });
    for (const { row, column, rows, columns } of this.spills()) include(row + rows - 1, column + columns - 1);
    return used.endRow < 0 ? null : this.areaOf(used);
  }

  areaOf({ startRow, startColumn, endRow, endColumn }: IRange): Area {
    return {
      sheet: this.name,
      row: startRow,
      column: startColumn,
      rows: endRow - startRow + 1,
      columns: endColumn - startColumn + 1,
    };
  }

  /** Univer's range for an area, after extending the sheet to hold it. */
  range({ row, column, rows, columns }: Area): ReturnType<Sheet["getRange"]> {
    if (row + rows > this.sheet.getMaxRows()) this.sheet.setRowCount(row + rows);
    if (column + columns > this.sheet.getMaxColumns()) this.sheet.setColumnCount(column + columns);
    return this.sheet.getRange(row, column, rows, columns);
  }

  private ofSheet<T>(byBook: Record<string, Nullable<Record<string, T>>>): T | undefined {
    return (byBook[this.spreadsheet.book.getId()] || undefined)?.[this.sheet.getSheetId()];
  }
}

function toCell(data: Nullable<ICellData>): Cell {
  if (!data) return null;
  const value = data.p?.body ? data.p.body.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n") : data.v;
  if (value === null || value === undefined || (value === "" && !data.f && !data.si && data.t !== CellValueType.STRING))
    return null;
  if (data.t === CellValueType.FORCE_STRING) return String(value);
  if (ERROR_TYPE_SET.has(value as ErrorType)) return errorCell(String(value));
  if (data.t === CellValueType.BOOLEAN) return Boolean(Number(value));
  if (data.t === CellValueType.NUMBER) return Number(value);
  return data.t === CellValueType.STRING ? String(value) : value;
}
