import { attempt } from "../../attempt";
import { NoValueError } from "../../errors";
import type { Book, FactorLaw } from "../../losses/books/book";
import { prepareBook } from "../../losses/books/delta-gamma";
import { withHeldFits } from "../../losses/books/law-fit";
import { historicalReplays } from "../../losses/books/replay";
import type { Matrix } from "../../math/matrix";
import type { Distribution, Method } from "../../methods/method";
import { reportProgress, watchProgress } from "../../progress";
import type { ForecastRecord } from ".";

/** Parameters are fitted afresh after this many forecasts: a month of days. Volatilities are updated for each. */
export const REFIT_EVERY = 21;

/** The next period's loss, from the periods before it. `law` holds the parameters that were last fitted. */
export type Forecaster = (past: Matrix, law: FactorLaw) => Distribution;

export interface RollingBacktest {
  readonly history: Matrix;
  readonly window: number;
  readonly law: FactorLaw;
  readonly confidence: number;
  /** The profit in each period of the history, those of the first window included. */
  readonly pnl: Float64Array;
  readonly forecast: Forecaster;
}

/**
 * VaR and ES for each period after the first `window`. A forecast is handed the rows before its period and nothing
 * else. An ES that does not exist is NaN; a VaR that does not is refused, since leaving its period out could hide a breach.
 */
export function rollingForecasts(rolling: RollingBacktest): Required<ForecastRecord> {
  const { history, window, confidence, forecast } = rolling;
  const { columns } = history;
  const count = history.rows - window;
  const valueAtRisk = new Float64Array(count);
  const shortfall = new Float64Array(count);
  let { law } = rolling;
  function forecastFor(t: number): void {
    const past = { rows: window, columns, values: history.values.subarray(t * columns, (t + window) * columns) };
    if (t % REFIT_EVERY === 0) law = withHeldFits(rolling.law, past);
    const distribution = forecast(past, law);
    valueAtRisk[t] = distribution.measure("var", confidence).value;
    const beyond = attempt(() => distribution.measure("es", confidence));
    shortfall[t] = beyond instanceof Error ? NaN : beyond.value;
  }
  for (let t = 0; t < count; t++) {
    reportProgress(t / count);
    const failure = watchProgress(undefined, () => attempt(() => forecastFor(t)));
    if (!failure) continue;
    if (t > 0 || failure instanceof NoValueError) {
      failure.message += ` This is the forecast for period ${window + t + 1}, from a window of ${window}.`;
    }
    throw failure;
  }
  return { pnl: rolling.pnl.slice(window), valueAtRisk, shortfall };
}

/** A delta-gamma book's forecasts for one period. The book's own market and law are not looked at. */
export function bookForecaster({ delta, gamma, theta }: Book, method: Method): Forecaster {
  return (history, law) =>
    method.solve(prepareBook({ delta, gamma, theta, law, market: { kind: "history", history } }).loss(1));
}

/** The profit of a delta-gamma book in each period of a history. */
export function bookProfits(book: Book, history: Matrix): Float64Array {
  const asTheyHappened = historicalReplays({ ...book, law: { name: "normal" } }, history)(1);
  return asTheyHappened.losses(book.delta, book.theta).map((loss) => 0 - loss);
}
