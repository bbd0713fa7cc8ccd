import type { ResultTable } from "../../../cells/values/cell";
import { NoValueError } from "../../../engine/errors";
import type { CallOptions } from "../service";
import { packCall, unpackError, unpackTable, type Call, type Report } from "./messages";
import { buffersOf } from "./packed-range";

const START_TIMEOUT_MS = 10_000;

/** The last resort, where there are no Web Locks to tell of a death: a worker this long silent is given up. */
const SILENCE_TIMEOUT_MS = 600_000;

const STOPPED =
  "The calculation stopped before it finished, perhaps for lack of memory. Enter the formula again, or make it smaller.";

/** Somewhere to compute, one call at a time. */
export interface Thread {
  readonly alive: boolean;
  run(call: Call, onProgress: CallOptions["onProgress"]): Promise<ResultTable>;
  /** Ends the thread for good. A call that is running rejects. */
  stop(): void;
}

interface Pending {
  readonly resolve: (table: Promise<ResultTable>) => void;
  readonly reject: (error: Error) => void;
  readonly onProgress: CallOptions["onProgress"];
}

/** Starts a Web Worker. Rejects if it cannot start. However it may die later, its running call settles. */
export function startWorkerThread(url: string): Promise<Thread> {
  return new Promise((started, failedToStart) => {
    const worker = new Worker(url);
    let pending: Pending | undefined;
    let watchdog = setTimeout(stop, START_TIMEOUT_MS);
    const thread = { alive: true, run, stop };

    function stop(): void {
      thread.alive = false;
      clearTimeout(watchdog);
      worker.terminate();
      const error = new NoValueError(STOPPED);
      failedToStart(error);
      pending?.reject(error);
    }

    function expectNews(): void {
      watchdog = setTimeout(stop, SILENCE_TIMEOUT_MS);
    }

    async function run(call: Call, onProgress: CallOptions["onProgress"]): Promise<ResultTable> {
      const packed = await packCall(call);
      if (!thread.alive) throw new NoValueError(STOPPED);
      return new Promise((resolve, reject) => {
        worker.postMessage(packed, packed.args.flatMap(buffersOf));
        pending = { resolve, reject, onProgress };
        expectNews();
      });
    }

    function receive(report: Report): void {
      clearTimeout(watchdog);
      switch (report.kind) {
        case "ready":
          if (report.lifeline) void navigator.locks.request(report.lifeline, stop);
          return started(thread);
        case "progress":
          expectNews();
          return pending?.onProgress?.(report.fraction);
        case "result":
          return pending?.resolve(unpackTable(report.table));
        case "failure":
          return pending?.reject(unpackError(report.error));
      }
    }

    worker.onmessage = ({ data }: MessageEvent<Report>) => receive(data);
    worker.onerror = stop;
    worker.onmessageerror = stop;
  });
}
