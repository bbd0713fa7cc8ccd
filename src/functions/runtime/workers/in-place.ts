import { watchProgress } from "../../../engine/progress";
import { evaluate } from "../evaluate";
import { asFailure } from "../failure";
import type { Service } from "../service";
import type { Thread } from "./thread";

const SLICE_MS = 50;
const RETRY_WORKER_MS = 60_000;

/** Computes on the caller's thread, where nothing can stop a call once it has begun. */
export const callInPlace: Service["call"] = async (name, args, { signal, onProgress } = {}) => {
  signal?.throwIfAborted();
  try {
    return watchProgress(onProgress, () => evaluate(name, args));
  } catch (thrown) {
    throw asFailure(thrown);
  }
};

/** Stands in for a worker that could not start. It lets the page breathe between calls, and retires after a while. */
export function inPlaceThread(): Thread {
  const retiresAt = performance.now() + RETRY_WORKER_MS;
  let pausedAt = performance.now();
  return {
    get alive() {
      return performance.now() < retiresAt;
    },
    async run({ name, args }, onProgress) {
      if (performance.now() - pausedAt > SLICE_MS) {
        await new Promise((resume) => setTimeout(resume));
        pausedAt = performance.now();
      }
      return callInPlace(name, args, { onProgress });
    },
    stop() {},
  };
}
