const WORDS = new Map([
  [252, "day"],
  [52, "week"],
  [26, "fortnight"],
  [12, "month"],
  [4, "quarter"],
  [2, "half-year"],
  [1, "year"],
]);

/** What one period of a market is called. */
export function periodWord(periodsPerYear: number): string {
  return WORDS.get(periodsPerYear) ?? "period";
}
