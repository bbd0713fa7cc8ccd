import type { ScenarioTail } from "../../laws/scenario-tail";

/** A measure as a weighted mean of scenarios. Any part of the book contributes the same mean of its own losses. */
export interface TailShares {
  readonly total: number;
  readonly rows: readonly number[];
  /** One for each of `rows`; they sum to 1. */
  readonly shares: readonly number[];
}

/**
 * Euler's allocation on scenarios (Tasche): VaR rests on one or two of them, and ES on the tail. Scenarios with equal
 * losses share their part, since nothing but their order in the history would choose between them.
 */
export function tailShares(tail: ScenarioTail, losses: Float64Array): TailShares {
  const total = tail.of(losses);
  const levels = new Map<number, { share: number; mass: number }>();
  for (let rank = 0; rank < tail.length; rank++) {
    if (tail.shares[rank] === 0) continue;
    const loss = losses[tail.worst[rank]];
    levels.set(loss, { share: (levels.get(loss)?.share ?? 0) + tail.shares[rank], mass: 0 });
  }
  const rows = Array.from(losses.keys()).filter((row) => levels.has(losses[row]));
  const levelOf = (row: number): { share: number; mass: number } => levels.get(losses[row])!;
  for (const row of rows) levelOf(row).mass += tail.masses[row];
  return { total, rows, shares: rows.map((row) => (levelOf(row).share * tail.masses[row]) / levelOf(row).mass) };
}
