import { type Entry, hasPrice, hasQuantity, type Pass } from "./entries";
import { TICKER } from "./symbols";
import { kindOf } from "./words";

/** Some statements give a ticker a line of its own. The company's name follows, and options that name no underlying. */
export function inGroups(entries: readonly Entry[], pass: Pass): Entry[] {
  const isRootless = ({ symbol, name }: Entry): boolean => symbol?.text === name && !symbol.root && !symbol.company;
  const grouped = new Set(entries.filter(isRootless).map(({ row }) => row.section));
  let group: { readonly ticker: string; readonly position: number } | undefined;
  let last = 0;
  return entries.flatMap((entry) => {
    const { row, name, symbol, kinds } = entry;
    const previous = last;
    last = row.position;
    const isGrouped = grouped.has(row.section);
    if (!isGrouped && row.key(entry.nameColumn) !== "instrument") return entry;
    if (row.caption && row.caption.position > previous) {
      const { text, position } = row.caption;
      // STOCKS and OPTIONS look like tickers too.
      group = TICKER.test(text) && (text.length < 5 || !kindOf(text)) ? { ticker: text, position } : undefined;
    }
    if (TICKER.test(name) && !hasQuantity(row) && (isGrouped || !hasPrice(row)) && kinds.length === 0) {
      group = { ticker: name, position: row.position };
      pass(entry, "the heading of a group");
      return [];
    }
    if (symbol) return isRootless(entry) ? { ...entry, group: group?.ticker } : entry;
    const isFirst = group !== undefined && group.position >= previous;
    if (isFirst && (isGrouped || !TICKER.test(name))) return { ...entry, group: group?.ticker };
    // Any other row ends the group.
    group = isGrouped && TICKER.test(name) ? { ticker: name, position: 0 } : undefined;
    return entry;
  });
}
