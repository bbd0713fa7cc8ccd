import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Work } from "../inputs/problem";

/** Work that is this close to done is left to finish, so that a moving slider gets answers and workers stay warm. */
const PATIENCE_MS = 300;

export type Job<T> = (work: Work) => Promise<T>;

export interface Task<T> {
  /** That of the present job. There is no job while `idle`. */
  readonly status: "idle" | "running" | "done" | "failed" | "cancelled";
  /** The last value that any job gave. It is current only while the status is `done`. */
  readonly value?: T;
  readonly error?: Error;
  /** From 0 to 1, where the job tells. */
  readonly progress?: number;
  readonly cancel: () => void;
  readonly retry: () => void;
}

/** One attempt at a job. Every report names its run, so an old answer is never taken for the present one's. */
interface Run<T> {
  readonly job: Job<T>;
  readonly controller: AbortController;
}

type Report<T> = { readonly run?: Run<T> } & Partial<Pick<Task<T>, "status" | "value" | "error" | "progress">>;

/** Runs `job`, which must be memoised, whenever it changes: after `delay` milliseconds, and one run at a time. */
export function useTask<T>(job: Job<T> | null, delay = 0): Task<T> {
  const [attempt, setAttempt] = useState(0);
  const [report, setReport] = useState<Report<T>>({});
  const [cancelled, setCancelled] = useState<Run<T> | null>(null);
  const run = useMemo(() => job && { job, controller: new AbortController() }, [job, attempt]);
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    if (!run) return undefined;
    const tell = (news: Report<T>): void => setReport(({ value }) => ({ value, run, ...news }));
    let wanted = true;
    const start = (): void => {
      queue.current = queue.current.then(() => (wanted ? perform(run, tell) : undefined));
    };
    const timer = setTimeout(start, delay);
    return () => {
      wanted = false;
      clearTimeout(timer);
      setTimeout(() => run.controller.abort(), PATIENCE_MS);
    };
  }, [run]);

  const controls = {
    cancel(): void {
      run?.controller.abort();
      setCancelled(run);
    },
    retry: (): void => setAttempt(attempt + 1),
  };
  const { run: reported, ...state } = report;
  const present = !run ? "idle" : run === cancelled ? "cancelled" : reported === run ? state.status : undefined;
  const status = present ?? "running";
  useLayoutEffect(() => (status === "running" ? markWorking() : undefined), [status]);
  return { ...(reported === run && run !== cancelled ? state : { value: report.value }), status, ...controls };
}

let runningTasks = 0;

/**
 * The page has the attribute `data-working` while any task waits or runs, so that what drives it need not guess how
 * long that takes. Gives the function that ends this task's part in it.
 */
function markWorking(): () => void {
  const count = (step: number): void => {
    runningTasks += step;
    document.documentElement.toggleAttribute("data-working", runningTasks > 0);
  };
  count(1);
  return () => count(-1);
}

async function perform<T>({ job, controller: { signal } }: Run<T>, tell: (news: Report<T>) => void): Promise<void> {
  let [index, count] = [0, 1];
  const onProgress = (fraction: number): void => {
    if (!signal.aborted) tell({ progress: (index + fraction) / count });
  };
  const work: Work = {
    signal,
    call: (name, args) => Tailsheet.call(name, args, { signal, onProgress }),
    startPart(...part) {
      [index, count] = part;
      onProgress(0);
    },
  };
  // A workbook that does not answer, as while a cell is being edited, must not hold up the next run.
  const aborted = new Promise<never>((_, reject) => signal.addEventListener("abort", reject));
  try {
    signal.throwIfAborted();
    tell({ status: "done", value: await Promise.race([job(work), aborted]) });
  } catch (error) {
    if (!signal.aborted)
      tell({ status: "failed", value: undefined, error: error instanceof Error ? error : new Error(String(error)) });
  }
}
