const WORDS = new Map([
  [252, "day"],
  [52, "week"],
  [12, "month"],
  [4, "quarter"],
  [1, "year"],
]);

/** What one period of a market is called. */
export function periodWord(periodsPerYear: number): string {
  return WORDS.get(periodsPerYear) ?? "period";
}
