import { cellArea, overlap, placeBeside } from "../address";
import type { Area, Place, Selection } from "../workbook";
import { areaOf, BOUNDS, loadArea, type Context } from "./ranges";
import { readFormula } from "./read";

type Cells = Omit<Selection, "formula">;

/** Asking for the selected cells fails while a chart is selected (OfficeDev/office-js, issue 2268), so they are kept. */
export function selectionReader(): (context: Context) => Promise<Selection> {
  let last: Cells | undefined;
  return async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    const used = await loadArea(context, sheet.getUsedRangeOrNullObject(true));
    const cells = await selectedCells(context, used).catch(() =>
      last?.activeCell.sheet === sheet.name ? last : beside(sheet.name, used),
    );
    last = cells;
    return { ...cells, formula: await readFormula(context, cells.activeCell) };
  };
}

async function selectedCells(context: Context, used: Area | null): Promise<Cells> {
  const active = context.workbook.getActiveCell().load(BOUNDS);
  // getSelectedRange would throw at a selection of several areas.
  const { areas } = context.workbook.getSelectedRanges();
  areas.load(BOUNDS.map((property) => `items/${property}`));
  await context.sync();
  const { sheet, row, column } = areaOf(active);
  const activeCell = { sheet, row, column };
  const selected = areas.items.map(areaOf).find((area) => overlap(area, cellArea(activeCell)));
  return { area: (selected && used && overlap(selected, used)) ?? cellArea(activeCell), activeCell };
}

function beside(sheet: string, used: Area | null): Cells {
  const activeCell: Place = used ? placeBeside(used) : { sheet, row: 0, column: 0 };
  return { area: cellArea(activeCell), activeCell };
}
