import { readConfidence, readFlag } from "../cells/readers/arguments";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { readForecastRecord } from "../cells/readers/forecasts/forecast-record";
import { readMethod } from "../cells/spec/arguments";
import { bookForecaster, bookProfits, rollingForecasts } from "../engine/analysis/backtest/rolling";
import { InputError } from "../engine/errors";
import { backtestRows, dailyRows, readWindow } from "./backtest-table";
import { readSingleBook } from "./reading/greeks-book";

/**
 * Tests past VaR figures against the P&L that followed: breaches, Basel's traffic light, tests of their number and
 * timing, each as a statistic and a p-value, and a verdict. With ES figures, also the Acerbi-Szekely test.
 * @customfunction
 * @param pnl Each period's profit, with losses negative: a column or a row, with or without dates.
 * @param var The VaR that was forecast for each of those periods, or one VaR for all.
 * @param confidence The confidence level of the VaR, such as 0.99.
 * @param [es] The ES that was forecast for each period, at the same confidence.
 * @returns Labelled rows.
 * @example
 * =VAR_BACKTEST({-1;0.5;-3;2;0.2;-0.4;1;-2.5;0.1;0.7}, 2, 0.9)
 * gives 10
 */
export function VAR_BACKTEST(pnl: Range, valueAtRisk: Range, confidence: Range, es?: Argument): ResultTable {
  return backtestRows(readForecastRecord(pnl, valueAtRisk, es), readConfidence(confidence));
}

/**
 * Whether a law's VaR would have held for a delta-gamma book: it forecasts each period of a history from the periods
 * before it, and tests the forecasts against the book's P&L as VAR_BACKTEST does.
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 * @param history The factor changes, one row a period, oldest first unless its dates say otherwise.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param [window] How many periods each forecast sees; default 1000, or half the history if that is less.
 * @param [theta] The change in the book's value per period; default 0.
 * @param [method] The method, such as historical or delta-normal; default auto.
 * @param [factors] The law of the factor changes: normal (default), filtered (which holds in backtests), t(df=5), t,
 *   asymmetric-t or parzen.
 * @param [daily] TRUE for each period's date, P&L, VaR and ES in place of the tests.
 * @returns The rows of VAR_BACKTEST or, with daily, a header and a row for each forecast.
 * @example
 * =DG_BACKTEST(100, 0, {1.2;-0.4;0.3;-2.9;0.8;0.1;-0.7;1.9;-0.2;0.5;-1.3;0.4;-0.1;0.9;-0.6;0.2;-4.1;1.1;-0.3;0.6;-1.8;0.7;-3.5;0.2}, 0.9, 20)
 * gives 4
 */
export function DG_BACKTEST(
  delta: Range,
  gamma: Argument,
  history: Range,
  confidence: Range,
  window?: Argument,
  theta?: Argument,
  method?: Argument,
  factors?: Argument,
  daily?: Argument,
): ResultTable {
  const { book, dates } = readSingleBook(delta, gamma, history, theta, factors, "history");
  if (book.market.kind !== "history") {
    throw new InputError("history is square, so it is a covariance matrix. Give the factor changes, one row a period.");
  }
  const changes = book.market.history;
  const [level, length, isDaily] = [
    readConfidence(confidence),
    readWindow(window, changes.rows),
    readFlag("daily", daily),
  ];
  const record = rollingForecasts({
    history: changes,
    window: length,
    law: book.law,
    confidence: level,
    pnl: bookProfits(book, changes),
    forecast: bookForecaster(book, readMethod(method)),
  });
  return isDaily ? dailyRows(record, length, dates?.column(0)) : backtestRows(record, level);
}
