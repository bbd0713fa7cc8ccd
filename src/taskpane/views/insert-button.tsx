import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";
import { useAct } from "../hooks/use-act";
import type { Task } from "../hooks/use-task";
import { chartInsertion, type ChartSheet } from "../sheet/charts";
import { tableInsertion, type Action } from "../sheet/insert";
import type { SheetTable } from "../sheet/table";

interface Props {
  /** Absent while there is nothing to insert. */
  readonly action?: Action;
  readonly children: string;
}

/** Writes something made from the solution, and so waits until that is up to date. */
export function InsertButton({ action, children }: Props): ReactNode {
  const { solution } = useSession();
  const act = useAct();
  return (
    <Button
      size="small"
      className="ts-insert"
      disabledFocusable={!action || solution.status !== "done"}
      onClick={() => action && act(action)}
    >
      {children}
    </Button>
  );
}

interface ChoicesProps<T> {
  readonly task: Task<T>;
  readonly table: (value: T) => SheetTable;
  readonly chart: (value: T) => ChartSheet;
}

/** What a task has found, as a formatted table at the active cell or as a native chart on a new sheet. */
export function InsertChoices<T>({ task, table, chart }: ChoicesProps<T>): ReactNode {
  const value = task.status === "done" ? task.value : undefined;
  if (task.error) return null;
  return (
    <div className="ts-buttons">
      <InsertButton action={value ? tableInsertion(() => table(value)) : undefined}>Insert table</InsertButton>
      <InsertButton action={value ? chartInsertion(() => chart(value)) : undefined}>Insert chart</InsertButton>
    </div>
  );
}
