import type { Workbook } from "./workbook";

/** Something that the pane keeps with the workbook. Raise `version` when its shape changes. */
export interface Setting<Value> {
  readonly key: string;
  readonly version: number;
  /** Checks a stored value of this or an earlier version, since a file may hold anything. `null` rejects it. */
  readonly read: (stored: unknown, version: number) => Value | null;
}

/** The stored value, or `null` if there is none, it is damaged, or a later release wrote it. */
export async function loadSetting<Value>(workbook: Workbook, setting: Setting<Value>): Promise<Value | null> {
  const stored = await storedSetting(workbook, setting.key);
  return stored && stored.version <= setting.version ? setting.read(stored.value, stored.version) : null;
}

/** Stores the value, unless that would destroy what a colleague's later release has stored. */
export async function saveSetting<Value>(workbook: Workbook, setting: Setting<Value>, value: Value): Promise<void> {
  const stored = await storedSetting(workbook, setting.key);
  if (stored && stored.version > setting.version) return;
  await workbook.saveSetting(qualified(setting.key), JSON.stringify({ version: setting.version, value }));
}

async function storedSetting(workbook: Workbook, key: string): Promise<{ version: number; value: unknown } | null> {
  const text = await workbook.setting(qualified(key));
  try {
    const { version, value } = JSON.parse(text ?? "{}") as { version?: unknown; value?: unknown };
    return typeof version === "number" ? { version, value } : null;
  } catch {
    return null;
  }
}

function qualified(key: string): string {
  return `tailsheet.${key}`;
}
