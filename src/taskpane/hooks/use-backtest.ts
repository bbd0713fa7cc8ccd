import { useMemo, useState } from "react";
import type { View } from "../inputs/preferences";
import type { Problem, Work } from "../inputs/problem";
import { backtester, isQuickToBacktest } from "../risk/backtest";
import type { Session } from "./session";
import { useTask } from "./use-task";

/** The plot goes first. */
const DELAY_MS = 250;

/** The backtest runs on its own tab, and for the headline too if it is quick. */
export function useBacktest(problem: Problem | undefined, view: View): Pick<Session, "backtest" | "runBacktest"> {
  const [runBacktest] = useState(backtester);
  const isWanted =
    problem?.hasHistory && (view === "backtest" || (["risk", "share"].includes(view) && isQuickToBacktest(problem)));
  const job = useMemo(
    () => (isWanted ? (work: Work) => runBacktest(problem, work) : null),
    [isWanted, problem, runBacktest],
  );
  return { backtest: useTask(job, DELAY_MS), runBacktest };
}
