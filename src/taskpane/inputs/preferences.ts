import { Storage } from "@microsoft/office-js-helpers";

export const VIEWS = ["inputs", "risk", "backtest", "what-if", "insert", "share"] as const;
export type View = (typeof VIEWS)[number];

/** What the pane remembers of a user, whichever workbook is open. */
export interface Preferences {
  readonly view: View;
  /** Whether selecting a formula loads its inputs. */
  readonly followSelection: boolean;
  readonly logScale: boolean;
  /** The methods whose densities are overlaid. */
  readonly overlaid: readonly string[];
}

const DEFAULTS: Preferences = {
  view: "risk",
  followSelection: true,
  logScale: false,
  overlaid: ["auto", "cos", "delta-normal"],
};

const VERSION = 1;
const CONTAINER = "tailsheet";
const KEY = "preferences";

type Stored = Partial<Record<"version" | keyof Preferences, unknown>>;

/** Each preference that is missing, damaged or of another version has its default. */
export function loadPreferences(): Preferences {
  const { version, view, followSelection, logScale, overlaid } = withStorage((storage) => storage.get(KEY)) ?? {};
  if (version !== VERSION) return DEFAULTS;
  return {
    view: VIEWS.find((known) => known === view) ?? DEFAULTS.view,
    followSelection: typeof followSelection === "boolean" ? followSelection : DEFAULTS.followSelection,
    logScale: typeof logScale === "boolean" ? logScale : DEFAULTS.logScale,
    overlaid: Array.isArray(overlaid) ? overlaid.filter((name) => typeof name === "string") : DEFAULTS.overlaid,
  };
}

/** Leaves alone what a later release has stored. */
export function savePreferences(preferences: Preferences): void {
  withStorage((storage) => {
    const version = storage.get(KEY)?.version;
    if (!(typeof version === "number" && version > VERSION)) storage.set(KEY, { version: VERSION, ...preferences });
  });
}

/** Storage may be full or, in a frame of Excel on the web, forbidden. The pane then simply forgets. */
function withStorage<T>(use: (storage: Storage<Stored>) => T): T | undefined {
  try {
    return use(new Storage<Stored>(CONTAINER));
  } catch {
    return undefined;
  }
}
