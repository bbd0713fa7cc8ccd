import { InputError } from "../../engine/errors";
import { parseArea, quoteSheet } from "../../workbook/address";
import { errorCell, type Cell } from "../../workbook/workbook";
import { visitCells, type StoredCell } from "../xlsx/stored-cells";
import { openWorkbook, type StoredWorkbook } from "../xlsx/stored-workbook";
import { all, childrenOf, unescapeXml } from "../xlsx/xml";

/** A sheet's values from A1 on, in rows that may differ in length. A date is Excel's number for it. */
export interface SheetValues {
  readonly name: string;
  readonly hidden: boolean;
  readonly cells: Cell[][];
  /** The columns that hold cells in the format of a date, each with its first and last such row. */
  readonly dates: ReadonlyMap<number, readonly [number, number]>;
}

/** Excel's built-in formats of dates. */
const DATE_FORMAT_IDS = [14, 15, 16, 17, 22];
const DAYS_FROM_1900_TO_1904 = 1462;

/** What the cells of an .xlsx file show. A formula gives the result that was saved with it. */
export async function readSheets(file: Uint8Array): Promise<SheetValues[]> {
  const workbook = openWorkbook(file);
  const { parts, path, root } = workbook;
  const strings = parts
    .links(path, "sharedStrings")
    .flatMap((link) => parts.text(link.path).match(/<(?:\w+:)?si\b[^>]*?(?:\/>|>.*?<\/(?:\w+:)?si>)/gs) ?? [])
    .map(textIn);
  const dateStyles = dateStylesOf(workbook);
  const epoch = /1|true/.test(all(root, "workbookPr")[0]?.getAttribute("date1904") ?? "") ? DAYS_FROM_1900_TO_1904 : 0;

  function valueOf({ type, value, markup }: StoredCell): Cell {
    if (type === "inlineStr") return textIn(markup);
    if (value === undefined || value === "") return null;
    if (type === "s") return strings[Number(value)] ?? null;
    if (type === "b") return value === "1";
    if (type === "e") return errorCell(value);
    return type === "str" ? plainText(value) : type === "d" ? value.replace(/T00:00.*/, "") : Number(value);
  }

  const sheets: SheetValues[] = [];
  for (const { name, hidden, cells: markup } of workbook.sheets) {
    const cells: Cell[][] = [];
    const dates = new Map<number, readonly [number, number]>();
    await visitCells(markup, (cell) => {
      const [value, { row, column }] = [valueOf(cell), parseArea(cell.address, name)!];
      if (cell.formula?.text && !cell.value && cell.type !== "str")
        throw new InputError(
          `${quoteSheet(name)}!${cell.address} has a formula with no saved result. Open the file in a spreadsheet, and save it again.`,
        );
      if (value === null || value === "") return;
      const isDate = typeof value === "number" && dateStyles.has(Number(cell.style));
      if (isDate) dates.set(column, [dates.get(column)?.[0] ?? row, row]);
      (cells[row] ??= [])[column] = isDate ? value + epoch : value;
    });
    sheets.push({
      name,
      hidden,
      dates,
      cells: Array.from(cells, (row = []) => Array.from(row, (cell) => cell ?? null)),
    });
  }
  return sheets;
}

/** The text of a string's runs, without its phonetic guide. */
function textIn(markup: string): string {
  const runs = markup.replace(/<(\w+:)?rPh\b.*?<\/(\w+:)?rPh>/gs, "").matchAll(/<(?:\w+:)?t(?:\s[^>/]*)?>([^<]*)</g);
  return plainText(Array.from(runs, ([, text]) => text).join(""));
}

function plainText(markup: string): string {
  return unescapeXml(markup).replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function dateStylesOf({ parts, path }: StoredWorkbook): Set<number> {
  const [link] = parts.links(path, "styles");
  if (!link) return new Set();
  const styles = parts.xml(link.path);
  const own = all(styles, "numFmt")
    .filter((format) => /[dy]/i.test((format.getAttribute("formatCode") ?? "").replace(/"[^"]*"|\[[^\]]*\]|\\./g, "")))
    .map((format) => Number(format.getAttribute("numFmtId")));
  const ids = all(styles, "cellXfs")
    .flatMap(childrenOf)
    .map((style) => Number(style.getAttribute("numFmtId")));
  return new Set(ids.flatMap((id, index) => (DATE_FORMAT_IDS.includes(id) || own.includes(id) ? index : [])));
}
