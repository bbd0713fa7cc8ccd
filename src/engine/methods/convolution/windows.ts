import type { FittedPart, Term } from "../../losses/books/term";
import type { Interval } from "../../math/interval";
import { boundsOf, EMPTY_SUM, joined, summarise, type Summary } from "./bounds";

/** The share of the smaller tail that the windows may misplace, and the relative error that this may give ES. */
export const NEGLECTED_SHARE = 2e-7;
const MOST_LEAK = 1e-5;
const MAX_WIDENINGS = 6;
/** The probability that the inner windows leave to coarser lattices. */
const INNER_NEGLECT = 2 ** -9;

/** A rare event may be split between a part and the rest in these shares of its logarithm. */
const SHARES = [1 / 4, 1 / 2, 3 / 4, 1];

/** The stretches that the lattices must cover, for the law of the sum to be right within one band of losses. */
export interface Windows {
  /** One for each term, and then one for the sum of the terms up to each. */
  readonly outer: readonly Interval[];
  /** Within those, the parts that need a fine step. Beyond them lie only smooth tails. */
  readonly inner: readonly Interval[];
  readonly outerWidth: number;
  readonly innerWidth: number;
  /** About how much probability the outer windows misplace. */
  readonly neglect: number;
}

/** Bounds on a part of the loss, and on the rest of it. */
interface Split {
  readonly part: Interval;
  readonly rest: Interval;
  /** All that the part can be while its shocks stay in their cores. Unlike `part`, it holds for heaped mass too. */
  readonly range: Interval;
}

/**
 * Where the paper has one interval [−a, a], and wraps what lies beyond it into the other tail, each operand here has
 * its own, and what lies beyond is moved to its ends. That changes the answer at x only if a part is beyond its window
 * *and* the rest carries the sum back across x. So a window may end where either is rare, or where both are unusual.
 * That keeps power-law tails affordable, and closes in on a bound such as the worst loss of a long gamma.
 */
export function windowsFor(terms: readonly Term[], band: Interval, smallerTail: number): Windows {
  const widthOf = (windows: readonly Interval[]): number =>
    windows.reduce((most, { low, high }) => Math.max(most, high - low), band.high - band.low);
  const allowedLeak = MOST_LEAK * smallerTail * Math.max(1, -band.low, band.high);
  let neglect = NEGLECTED_SHARE * smallerTail;
  let outer = outerWindows(terms, band, neglect);
  for (let count = 0; count < MAX_WIDENINGS && neglect * widthOf(outer) > allowedLeak; count++) {
    neglect /= 64;
    outer = outerWindows(terms, band, neglect);
  }
  // A Parzen tail is made of bumps, and needs the fine step to its end.
  const isSmooth = terms.every(({ marginal }) => marginal.support.high === Infinity);
  const inner = isSmooth
    ? reaches(levelsOf(terms, INNER_NEGLECT), band).map((window, k) => overlap(window, outer[k]))
    : outer;
  return { outer, inner, outerWidth: widthOf(outer), innerWidth: widthOf(inner), neglect };
}

/** Those of each part of a mixture, for one band of the whole. */
export function windowsOfParts(parts: readonly FittedPart[], band: Interval, smallerTail: number): Windows[] {
  return parts.map(({ constant, terms }) =>
    windowsFor(terms, { low: band.low - constant, high: band.high - constant }, smallerTail),
  );
}

/** What the windows may take from a stop-loss: even the heaviest tails overshoot them by about a width on average. */
export function neglectedStopLoss({ neglect, outerWidth }: Windows): number {
  return neglect * outerWidth;
}

/** Where there is none, the point from which the window may safely be widened. */
export function overlap(a: Interval, b: Interval): Interval {
  const high = Math.min(a.high, b.high);
  return { low: Math.min(high, Math.max(a.low, b.low)), high };
}

function outerWindows(terms: readonly Term[], band: Interval, neglect: number): Interval[] {
  const levels = levelsOf(terms, neglect);
  return reaches(levels, band).map((window, operand) => overlap(window, levels[levels.length - 1][operand].range));
}

/** For each operand, the window beyond which it takes a move of the rest, too, to come back to the band. */
function reaches(levels: readonly Split[][], band: Interval): Interval[] {
  return levels[levels.length - 1].map((rarest, operand) => {
    let high = band.high - rarest.rest.low;
    let low = band.low - rarest.rest.high;
    for (let k = 0; k + 1 < levels.length; k++) {
      const { part } = levels[k][operand];
      const { rest } = levels[levels.length - 2 - k][operand];
      high = Math.min(high, Math.max(part.high, band.high - rest.low));
      low = Math.max(low, Math.min(part.low, band.low - rest.high));
    }
    return { low, high };
  });
}

function levelsOf(terms: readonly Term[], probability: number): Split[][] {
  return SHARES.map((share) => splitsOf(terms, probability ** share));
}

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
    range: part,
  });
  return [
    ...summaries.map((summary, j) => split(summary, joined(before[j], after[j + 1]))),
    ...summaries.map((_, j) => split(before[j + 1], after[j + 1])),
  ];
}
