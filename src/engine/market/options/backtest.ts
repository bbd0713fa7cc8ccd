import type { ForecastRecord } from "../../analysis/backtest";
import { bookForecaster, type Forecaster, rollingForecasts } from "../../analysis/backtest/rolling";
import { filterHistory } from "../../laws/volatility/filter";
import { type Matrix, zeroMatrix } from "../../math/matrix";
import { returnsOf } from "../returns";
import { expiryCheck } from "./expiry";
import { type BookMethod, isRevaluation } from "./methods";
import { greeksBook, isRepriced, type OptionBook, type PriceHistory } from "./option-book";
import { allRows, type MoveRows, repricer } from "./repricing";
import { revalue } from "./revaluation";
import { repricedLoss, stepOver } from "./scenario-losses";
import { requireSuitable } from "./solve";

/**
 * Forecasts for today's book, each from the `window` periods before it. Whatever the law, a period's profit is the
 * repriced one: its moves act on today's spots, and the options are one period older.
 */
export function bookForecasts(
  book: OptionBook & { readonly market: PriceHistory },
  method: BookMethod,
  confidence: number,
  window: number,
): Required<ForecastRecord> {
  requireSuitable(book, method);
  const { holdings, market, law } = book;
  const step = stepOver(1, market.periodsPerYear);
  const reprice = repricer(holdings, step);
  const moves = returnsOf(market.prices, "log");
  const pnl = reprice(withEarlierPartners(moves, window >> 1)).map((loss) => 0 - loss);
  const roll = (history: Matrix, forecast: Forecaster): Required<ForecastRecord> =>
    rollingForecasts({ history, window, law, confidence, pnl, forecast });

  if (isRevaluation(method)) {
    return roll(returnsOf(market.prices, "simple"), (past) =>
      revalue({ ...book, market: { ...market, prices: levelsOf(past), dates: undefined } }, 1, method),
    );
  }
  if (isRepriced(book)) {
    const lossOn = repricedLoss(book, step, (scenarios) => reprice(allRows(scenarios)));
    return roll(moves, (past, held) =>
      method.solve(lossOn(past, filterHistory(past, held as typeof book.law).scenarios)),
    );
  }
  expiryCheck(book, 1)("var", confidence);
  return roll(returnsOf(market.prices, "simple"), bookForecaster(greeksBook(book), method));
}

/** An option that expires within the period pays on a bridge, as in the forecast; but no period borrows a later move. */
function withEarlierPartners(moves: Matrix, lag: number): MoveRows {
  const { rows } = allRows(moves);
  return { moves, rows, partners: rows.map((row) => Math.max(0, row - lag)) };
}

/** Prices that start at 1 and have these simple returns. */
function levelsOf({ rows, columns, values }: Matrix): Matrix {
  const levels = zeroMatrix(rows + 1, columns);
  levels.values.fill(1, 0, columns);
  values.forEach((change, at) => (levels.values[at + columns] = levels.values[at] * (1 + change)));
  return levels;
}
