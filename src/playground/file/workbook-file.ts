import { Package, spreadsheetType } from "../../report/xlsx/package";
import { sheetXml, type Line, type SheetCell, type SheetContent } from "../../report/xlsx/sheet-xml";
import { BLANK_STYLES, StyleTable } from "../../report/xlsx/styles";
import { escapeXml, MAIN, RELATIONSHIPS, tag } from "../../report/xlsx/xml";
import { cellArea } from "../../workbook/address";
import { Grid } from "../univer/grid";
import type { Spreadsheet } from "../univer/spreadsheet";
import { cellStyle } from "./cell-style";
import { storedFormula, usesArrays } from "./stored-formula";

const PIXELS_A_CHARACTER = 7;
const POINTS_A_PIXEL = 0.75;

/** The one record to which each dynamic array formula points with `cm="1"`. */
const DYNAMIC_ARRAYS = `<metadata xmlns="${MAIN}"
  xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray"><metadataTypes count="1"><metadataType
  name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1"
  rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes><futureMetadata
  name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties
  fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata><cellMetadata count="1"><bk><rc t="1"
  v="0"/></bk></cellMetadata></metadata>`;

/** The playground's workbook as Excel would save it, which Univer's open-source core cannot do. */
export function workbookFile(spreadsheet: Spreadsheet): Uint8Array {
  const parts = new Package();
  const add = (from: string, kind: string, path: string, content: string, type = kind): { id: string; path: string } =>
    parts.add(from, { kind, path, contentType: spreadsheetType(type), content });
  const { path } = add("", "officeDocument", "xl/workbook.xml", "", "sheet.main");
  const styles = new StyleTable(parts.xml(add(path, "styles", "xl/styles.xml", BLANK_STYLES).path));
  add(path, "sheetMetadata", "xl/metadata.xml", DYNAMIC_ARRAYS);

  const [sheets, names] = [spreadsheet.book.getSheets(), spreadsheet.book.getDefinedNames()];
  const defined = new Set(names.map((name) => name.getName().toUpperCase()));
  const spell = (formula: string): string => storedFormula(formula, (name) => defined.has(name.toUpperCase()));

  const entries = sheets.map((sheet, index) => {
    const content = sheetXml(contentOf(new Grid(spreadsheet, sheet), styles, spell));
    const { id } = add(path, "worksheet", "xl/worksheets/sheet#.xml", content);
    return tag("sheet", {
      name: sheet.getSheetName(),
      sheetId: index + 1,
      state: sheet.isSheetHidden() && "hidden",
      "r:id": id,
    });
  });
  const definitions = names.map((name) => {
    const scope = sheets.findIndex((sheet) => sheet.getSheetId() === name.getLocalSheetId());
    return tag(
      "definedName",
      { name: name.getName(), localSheetId: scope >= 0 && scope },
      escapeXml(spell(name.getFormulaOrRefString())),
    );
  });
  const lists = [
    tag("bookViews", {}, tag("workbookView")),
    tag("sheets", {}, ...entries),
    names.length > 0 && tag("definedNames", {}, ...definitions),
  ];
  parts.write(path, tag("workbook", { xmlns: MAIN, "xmlns:r": RELATIONSHIPS }, ...lists));
  return parts.save();
}

function contentOf(grid: Grid, styles: StyleTable, spell: (formula: string) => string): SheetContent {
  const sheet = grid.sheet.getSheet();
  const cells: SheetCell[][] = [];
  const styleIndices = new Map<string, number>();

  function store(row: number, column: number, spill = cellArea({ sheet: grid.name, row, column })): void {
    const [look, formula] = [sheet.getComposedCellStyle(row, column), grid.formulaText(row, column)];
    const key = JSON.stringify(look);
    if (!styleIndices.has(key)) styleIndices.set(key, styles.indexOf(cellStyle(look)));
    const isArray = formula && (spill.rows * spill.columns > 1 || usesArrays(formula));
    (cells[row] ??= [])[column] = {
      value: grid.value(row, column),
      style: styleIndices.get(key),
      ...(formula && { formula: spell(formula) }),
      ...(isArray && { spill }),
    };
  }

  sheet.getCellMatrix().forValue((row, column) => store(row, column));
  for (const spill of grid.spills()) {
    for (let row = spill.row; row < spill.row + spill.rows; row++) {
      for (let column = spill.column; column < spill.column + spill.columns; column++) store(row, column, spill);
    }
  }

  const rows: Line[] = [];
  for (const [row, { h, hd }] of Object.entries(sheet.getConfig().rowData)) {
    rows[Number(row)] = { size: h && h * POINTS_A_PIXEL, hidden: Boolean(hd) };
  }
  const columns = Array.from({ length: cells.reduce((most, row) => Math.max(most, row.length), 0) }, (_, column) => ({
    size: sheet.getColumnWidth(column) / PIXELS_A_CHARACTER,
    hidden: !sheet.getColVisible(column),
  }));
  const merges = sheet.getMergeData().map((range) => grid.areaOf(range));
  return { cells, rows, columns, merges, hidesGrid: grid.sheet.hasHiddenGridLines() };
}
