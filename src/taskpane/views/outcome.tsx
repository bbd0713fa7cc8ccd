import { Button, MessageBar, MessageBarBody, ProgressBar } from "@fluentui/react-components";
import { useEffect, useState, type ReactNode } from "react";
import { formatPercent } from "../display/format";
import { useSession } from "../hooks/session";
import type { Task } from "../hooks/use-task";

/** Work that ends sooner than this shows no progress, which would only flicker. */
const NOTICEABLE_MS = 400;

/** Mounted while a task runs. */
export function Progress({
  task,
  label = "Working",
}: {
  readonly task: Task<unknown>;
  readonly label?: string;
}): ReactNode {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), NOTICEABLE_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isSlow) return null;
  const { progress, cancel } = task;
  return (
    <div className="ts-progress">
      <div>
        <span className="ts-quiet">
          {label}… {progress ? formatPercent(Math.floor(100 * progress) / 100, 3) : ""}
        </span>
        <ProgressBar aria-label={label} value={progress || undefined} />
      </div>
      <Button size="small" onClick={cancel}>
        Cancel
      </Button>
    </div>
  );
}

/** The progress of a task that runs, or the way to resume one that was cancelled. It lies over what it holds up. */
export function Interruption({ task, label }: { readonly task: Task<unknown>; readonly label?: string }): ReactNode {
  if (task.status === "running") return <Progress task={task} label={label} />;
  if (task.status !== "cancelled") return null;
  return (
    <div className="ts-progress">
      <span>Cancelled.</span>
      <Button size="small" onClick={task.retry}>
        Try again
      </Button>
    </div>
  );
}

export function Notice({
  intent,
  children,
}: {
  readonly intent: "info" | "warning" | "error";
  readonly children: ReactNode;
}): ReactNode {
  return (
    <MessageBar intent={intent} layout="singleline" className="ts-message" role={intent === "error" ? "alert" : "note"}>
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}

interface Props<T> {
  readonly task: Task<T>;
  /** The room to keep, in pixels, until there is something to show. */
  readonly height?: number;
  readonly children: (value: T) => ReactNode;
}

/** What a task that builds on the solution gives. It is greyed out unless both are up to date. */
export function Outcome<T>({ task, height = 240, children }: Props<T>): ReactNode {
  const { solution } = useSession();
  if (task.error) return <Notice intent="warning">{task.error.message}</Notice>;
  const isStale = task.status !== "done" || solution.status !== "done";
  return (
    <div className="ts-outcome" style={{ minHeight: height }}>
      <div className="ts-result ts-stack-tight" aria-busy={isStale}>
        {task.value !== undefined && children(task.value)}
      </div>
      <Interruption task={task} />
    </div>
  );
}
