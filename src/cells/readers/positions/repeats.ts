import { mayBeDate } from "../../values/dates";
import { type Entry, hasPrice, type Pass } from "./entries";
import { LOT } from "./words";

const A_LOT = "a lot of a position that has its own row";

/** Lots repeat the summary above them, and a subtotal repeats the rows above it. */
export function withoutRepeats(entries: readonly Entry[], pass: Pass): Entry[] {
  const isLot = ({ row }: Entry): boolean => LOT.test(String(row.cell("level")));
  const identity = ({ name, symbol }: Entry): string =>
    symbol ? [symbol.root ?? name, symbol.type, symbol.strike, symbol.expiry.monthFirst].join() : name;
  const summaries = new Set(entries.filter((entry) => !isLot(entry)).map(identity));
  const kept: Entry[] = [];
  let [sinceSubtotal, overall] = [0, 0];
  for (let k = 0; k < entries.length; k++) {
    const entry = entries[k];
    const quantity = entry.row.peek("quantity");
    const isBare = isNameless(entry) && entry.kinds.length === 0 && !hasPrice(entry.row);
    if (isLot(entry) && summaries.size > 0 && (isNameless(entry) || summaries.has(identity(entry)))) {
      pass(entry, A_LOT);
    } else if (isBare && (isSame(quantity, sinceSubtotal) || isSame(quantity, overall))) {
      pass(entry, "a total");
      sinceSubtotal = 0;
    } else {
      kept.push(entry);
      [sinceSubtotal, overall] = [sinceSubtotal + quantity, overall + quantity];
      for (let lots = countLotsUnder(entries, k); lots > 0; lots--) pass(entries[++k], A_LOT);
    }
  }
  return kept;
}

/** Unmarked lots are the rows without a name, or with a date for one, that add up to the position above them. */
function countLotsUnder(entries: readonly Entry[], k: number): number {
  if (isNameless(entries[k])) return 0;
  let sum = 0;
  for (let end = k + 1; end < entries.length && isNameless(entries[end]); end++) {
    sum += entries[end].row.peek("quantity");
    // One undated row of the same size may be another position.
    if (isSame(entries[k].row.peek("quantity"), sum)) return end === k + 1 && !entries[end].name ? 0 : end - k;
  }
  return 0;
}

function isNameless({ row, name, symbol, nameColumn }: Entry): boolean {
  return !symbol && !row.isFilled("strike") && (!name || (/\D/.test(name) && mayBeDate(row.cell(nameColumn))));
}

function isSame(a: number, b: number): boolean {
  return a !== 0 && Math.abs(a - b) <= 1e-9 * Math.abs(a);
}
