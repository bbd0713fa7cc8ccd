import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { builtMetadata, readBuilt, ROOT } from "./built";

export const HOST_SCRIPT = path.join(__dirname, "excel-host.js");
export const OFFICE_JS = path.join(ROOT, "node_modules/@microsoft/office-js/dist");
export const RUNTIME_SCRIPT = path.join(OFFICE_JS, "custom-functions-runtime.js");

/** The runtime also asks for the rest of Office.js, which it does not need, and would give up on it with an error. */
const LOADER_TIMEOUT_MS = 10_000;

/** Just enough of a page, with no network and no `Worker`. */
function barePage() {
  const ignore = () => undefined;
  const page = {
    setTimeout: (callback, delay = 0) => delay < LOADER_TIMEOUT_MS && setTimeout(callback, delay).unref(),
    clearTimeout,
    AbortController,
    performance,
    atob,
    addEventListener: ignore,
    location: { href: "https://localhost/", search: "", protocol: "https:" },
    history: {},
    navigator: { userAgent: "" },
    document: {
      readyState: "loading",
      addEventListener: ignore,
      createElement: () => ({ addEventListener: ignore, setAttribute: ignore }),
      getElementsByTagName: () => [{ src: "https://localhost/custom-functions-runtime.js", appendChild: ignore }],
    },
  };
  const context = vm.createContext(page);
  vm.runInContext("var window = this, self = this, top = this", context);
  return context;
}

/** The arguments as Excel sends them: a range for each one given, and `null` for each of the rest. */
export function excelArguments(name, args) {
  const { parameters } = builtMetadata().functions.find(({ id }) => id === name);
  if (args.length > parameters.length) throw new Error(`Excel would refuse this many arguments for ${name}`);
  return parameters.map((_, i) => (args[i] == null || Array.isArray(args[i]) ? (args[i] ?? null) : [[args[i]]]));
}

/**
 * Loads the built bundle into Microsoft's own runtime, and gives `call(name, ...args)`, which resolves to what the
 * cells would hold: a table or `{ code, message }`. The runtime delivers twice a second, so make calls together.
 */
export function startExcelRuntime() {
  const page = barePage();
  for (const script of [HOST_SCRIPT, RUNTIME_SCRIPT]) vm.runInContext(fs.readFileSync(script, "utf8"), page);
  vm.runInContext(readBuilt("functions.js"), page);
  return async (name, ...args) => {
    const { result } = page.excelHost.invoke(name, excelArguments(name, args));
    return JSON.parse(JSON.stringify(await result));
  };
}
