import { InputError } from "../engine/errors";
import { addressOf, fitsOnSheet } from "./address";
import { OccupiedError, type Area, type Block, type Entry, type FormulaEntry } from "./workbook";
import type { Place, Role, Styling } from "./workbook";

export interface Look {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
}

/** Inputs are blue, as in any financial model. */
export const LOOKS: Record<Role, Look> = {
  title: { bold: true, size: 15, color: "#0C5F32" },
  heading: { bold: true, color: "#0C5F32", fill: "#E9F6EE" },
  input: { color: "#0F4FC4" },
  result: { bold: true, fill: "#FFF6DD" },
  note: { italic: true, color: "#616161" },
};

export function isFormula(entry: Entry | undefined): entry is FormulaEntry {
  return typeof entry === "object" && entry !== null;
}

/** The smallest area that holds the block and its spills. Throws if the block cannot be written there. */
export function extentOf(corner: Place, block: Block): Area {
  let [rows, columns] = [1, 1];
  for (const claim of claims(block)) {
    rows = Math.max(rows, claim.row + claim.rows);
    columns = Math.max(columns, claim.column + claim.columns);
  }
  const extent = { sheet: corner.sheet, row: corner.row, column: corner.column, rows, columns };
  if (!fitsOnSheet(extent)) throw new InputError(`The sheet ends too soon after ${addressOf(corner)}.`);
  return extent;
}

/** Throws an `OccupiedError` if the block or a spill would cover a cell, counted from the corner, that is in use. */
export function requireRoom(corner: Place, block: Block, isInUse: (row: number, column: number) => boolean): void {
  for (const claim of claims(block)) {
    for (let row = claim.row; row < claim.row + claim.rows; row++) {
      for (let column = claim.column; column < claim.column + claim.columns; column++) {
        if (!isInUse(row, column)) continue;
        const from = corner.sheet;
        const cell = addressOf({ sheet: from, row: corner.row + row, column: corner.column + column }, { from });
        const needed = addressOf(extentOf(corner, block), { from });
        throw new OccupiedError(
          needed === cell ? `${cell} is not empty.` : `This needs ${needed}, but ${cell} is not empty.`,
        );
      }
    }
  }
}

/** The areas that formulas of the block will spill into, which overwriting has to clear. */
export function spillAreas(corner: Place, block: Block): Area[] {
  return [...claims(block)].filter(({ rows, columns }) => rows * columns > 1).map((claim) => styledArea(corner, claim));
}

export function styledArea(corner: Place, { row, column, rows = 1, columns = 1 }: Styling): Area {
  return { sheet: corner.sheet, row: corner.row + row, column: corner.column + column, rows, columns };
}

function* claims(block: Block): Generator<Omit<Area, "sheet">> {
  for (const [row, entries] of block.cells.entries()) {
    for (const [column, entry] of entries.entries()) {
      if (typeof entry === "number" && !Number.isFinite(entry)) throw new InputError(`A cell cannot hold ${entry}.`);
      if (entry !== null) yield { row, column, rows: 1, columns: 1, ...(isFormula(entry) && entry.spill) };
    }
  }
}
