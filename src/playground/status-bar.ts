import { counted } from "../cells/values/counted";
import { addressOf } from "../workbook/address";
import type { Place, Workbook } from "../workbook/workbook";
import type { Calculation } from "./univer/calculation";
import { Grid } from "./univer/grid";
import type { Spreadsheet } from "./univer/spreadsheet";

interface Status {
  readonly text: string;
  readonly isFailure?: boolean;
  readonly action?: { readonly label: string; readonly run: () => void };
}

const HINT = "Type =BOOK_ or =DG_ to list the functions. Select an error to read its cause here. F6 leaves the grid.";

/** Excel's own errors come with no message. */
const CAUSES: Record<string, string> = {
  "#SPILL!": "The result needs more cells than are free below and to the right. Clear them, or move the formula.",
  "#NAME?": "A function or a name in the formula is not known. Text needs double quotes.",
};

/**
 * Says what Excel would say in a cell's error tip, which Univer has no room for, and offers to cancel long work. Gives
 * the function that shows news, until the selection moves.
 */
export function showStatus(
  element: HTMLElement,
  spreadsheet: Spreadsheet,
  { ledger }: Calculation,
  workbook: Workbook,
): (text: string, isFailure?: boolean) => void {
  const [line, button] = [element.querySelector("p")!, element.querySelector("button")!];
  // Enter moves the selection on, and the formula just typed is the one whose error the user wants to read.
  let typed: Place | undefined;
  let news: (Status & { readonly at: string }) | undefined;

  function failureAt(place: Place): Status | undefined {
    const grid = Grid.find(spreadsheet, place.sheet);
    const [value, anchor] = [grid?.value(place.row, place.column), grid?.formula(place)?.place];
    if (!grid || !anchor || typeof value !== "object" || !value) return undefined;
    const cell = { sheetId: grid.sheet.getSheetId(), row: anchor.row, column: anchor.column };
    const cause =
      CAUSES[value.basicValue] ?? ledger.failure(cell, place.row - anchor.row, place.column - anchor.column)?.message;
    return cause
      ? { text: `${addressOf(place, { from: place.sheet })} is ${value.basicValue} — ${cause}`, isFailure: true }
      : undefined;
  }

  function status(activeCell: Place): Status {
    const [busy, cancelled] = [ledger.busyCells().length, ledger.cancelledCells().length];
    const failure = failureAt(activeCell) ?? (typed?.sheet === activeCell.sheet ? failureAt(typed) : undefined);
    if (news?.at !== addressOf(activeCell)) news = undefined;
    if (news?.isFailure) return news;
    if (busy > 0) {
      return {
        text: `Calculating ${counted(busy, "cell")}…`,
        ...failure,
        action: { label: "Cancel", run: () => ledger.cancelAll() },
      };
    }
    if (cancelled > 0) {
      const action = { label: "Calculate again", run: () => ledger.resumeAll() };
      return { text: `The calculation of ${counted(cancelled, "cell")} was cancelled.`, ...failure, action };
    }
    return failure ?? news ?? { text: HINT };
  }

  function activePlace(): Place {
    const sheet = spreadsheet.book.getActiveSheet();
    const cell = sheet.getActiveCell();
    return { sheet: sheet.getSheetName(), row: cell?.getRow() ?? 0, column: cell?.getColumn() ?? 0 };
  }

  function update(): void {
    const { text, isFailure, action } = status(activePlace());
    if (line.textContent !== text) line.textContent = text;
    element.classList.toggle("failure", Boolean(isFailure));
    Object.assign(button, { hidden: !action, textContent: action?.label ?? "", onclick: action?.run ?? null });
  }

  spreadsheet.api.addEvent(spreadsheet.api.Event.SheetEditEnded, ({ worksheet, row, column }) => {
    typed = { sheet: worksheet.getSheetName(), row, column };
  });
  workbook.on("selection", update);
  workbook.on("edit", update);
  update();
  return (text, isFailure) => {
    news = { text, isFailure, at: addressOf(activePlace()) };
    update();
  };
}
