import { mountPane } from "./mount";
import { excelWorkbook } from "./workbook/excel";

const element = document.getElementById("pane") as HTMLElement;

function explain(text: string): void {
  element.querySelector("p")?.replaceChildren(text);
}

if (typeof Office === "undefined") {
  explain("Office.js could not be loaded from Microsoft. Check the connection, then open the pane again.");
} else {
  void Office.onReady(({ host }) => {
    if (host === Office.HostType.Excel) mountPane(element, excelWorkbook());
    else explain("This page is Tailsheet's task pane, and runs inside Excel. Without Excel, open playground.html.");
  });
}
