import { createContext, useContext, type Dispatch } from "react";
import type { Measure } from "../../engine/methods/method";
import type { Wording } from "../inputs/settings";
import type { Named } from "../inputs/signatures";
import type { Source, SourceEvent } from "../inputs/source";
import type { Preferences } from "../inputs/preferences";
import type { Backtest, Backtester } from "../risk/backtest";
import type { Solution } from "./use-solution";
import type { Task } from "./use-task";

/** What every view shares. */
export interface Session {
  readonly source: Source;
  readonly dispatch: Dispatch<SourceEvent>;
  /** Counts edits to the workbook. */
  readonly edits: number;
  readonly solution: Solution;
  /** That of the solution, where a view shows it. */
  readonly backtest: Task<Backtest>;
  readonly runBacktest: Backtester;
  /** The solution's failure, by the field that caused it. */
  readonly faults: Named<string>;
  /** The measure for views that show only one. */
  readonly measure: Measure;
  readonly setMeasure: (measure: Measure) => void;
  readonly wording: Wording;
  readonly reword: (changes: Partial<Wording>) => void;
  readonly preferences: Preferences;
  readonly prefer: (changes: Partial<Preferences>) => void;
  /** See `useKept`. */
  readonly kept: Map<string, unknown>;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("A view was mounted outside the pane.");
  return session;
}
