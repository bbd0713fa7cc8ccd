import { workbookEvents } from "../events";
import { resolveReference } from "../reference";
import type { Theme, Workbook, WorkbookEvent } from "../workbook";
import { calculationWatch, needsRecalculation } from "./calculation";
import { addChart } from "./chart";
import { excelDirectory } from "./directory";
import { fileReader, openAsWorkbook } from "./file";
import { rangeOf, run } from "./ranges";
import { readCells, readFormula, readSheets } from "./read";
import { selectionReader } from "./selection";
import { add, addSheet, reenter, writeBlock } from "./write";

/** The workbook that the add-in is open in. Call it once, after `Office.onReady`. */
export function excelWorkbook(): Workbook {
  const { on, emit } = workbookEvents();
  watch(emit).catch((error: unknown) => console.error("Tailsheet cannot follow the selection.", error));
  const [readSelection, isCalculating] = [selectionReader(), calculationWatch()];

  return {
    host: "excel",

    selection: () => run(readSelection),
    sheets: () => run(readSheets),
    definedNames: () =>
      run(async (context) => {
        const names = context.workbook.names.load("items/name");
        await context.sync();
        return names.items.map(({ name }) => name);
      }),
    resolve: (reference, sheet) => run((context) => resolveReference(reference, sheet, excelDirectory(context))),
    read: (area) => run((context) => readCells(context, area)),
    formula: (place) => run((context) => readFormula(context, place)),

    write: (corner, block, options) =>
      run((context) => writeBlock(context, corner, block, options?.overwrite ?? false)),
    addSheet: (name, block) => run((context) => addSheet(context, name, block)),
    addChart: (chart) => run((context) => addChart(context, chart)),
    add: (addition) => run((context) => add(context, addition)),
    reenter: (reword) => run((context) => reenter(context, reword)),
    select: (area) =>
      run(async (context) => {
        context.workbook.worksheets.getItem(area.sheet).activate();
        rangeOf(context, area).select();
        await context.sync();
      }),

    theme: officeTheme,
    on,

    setting: (key) =>
      run(async (context) => {
        const setting = context.workbook.settings.getItemOrNullObject(key).load("value");
        await context.sync();
        return !setting.isNullObject && typeof setting.value === "string" ? setting.value : null;
      }),
    saveSetting: (key, text) =>
      run(async (context) => {
        context.workbook.settings.add(key, text);
        await context.sync();
      }),

    isCalculating: () => run(isCalculating),
    needsRecalculation: () => run(needsRecalculation),
    file: fileReader(),
    openCopy: openAsWorkbook,
  };
}

function watch(emit: (event: WorkbookEvent) => void): Promise<void> {
  // Excel has no event for a change of theme, so it is looked for at every other event.
  let theme = officeTheme();
  const relay = (event: WorkbookEvent) => async (): Promise<void> => {
    emit(event);
    if (theme === officeTheme()) return;
    theme = officeTheme();
    emit("theme");
  };
  return run(async (context) => {
    const sheets = context.workbook.worksheets;
    sheets.onSelectionChanged.add(relay("selection"));
    sheets.onActivated.add(relay("selection"));
    sheets.onChanged.add(relay("edit"));
    sheets.onCalculated.add(relay("edit"));
    sheets.onAdded.add(relay("edit"));
    sheets.onDeleted.add(relay("edit"));
    await context.sync();
  });
}

/** Judged by the pane's background, since `isDarkTheme` is missing from older builds, as the whole theme may be. */
function officeTheme(): Theme {
  const channels = Office.context.officeTheme?.bodyBackgroundColor?.match(/[\da-f]{2}/gi) ?? ["ff"];
  return channels.every((channel) => parseInt(channel, 16) < 0x80) ? "dark" : "light";
}
