import { mountPane } from "./mount";
import { excelWorkbook } from "../workbook/excel";
import type { Workbook } from "../workbook/workbook";

const element = document.getElementById("pane") as HTMLElement;

function explain(text: string): void {
  element.querySelector("p")?.replaceChildren(text);
}

/** What Office.js tells a shared runtime as it starts, though its types leave it out. */
interface Start {
  readonly host: Office.HostType;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

/** The page lives on behind a closed pane, and may start there, for the functions' sake. It then does no other work. */
function showWhileOpen({ addin }: Start): void {
  let workbook: Workbook | undefined;
  let unmount: (() => void) | undefined;
  const show = (): void => void (unmount ??= mountPane(element, (workbook ??= excelWorkbook())));
  void Office.addin.onVisibilityModeChanged(({ visibilityMode }) => {
    if (visibilityMode !== Office.VisibilityMode.hidden) return show();
    unmount?.();
    unmount = undefined;
  });

  // Some builds do not say how the page started. One that is out of sight has no size, or knows that it is hidden.
  const showIfInSight = (): void => void (!workbook && innerWidth > 0 && !document.hidden && show());
  if (addin?.visibilityMode === Office.VisibilityMode.taskpane) show();
  else if (addin?.visibilityMode !== Office.VisibilityMode.hidden) {
    showIfInSight();
    addEventListener("resize", showIfInSight);
    document.addEventListener("visibilitychange", showIfInSight);
  }
  // Whatever Office has said, a pane with the pointer over it is open.
  addEventListener("pointermove", show);
}

if (typeof Office === "undefined") {
  explain("Office.js could not be loaded from Microsoft. Check the connection, then open the pane again.");
} else {
  void Office.onReady((start: Start) => {
    if (start.host === Office.HostType.Excel) showWhileOpen(start);
    else explain("This page is Tailsheet's task pane, and runs inside Excel. Without Excel, open playground.html.");
  });
}
