import type { Range } from "../cells/values/cell";

/** Stands in for `CustomFunctions.Error`. */
export class CellError {
  constructor(
    readonly code: string,
    readonly message = "",
  ) {}
}

export type Result = (number | string | boolean | CellError)[][];

/** A function as `functions.json` describes it and `functions.js` registers it. */
export interface CustomFunction {
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly { readonly name: string; readonly description: string; readonly optional?: boolean }[];
  /** Never rejects: a failure is a result of one error cell. */
  call(args: readonly (Range | null)[], signal: AbortSignal): Promise<Result>;
}

type Implementation = (...args: unknown[]) => Promise<Result>;
type Metadata = { functions: (Omit<CustomFunction, "call"> & { id: string })[] };

/** Loads the very files that Excel loads, and takes Excel's part in their registration. */
export async function loadCustomFunctions(): Promise<CustomFunction[]> {
  const implementations = new Map<string, Implementation>();
  Object.assign(globalThis, {
    CustomFunctions: {
      associate: (id: string, implementation: Implementation) => implementations.set(id, implementation),
      Error: CellError,
      ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
    },
  });
  const [response] = await Promise.all([fetch("functions.json"), loadScript("functions.js")]);
  if (!response.ok) throw new Error("functions.json did not load.");
  const { functions } = (await response.json()) as Metadata;
  return functions.map((described) => {
    const implementation = implementations.get(described.id);
    if (!implementation) throw new Error(`functions.js does not register ${described.id}.`);
    return { ...described, call: (args, signal) => invoke(described, implementation, args, signal) };
  });
}

async function invoke(
  { name, parameters }: Omit<CustomFunction, "call">,
  implementation: Implementation,
  args: readonly (Range | null)[],
  signal: AbortSignal,
): Promise<Result> {
  // Excel would not let such a formula be entered.
  if (args.length > parameters.length || parameters.slice(args.length).some(({ optional }) => !optional)) {
    const names = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name));
    const fault = args.length > parameters.length ? "Too many" : "Too few";
    return [[new CellError("#VALUE!", `${fault} arguments for ${name}(${names.join(", ")}).`)]];
  }
  const invocation: { onCanceled?: () => void } = {};
  signal.addEventListener("abort", () => invocation.onCanceled?.());
  try {
    return await implementation(...parameters.map((_, index) => args[index] ?? null), invocation);
  } catch (error) {
    return [[error instanceof CellError ? error : new CellError("#VALUE!", String(error))]];
  }
}

function loadScript(src: string): Promise<unknown> {
  return new Promise((onload, reject) => {
    const onerror = (): void => reject(new Error(`${src} did not load.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
}
