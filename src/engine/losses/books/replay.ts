import { InputError } from "../../errors";
import { filterHistory } from "../../laws/volatility/filter";
import { lazy } from "../../math/lazy";
import { historyWeights, sampleMean } from "../../math/linear/covariance";
import { type Matrix, matrixOf, zeroMatrix } from "../../math/matrix";
import type { Horizon, RandomHorizon } from "../horizons/horizon";
import type { Book, FactorLaw } from "./book";

/** The most changes that the scenarios of a discrete horizon may hold: 32 MB, and as much again for their parts. */
const MOST_CHANGES = 4e6;

/** A history as scenarios over one horizon, and a book's losses in them. Deltas and theta can change cheaply. */
export interface Replay {
  /** The factors' changes over the horizon, one row a scenario. */
  readonly changes: Matrix;
  /** They sum to 1; absent if they are equal. */
  readonly weights?: Float64Array;
  /** The history's length, if each period comes once for each time of a discrete horizon. */
  readonly periods?: number;
  /** The time that passes in this scenario. */
  timeIn(row: number): number;
  losses(delta: Float64Array, theta: number): Float64Array;
}

/** The replay at each horizon. The last one is kept, for the next set of deltas. */
export type Replays = (horizon: Horizon) => Replay;

/** Each period's changes at the next period's volatility, scaled by √t. */
export function filteredReplays(
  gamma: Matrix,
  history: Matrix,
  law: FactorLaw & { name: "filtered" },
): { at: Replays; notes: readonly string[] } {
  const { scenarios, notes } = filterHistory(history, law);
  return { at: replaysOf(gamma, scenarios), notes };
}

/**
 * Each period's changes, scaled by √t. They are used as they happened unless the law has a mean, which then takes the
 * place of the history's own and scales with t. The filtered law's decay belongs to its volatility, and weights nothing.
 */
export function historicalReplays({ gamma, law }: Book, history: Matrix, mean?: Float64Array): Replays {
  const decay = law.name === "filtered" ? undefined : law.decay;
  const weights = decay === undefined ? undefined : historyWeights(history.rows, decay);
  if (!law.mean) return replaysOf(gamma, history, weights);
  const own = sampleMean(history, decay);
  return replaysOf(gamma, history, weights, (time) =>
    own.map((drift, i) => time * (mean?.[i] ?? 0) - Math.sqrt(time) * drift),
  );
}

function replaysOf(
  gamma: Matrix,
  periods: Matrix,
  weights?: Float64Array,
  shiftAt?: (time: number) => Float64Array,
): Replays {
  function atTime(time: number): Replay {
    const changes = time === 1 && !shiftAt ? periods : scaled(periods, Math.sqrt(time), shiftAt?.(time));
    const fromGamma = lazy(() => gammaLosses(gamma, changes));
    const losses = (delta: Float64Array, theta: number): Float64Array =>
      withLinearLosses(fromGamma(), changes, delta, theta * time);
    return { changes, weights, timeIn: () => time, losses };
  }
  let last: { horizon: Horizon; replay: Replay } | undefined;
  return (horizon) => {
    if (last?.horizon !== horizon) {
      last = { horizon, replay: typeof horizon === "number" ? atTime(horizon) : mixedReplay(horizon, periods, atTime) };
    }
    return last.replay;
  };
}

/** Every period at every time of a discrete horizon, with that time's probability. */
function mixedReplay(horizon: RandomHorizon, { rows, columns }: Matrix, atTime: (time: number) => Replay): Replay {
  const mostTimes = Math.max(1, Math.floor(MOST_CHANGES / (rows * columns)));
  if (horizon.kind !== "discrete" || horizon.times.length > mostTimes) {
    throw new InputError(
      `horizon: filtered replays its scenarios at each time, so it takes a number, or discrete with up to ${mostTimes} ` +
        "times. For any other horizon, choose normal or t as factors.",
    );
  }
  const parts = Array.from(horizon.times, atTime);
  const stacked = (ofPart: (part: Replay, k: number) => Float64Array): Float64Array =>
    matrixOf(parts.map(ofPart)).values;
  return {
    changes: { rows: rows * parts.length, columns, values: stacked((part) => part.changes.values) },
    weights: stacked(({ weights = historyWeights(rows) }, k) =>
      weights.map((weight) => weight * horizon.probabilities[k]),
    ),
    periods: rows,
    timeIn: (row) => horizon.times[Math.floor(row / rows)],
    losses: (delta, theta) => stacked((part) => part.losses(delta, theta)),
  };
}

function scaled({ rows, columns, values }: Matrix, factor: number, shift?: Float64Array): Matrix {
  const result = zeroMatrix(rows, columns);
  for (let at = 0; at < values.length; at += columns) {
    for (let j = 0; j < columns; j++) result.values[at + j] = factor * values[at + j] + (shift ? shift[j] : 0);
  }
  return result;
}

/** −½ xᵀ·gamma·x for each row x, over the entries that are not zero: most books have few off the diagonal. */
function gammaLosses(gamma: Matrix, { rows, columns, values }: Matrix): Float64Array {
  const losses = new Float64Array(rows);
  const partners = new Int32Array(columns);
  const entries = new Float64Array(columns);
  for (let i = 0; i < columns; i++) {
    let count = 0;
    for (let j = 0; j <= i; j++) {
      if (gamma.values[i * columns + j] === 0) continue;
      partners[count] = j;
      entries[count++] = gamma.values[i * columns + j] / (i === j ? 2 : 1);
    }
    for (let t = 0; count > 0 && t < rows; t++) {
      let sum = 0;
      for (let k = 0; k < count; k++) sum += entries[k] * values[t * columns + partners[k]];
      losses[t] -= sum * values[t * columns + i];
    }
  }
  return losses;
}

function withLinearLosses(base: Float64Array, changes: Matrix, delta: Float64Array, carry: number): Float64Array {
  const { rows, columns, values } = changes;
  const losses = new Float64Array(rows);
  for (let t = 0; t < rows; t++) {
    let profit = carry;
    for (let j = 0; j < columns; j++) profit += delta[j] * values[t * columns + j];
    losses[t] = base[t] - profit;
  }
  return losses;
}
