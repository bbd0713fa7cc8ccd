import { createContext, useCallback, useContext, useSyncExternalStore } from "react";
import { PALETTES, type Palette } from "./theme";
import type { Theme, Workbook } from "../../workbook/workbook";

export const WorkbookContext = createContext<Workbook | null>(null);

export function useWorkbook(): Workbook {
  const workbook = useContext(WorkbookContext);
  if (!workbook) throw new Error("The pane was mounted without a workbook.");
  return workbook;
}

export function useTheme(): Theme {
  const workbook = useWorkbook();
  const subscribe = useCallback((listener: () => void) => workbook.on("theme", listener), [workbook]);
  return useSyncExternalStore(subscribe, () => workbook.theme());
}

export function usePalette(): Palette {
  return PALETTES[useTheme()];
}
