import { deltaRange } from "../inputs/pose";
import { changed, orRefusal, type Problem, type Work } from "../inputs/problem";
import type { LineFigure } from "../plots/figure";
import { extent } from "../display/ticks";
import { asBook, densitiesAt, figureOfDensities, type Solved } from "./curves";
import { lossGrid, lossWindow } from "./loss-grid";
import { reportOn, type Report } from "./report";

/** New deltas, by the factor's place in the book. */
export type Moves = ReadonlyMap<number, number>;

export interface WhatIf {
  readonly today: Solved;
  readonly report: Report;
  readonly figure: LineFigure;
}

const POINTS = 120;

export function withMoves(problem: Problem, moves: Moves): Problem {
  if (moves.size === 0) return problem;
  const factors = problem.factors.map((factor, i) => ({ ...factor, delta: moves.get(i) ?? factor.delta }));
  return { ...changed(problem, { delta: deltaRange(problem, factors) }), factors };
}

/** The book with its deltas moved, drawn over today's. */
export async function whatIfMoved(solved: Solved, moves: Moves, work: Work): Promise<WhatIf> {
  const book = asBook(solved.problem);
  const today = book === solved.problem ? solved : { ...solved, problem: book, report: await reportOn(book, work) };
  const problem = withMoves(today.problem, moves);
  const report = moves.size === 0 ? today.report : await reportOn(problem, work);
  const moved = { ...today, problem, report };
  const books = moves.size === 0 ? [today] : [moved, today];
  const windows = await Promise.all(books.map((each) => lossWindow(each.problem, each.report, false, work)));
  const window = extent(windows.flatMap(({ low, high }) => [low, high]));
  const losses = lossGrid(
    window,
    books.map((each) => each.report),
    POINTS,
  );
  // A book without a density, such as one that is hedged to nothing, still has figures to show.
  const curves = await Promise.all(books.map((each) => orRefusal(densitiesAt(losses, each.problem, work))));
  const [values, before] = curves.map((curve) => (curve instanceof Error ? losses.map(() => null) : curve));
  const series = [{ label: "What-if", values }, { label: "Today", values: before ?? values, style: "dashed" } as const];
  // The caption would come and go, and move the sliders under the pointer.
  return { today, report, figure: { ...figureOfDensities(moved, losses, series, false), caption: "" } };
}
