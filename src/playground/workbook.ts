import { SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import { addressOf, cellArea, freeSheetName, overlap } from "../workbook/address";
import { extentOf, requireRoom } from "../workbook/block";
import { workbookEvents } from "../workbook/events";
import { resolveReference } from "../workbook/reference";
import type { Addition, Area, Chart, Place, Workbook } from "../workbook/workbook";
import { workbookFile } from "./file/workbook-file";
import type { Calculation } from "./univer/calculation";
import { univerDirectory } from "./univer/directory";
import { Grid } from "./univer/grid";
import { SHEET_SIZE, type Spreadsheet } from "./univer/spreadsheet";
import { reenter, writeBlock } from "./univer/write";
import type { ThemeSwitch } from "./theme-switch";

const PIXELS_A_CHARACTER = 7.5;

interface Page {
  readonly themeSwitch: ThemeSwitch;
  readonly showChart: (chart: Chart) => Promise<void>;
  /** The pane's settings, which are saved with the workbook. */
  readonly settings: Pick<Workbook, "setting" | "saveSetting">;
}

/** The pane's view of the playground's spreadsheet. */
export function playgroundWorkbook(spreadsheet: Spreadsheet, calculation: Calculation, page: Page): Workbook {
  const { api, book } = spreadsheet;
  const { on, emit } = workbookEvents();
  const gridOf = ({ sheet }: { sheet: string }): Grid => Grid.named(spreadsheet, sheet);

  api.addEvent(api.Event.SelectionChanged, () => emit("selection"));
  api.addEvent(api.Event.SelectionMoveEnd, () => emit("selection"));
  api.addEvent(api.Event.ActiveSheetChanged, () => emit("selection"));
  api.addEvent(api.Event.CommandExecuted, ({ id }) => id === SetRangeValuesMutation.id && emit("edit"));
  for (const event of [api.Event.SheetCreated, api.Event.SheetDeleted, api.Event.SheetNameChanged])
    api.addEvent(event, () => emit("edit"));
  calculation.onPass(() => emit("edit"));
  page.themeSwitch.onChange(() => emit("theme"));

  async function select(area: Area): Promise<void> {
    const grid = gridOf(area);
    grid.sheet.activate();
    grid.range(area).activate();
    const visible = grid.sheet.getVisibleRange();
    if (visible && !overlap(grid.areaOf(visible), cellArea(area))) grid.sheet.scrollToCell(area.row, area.column);
    emit("selection");
  }

  async function add({ sheets, names, charts }: Addition): Promise<void> {
    const cornerOf = (sheet: string): Place => ({ sheet, row: 0, column: 0 });
    // A block that cannot be written must not leave an empty sheet behind.
    for (const { name, block } of sheets) extentOf(cornerOf(name), block);
    for (const { name, block } of sheets) {
      const widths = (block.columnWidths ?? []).map((width) => ({ w: inPixels(width) }));
      book.insertSheet(name, { sheet: { ...SHEET_SIZE, columnData: { ...widths } } });
    }
    for (const { name, area } of names) book.insertDefinedName(name, addressOf(area, { absolute: true }));
    for (const { name, block } of sheets) writeBlock(gridOf(cornerOf(name)), cornerOf(name), block);
    await select(cellArea(cornerOf(sheets[0].name)));
    for (const chart of charts) await page.showChart(chart);
  }

  return {
    host: "playground",

    async selection() {
      const grid = new Grid(spreadsheet, book.getActiveSheet());
      const [range, cell] = [grid.sheet.getActiveRange(), grid.sheet.getActiveCell()];
      const activeCell = { sheet: grid.name, row: cell?.getRow() ?? 0, column: cell?.getColumn() ?? 0 };
      const selected = range ? grid.areaOf(range.getRange()) : cellArea(activeCell);
      const used = selected.rows * selected.columns > 1 && grid.usedArea();
      return {
        area: (used && overlap(selected, used)) || cellArea(activeCell),
        activeCell,
        formula: grid.formula(activeCell),
      };
    },
    sheets: async () =>
      book.getSheets().map((sheet) => {
        const grid = new Grid(spreadsheet, sheet);
        return { name: grid.name, hidden: sheet.isSheetHidden(), used: grid.usedArea() };
      }),
    definedNames: async () => book.getDefinedNames().map((each) => each.getName()),
    resolve: (reference, sheet) => resolveReference(reference, sheet, univerDirectory(spreadsheet)),
    async read(area) {
      const grid = gridOf(area);
      return Array.from({ length: area.rows }, (_, row) =>
        Array.from({ length: area.columns }, (_, column) => grid.value(area.row + row, area.column + column)),
      );
    },
    formula: async (place) => gridOf(place).formula(place),

    async write(corner, block, options) {
      const grid = gridOf(corner);
      if (!options?.overwrite) {
        requireRoom(corner, block, (row, column) => grid.isInUse(corner.row + row, corner.column + column));
      }
      for (const [j, width] of (block.columnWidths ?? []).slice(0, extentOf(corner, block).columns).entries()) {
        const column = grid.range({ ...cellArea(corner), column: corner.column + j }).getColumn();
        if (grid.sheet.getColumnWidth(column) < inPixels(width)) grid.sheet.setColumnWidth(column, inPixels(width));
      }
      writeBlock(grid, corner, block);
    },
    async addSheet(wanted, block) {
      const name = freeSheetName(
        wanted,
        book.getSheets().map((sheet) => sheet.getSheetName()),
      );
      await add({ sheets: [{ name, block }], names: [], charts: [] });
      return name;
    },
    addChart: page.showChart,
    add,
    reenter: async (reword) =>
      book.getSheets().reduce((count, sheet) => count + reenter(new Grid(spreadsheet, sheet), reword), 0),
    select,

    theme: page.themeSwitch.current,
    on,

    ...page.settings,

    isCalculating: calculation.isBusy,
    needsRecalculation: async () => false,
    file: async () => workbookFile(spreadsheet),
    openCopy: async (file, fileName) => download(file, fileName),
  };
}

function inPixels(characters: number): number {
  return Math.round(characters * PIXELS_A_CHARACTER) + 5;
}

function download(file: Uint8Array, fileName: string): void {
  const type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  const href = URL.createObjectURL(new Blob([file.slice()], { type }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  // Safari reads the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
