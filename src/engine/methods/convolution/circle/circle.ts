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

/** For a quantile of about `guess`, counted from the sum's centre. */
export function circleFor(length: number, points: number, guess: number, tail: number): Circle {
  const step = length / points;
  const lean = Math.max(-points / 4, Math.min(points / 4, guess / step));
  return { points, step, low: (lean - points) / WINDOWS_PER_TURN, high: (lean + points) / WINDOWS_PER_TURN, tail };
}
