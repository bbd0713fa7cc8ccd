import { useMemo } from "react";
import { useWorkbook } from "../display/host";
import { findTables, type FoundTable } from "../inputs/find-tables";
import { useSession } from "./session";
import { useTask } from "./use-task";

const SEARCH_DELAY_MS = 200;

/** The workbook's tables, sought again after each edit, but only while a field that could take one is empty. */
export function useFoundTables(): { readonly tables: readonly FoundTable[]; readonly isSearching: boolean } {
  const workbook = useWorkbook();
  const { source, edits } = useSession();
  const { sheetInView, inputs } = source;
  const isWanted = (["positions", "delta", "market"] as const).some((name) => inputs.values[name] === "");
  const search = useMemo(
    () => (isWanted ? () => findTables(workbook, sheetInView) : null),
    [isWanted, workbook, sheetInView, edits],
  );
  const { status, value } = useTask(search, SEARCH_DELAY_MS);
  return { tables: (isWanted && value) || [], isSearching: status === "running" };
}
