import type { Argument, ResultTable } from "../../../cells/values/cell";
import type { CallOptions, Service } from "../service";
import type { Call } from "./messages";
import type { Thread } from "./thread";

const LANES = 3;
const POLL_MS = 50;

/** A cancelled call may run on for this long, since stopping a worker also throws away its caches and compiled code. */
const CANCEL_GRACE_MS = 200;

/** How long a call may hold the last lane while others wait. */
const EXPRESS_LIMIT_MS = 1_000;

interface Job extends CallOptions {
  readonly call: Call;
  readonly patience: number;
  readonly resolve: (table: ResultTable) => void;
  readonly reject: (reason: unknown) => void;
  /** It has outstayed the last lane, and waits for another. */
  heavy: boolean;
}

interface Lane {
  thread?: Thread;
  job?: Job;
  /** Unset while the thread is starting. */
  runningSince?: number;
}

/**
 * How many milliseconds a call waits behind a running one before it takes another worker. A call with large ranges
 * waits longer: what it waits for is likely the diagonalisation of its own market, which that worker will keep.
 */
function patienceOf(args: readonly Argument[]): number {
  const cells = args.reduce((sum, range) => sum + (range?.length ?? 0) * (range?.[0]?.length ?? 0), 0);
  return 100 + cells / 20;
}

const runningFor = ({ runningSince }: Lane): number =>
  runningSince === undefined ? 0 : performance.now() - runningSince;

/**
 * Runs every call on a thread, so that no guess about its cost can freeze the page. Calls go in order through the
 * first lane, and share its caches. A later lane opens only while all before it are held up, and the last one is kept
 * for light calls: it takes the newest first, and sends back any that turns out heavy.
 */
export function threadPool(startThread: () => Promise<Thread>): Service["call"] {
  const lanes: Lane[] = Array.from({ length: LANES }, () => ({}));
  const express = lanes[LANES - 1];
  const queue: Job[] = [];
  let poll: ReturnType<typeof setTimeout> | undefined;

  /** The place in the queue of the job that this lane should take next, or −1. */
  function nextFor(lane: Lane): number {
    const heldUpFor = Math.min(...lanes.slice(0, lanes.indexOf(lane)).map(runningFor));
    if (heldUpFor < POLL_MS) return -1;
    const impatient = (job: Job): boolean => job.patience < heldUpFor;
    return lane === express ? queue.findLastIndex((job) => !job.heavy && impatient(job)) : queue.findIndex(impatient);
  }

  function dispatch(): void {
    for (const lane of lanes) {
      const place = lane.job ? -1 : nextFor(lane);
      if (place >= 0) void run(lane, queue.splice(place, 1)[0]);
    }
    if (queue.length > 0) poll ??= setTimeout(review, POLL_MS);
  }

  function review(): void {
    poll = undefined;
    const { job, thread } = express;
    if (job && runningFor(express) > Math.max(EXPRESS_LIMIT_MS, job.patience) && nextFor(express) >= 0) {
      job.heavy = true;
      thread?.stop();
    }
    dispatch();
  }

  async function run(lane: Lane, job: Job): Promise<void> {
    lane.job = job;
    try {
      if (!lane.thread?.alive) lane.thread = await startThread();
      job.signal?.throwIfAborted();
      lane.runningSince = performance.now();
      job.resolve(await lane.thread.run(job.call, (fraction) => job.signal?.aborted || job.onProgress?.(fraction)));
    } catch (error) {
      const sentBack = lane === express && job.heavy && !job.signal?.aborted;
      if (sentBack) queue.unshift(job);
      else job.reject(error);
    }
    lane.job = lane.runningSince = undefined;
    dispatch();
  }

  function cancel(job: Job): void {
    job.reject(job.signal?.reason);
    const place = queue.indexOf(job);
    if (place >= 0) queue.splice(place, 1);
    else setTimeout(() => lanes.find((lane) => lane.job === job)?.thread?.stop(), CANCEL_GRACE_MS);
  }

  return (name, args, { signal, onProgress } = {}) => {
    let onAbort: () => void;
    return new Promise<ResultTable>((resolve, reject) => {
      signal?.throwIfAborted();
      const job = {
        call: { name, args },
        patience: patienceOf(args),
        heavy: false,
        signal,
        onProgress,
        resolve,
        reject,
      };
      onAbort = () => cancel(job);
      signal?.addEventListener("abort", onAbort);
      queue.push(job);
      dispatch();
    }).finally(() => signal?.removeEventListener("abort", onAbort));
  };
}
