import { addressOf, columnName } from "../../workbook/address";
import type { Area, Cell } from "../../workbook/workbook";
import { escapeXml, MAIN, RELATIONSHIPS, tag } from "./xml";

export interface SheetCell {
  readonly value: Cell;
  readonly style?: number;
  /** As a file spells it, without the `=`. With `spill` it is a dynamic array formula. */
  readonly formula?: string;
  readonly spill?: Area;
}

/** A column's width in characters, or a row's height in points. */
export interface Line {
  readonly size?: number;
  readonly hidden?: boolean;
}

/** The arrays are indexed by row and column, and may have holes. */
export interface SheetContent {
  readonly cells: readonly (readonly SheetCell[])[];
  readonly columns: readonly Line[];
  readonly rows: readonly Line[];
  readonly merges: readonly Area[];
  readonly hidesGrid?: boolean;
  /** Makes it the selected sheet, printed on one page. */
  readonly isFrontPage?: boolean;
  /** Prints it one page wide, lying down. */
  readonly fitsWidth?: boolean;
  readonly drawingId?: string;
}

const MARGINS = { left: 0.7, right: 0.7, top: 0.75, bottom: 0.75, header: 0.3, footer: 0.3 };

/** A worksheet part. Its elements stand in the order that the schema demands. */
export function sheetXml(content: SheetContent): string {
  const { cells, columns, rows, merges, hidesGrid, isFrontPage, fitsWidth, drawingId } = content;
  const columnsXml = columns.map(({ size, hidden }, column) =>
    tag("col", { min: column + 1, max: column + 1, width: size, customWidth: size && 1, hidden: hidden && 1 }),
  );
  const rowsXml = Array.from({ length: Math.max(cells.length, rows.length) }, (_, row) => {
    if (!cells[row] && !rows[row]) return "";
    const { size, hidden } = rows[row] ?? {};
    const cellsXml = cells[row]?.map((cell, column) => cellXml(columnName(column) + (row + 1), cell)).join("");
    return tag("row", { r: row + 1, ht: size, customHeight: size && 1, hidden: hidden && 1 }, cellsXml);
  });
  const mergesXml = merges.map((area) => tag("mergeCell", { ref: addressOf(area, { from: area.sheet }) }));
  const view = tag("sheetView", { showGridLines: hidesGrid && 0, tabSelected: isFrontPage && 1, workbookViewId: 0 });
  return tag(
    "worksheet",
    { xmlns: MAIN, "xmlns:r": RELATIONSHIPS },
    (isFrontPage || fitsWidth) && tag("sheetPr", {}, tag("pageSetUpPr", { fitToPage: 1 })),
    tag("sheetViews", {}, view),
    columns.length > 0 && tag("cols", {}, columnsXml.join("")),
    tag("sheetData", {}, rowsXml.join("")),
    merges.length > 0 && tag("mergeCells", { count: merges.length }, mergesXml.join("")),
    isFrontPage && tag("printOptions", { horizontalCentered: 1 }),
    tag("pageMargins", MARGINS),
    isFrontPage && tag("pageSetup", { orientation: "portrait", fitToWidth: 1, fitToHeight: 1 }),
    fitsWidth && tag("pageSetup", { orientation: "landscape", fitToWidth: 1, fitToHeight: 0 }),
    drawingId && tag("drawing", { "r:id": drawingId }),
  );
}

/** The content of a cell of type `inlineStr`, from escaped text. No reader takes it for a formula or a number. */
export function inlineText(markup: string): string {
  return tag("is", {}, tag("t", { "xml:space": "preserve" }, markup));
}

/** The errors that a file can hold as they are. Excel stores the newer ones, such as #SPILL!, as #VALUE!. */
const STORABLE_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

function cellXml(r: string, { value, style: s, formula, spill }: SheetCell): string {
  const ref = spill && addressOf(spill, { from: spill.sheet });
  const f = formula && tag("f", { t: spill && "array", ref }, escapeXml(formula));
  const cell = (t: string | undefined, v: string): string => tag("c", { r, s, t, cm: spill && 1 }, f, tag("v", {}, v));
  if (value === null) return tag("c", { r, s }, f);
  if (typeof value === "number") return cell(undefined, String(value));
  if (typeof value === "boolean") return cell("b", String(Number(value)));
  if (typeof value === "object")
    return cell("e", STORABLE_ERRORS.includes(value.basicValue) ? value.basicValue : "#VALUE!");
  return formula ? cell("str", escapeXml(value)) : tag("c", { r, s, t: "inlineStr" }, inlineText(escapeXml(value)));
}
