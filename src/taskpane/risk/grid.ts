import { defaultNames } from "../../cells/readers/factor";
import { parseNumber } from "../../cells/values/number-text";
import { NoValueError } from "../../engine/errors";
import type { Measure } from "../../engine/methods/method";
import { bookFunction, column, compute, type Changes, type Problem, type Work } from "../inputs/problem";

/** Values to try for one factor, counted from 0: deltas in place of a book's, or shares to add to positions. */
export interface Trials {
  readonly factor: number;
  readonly values: readonly number[];
}

/** By name where there is one, so that a table's labels stay true when the book is sorted. */
export function factorArgument({ kind, factors }: Problem, i: number): string | number {
  const { name } = factors[i];
  const isNameless = name === defaultNames(i + 1)[i] || parseNumber(name) !== undefined;
  return kind === "book" && isNameless ? i + 1 : name;
}

/** The arguments that name a grid's factors, under the names of both `DG_GRID` and `BOOK_GRID`. */
export function gridFactors(problem: Problem, down: number, across?: number): Changes {
  const [row, side] = [factorArgument(problem, down), across === undefined ? null : factorArgument(problem, across)];
  return { row_factor: row, row_underlying: row, column_factor: side, column_underlying: side };
}

/** Likewise for its axes. */
export function gridAxes<T>(down: T, across: T): Record<`${"row" | "column"}_${"deltas" | "shares"}`, T> {
  return { row_deltas: down, row_shares: down, column_deltas: across, column_shares: across };
}

/** The measure at each trial, row by row, in one call that pays once for what the cells share. */
export async function gridOf(
  problem: Problem,
  measure: Measure,
  work: Work,
  down: Trials,
  across?: Trials,
): Promise<number[]> {
  const table = await compute(work, bookFunction(problem, "GRID"), problem, {
    ...gridFactors(problem, down.factor, across?.factor),
    ...gridAxes(column(down.values), across ? [across.values] : null),
    measure,
  });
  return table.flat().map((cell) => {
    if (typeof cell === "number") return cell;
    throw cell instanceof Error ? cell : new NoValueError("Part of the what-if table has no value.");
  });
}

/** The measure as the grid gives it for the book as it stands. */
export async function todayOnGrid(problem: Problem, measure: Measure, work: Work): Promise<number> {
  return (await gridOf(problem, measure, work, { factor: 0, values: [problem.factors[0].delta] }))[0];
}
