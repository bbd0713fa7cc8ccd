import type { Direction } from "../losses/books/eigenspace";
import { normalCdf } from "../math/normal";

/** The binomial test for one pair of directions, which are counted from 0. */
export interface PairTest {
  readonly first: number;
  readonly second: number;
  /** The share of periods in which both P&Ls were on the same side of their means. */
  readonly observed: number;
  /** That share if the two were independent. */
  readonly expected: number;
  readonly statistic: number;
  /** Two-sided. */
  readonly pValue: number;
}

/** Whether the direction's P&L was above its mean, period by period. */
function aboveMean({ exposure, eigenvalue, shocks }: Direction): Uint8Array {
  const profits = shocks.map((x) => x * (exposure + (eigenvalue * x) / 2));
  const mean = profits.reduce((sum, profit) => sum + profit, 0) / profits.length;
  return Uint8Array.from(profits, (profit) => (profit > mean ? 1 : 0));
}

/** Albanese, Jackson and Wiberg (8), for each pair of directions that carry risk. Every period counts alike. */
export function independenceTests(directions: readonly Direction[]): PairTest[] {
  const events = directions.map(aboveMean);
  const shares = events.map((event) => event.reduce((sum, isAbove) => sum + isAbove, 0) / event.length);
  const tests: PairTest[] = [];
  events.forEach((one, first) => {
    for (let second = first + 1; second < events.length; second++) {
      const other = events[second];
      let agreements = one.length;
      for (let period = 0; period < one.length; period++) agreements -= one[period] ^ other[period];
      const observed = agreements / one.length;
      const expected = shares[first] * shares[second] + (1 - shares[first]) * (1 - shares[second]);
      const statistic =
        observed === expected ? 0 : (observed - expected) * Math.sqrt(one.length / (expected * (1 - expected)));
      tests.push({ first, second, observed, expected, statistic, pValue: 2 * normalCdf(-Math.abs(statistic)) });
    }
  });
  return tests;
}
