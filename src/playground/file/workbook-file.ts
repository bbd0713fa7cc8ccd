import { SheetAdder } from "../../report/xlsx/add-sheets";
import { spreadsheetType } from "../../report/xlsx/package";
import type { Line, SheetCell, SheetContent } from "../../report/xlsx/sheet-xml";
import type { StyleTable } from "../../report/xlsx/styles";
import { MAIN } from "../../report/xlsx/xml";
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
  const file = SheetAdder.blank();
  const contentType = spreadsheetType("sheetMetadata");
  file.parts.add(file.path, { kind: "sheetMetadata", path: "xl/metadata.xml", contentType, content: DYNAMIC_ARRAYS });

  const [sheets, names] = [spreadsheet.book.getSheets(), spreadsheet.book.getDefinedNames()];
  const defined = new Set(names.map((name) => name.getName().toUpperCase()));
  const spell = (formula: string): string => storedFormula(formula, (name) => defined.has(name.toUpperCase()));

  for (const sheet of sheets) {
    const content = contentOf(new Grid(spreadsheet, sheet), file.styles, spell);
    file.addSheet(sheet.getSheetName(), content, { hidden: sheet.isSheetHidden() });
  }
  for (const name of names) {
    const scope = sheets.findIndex((sheet) => sheet.getSheetId() === name.getLocalSheetId());
    file.addName(name.getName(), spell(name.getFormulaOrRefString()), scope >= 0 ? scope : undefined);
  }
  return file.parts.save();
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
