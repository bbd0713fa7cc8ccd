import { IUndoRedoService } from "@univerjs/presets";
import { DATE_FORMAT } from "../report/format";
import { pricesFrom, simulatedReturns, weekdays } from "../taskpane/examples/simulated";
import { blockOf, formula } from "../workbook/layout";
import type { Block, Workbook } from "../workbook/workbook";
import { nameTable } from "./own-data";
import type { Spreadsheet } from "./univer/spreadsheet";

const TICKERS = ["ORLX", "KESTR", "VANTU", "BRYN"];
const AMOUNT = "#,##0";
/** The formats reach down this far, for the underlyings of the user's own book. */
const LAST_ROW = 210;

const EXAMPLE = blockOf(
  [
    { at: "A1", cells: [["Value-at-Risk of an option book"]], role: "title" },
    {
      at: "A2",
      cells: [
        ["From the sheets Positions and Prices. The companies are invented, and their prices simulated."],
        [
          "For your own book, paste a broker's export and a few years of prices at A1 of those sheets, or use Open files.",
        ],
      ],
      role: "note",
    },
    {
      at: "A5",
      cells: [
        ["VaR, 99%, 10 days", formula("=BOOK_VAR(positions, prices, 99%, 10)")],
        ["Expected Shortfall", formula("=BOOK_ES(positions, prices, 99%, 10)")],
      ],
      role: "result",
      numberFormat: AMOUNT,
    },
    { at: "A8", cells: [["Where the risk comes from"]], role: "note" },
    { at: "A9", cells: [[formula("=BOOK_CONTRIB(positions, prices, 99%, 10)")]], role: "heading" },
    { at: "B9:E9", role: "heading", align: "right" },
    { at: `B10:C${LAST_ROW}`, numberFormat: AMOUNT },
    { at: `D10:E${LAST_ROW}`, numberFormat: "0%" },
  ],
  [22, 16, 16, 14, 14],
);

function sampleSheets(): { positions: Block; prices: Block } {
  const closes = pricesFrom([80, 45, 130, 60], simulatedReturns(750, [0.018, 0.024, 0.012, 0.015], 0.45, 7));
  const [first, second] = closes[closes.length - 1].map(Math.round);
  const positions = blockOf(
    [
      { at: "A1", cells: [["Underlying", "Type", "Quantity", "Strike", "Maturity", "Vol"]], role: "heading" },
      {
        at: "A2",
        cells: [
          ["ORLX", "stock", 4000],
          ["ORLX", "put", 2000, first - 5, "3M", 0.3],
          ["KESTR", "stock", 3000],
          ["KESTR", "call", -2000, second + 2, "6M", 0.38],
          ["VANTU", "stock", 1500],
          ["BRYN", "stock", -1200],
        ],
        role: "input",
      },
      { at: "F2:F7", numberFormat: "0%" },
    ],
    Array<number>(6).fill(12),
  );
  const prices = blockOf(
    [
      { at: "A1", cells: [["Date", ...TICKERS]], role: "heading", align: "right" },
      { at: "A2", cells: weekdays(closes.length), numberFormat: DATE_FORMAT },
      { at: "B2", cells: closes, numberFormat: "0.00" },
    ],
    [12],
  );
  return { positions, prices };
}

/** Puts the worked example before the blank sheet, with its VaR selected so that the pane shows it. */
export async function openExample(workbook: Workbook, spreadsheet: Spreadsheet): Promise<void> {
  const { book, injector } = spreadsheet;
  const { positions, prices } = sampleSheets();
  nameTable(spreadsheet, "prices", await workbook.addSheet("Prices", prices), prices.cells[0].length);
  book.moveActiveSheet(0);
  nameTable(spreadsheet, "positions", await workbook.addSheet("Positions", positions), positions.cells[0].length);
  book.moveActiveSheet(0);
  const sheet = await workbook.addSheet("Example", EXAMPLE);
  book.moveActiveSheet(0);
  injector.get(IUndoRedoService).clearUndoRedo(book.getId());
  await workbook.select({ sheet, row: 4, column: 1, rows: 1, columns: 1 });
}
