import type { Book, Market } from "../../engine/losses/books/book";
import { columnOf, dot } from "../../engine/math/matrix";
import { roundUp } from "../display/ticks";

export interface Factor {
  readonly name: string;
  /** What a what-if starts from: a book's delta, or for positions a trade of 0 shares. */
  readonly delta: number;
  /** A rough size of its risk, which only ranks it among the others. */
  readonly exposure: number;
  /** A round change in the delta that matters to this book: how far a slider or an axis should go each way. */
  readonly reach: number;
}

/**
 * Factors come in wildly different units, so a delta's size says little. Each reach carries about twice the risk of
 * the book's largest exposure, and is enough to reverse the factor's own delta.
 */
export function factorsOf(
  { gamma, market }: Book,
  names: readonly string[],
  deltas: Float64Array,
  time: number,
): Factor[] {
  const moves = names.map((_, i) => typicalMove(market, i));
  const risks = moves.map((move, i) => {
    const curvature = Math.abs(gamma.values[i * gamma.columns + i]) * move * Math.sqrt(time);
    return move * Math.max(Math.abs(deltas[i]), curvature);
  });
  const largest = Math.max(...risks);
  return names.map((name, i) => {
    const reach = 2 * Math.max(Math.abs(deltas[i]), moves[i] > 0 ? largest / moves[i] : 0);
    return { name, delta: deltas[i], exposure: risks[i], reach: reach > 0 && reach < 1e300 ? roundUp(reach) : 1 };
  });
}

function typicalMove(market: Market, factor: number): number {
  if (market.kind === "covariance")
    return Math.sqrt(market.covariance.values[factor * (market.covariance.columns + 1)]);
  const changes = columnOf(market.history, factor);
  return Math.sqrt(dot(changes, changes) / changes.length);
}
