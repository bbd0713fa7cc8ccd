import { InputError } from "../../errors";
import type { Horizon } from "../../losses/horizons/horizon";
import type { Loss } from "../../losses/loss";
import { filteredLoss } from "../../losses/scenario-loss";
import { lazy } from "../../math/lazy";
import { columnOf, type Matrix, timesVector } from "../../math/matrix";
import { ValueCache } from "../../math/value-cache";
import { reportProgress, watchProgress } from "../../progress";
import type { Holding } from "./holding";
import type { RepricedBook } from "./option-book";
import { allRows, type MoveRows, repricedLosses, type Step } from "./repricing";
import { sensitivitiesOf } from "./sensitivities";

const TYPES = ["call", "put", "stock", "future"];

/** By holding, so that a slider on one position, or a second question about the book, prices little or nothing again. */
const cache = new ValueCache<{ losses: Float64Array; bytes: number }>(32 * 2 ** 20, 2048);

/** One period's moves are stretched by √h, and h periods pass. */
export function stepOver(horizon: Horizon, periodsPerYear: number): Step {
  if (typeof horizon === "number") return { scale: Math.sqrt(horizon), years: horizon / periodsPerYear };
  throw new InputError(
    "horizon: filtered replays scenarios over a fixed horizon. Give a number, or choose normal or t as factors.",
  );
}

/** The repriced loss under each row of log moves. */
export function scenarioLosses(holdings: readonly Holding[], step: Step, moves: Matrix): Float64Array {
  const scenarios = allRows(moves);
  const total = new Float64Array(moves.rows);
  holdings.forEach((holding, k) => {
    reportProgress(k / holdings.length);
    const losses = holdingLosses(holding, step, scenarios);
    for (let i = 0; i < total.length; i++) total[i] += losses[i];
  });
  return total;
}

function holdingLosses(holding: Holding, step: Step, scenarios: MoveRows): Float64Array {
  const { spot, exchangeRate, factor, volFactor, currencyFactor, lots } = holding;
  const terms = lots.flatMap(({ type, style, strike, maturity, vol, rate, dividend, units }) => [
    ...[TYPES.indexOf(type), Number(style === "american")],
    ...[strike, maturity, vol, rate, dividend, units],
  ]);
  const key = [
    Float64Array.from([step.scale, step.years, spot, exchangeRate, ...terms]),
    ...[factor, volFactor, currencyFactor].map((j) =>
      j === undefined ? new Float64Array() : columnOf(scenarios.moves, j),
    ),
  ];
  return cache.get(key, () => {
    const losses = watchProgress(undefined, () => repricedLosses([holding], step, scenarios));
    return { losses, bytes: losses.byteLength };
  }).losses;
}

/** The factors' simple returns over the step. */
export function returnsOver({ scale }: Step, moves: Matrix): Matrix {
  return { ...moves, values: moves.values.map((move) => Math.expm1(scale * move)) };
}

/**
 * The loss under the filtered law at one step, from a history of log returns as it happened and as filtered. `reprice`
 * gives the loss under each row of moves. The methods historical and delta-normal ask for the rest.
 */
export function repricedLoss(
  { holdings, factors }: RepricedBook,
  step: Step,
  reprice: (moves: Matrix) => Float64Array,
): (history: Matrix, filtered: Matrix) => Loss {
  const greeks = lazy(() => sensitivitiesOf(holdings, factors, "return"));
  return (history, filtered) =>
    filteredLoss(reprice(filtered), {
      scenarios: lazy(() => ({ losses: reprice(history) })),
      withoutGamma() {
        const { delta, theta } = greeks();
        return filteredLoss(timesVector(returnsOver(step, filtered), delta).map((gain) => -gain - theta * step.years));
      },
    });
}
