/** Tables up to this size are kept, a few hundred kilobytes in all. A larger one is small beside its own series. */
const LARGEST_KEPT = 2 ** 13;

/** Keeps the tables that `build` makes for sizes that are powers of two, which every node of a horizon asks for again. */
export function keptBySize(build: (size: number) => Float64Array): (size: number) => Float64Array {
  const kept = new Map<number, Float64Array>();
  return (size) => {
    const table = kept.get(size) ?? build(size);
    if (size <= LARGEST_KEPT && Number.isInteger(Math.log2(size))) kept.set(size, table);
    return table;
  };
}
