/**
 * `items.map(change)`, for a hot path. V8's own `map` gives another kind of array once its caller has been optimised,
 * and every function that reads the result is then compiled again: over a what-if table, as costly as the arithmetic.
 */
export function mapped<Item, Result>(items: readonly Item[], change: (item: Item, index: number) => Result): Result[] {
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) results.push(change(items[index], index));
  return results;
}
