import type { Term } from "../../losses/term";
import type { Interval } from "../../math/interval";
import { boundsOf, EMPTY_SUM, joined, summarise, type Summary } from "./bounds";

/** The share of the smaller tail that the windows may misplace. */
export const NEGLECTED_SHARE = 2e-6;

/** The stretches that the lattices must cover, for the law of the sum to be right within one band of losses. */
export interface Windows {
  /** For each term. */
  readonly terms: readonly Interval[];
  /** For the sum of the terms up to each. */
  readonly sums: readonly Interval[];
  readonly widest: number;
  /** About how much probability the windows misplace. */
  readonly neglect: number;
}

/** Bounds on a part of the loss, and on the rest of it. */
interface Split {
  readonly part: Interval;
  readonly rest: Interval;
}

/** A rare event may be split between a part and the rest in these shares of its logarithm. */
const SHARES = [1 / 4, 1 / 2, 3 / 4, 1];

/**
 * Where the paper has one interval [−a, a], and wraps what lies beyond it into the other tail, each operand here has
 * its own, and what lies beyond is moved to its ends. That changes the answer at x only if a part is beyond its window
 * *and* the rest carries the sum back across x. So a window may end where either is rare, or where both are unusual.
 * That keeps power-law tails affordable, and closes in on a bound such as the worst loss of a long gamma.
 */
export function windowsFor(terms: readonly Term[], band: Interval, neglect: number): Windows {
  const levels = SHARES.map((share) => splitsOf(terms, neglect ** share));
  const windows = levels[0].map((_, operand) => {
    const rarest = levels[levels.length - 1][operand];
    let high = Math.min(rarest.part.high, band.high - rarest.rest.low);
    let low = Math.max(rarest.part.low, band.low - rarest.rest.high);
    for (let k = 0; k + 1 < levels.length; k++) {
      const { part } = levels[k][operand];
      const { rest } = levels[levels.length - 2 - k][operand];
      high = Math.min(high, Math.max(part.high, band.high - rest.low));
      low = Math.max(low, Math.min(part.low, band.low - rest.high));
    }
    return { low: Math.min(low, high), high };
  });
  const widest = windows.reduce((most, { low, high }) => Math.max(most, high - low), band.high - band.low);
  return { terms: windows.slice(0, terms.length), sums: windows.slice(terms.length), widest, neglect };
}

/** What the windows may take from a stop-loss: even the heaviest tails overshoot them by about a width on average. */
export function neglectedStopLoss({ neglect, widest }: Windows): number {
  return neglect * widest;
}

/** For each term, and then for each partial sum. */
function splitsOf(terms: readonly Term[], probability: number): Split[] {
  const summaries = summarise(terms, probability);
  const before = [EMPTY_SUM];
  const after = [EMPTY_SUM];
  summaries.forEach((summary, j) => {
    before.push(joined(before[j], summary));
    after.push(joined(after[j], summaries[summaries.length - 1 - j]));
  });
  after.reverse();
  const split = (part: Summary, rest: Summary): Split => ({
    part: boundsOf(part, probability),
    rest: boundsOf(rest, probability),
  });
  return [
    ...summaries.map((summary, j) => split(summary, joined(before[j], after[j + 1]))),
    ...summaries.map((_, j) => split(before[j + 1], after[j + 1])),
  ];
}
