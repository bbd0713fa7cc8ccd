import { FontCache, SetRangeValuesMutation, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import type { ISetRangeValuesMutationParams } from "@univerjs/preset-sheets-core";
import { CellValueType, ICommandService, isDefaultFormat, ObjectMatrix, type Injector } from "@univerjs/presets";

/** Univer takes a number of 18 characters or more for an account number. One with a decimal point is none. */
const LONG_DECIMAL = /^(?=.{18})\s*[+-]?\d*\.\d+(e[+-]?\d+)?\s*$/i;
const CELL_PADDING = 12;

/** What a cell needs in order to stay text, if its text looks like a long decimal. */
export function textMark(text: string): { custom?: { isText: true } } {
  return LONG_DECIMAL.test(text) ? { custom: { isText: true } } : {};
}

/** Univer would keep returns that are pasted in full precision as text, which its own SUM and STDEV pass over. */
export function acceptLongDecimals(injector: Injector): void {
  injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id !== SetRangeValuesMutation.id) return;
    new ObjectMatrix((params as ISetRangeValuesMutationParams).cellValue ?? {}).forValue((_row, _column, cell) => {
      if (!cell || typeof cell.v !== "string" || cell.t === CellValueType.STRING || cell.custom?.isText) return;
      if (LONG_DECIMAL.test(cell.v)) Object.assign(cell, { v: Number(cell.v), t: CellValueType.NUMBER });
    });
  });
}

/** Has an unformatted number drawn with the decimals that fit, as in Excel. Univer would draw 0.5513… as 5.5131E-01. */
export function drawDecimalsToFit(): void {
  const prepare = SpreadsheetSkeleton.prototype._setFontStylesCache;
  SpreadsheetSkeleton.prototype._setFontStylesCache = function (row, column, cell, style, hasMergeData) {
    prepare.call(this, row, column, cell, style, hasMergeData);
    const [value, drawn] = [cell ? cell.v : undefined, this.stylesCache.fontMatrix.getValue(row, column)];
    if (!drawn || typeof value !== "number" || Math.abs(value) < 1e-4 || !isDefaultFormat(style?.n?.pattern)) return;
    if (!drawn.displayText?.includes("E")) return;
    const room = this.worksheet.getColumnWidth(column) - CELL_PADDING;
    for (let decimals = 12; decimals >= 0; decimals--) {
      const text = String(Number(value.toFixed(decimals)));
      if (text === "0" || FontCache.getMeasureText(text, drawn.fontString).width > room) continue;
      drawn.displayText = text;
      return;
    }
  };
}
