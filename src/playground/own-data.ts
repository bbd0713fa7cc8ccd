import { attempt } from "../engine/attempt";
import { rangeOf, readTables, shownSheets, widthOf, type SheetValues } from "../report/files";
import { parseDelimited } from "../report/files/delimited";
import { DATE_FORMAT } from "../report/format";
import { kindOfTable } from "../taskpane/inputs/table-kind";
import { columnName, quoteSheet, splitSheet } from "../workbook/address";
import type { Block, Workbook } from "../workbook/workbook";
import { Grid } from "./univer/grid";
import type { Spreadsheet } from "./univer/spreadsheet";
import { writeBlock } from "./univer/write";

/** The defined names that the example's formulas use. Each is whole columns, from A on, of a sheet of its own. */
const ROLES = ["positions", "prices"] as const;
type Role = (typeof ROLES)[number];

/** Room for the user to add columns. */
const SPARE_COLUMNS = 10;
const COLUMN_CHARACTERS = 13;

/** Makes `positions` or `prices` mean the table on this sheet. */
export function nameTable({ book }: Spreadsheet, role: Role, sheet: string, width: number): void {
  const reference = `${quoteSheet(sheet)}!$A:$${columnName(width + SPARE_COLUMNS - 1)}`;
  const name = book.getDefinedName(role);
  if (name) name.setRef(reference);
  else book.insertDefinedName(role, reference);
}

/** The sheet whose whole columns the name means, unless the user has given it another meaning. */
function sheetNamed({ book }: Spreadsheet, role: Role): string | null {
  const { sheet, local } = splitSheet(book.getDefinedName(role)?.getFormulaOrRefString().replace(/^=/, "") ?? "");
  return /^\$?A:\$?[A-Z]+$/.test(local) ? sheet : null;
}

function blockOf({ cells, dates }: Pick<SheetValues, "cells" | "dates">): Block {
  return {
    cells: cells.map((row) => row.map((cell) => (typeof cell === "object" ? (cell?.basicValue ?? null) : cell))),
    styles: Array.from(dates, ([column, [row, last]]) => ({
      row,
      column,
      rows: last + 1 - row,
      numberFormat: DATE_FORMAT,
    })),
    columnWidths: Array<number>(widthOf(cells)).fill(COLUMN_CHARACTERS),
  };
}

/** Opens each table of the files as a new sheet of values, and points the names at them. Gives what it did, in words. */
export async function openFiles(workbook: Workbook, spreadsheet: Spreadsheet, files: readonly File[]): Promise<string> {
  const read = await Promise.all(
    files.map(async (file) => readTables(file.name, new Uint8Array(await file.arrayBuffer()))),
  );
  const tables = read.flatMap(shownSheets);
  const roles = tables.map((table) => kindOfTable(rangeOf(table))).map((kind) => ROLES.find((role) => role === kind));
  const news: string[] = [];
  for (const [index, table] of tables.entries()) {
    const [sheet, role] = [await workbook.addSheet(table.name, blockOf(table)), roles[index]];
    const isNamed =
      role &&
      roles.filter((each) => each === role).length === 1 &&
      (sheetNamed(spreadsheet, role) !== null || !spreadsheet.book.getDefinedName(role));
    if (isNamed) nameTable(spreadsheet, role, sheet, widthOf(table.cells));
    news.push(`Opened the sheet “${sheet}”${isNamed ? `, which the name ${role} now means` : ""}.`);
  }
  return news.join(" ");
}

/** A table that is pasted at A1 of the sheet of positions or of prices replaces all of it: no old row may stay below. */
export function replaceOnPaste(spreadsheet: Spreadsheet, tell: (news: string) => void): void {
  const { api } = spreadsheet;
  api.addEvent(api.Event.BeforeClipboardPaste, (event) => {
    const grid = new Grid(spreadsheet, event.worksheet);
    const role = ROLES.find((each) => sheetNamed(spreadsheet, each) === grid.name);
    const corner = grid.sheet.getActiveRange();
    if (!role || corner?.getRow() !== 0 || corner.getColumn() !== 0) return;
    const cells = attempt(() => parseDelimited(event.text ?? ""));
    if (cells instanceof Error || cells.length < 2 || widthOf(cells) < 2) return;
    event.cancel = true;
    writeBlock(grid, { sheet: grid.name, row: 0, column: 0 }, blockOf({ cells, dates: new Map() }), grid.usedArea());
    nameTable(spreadsheet, role, grid.name, widthOf(cells));
    tell(`The pasted table has replaced the ${role}. Undo brings the old one back.`);
  });
}
