import { useCallback, useReducer, useRef, useSyncExternalStore, type Dispatch } from "react";
import { TYPED_INPUTS } from "../inputs/settings";
import { nextSource, NO_SOURCE, type Source, type SourceEvent } from "../inputs/source";
import { loadSetting, saveSetting } from "../../workbook/settings";
import type { WorkbookEvent } from "../../workbook/workbook";
import { useWorkbook } from "../display/host";
import { useTask } from "./use-task";

/** Events come in bursts, as while an arrow key is held down. */
const SETTLE_MS = 60;
export const SAVE_DELAY_MS = 600;

/** How many such events there have been. Work that depends on the count is done again after each. */
export function useEventCount(event: WorkbookEvent): number {
  const workbook = useWorkbook();
  const count = useRef(0);
  const subscribe = useCallback(
    (notify: () => void) =>
      workbook.on(event, () => {
        count.current++;
        notify();
      }),
    [workbook, event],
  );
  // Unlike state, a store renders at once, so no frame shows the old figures as current after an edit.
  return useSyncExternalStore(subscribe, () => count.current);
}

/** The pane's inputs, which follow the selection and edits to the formula that they came from. */
export function useSource(followSelection: boolean, edits: number): [Source, Dispatch<SourceEvent>] {
  const workbook = useWorkbook();
  const [source, dispatch] = useReducer(nextSource, NO_SOURCE);
  const selections = useEventCount("selection");
  const follow = useRef(followSelection);
  follow.current = followSelection;

  const readSelection = useCallback(async () => {
    dispatch({ type: "selected", selection: await workbook.selection(), follow: follow.current });
  }, [workbook, selections, edits]);
  useTask(readSelection, SETTLE_MS);

  const before = source.inputs.origin?.formula;
  const readOrigin = useCallback(async () => {
    // It fails if the sheet has been renamed or deleted.
    if (before) dispatch({ type: "origin read", before, now: await workbook.formula(before.place).catch(() => null) });
  }, [workbook, before, edits]);
  useTask(readOrigin, SETTLE_MS);

  const restore = useCallback(async () => {
    const inputs = await loadSetting(workbook, TYPED_INPUTS);
    if (inputs) dispatch({ type: "restored", inputs });
  }, [workbook]);
  useTask(restore);

  // Only what is in no cell is saved, so that merely looking at a workbook never changes it.
  const { kind, sheet, values, origin } = source.inputs;
  const save = useCallback(
    () => saveSetting(workbook, TYPED_INPUTS, { kind, sheet, values }),
    [workbook, kind, sheet, values],
  );
  useTask(source.isTyped && !origin ? save : null, SAVE_DELAY_MS);

  return [source, dispatch];
}
