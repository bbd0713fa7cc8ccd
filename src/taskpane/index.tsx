import { mountPane } from "./mount";
import { excelWorkbook } from "../workbook/excel";

const element = document.getElementById("pane") as HTMLElement;

function explain(text: string): void {
  element.querySelector("p")?.replaceChildren(text);
}

/** The page lives on behind a closed pane, for the functions' sake. It should not then follow every selection. */
function showWhileOpen(): void {
  const workbook = excelWorkbook();
  let unmount: (() => void) | null = mountPane(element, workbook);
  void Office.addin.onVisibilityModeChanged(({ visibilityMode }) => {
    if (visibilityMode === Office.VisibilityMode.hidden) {
      unmount?.();
      unmount = null;
    } else unmount ??= mountPane(element, workbook);
  });
}

if (typeof Office === "undefined") {
  explain("Office.js could not be loaded from Microsoft. Check the connection, then open the pane again.");
} else {
  void Office.onReady(({ host }) => {
    if (host === Office.HostType.Excel) showWhileOpen();
    else explain("This page is Tailsheet's task pane, and runs inside Excel. Without Excel, open playground.html.");
  });
}
