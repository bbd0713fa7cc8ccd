import { useCallback, useState } from "react";
import { DEFAULT_WORDING, WORDING, type Wording } from "../inputs/settings";
import { loadSetting, saveSetting } from "../../workbook/settings";
import { useWorkbook } from "../display/host";
import { SAVE_DELAY_MS } from "./use-source";
import { useTask } from "./use-task";

/** The unit and title, which are kept with the workbook. */
export function useWording(): [Wording, (changes: Partial<Wording>) => void] {
  const workbook = useWorkbook();
  const [typed, setTyped] = useState<Wording | null>(null);
  const stored = useTask(useCallback(() => loadSetting(workbook, WORDING), [workbook])).value;
  const wording = typed ?? stored ?? DEFAULT_WORDING;
  const save = useCallback(() => saveSetting(workbook, WORDING, wording), [workbook, wording]);
  useTask(typed && save, SAVE_DELAY_MS);
  return [wording, (changes) => setTyped({ ...wording, ...changes })];
}
