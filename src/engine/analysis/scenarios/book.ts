import { InputError, NoValueError } from "../../errors";
import { ScenarioTail } from "../../laws/scenario-tail";
import type { Book } from "../../losses/books/book";
import { prepareBook } from "../../losses/books/delta-gamma";
import type { Replay } from "../../losses/books/replay";
import { requireFiniteLosses } from "../../losses/scenario-loss";
import { columnOf, rowOf, timesVector } from "../../math/matrix";
import { AUTO } from "../../methods/auto";
import { HISTORICAL } from "../../methods/baseline/historical";
import type { Method } from "../../methods/method";
import type { Contributions } from "../contributions";
import type { Instrument } from "../instruments";
import type { RiskQuestion } from "../risk-question";
import { scenarioGrid } from "./grid";
import { type ScenarioHedge, scenarioHedge } from "./hedge";
import { tailShares } from "./tail-shares";

/** A delta-gamma book on scenarios, and the question put to it. */
export interface ScenarioBook {
  readonly book: Book;
  readonly replay: Replay;
  readonly tail: ScenarioTail;
}

/** The book on scenarios, if that is how `method` sees it: by `historical`, or by `auto` under the filtered law. */
export function onScenarios(book: Book, question: RiskQuestion, method: Method = AUTO): ScenarioBook | undefined {
  const isFiltered = method.name === AUTO.name && book.law.name === "filtered";
  if (!isFiltered && method.name !== HISTORICAL.name) return undefined;
  const rule = isFiltered ? "filtered" : "historical";
  const { horizon, measure, confidence } = question;
  const prepared = prepareBook(book);
  // This refuses what has no scenarios, in the words of a single call.
  method.solve(prepared.loss(horizon));
  if (!prepared.replays?.[rule]) throw new InputError("market must be a history.");
  const replay = prepared.replays[rule](horizon);
  const ranking = { rule, count: replay.changes.rows, weights: replay.weights, periods: replay.periods } as const;
  return { book, replay, tail: new ScenarioTail(ranking, measure, confidence) };
}

/** The losses with no delta in these factors, and the losses of one unit of delta in each. */
export function withFreeDeltas(
  { book, replay }: ScenarioBook,
  factors: readonly number[],
): { base: Float64Array; units: Float64Array[] } {
  const others = book.delta.map((delta, i) => (factors.includes(i) ? 0 : delta));
  return {
    base: replay.losses(others, book.theta),
    units: factors.map((factor) => columnOf(replay.changes, factor).map((change) => -change)),
  };
}

/** The measure with other deltas in two factors. If they are the same factor, the row's delta counts. */
export function gridOnScenarios(
  scenarios: ScenarioBook,
  rowFactor: number,
  columnFactor: number,
): (rowDelta: number, columnDelta: number) => number {
  const { base, units } = withFreeDeltas(scenarios, [rowFactor, columnFactor]);
  return scenarioGrid(scenarios.tail, base, units[0], rowFactor === columnFactor ? units[1].fill(0) : units[1]);
}

/** Each derivative is a mean over the scenarios that the measure rests on. */
export function contributionsOnScenarios({ book, replay, tail }: ScenarioBook): Contributions {
  const { delta, gamma, theta } = book;
  const losses = replay.losses(delta, theta);
  requireFiniteLosses(losses);
  if (losses.every((loss) => loss === losses[0])) {
    throw new NoValueError(
      "The book has no market risk, so its measures have no derivatives. Check delta, gamma and market.",
    );
  }
  const { total, rows, shares } = tailShares(tail, losses);
  const marginals = new Float64Array(delta.length);
  const components = new Float64Array(delta.length);
  let time = 0;
  rows.forEach((row, k) => {
    time += shares[k] * replay.timeIn(row);
    const changes = rowOf(replay.changes, row);
    const bends = timesVector(gamma, changes);
    changes.forEach((change, i) => {
      marginals[i] -= shares[k] * change;
      components[i] -= shares[k] * change * (delta[i] + bends[i] / 2);
    });
  });
  return { marginals, components, theta: 0 - theta * time, total };
}

function profitOf({ delta, gamma, crossGamma = [], theta }: Instrument, changes: Float64Array, time: number): number {
  let profit = theta * time;
  for (let i = 0; i < changes.length; i++) profit += changes[i] * (delta[i] + (gamma[i] * changes[i]) / 2);
  for (const { i, j, value } of crossGamma) profit += value * changes[i] * changes[j];
  return profit;
}

export function hedgeOnScenarios(
  { book, replay, tail }: ScenarioBook,
  instruments: readonly Instrument[],
): ScenarioHedge {
  const { changes } = replay;
  const priced = instruments.map((instrument) => ({
    name: instrument.name,
    bounds: instrument.bounds,
    losses: Float64Array.from(
      { length: changes.rows },
      (_, t) => -profitOf(instrument, rowOf(changes, t), replay.timeIn(t)),
    ),
  }));
  return scenarioHedge(tail, replay.losses(book.delta, book.theta), priced);
}
