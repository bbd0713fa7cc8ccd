import type { Book } from "../losses/books/book";
import { prepareBook } from "../losses/books/delta-gamma";
import { copyOf } from "../math/vector";
import type { Method } from "../methods/method";
import type { RiskQuestion } from "./risk-question";
import { gridOnScenarios, onScenarios } from "./scenarios/book";

/** The measure with these deltas in the grid's two factors. A cell with no value throws, and leaves the others alone. */
export type GridCell = (rowDelta: number, columnDelta: number) => number;

/**
 * A what-if table, which pays once for what its cells share. For a table of one factor, give that factor twice: the
 * row's delta then counts. Make one for each call, since a cell may start from the one before it.
 */
export function whatIfGrid(
  book: Book,
  question: RiskQuestion,
  method: Method,
  rowFactor: number,
  columnFactor: number,
): GridCell {
  const scenarios = onScenarios(book, question, method);
  if (scenarios) return gridOnScenarios(scenarios, rowFactor, columnFactor);
  const { measure, confidence, horizon } = question;
  const prepared = prepareBook(book);
  return (rowDelta, columnDelta) => {
    const delta = copyOf(book.delta);
    delta[columnFactor] = columnDelta;
    delta[rowFactor] = rowDelta;
    return method.solve(prepared.loss(horizon, delta)).measure(measure, confidence).value;
  };
}
