import { watchProgress } from "../../../engine/progress";
import { evaluate } from "../evaluate";
import { packError, packTable, unpackCall, type PackedCall, type Report } from "./messages";
import { buffersOf } from "./packed-range";

const PROGRESS_INTERVAL_MS = 50;

const send = (report: Report, transfer: ArrayBuffer[] = []): void => self.postMessage(report, { transfer });

function progressSender(): (fraction: number) => void {
  let sentAt = performance.now();
  return (fraction) => {
    const now = performance.now();
    if (now - sentAt < PROGRESS_INTERVAL_MS) return;
    sentAt = now;
    send({ kind: "progress", fraction });
  };
}

/** Takes a lock and never lets go. No event tells a page that its worker has been killed, but the freed lock does. */
function holdLifeline(): Promise<string> {
  return new Promise((resolve, reject) => {
    const name = `tailsheet-worker-${crypto.randomUUID()}`;
    navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
  });
}

self.onmessage = ({ data }: MessageEvent<PackedCall>) => {
  try {
    const { name, args } = unpackCall(data);
    const table = packTable(watchProgress(progressSender(), () => evaluate(name, args)));
    send({ kind: "result", table }, buffersOf(table.cells));
  } catch (thrown) {
    send({ kind: "failure", error: packError(thrown) });
  }
};

holdLifeline().then(
  (lifeline) => send({ kind: "ready", lifeline }),
  () => send({ kind: "ready" }),
);
