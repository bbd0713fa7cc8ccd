/** Enough for a pane that goes back and forth between a book and one variant of it. */
const MOST_KEPT = 2;

function isSame(kept: unknown, given: unknown): boolean {
  if (!Array.isArray(kept)) return Object.is(kept, given);
  if (!Array.isArray(given) || given.length !== kept.length) return false;
  for (let i = 0; i < kept.length; i++) if (!isSame(kept[i], given[i])) return false;
  return true;
}

/** A cell that is an object could be changed behind our back, so its copy equals nothing. */
function copyOfCells(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOfCells);
  return typeof value === "object" && value !== null ? {} : value;
}

/**
 * A reader that is not run again for ranges whose cells are all as before: comparing them is far cheaper than implying
 * thousands of vols. `context` is compared by identity.
 */
export function remembered<Context, Ranges extends readonly unknown[], Result>(
  read: (context: Context, ...ranges: Ranges) => Result,
): (context: Context, ...ranges: Ranges) => Result {
  let kept: { context: Context; ranges: unknown; result: Result }[] = [];
  return (context, ...ranges) => {
    const found = kept.find((each) => each.context === context && isSame(each.ranges, ranges));
    const entry = found ?? { context, result: read(context, ...ranges), ranges: copyOfCells(ranges) };
    kept = [entry, ...kept.filter((each) => each !== entry)].slice(0, MOST_KEPT);
    return entry.result;
  };
}
