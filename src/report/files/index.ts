import type { Range } from "../../cells/values/cell";
import { InputError } from "../../engine/errors";
import { isZip } from "../xlsx/package";
import { decodeText, parseDelimited } from "./delimited";
import { readSheets, type SheetValues } from "./sheet-values";

export type { SheetValues };

/** How an encrypted workbook and one of Excel 97 begin. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** The sheets that hold anything, of an .xlsx file or of a text file, which is told by its content and not its name. */
export async function readTables(fileName: string, bytes: Uint8Array): Promise<SheetValues[]> {
  try {
    const isWorkbook = isZip(bytes) || COMPOUND_FILE.every((byte, i) => bytes[i] === byte);
    const sheets = isWorkbook ? await readSheets(bytes) : [textSheet(fileName, decodeText(bytes))];
    const filled = sheets.filter(({ cells }) => cells.some((row) => row.some((cell) => cell !== null)));
    if (filled.length > 0) return filled;
    throw new InputError("The file is empty.");
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}

/** The sheets that are not hidden, unless all are. */
export function shownSheets(sheets: readonly SheetValues[]): readonly SheetValues[] {
  return sheets.every(({ hidden }) => hidden) ? sheets : sheets.filter(({ hidden }) => !hidden);
}

export function widthOf(cells: SheetValues["cells"]): number {
  return cells.reduce((most, row) => Math.max(most, row.length), 0);
}

/** The sheet as a function's argument, in rows of one length. */
export function rangeOf({ cells }: SheetValues): Range {
  const length = widthOf(cells);
  return cells.map((row) => (row.length === length ? row : Array.from({ length }, (_, column) => row[column] ?? null)));
}

function textSheet(fileName: string, text: string): SheetValues {
  if (/\0|^%PDF|^\s*<(\?xml|!doctype|html|table)/i.test(text.slice(0, 1000)))
    throw new InputError("This is neither a table of text nor an .xlsx workbook. Save it as .csv or .xlsx.");
  const name = fileName.replace(/^.*[\\/]|\.\w+$/g, "");
  return { name, hidden: false, cells: parseDelimited(text), dates: new Map() };
}
