import { mountPane } from "../taskpane/mount";
import type { Workbook } from "../workbook/workbook";
import { autosave } from "./autosave";
import { previewChart } from "./chart-preview";
import { loadCustomFunctions } from "./custom-functions";
import { openExample } from "./example";
import { letKeyboardLeave } from "./keyboard";
import { openFiles, replaceOnPaste } from "./own-data";
import "./playground.css";
import { openStore } from "./saved-work";
import { showStatus } from "./status-bar";
import { themeSwitch } from "./theme-switch";
import { registerFunctions } from "./univer/calculation";
import { createSpreadsheet, type Spreadsheet } from "./univer/spreadsheet";
import { playgroundWorkbook } from "./workbook";

declare global {
  /** For the browser's console and for tests. It is set once the page is ready. */
  var playground: { readonly workbook: Workbook; readonly spreadsheet: Spreadsheet } | undefined;
}

const part = (id: string): HTMLElement => document.getElementById(id)!;

async function start(): Promise<void> {
  const isBlank = new URLSearchParams(location.search).has("blank");
  const [functions, store] = await Promise.all([loadCustomFunctions(), openStore(isBlank ? "blank" : "example")]);
  // Before anything can fail on what was saved, since this is the way out.
  let startAgain = (): Promise<void> => store.clear().then(() => location.reload());
  part("again").onclick = () => confirm("Delete all your sheets here, and start again?") && startAgain();

  letKeyboardLeave(
    part("sheet"),
    [part("pane"), part("banner")],
    () => globalThis.playground?.spreadsheet.book.isCellEditing() ?? false,
  );
  const spreadsheet = await createSpreadsheet(part("sheet"), store.work?.workbook);
  const calculation = registerFunctions(spreadsheet, functions);
  const settings = new Map(Object.entries(store.work?.settings ?? {}));
  const workbook: Workbook = playgroundWorkbook(spreadsheet, calculation, {
    themeSwitch: themeSwitch(part("theme"), (isDark) => spreadsheet.api.toggleDarkMode(isDark)),
    showChart: (chart) => previewChart(part("charts"), workbook, chart),
    settings: {
      setting: async (key) => settings.get(key) ?? null,
      async saveSetting(key, text) {
        settings.set(key, text);
        saving.noteChange();
      },
    },
  });
  // Spills are not saved, and the functions were unknown when the workbook opened.
  if (store.work) spreadsheet.api.getFormula().executeCalculation();
  else if (!isBlank) await openExample(workbook, spreadsheet);
  const saving = autosave(store, spreadsheet, settings, part("saving"));
  startAgain = saving.startAgain;

  const tell = showStatus(part("status"), spreadsheet, calculation, workbook);
  takeFiles((files) => openFiles(workbook, spreadsheet, files).then(tell, (error: Error) => tell(error.message, true)));
  replaceOnPaste(spreadsheet, tell);
  mountPane(part("pane"), workbook);
  globalThis.playground = { workbook, spreadsheet };
}

/** From the button, or dropped anywhere on the page. */
function takeFiles(open: (files: File[]) => void): void {
  const chooser = part("files") as HTMLInputElement;
  part("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    open([...(chooser.files ?? [])]);
    // The same file may be chosen again.
    chooser.value = "";
  };
  for (const type of ["dragover", "drop"] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") open([...event.dataTransfer.files]);
    };
    addEventListener(type, onDrag, { capture: true });
  }
}

start().catch((error: unknown) => {
  part("status").className = "failure";
  part("status").textContent = `The playground could not start. ${String(error)}`;
  throw error;
});
