import { createContext, useContext } from "react";
import type { Action } from "../sheet/insert";

export const ActContext = createContext<(action: Action) => void>(() => undefined);

/** Starts something that the user has asked for. Its progress, outcome or question appears at the foot of the pane. */
export function useAct(): (action: Action) => void {
  return useContext(ActContext);
}
