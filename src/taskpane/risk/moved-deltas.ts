import type { Measure } from "../../engine/methods/method";
import { extent } from "../display/ticks";
import { withShares } from "../inputs/holdings";
import { deltaRange } from "../inputs/pose";
import { changed, orRefusal, type Problem, type Work } from "../inputs/problem";
import type { LineFigure } from "../plots/figure";
import { densitiesAt, figureOfDensities, type Solved } from "./curves";
import { gridOf, type Trials } from "./grid";
import { lossGrid, lossWindow } from "./loss-grid";
import { measuresOf, methodOf, type Measures } from "./report";

/** New deltas, or shares to buy, by the factor's place in the book. */
export type Moves = ReadonlyMap<number, number>;

const POINTS = 120;

export function withMoves(problem: Problem, moves: Moves): Problem {
  if (moves.size === 0) return problem;
  const factors = problem.factors.map((factor, i) => ({ ...factor, delta: moves.get(i) ?? factor.delta }));
  const { holdings } = problem;
  const changes = holdings ? { positions: withShares(holdings, factors) } : { delta: deltaRange(problem, factors) };
  return { ...changed(problem, changes), factors };
}

/**
 * VaR and ES after the moves. Up to two moves are a cell of the what-if grid, which works on the inputs that today's
 * figures have left in its caches; the grid of positions knows only the default method.
 */
export async function measuresAfter({ problem, report }: Solved, moves: Moves, work: Work): Promise<Measures> {
  if (moves.size === 0) return report;
  const isOnGrid = moves.size <= 2 && (problem.kind === "book" || methodOf(problem).name === "auto");
  if (!isOnGrid) return measuresOf(withMoves(problem, moves), work);
  const [down, across] = [...moves].map(([factor, value]): Trials => ({ factor, values: [value] }));
  const cell = async (measure: Measure): Promise<number> => (await gridOf(problem, measure, work, down, across))[0];
  const [valueAtRisk, shortfall] = await Promise.all([cell("var"), orRefusal(cell("es"))]);
  return { var: valueAtRisk, es: shortfall instanceof Error ? "none" : shortfall };
}

/** The density after the moves, which give these measures, drawn over today's. */
export async function densityAfter(today: Solved, moves: Moves, measures: Measures, work: Work): Promise<LineFigure> {
  const moved = { problem: withMoves(today.problem, moves), report: measures };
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
  const shown = { ...today, report: { ...today.report, var: measures.var, es: measures.es } };
  // The caption would come and go, and move the sliders under the pointer.
  return { ...figureOfDensities(shown, losses, series, false), caption: "" };
}
