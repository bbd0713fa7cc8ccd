import { FUNCTION_NAMES } from "./evaluate";
import { excelFunction } from "./excel-function";
import type { Service } from "./service";
import { VERSION } from "./version";
import { callInPlace, inPlaceThread } from "./workers/in-place";
import { threadPool } from "./workers/pool";
import { startWorkerThread } from "./workers/thread";

function callInWorkers(): Service["call"] {
  const script = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;
  const url = script?.src ? new URL("worker.js", script.src).href : "worker.js";
  return threadPool(() => startWorkerThread(url).catch(inPlaceThread));
}

const service: Service = { version: VERSION, call: typeof Worker === "function" ? callInWorkers() : callInPlace };
globalThis.Tailsheet = service;

// At top level: a function that is registered late gives #VALUE! on its first use.
for (const name of FUNCTION_NAMES) CustomFunctions.associate(name, excelFunction(name, service));
