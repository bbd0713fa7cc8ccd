import { readConfidence, readFlag } from "../cells/readers/arguments";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { InputError } from "../engine/errors";
import { bookForecasts } from "../engine/market/options/backtest";
import { backtestRows, dailyRows, readWindow } from "./backtest-table";
import { readBookMethod } from "./reading/book-question";
import { readOptionBook } from "./reading/option-book";

/**
 * Whether the VaR of today's positions would have held in the past. Each period's VaR and ES are forecast from the
 * periods before it, and tested against the profit that its moves would give today, with every position repriced.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param [window] How many periods each forecast sees. Default 1,000, or half of a shorter history.
 * @param [method] Default auto; any method of DG_VAR; or, under normal, full-mc(paths=100000) to reprice simulated
 *   moves. saddlepoint and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] filtered (default), which reprices every position; or normal, t, asymmetric-t or parzen, on the Greeks.
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @param [daily] TRUE for each period's date, P&L, VaR and ES in place of the tests.
 * @returns The rows of VAR_BACKTEST; with daily, a header and a row a period.
 * @example
 * =BOOK_BACKTEST({"underlying","quantity";"ACME",100}, {"ACME";100;100;102;100;101;104;105;110;108;108;105;103;102;103;104;106;113;116;111;112;110;108;112;111;105;106;105;102;99;97;97;96;96;101;99;96;96;99;97;101;97}, 0.9)
 * gives 20
 */
export function BOOK_BACKTEST(
  positions: Range,
  market: Range,
  confidence: Range,
  window?: Argument,
  method?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
  daily?: Argument,
): ResultTable {
  const { book, dateLabels } = readOptionBook({ positions, market, factors, asOf, currency });
  if (book.market.kind !== "prices") {
    throw new InputError("market is a correlation, but a backtest replays the past. Give the underlyings' prices.");
  }
  const [level, length, isDaily] = [
    readConfidence(confidence),
    readWindow(window, book.market.prices.rows - 1),
    readFlag("daily", daily),
  ];
  const record = bookForecasts({ ...book, market: book.market }, readBookMethod(method), level, length);
  return isDaily ? dailyRows(record, length, dateLabels?.slice(1)) : backtestRows(record, level);
}
