import { IUndoRedoService } from "@univerjs/presets";
import type { Block, Workbook } from "../workbook/workbook";
import type { Spreadsheet } from "./univer/spreadsheet";

const BOOK = "B9:B11, C9:C11, E8:G11";
const AMOUNT = "#,##0";

const EXAMPLE: Block = {
  cells: [
    ["Value-at-Risk of an option book"],
    ["Made-up figures. Change any blue number, and the results, the table and the pane follow."],
    [],
    ["Confidence", 0.99, null, "VaR", { formula: `=DG_VAR(${BOOK}, B4, B5)` }],
    ["Horizon (days)", 10, null, "ES", { formula: `=DG_ES(${BOOK}, B4, B5)` }],
    [],
    ["Sensitivities to each factor's return", null, null, null, "Covariance of daily returns"],
    ["Factor", "Delta", "Gamma", null, "Equities", "Oil", "Gold"],
    ["Equities", 2_000_000, -18_000_000, null, 0.000144, 0.000079, -0.000011],
    ["Oil", -600_000, -4_000_000, null, 0.000079, 0.000484, 0.00004],
    ["Gold", 900_000, 6_000_000, null, -0.000011, 0.00004, 0.000081],
    [],
    ["What if? VaR for other deltas in equities (down) and oil (across)"],
    ["Delta", -1_500_000, -1_000_000, -600_000, 0, 500_000, 1_000_000],
    [
      -2_000_000,
      { formula: `=DG_GRID(${BOOK}, B4, 1, A15:A21, 2, B14:G14, "var", B5)`, spill: { rows: 7, columns: 6 } },
    ],
    [-1_000_000],
    [0],
    [1_000_000],
    [2_000_000],
    [3_000_000],
    [4_000_000],
  ],
  styles: [
    { row: 0, column: 0, role: "title" },
    { row: 1, column: 0, role: "note" },
    { row: 3, column: 1, role: "input", numberFormat: "0.0%" },
    { row: 4, column: 1, role: "input" },
    { row: 3, column: 3, rows: 2, columns: 2, role: "result", numberFormat: AMOUNT },
    { row: 6, column: 0, columns: 7, role: "note" },
    { row: 7, column: 0, role: "heading" },
    { row: 7, column: 1, columns: 2, role: "heading", align: "right" },
    { row: 7, column: 4, columns: 3, role: "heading", align: "right" },
    { row: 8, column: 1, rows: 3, columns: 2, role: "input", numberFormat: AMOUNT },
    { row: 8, column: 4, rows: 3, columns: 3, role: "input", numberFormat: "0.000000" },
    { row: 12, column: 0, role: "note" },
    { row: 13, column: 0, columns: 7, role: "heading", align: "right", numberFormat: AMOUNT },
    { row: 14, column: 0, rows: 7, role: "heading", numberFormat: AMOUNT },
    { row: 14, column: 1, rows: 7, columns: 6, numberFormat: AMOUNT },
  ],
  columnWidths: [16, 13, 13, 13, 13, 13, 13],
};

/** Puts the worked example before the blank sheet, with its VaR selected so that the pane shows it. */
export async function openExample(workbook: Workbook, { book, injector }: Spreadsheet): Promise<void> {
  const sheet = await workbook.addSheet("Example", EXAMPLE);
  book.moveActiveSheet(0);
  injector.get(IUndoRedoService).clearUndoRedo(book.getId());
  await workbook.select({ sheet, row: 3, column: 4, rows: 1, columns: 1 });
}
