import type { Directory } from "../../workbook/reference";
import { Grid } from "./grid";
import type { Spreadsheet } from "./spreadsheet";

export function univerDirectory(spreadsheet: Spreadsheet): Directory {
  return {
    sheet: async (name) => Grid.find(spreadsheet, name)?.name ?? null,
    usedArea: async (sheet) => Grid.named(spreadsheet, sheet).usedArea(),
    spillOf: async ({ sheet, row, column }) =>
      Grid.named(spreadsheet, sheet)
        .spills()
        .find((area) => area.row === row && area.column === column) ?? null,
    hasFormula: async ({ sheet, row, column }) => Grid.named(spreadsheet, sheet).formulaText(row, column) !== null,

    async definedName(name, sheet) {
      const sheetId = Grid.named(spreadsheet, sheet).sheet.getSheetId();
      const alike = spreadsheet.book
        .getDefinedNames()
        .filter((each) => each.getName().toLowerCase() === name.toLowerCase());
      const found =
        alike.find((each) => each.getLocalSheetId() === sheetId) ?? alike.find((each) => each.isWorkbookScope());
      return found?.getFormulaOrRefString() ?? null;
    },

    // Univer's core has no tables.
    table: async () => null,
  };
}
