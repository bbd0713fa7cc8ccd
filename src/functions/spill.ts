import { broadcast } from "../cells/results/broadcast";
import { type Operand } from "../cells/values/operand";
import type { ResultTable } from "../cells/values/cell";
import type { Distribution } from "../engine/methods/method";

/** A distribution may hold megabytes, so only so many are kept for the next question. */
const MOST_KEPT = 16;

/** The loss distributions of a call: one for each cell of two operands, such as scenarios and horizons. */
export interface Distributions<A, B> {
  readonly operands: readonly [Operand<A>, Operand<B>];
  solve(first: A, second: B): Distribution;
}

/** The operand's cells by their numbers, row after row. */
function numbered({ name, rows, columns }: Operand<unknown>): Operand<number> {
  return { name, rows, columns, at: (i, j) => i * columns + j };
}

function cellOf<T>(operand: Operand<T>, k: number): T {
  return operand.at(Math.floor(k / operand.columns), k % operand.columns);
}

/** Asks each distribution at each of `points`, such as confidence levels, solving once for all that share it. */
export function spill<A, B, Point>(
  { operands: [first, second], solve }: Distributions<A, B>,
  points: Operand<Point>,
  ask: (distribution: Distribution, point: Point) => number,
): ResultTable {
  if (points.rows * points.columns === 1) {
    return broadcast([first, points, second], (a: A, point: Point, b: B) => ask(solve(a, b), point));
  }
  const kept = new Map<number, Distribution>();
  return broadcast([numbered(first), points, numbered(second)], (a: number, point: Point, b: number) => {
    const key = a * second.rows * second.columns + b;
    const distribution = kept.get(key) ?? solve(cellOf(first, a), cellOf(second, b));
    if (kept.size >= MOST_KEPT && !kept.has(key)) kept.clear();
    kept.set(key, distribution);
    return ask(distribution, point);
  });
}
