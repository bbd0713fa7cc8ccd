import { mountPane } from "../taskpane/mount";
import type { Workbook } from "../workbook/workbook";
import { previewChart } from "./chart-preview";
import { loadCustomFunctions } from "./custom-functions";
import { openExample } from "./example";
import "./playground.css";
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
  const functions = await loadCustomFunctions();
  const spreadsheet = await createSpreadsheet(part("sheet"));
  const calculation = registerFunctions(spreadsheet, functions);
  const workbook: Workbook = playgroundWorkbook(spreadsheet, calculation, {
    themeSwitch: themeSwitch(part("theme"), (isDark) => spreadsheet.api.toggleDarkMode(isDark)),
    showChart: (chart) => previewChart(part("charts"), workbook, chart),
  });
  if (!new URLSearchParams(location.search).has("blank")) await openExample(workbook, spreadsheet);
  showStatus(part("status"), spreadsheet, calculation, workbook);
  mountPane(part("pane"), workbook);
  globalThis.playground = { workbook, spreadsheet };
}

start().catch((error: unknown) => {
  part("status").className = "failure";
  part("status").textContent = `The playground could not start. ${String(error)}`;
  throw error;
});
