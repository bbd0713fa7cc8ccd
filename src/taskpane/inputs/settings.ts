import type { Setting } from "../../workbook/settings";
import { FIELDS, type Kind } from "./fields";
import { newInputs, type FieldValue, type Inputs } from "./inputs";
import type { Registry } from "./spec-draft";

/** How results are headed, in the pane and in a shared copy. */
export interface Wording {
  /** The unit of the loss, such as `EUR`. */
  readonly unit: string;
  /** The unit of time of the inputs, such as `day`, which the functions neither know nor need. */
  readonly period: string;
  readonly title: string;
}

export const DEFAULT_WORDING: Wording = { unit: "", period: "", title: "Risk summary" };

export const WORDING: Setting<Wording> = {
  key: "wording",
  version: 1,
  read(stored) {
    const { unit, period, title } = recordOf(stored);
    const areTexts = typeof unit === "string" && typeof period === "string" && typeof title === "string";
    return areTexts ? { unit, period, title } : null;
  },
};

/** Inputs that were typed or picked in the pane, and so are in no cell. */
export const TYPED_INPUTS: Setting<Pick<Inputs, "kind" | "sheet" | "values">> = {
  key: "inputs",
  version: 2,
  read(stored, version) {
    const { kind, sheet, values } = recordOf(stored);
    if (!isKind(kind) || typeof sheet !== "string") return null;
    const given = version === 1 ? fromVersion1(kind, recordOf(values)) : recordOf(values);
    const kept = FIELDS[kind].map(({ name, registry }) => [name, fieldValueOf(given[name], registry)]);
    // One input quietly back at its default would give a plausible wrong number, so damage rejects them all.
    return kept.some(([, value]) => value === null)
      ? null
      : { ...newInputs(kind, sheet), values: Object.fromEntries(kept) };
  },
};

/** Version 1 had no backtests, and its positions took only a correlation, under that name. */
function fromVersion1(kind: Kind, values: Record<string, unknown>): Record<string, unknown> {
  const ofPositions = { market: values.correlation, factors: "", as_of: "", currency: "" };
  return { ...values, window: "", ...(kind === "positions" && ofPositions) };
}

function isKind(kind: unknown): kind is Kind {
  return typeof kind === "string" && Object.hasOwn(FIELDS, kind);
}

function recordOf(stored: unknown): Record<string, unknown> {
  return typeof stored === "object" && stored !== null ? { ...stored } : {};
}

function fieldValueOf(stored: unknown, registry: Registry = []): FieldValue | null {
  if (typeof stored === "string") return stored;
  const { name, values } = recordOf(stored);
  const entry = registry.find((each) => each.name === name);
  const texts = recordOf(values);
  const areTexts = Object.values(texts).every((text) => typeof text === "string");
  return entry && areTexts ? { name: entry.name, values: texts as Record<string, string> } : null;
}
