import { NO_MOMENTS, type PartialMoments, wholeMoments, without } from "../../laws/marginal";
import { shockAt, type Term } from "../../losses/books/term";

/** A loss at one point x. */
export interface PointValues {
  /** P(L ≤ x) and P(L > x). */
  readonly lower: number;
  readonly upper: number;
  readonly density: number;
  /** E(L − x)⁺. */
  readonly stopLoss: number;
}

/** One term in closed form, from its marginal's tails at the two roots of the quadratic. */
export function termAt(term: Term, value: number): PointValues {
  const { linear, curvature, marginal } = term;
  const roots = [shockAt(term, value, -1), shockAt(term, value, 1)];
  const [left, right] = [Math.min(...roots), Math.max(...roots)];
  const [below, above] = [marginal.tail(left, false), marginal.tail(right, true)];
  const outside: PartialMoments = [below[0] + above[0], below[1] + above[1], below[2] + above[2]];
  let between = NO_MOMENTS;
  // A small probability between the roots is a difference of small tails, and keeps its digits.
  if (left >= 0) between = without(marginal.tail(left, true), above);
  else if (right <= 0) between = without(marginal.tail(right, false), below);
  else if (left < right) between = without(wholeMoments(marginal), outside);

  const [under, over] = curvature < 0 ? [outside, between] : [between, outside];
  const slope = Math.sqrt(linear * linear + 2 * curvature * value);
  return {
    lower: Math.min(1, Math.max(0, under[0])),
    upper: Math.min(1, Math.max(0, over[0])),
    density: slope > 0 ? (marginal.density(left) + marginal.density(right)) / slope : 0,
    stopLoss: Math.max(0, (curvature / 2) * over[2] + linear * over[1] - value * over[0]),
  };
}
