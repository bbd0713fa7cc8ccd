import type { ResultTable } from "../cells/values/cell";
import type { Block, Styling } from "../workbook/workbook";
import { numberFormatFor } from "./format";
import { liveSheets } from "./live";
import { argumentsOf, orRefusal, type Caller, type Question } from "./question";
import { summarise, withLiveNote, type Summary, type SummaryOptions } from "./summary";
import { addSummarySheet } from "./summary/sheet";
import { SheetAdder } from "./xlsx/add-sheets";

const WIDTHS = { least: 12, most: 60 };

/** A new workbook for a `BOOK_` question: the summary, the live sheet if there can be one, and the positions as read. */
export async function bookReport(
  question: Question,
  call: Caller,
  options: SummaryOptions,
): Promise<{ file: Uint8Array; summary: Summary; whyNotLive?: string }> {
  const summary = await summarise(question, call, options);
  const positions = await call("BOOK_POSITIONS", argumentsOf(question, "positions market as_of currency"));
  const workbook = SheetAdder.blank();
  workbook.add({ sheets: [{ name: "Positions", block: tableBlock(positions) }], names: [], charts: [] });
  const live = await orRefusal(liveSheets(question, call, { ...options, taken: workbook.taken() }));
  if (!(live instanceof Error)) workbook.add(live, 0);
  addSummarySheet(workbook, withLiveNote(summary, live));
  return { file: workbook.parts.save(), summary, whyNotLive: live instanceof Error ? live.message : undefined };
}

/** A result under its header, with columns as wide as their text. */
function tableBlock(table: ResultTable): Block {
  const cells = table.map((row) =>
    row.map((cell) => (cell instanceof Error ? cell.message : cell === "" ? null : cell)),
  );
  const columnWidths = cells[0].map((_, j) =>
    cells.reduce(
      (width, { [j]: cell }) => Math.max(width, typeof cell === "string" ? Math.min(cell.length + 2, WIDTHS.most) : 0),
      WIDTHS.least,
    ),
  );
  const styles = cells[0].flatMap((_, column): Styling[] => {
    const numbers = cells.map((row) => row[column]).filter((cell) => typeof cell === "number");
    const largest = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
    const numberFormat = numbers.every(Number.isInteger) ? "#,##0" : numberFormatFor(largest);
    const look = numbers.length > 0 ? ({ numberFormat, align: "right" } as const) : {};
    return [
      { row: 0, column, rows: cells.length, ...look },
      { row: 0, column, role: "heading" },
    ];
  });
  return { cells, columnWidths, styles };
}
