function isSame(kept: unknown, given: unknown): boolean {
  if (!Array.isArray(kept)) return Object.is(kept, given);
  if (!Array.isArray(given) || given.length !== kept.length) return false;
  for (let i = 0; i < kept.length; i++) {
    if (kept[i] !== given[i] && !isSame(kept[i], given[i])) return false;
  }
  return true;
}

/** A cell that is an object could be changed behind our back, so its copy equals nothing. */
function copyOfCells(value: unknown): unknown {
  if (!Array.isArray(value)) return typeof value === "object" && value !== null ? {} : value;
  const copy = value.slice();
  for (let i = 0; i < copy.length; i++) if (typeof copy[i] === "object") copy[i] = copyOfCells(copy[i]);
  return copy;
}

/** Gives what `read` gave before if `source` is the same object and every cell of `ranges` is as it was. */
export type Memory<Result> = (source: unknown, ranges: readonly unknown[], read: () => Result) => Result;

/** Keeps the latest few readings: comparing cells is far cheaper than laying out a download or implying its vols. */
export function memoryOf<Result>(most: number): Memory<Result> {
  let kept: { source: unknown; ranges: unknown; result: Result }[] = [];
  return (source, ranges, read) => {
    const found = kept.find((each) => each.source === source && isSame(each.ranges, ranges));
    const entry = found ?? { source, result: read(), ranges: copyOfCells(ranges) };
    kept = [entry, ...kept.filter((each) => each !== entry)].slice(0, most);
    return entry.result;
  };
}
