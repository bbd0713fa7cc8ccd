import { clamp } from "../../../math/interval";
import { reportProgress } from "../../../progress";

/** A lattice whose ends meet. Lengths are in steps, from the centre of a term or of a sum. */
export interface Circle {
  /** A power of 2. */
  readonly points: number;
  /** In the units of the terms. */
  readonly step: number;
  /** The window of every term. Beyond it, a term is taken to decide on which side of the answer the sum lies. */
  readonly low: number;
  readonly high: number;
  /** The smaller tail. A stretch of shocks that is much less likely may be summed more coarsely. */
  readonly tail: number;
}

/** The sum must stay within one turn of the answer, and does unless three terms or more are far out together. */
const WINDOWS_PER_TURN = 2.3;

/** In units of the bulk's width. */
export const SHORTEST_CIRCLE = 48;
const FEWEST_POINTS = 256;
/** Beyond this the lattices with windows of their own are quicker. */
const MOST_POINTS = 4096;
/** The share of an allowance that the circle's size may use. Unlike the gap between two filters, it is a real error. */
const DOUBT_SHARE = 1 / 4;

/** An answer on one circle, and its two errors as multiples of what is allowed. */
export interface Attempt<Answer> {
  readonly answer: Answer;
  readonly doubt: number;
  readonly gap: number;
}

/**
 * Lengthens the circle and shortens its step until an answer is within what is allowed, about `guess` from the sum's
 * centre. There is none if that takes too many points, or if `attempt` gives up.
 */
export function settleOnCircle<Answer>(
  { length, guess, tail }: { length: number; guess: number; tail: number },
  attempt: (circle: Circle) => Attempt<Answer> | undefined,
): Answer | undefined {
  for (let points = FEWEST_POINTS; points <= MOST_POINTS;) {
    reportProgress(points / MOST_POINTS);
    const step = length / points;
    const lean = clamp(guess / step, { low: -points / 4, high: points / 4 });
    const [low, high] = [(lean - points) / WINDOWS_PER_TURN, (lean + points) / WINDOWS_PER_TURN];
    const found = attempt({ points, step, low, high, tail });
    if (!found) return undefined;
    const [isLong, isFine] = [found.doubt <= DOUBT_SHARE, found.gap <= 1];
    if (isLong && isFine) return found.answer;
    if (!isLong) [length, points] = [2 * length, 2 * points];
    if (!isFine) points *= 2;
  }
  return undefined;
}
