import { watchProgress } from "../../engine/progress";
import { evaluate, FUNCTION_NAMES } from "./evaluate";
import { excelFunction } from "./excel-function";
import type { Service } from "./service";
import { VERSION } from "./version";

const service: Service = {
  version: VERSION,
  call: async (name, args, options) => watchProgress(options?.onProgress, () => evaluate(name, args)),
};
globalThis.Tailsheet = service;

// At top level: a function that is registered late gives #VALUE! on its first use.
for (const name of FUNCTION_NAMES) CustomFunctions.associate(name, excelFunction(name, service));
