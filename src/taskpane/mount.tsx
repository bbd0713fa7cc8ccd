import { createRoot } from "react-dom/client";
import { WorkbookContext } from "./display/host";
import "./styles/layout.css";
import "./styles/forms.css";
import "./styles/results.css";
import { Pane } from "./views/pane";
import type { Workbook } from "../workbook/workbook";

/**
 * Shows the pane in `element`, which it fills, and gives the function that takes it away again. The global
 * `Tailsheet` must have been published.
 */
export function mountPane(element: HTMLElement, workbook: Workbook): () => void {
  const root = createRoot(element);
  root.render(
    <WorkbookContext value={workbook}>
      <Pane />
    </WorkbookContext>,
  );
  return () => root.unmount();
}
