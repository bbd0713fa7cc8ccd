import fs from "node:fs";
import type { Range } from "../cells/values/cell";
import { attempt } from "../engine/attempt";
import { rangeOf, readTables, shownSheets, type SheetValues } from "../report/files";
import { CommandError } from "./command-error";

/** A file, or one of its sheets as in `book.xlsx#Prices`. */
export function splitSheetName(argument: string): { file: string; sheet?: string } {
  const [, file, sheet] = (!fs.existsSync(argument) && /^(.+?\.xls[xm])#(.+)$/i.exec(argument)) || [];
  return file ? { file, sheet } : { file: argument };
}

/**
 * The table in a file, as a sheet would hold it. Of several sheets it is the one that is named, or else the only one
 * that `read` accepts.
 */
export async function readInput(role: string, argument: string, read: (table: Range) => unknown): Promise<Range> {
  const { file, sheet } = splitSheetName(argument);
  const entry = fs.statSync(file, { throwIfNoEntry: false });
  if (!entry || entry.isDirectory())
    throw new CommandError(`${role}: ${file} ${entry ? "is a folder" : "does not exist"}.`);
  const sheets = await readTables(file, fs.readFileSync(file));
  const list = (some: readonly SheetValues[]): string => some.map(({ name }) => `"${name}"`).join(", ");
  if (sheet !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === sheet.toLowerCase());
    if (!named)
      throw new CommandError(`${role}: ${file} has no sheet "${sheet}" with anything on it. It has ${list(sheets)}.`);
    return rangeOf(named);
  }
  const shown = shownSheets(sheets);
  if (shown.length === 1) return rangeOf(shown[0]);
  const fitting = shown.filter((each) => !(attempt(() => read(rangeOf(each))) instanceof Error));
  if (fitting.length === 1) return rangeOf(fitting[0]);
  const choices = fitting.length > 0 ? fitting : shown;
  throw new CommandError(
    `${role}: ${fitting.length > 0 ? "more than one" : "none"} of the sheets of ${file} can be read as ${role}. ` +
      `Name one of ${list(choices)}, as in "${file}#${choices[0].name}".`,
  );
}
