import { InputError } from "../engine/errors";
import { addressOf, parseArea, SHEET_COLUMNS, SHEET_ROWS, splitSheet } from "./address";
import { tableArea, type TableLayout } from "./table-reference";
import type { Area, Place } from "./workbook";

/** What a spreadsheet has to tell for a reference to be resolved. `null` means that there is no such thing. */
export interface Directory {
  /** The sheet's name in its own case. */
  sheet(name: string): Promise<string | null>;
  usedArea(sheet: string): Promise<Area | null>;
  spillOf(cell: Place): Promise<Area | null>;
  hasFormula(cell: Place): Promise<boolean>;
  /** A name of the sheet or else of the workbook: its area, or the formula that it stands for. */
  definedName(name: string, sheet: string): Promise<Area | string | null>;
  table(name: string): Promise<TableLayout | null>;
}

/** `Workbook.resolve`, for any spreadsheet. */
export async function resolveReference(reference: string, home: string, directory: Directory): Promise<Area | string> {
  const { sheet: named, local } = splitSheet(reference.trim());
  if (/^\[[^\]]*\][^[\]]*!|^'[^']*[[:]|^[^'[!]*:[^[!]*!/.test(reference)) {
    throw new InputError(`${reference} is in another workbook or spans sheets. Bring its values onto one sheet here.`);
  }
  const sheet = await directory.sheet(named ?? home);
  if (sheet === null) throw new InputError(`There is no sheet named “${named ?? home}”.`);

  const isSpill = local.endsWith("#");
  const target = await locate(isSpill ? local.slice(0, -1) : local, sheet, directory);
  if (typeof target === "string") return isSpill ? `${target}#` : target;
  if (!isSpill) return trimWholeLines(target, directory);
  const isAnchor = target.rows * target.columns === 1 && (await directory.hasFormula(target));
  if (!isAnchor) throw new InputError(`Nothing spills from ${addressOf(target, { from: home })}. Check its formula.`);
  return (await directory.spillOf(target)) ?? target;
}

async function locate(local: string, sheet: string, directory: Directory): Promise<Area | string> {
  const area = parseArea(local, sheet);
  if (area) return area;
  const [name] = local.split("[");
  const defined = name === local ? await directory.definedName(name, sheet) : null;
  if (defined) return defined;
  const table = name ? await directory.table(name) : null;
  if (table) return tableArea(table, local);
  throw new InputError(`“${local}” is not a range, a defined name or a table. If it is text, put it in double quotes.`);
}

/** Only the far end is cut, so that B:B and C:C still line up. */
async function trimWholeLines(area: Area, directory: Directory): Promise<Area> {
  if (area.rows < SHEET_ROWS && area.columns < SHEET_COLUMNS) return area;
  const used = await directory.usedArea(area.sheet);
  const rows = area.rows < SHEET_ROWS ? area.rows : used ? used.row + used.rows : 1;
  const columns = area.columns < SHEET_COLUMNS ? area.columns : used ? used.column + used.columns : 1;
  return { ...area, rows, columns };
}
