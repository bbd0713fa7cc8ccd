import { addressOf } from "../../workbook/address";
import type { Workbook } from "../../workbook/workbook";

/** The selection as a reference on `sheet`. A whole spill, or its first cell, is given as `B2#`, which grows with it. */
export async function selectedReference(workbook: Workbook, sheet: string): Promise<string> {
  const { area, formula } = await workbook.selection();
  const spelling = { from: sheet, absolute: true };
  if (formula && addressOf(formula.place) === addressOf({ sheet: area.sheet, row: area.row, column: area.column })) {
    // Resolving fails for a formula that does not spill.
    const spill = await workbook.resolve(`${addressOf(formula.place)}#`, area.sheet).catch(() => "");
    const spills = typeof spill !== "string" && spill.rows * spill.columns > 1;
    if (spills && (area.rows * area.columns === 1 || addressOf(area) === addressOf(spill)))
      return `${addressOf(formula.place, spelling)}#`;
  }
  return addressOf(area, spelling);
}
