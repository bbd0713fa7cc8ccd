import gammainc from "@stdlib/math-base-special-gammainc";

export interface RatioTest {
  readonly statistic: number;
  readonly pValue: number;
}

/** 2 Σ observed·log(observed/expected), in which an empty count adds nothing. */
export function likelihoodRatio(observed: readonly number[], expected: readonly number[]): number {
  const sum = observed.reduce(
    (total, count, i) => (count > 0 ? total + count * Math.log(count / expected[i]) : total),
    0,
  );
  return Math.max(0, 2 * sum);
}

export function chiSquareTest(statistic: number, df: number): RatioTest {
  return { statistic, pValue: gammainc(statistic / 2, df / 2, true, true) };
}
