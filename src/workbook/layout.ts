import { addressOf, parseArea } from "./address";
import { isFormula } from "./block";
import type { Area, Block, Entry, FormulaEntry, Place, Styling } from "./workbook";

/** A rectangle of a block with one look. `at` is its corner, or all of it, as if the block stood at A1. */
export interface Part extends Pick<Styling, "role" | "numberFormat" | "align" | "wraps"> {
  readonly at: string;
  readonly cells?: readonly (readonly Entry[])[];
}

/** A block whose formulas refer to its own cells, and so depend on where it is put. */
export type Placed = (corner: Place) => Block;

/** The corner of a sheet that does not exist yet. No reference can be to a sheet of this name. */
export const NEW_SHEET: Place = { sheet: "", row: 0, column: 0 };

export function formula(text: string, rows = 1, columns = 1): FormulaEntry {
  return { formula: text, spill: { rows, columns } };
}

export function blockOf(parts: readonly Part[], columnWidths?: readonly number[]): Block {
  const rows: Entry[][] = [];
  const styles = parts.map(({ at, cells = [], ...look }): Styling => {
    const { row, column, ...least } = areaOf(at);
    let [height, width] = [least.rows, least.columns];
    cells.forEach((entries, i) =>
      entries.forEach((entry, j) => {
        (rows[row + i] ??= [])[column + j] = entry;
        const size = (isFormula(entry) && entry.spill) || { rows: 1, columns: 1 };
        [height, width] = [Math.max(height, i + size.rows), Math.max(width, j + size.columns)];
      }),
    );
    return { row, column, rows: height, columns: width, ...look };
  });
  return {
    cells: Array.from(rows, (entries = []) => Array.from(entries, (entry) => entry ?? null)),
    styles,
    columnWidths,
  };
}

/** The absolute address of a block's own cells, once its A1 stands at `corner`. */
export function ownAddress(corner: Place, at: string, rows: number, columns: number): string {
  const { row, column } = areaOf(at);
  const area = { sheet: corner.sheet, row: corner.row + row, column: corner.column + column, rows, columns };
  return addressOf(area, { from: corner.sheet, absolute: true });
}

export function areaOf(address: string, sheet = ""): Area {
  const area = parseArea(address, sheet);
  if (!area) throw new Error(`${address} is not an address.`);
  return area;
}
