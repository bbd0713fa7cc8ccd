import type { Directory } from "../reference";
import { meaningOf } from "./defined-name";
import { areaOf, BOUNDS, loadArea, rangeOf, type Context } from "./ranges";
import { readFormula } from "./read";

export function excelDirectory(context: Context): Directory {
  const { workbook } = context;
  return {
    async sheet(name) {
      const sheet = workbook.worksheets.getItemOrNullObject(name).load("name");
      await context.sync();
      return sheet.isNullObject ? null : sheet.name;
    },

    usedArea: (sheet) => loadArea(context, workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true)),
    spillOf: (cell) => loadArea(context, rangeOf(context, cell).getSpillingToRangeOrNullObject()),
    async hasFormula(cell) {
      const anchor = (await readFormula(context, cell))?.place;
      return anchor?.row === cell.row && anchor.column === cell.column;
    },

    async definedName(name, sheet) {
      const scopes = [workbook.worksheets.getItem(sheet).names, workbook.names];
      const candidates = scopes.map((names) => names.getItemOrNullObject(name).load(["formula", "type", "value"]));
      await context.sync();
      const item = candidates.find((candidate) => !candidate.isNullObject);
      return item
        ? ((await loadArea(context, item.getRangeOrNullObject())) ?? (await meaningOf(context, name, item)))
        : null;
    },

    async table(name) {
      const table = workbook.tables.getItemOrNullObject(name).load(["showHeaders", "showTotals"]);
      await context.sync();
      if (table.isNullObject) return null;
      const [range, columns] = [table.getRange().load(BOUNDS), table.columns.load("items/name")];
      await context.sync();
      const columnNames = columns.items.map((column) => column.name);
      return { area: areaOf(range), columnNames, hasHeader: table.showHeaders, hasTotals: table.showTotals };
    },
  };
}
