import type { Work } from "../inputs/problem";
import { addressOf, cellArea, overlap, placeBeside } from "../../workbook/address";
import { extentOf } from "../../workbook/block";
import { OccupiedError, type Place, type Workbook } from "../../workbook/workbook";
import { NEW_SHEET, type Placed } from "../../workbook/layout";
import { tableBlock, type SheetTable } from "./table";

/** Something that the user has asked for. It ends with news for them, a question, or nothing to say. */
export type Action = (workbook: Workbook, work: Work) => Promise<string | Question | void>;

export interface Question {
  readonly text: string;
  readonly answers: readonly { readonly label: string; readonly action: Action }[];
}

/** Writes at the active cell or, if cells are in the way, asks first. `name` is for a new sheet. */
export function insertion(name: string, placed: Placed): Action {
  const write = async (workbook: Workbook, corner: Place, overwrite: boolean): Promise<string> => {
    const block = placed(corner);
    await workbook.write(corner, block, { overwrite });
    return `Inserted in ${addressOf(extentOf(corner, block), { from: corner.sheet })}.`;
  };
  return async (workbook) => {
    const { activeCell } = await workbook.selection();
    try {
      return await write(workbook, activeCell, false);
    } catch (error) {
      if (!(error instanceof OccupiedError)) throw error;
      const answers = [
        { label: "Use a new sheet", action: async () => newsOfSheet(await workbook.addSheet(name, placed(NEW_SHEET))) },
        { label: "Overwrite", action: () => write(workbook, activeCell, true) },
      ];
      return { text: `${error.message} Nothing has been written.`, answers };
    }
  };
}

export function tableInsertion(make: (work: Work) => SheetTable | Promise<SheetTable>): Action {
  return async (workbook, work) => {
    const table = await make(work);
    work.signal.throwIfAborted();
    return insertion(table.name, tableBlock(table))(workbook, work);
  };
}

/** Writes one cell with no question: at the active cell if that is clear of the sheet's data, or else beside them. */
export function insertionInTheClear(placed: Placed): Action {
  return async (workbook) => {
    const { activeCell } = await workbook.selection();
    const used = (await workbook.sheets()).find(({ name }) => name === activeCell.sheet)?.used;
    const cell = used && overlap(used, cellArea(activeCell)) ? placeBeside(used) : activeCell;
    await workbook.write(cell, placed(cell));
    await workbook.select(cellArea(cell));
    return `Wrote the formula in ${addressOf(cell, { from: cell.sheet })}.`;
  };
}

export function newsOfSheet(sheet: string): string {
  return `Added the sheet “${sheet}”.`;
}
