import { attempt } from "../attempt";
import type { Book } from "../losses/books/book";
import { type PreparedBook, prepareBook } from "../losses/books/delta-gamma";
import { copyOf, zeroVector } from "../math/vector";
import { AUTO } from "../methods/auto";
import { type Direction, planeRisk } from "../methods/auto/quadratic/plane/risk";
import type { Method } from "../methods/method";
import type { RiskQuestion } from "./risk-question";
import { gridOnScenarios, onScenarios } from "./scenarios/book";

/** The measure with these deltas in the grid's two factors. A cell with no value throws, and leaves the others alone. */
export type GridCell = (rowDelta: number, columnDelta: number) => number;

/**
 * A what-if table, which pays once for what its cells share. For a table of one factor, give that factor twice: the
 * row's delta then counts.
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
  const singleCall: GridCell = (rowDelta, columnDelta) => {
    const delta = copyOf(book.delta);
    delta[columnFactor] = columnDelta;
    delta[rowFactor] = rowDelta;
    return method.solve(prepared.loss(horizon, delta)).measure(measure, confidence).value;
  };
  const isPlane = method === AUTO && book.law.name === "normal" && typeof horizon === "number" && confidence >= 0.5;
  const riskAt = isPlane && normalPlane(book, prepared, horizon, confidence, rowFactor, columnFactor);
  if (!riskAt) return singleCall;
  return (rowDelta, columnDelta) => {
    const risk = riskAt(rowDelta, columnFactor === rowFactor ? 0 : columnDelta);
    if (!risk) return singleCall(rowDelta, columnDelta);
    return measure === "var" ? risk.valueAtRisk : risk.shortfall;
  };
}

/** The loss is linear in the deltas: it is that of the book without the two, plus so many units of each. */
function normalPlane(
  book: Book,
  prepared: PreparedBook,
  time: number,
  confidence: number,
  rowFactor: number,
  columnFactor: number,
): ReturnType<typeof planeRisk> | undefined {
  const { basis, mean } = prepared;
  const rest = copyOf(book.delta);
  rest[rowFactor] = rest[columnFactor] = 0;
  const loss = attempt(() => prepared.loss(time, rest));
  if (loss instanceof Error || loss.kind === "mixed") return undefined;
  const flat = zeroVector(basis.eigenvalues.length);
  const origin = loss.kind === "atomic" ? { constant: loss.values[0], linear: flat, curvature: flat } : loss.quadratic;
  const unitOf = (factor: number): Direction => {
    const delta = zeroVector(rest.length);
    delta[factor] = -Math.sqrt(time);
    return { constant: -time * (mean?.[factor] ?? 0), linear: basis.project(delta) };
  };
  return origin && planeRisk(origin, unitOf(rowFactor), unitOf(columnFactor), 1 - confidence);
}
