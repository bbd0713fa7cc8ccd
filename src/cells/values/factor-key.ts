import { nameKey } from "./names";

/** Type, name and index, as in DiscountCurve/EUR/6/10Y. A slash inside a name is escaped with a backslash. */
const ORE_FACTOR = /^[a-z]+\/(?:\\.|[^\\/])+\/\d+(?=\/|$)/;

export function isOreFactor(name: string): boolean {
  return ORE_FACTOR.test(nameKey(name));
}

/**
 * What identifies a factor. In Open Source Risk Engine's names, what follows the index is only a label, and its reports
 * do not always agree on it.
 */
export function factorKey(name: string): string {
  const key = nameKey(name);
  return ORE_FACTOR.exec(key)?.[0] ?? key;
}
