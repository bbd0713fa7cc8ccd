import { FluentProvider } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import "./pane.css";
import { TOKENS } from "./theme";
import type { Workbook } from "./workbook/workbook";

/** Shows the pane in `element`, which it fills. The global `Tailsheet` must have been published. */
export function mountPane(element: HTMLElement, workbook: Workbook): void {
  createRoot(element).render(<FluentProvider theme={TOKENS[workbook.theme()]}>Tailsheet</FluentProvider>);
}
