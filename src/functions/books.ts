import { readConfidence, readConfidences, readFlag, readNumbers } from "../cells/readers/arguments";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { onlyValue, singleOperand } from "../cells/values/operand";
import type { Horizon } from "../engine/losses/horizons/horizon";
import type { OptionBook } from "../engine/market/options/option-book";
import { optionBookReport } from "../engine/market/options/report";
import { solveOptionBook } from "../engine/market/options/solve";
import { contextRows } from "./book-context";
import { readBookHorizons, readBookMethod } from "./reading/book-question";
import { type BookArguments, readOptionBook } from "./reading/option-book";
import { type Distributions, spill } from "./spill";

function readDistributions(args: BookArguments, horizon: Range, method: Argument): Distributions<Horizon, OptionBook> {
  const { book } = readOptionBook(args);
  const horizons = readBookHorizons(horizon, book);
  return {
    operands: [horizons, singleOperand("positions", book)],
    solve: solveOptionBook(book, readBookMethod(method)),
  };
}

/**
 * Value-at-Risk of a table of positions, from a download of prices or from a correlation. With prices, every position
 * is repriced under each past period's moves, scaled to today's volatility.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param horizon Such as "10d" or "2w". A number counts the periods of the prices, or with a correlation years. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [method] Default auto; any method of DG_VAR; or, under normal, full-mc(paths=100000) to reprice simulated
 *   moves. saddlepoint and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] With prices: filtered (default), which reprices every position under past moves at today's
 *   volatility; or normal, t, asymmetric-t or parzen, on the Greeks. With a correlation: normal (default) or t(df=5).
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @returns The VaR; a loss is positive.
 * @example
 * =BOOK_VAR({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04}, 0, 0.99, 10/250)
 * gives 824.018
 */
export function BOOK_VAR(
  positions: Range,
  market: Argument,
  confidence: Range,
  horizon: Range,
  method?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
): ResultTable {
  const distributions = readDistributions({ positions, market, factors, asOf, currency }, horizon, method);
  return spill(distributions, readConfidences(confidence), (each, level) => each.measure("var", level).value);
}

/**
 * Expected Shortfall of a table of positions, from a download of prices or from a correlation: the mean loss beyond
 * the VaR.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param horizon Such as "10d" or "2w". A number counts the periods of the prices, or with a correlation years. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [method] Default auto; any method of DG_VAR; or, under normal, full-mc(paths=100000) to reprice simulated
 *   moves. saddlepoint and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] With prices: filtered (default), which reprices every position under past moves at today's
 *   volatility; or normal, t, asymmetric-t or parzen, on the Greeks. With a correlation: normal (default) or t(df=5).
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @returns The ES; a loss is positive.
 * @example
 * =BOOK_ES({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04}, 0, 0.975, 10/250)
 * gives 833.129
 */
export function BOOK_ES(
  positions: Range,
  market: Argument,
  confidence: Range,
  horizon: Range,
  method?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
): ResultTable {
  const distributions = readDistributions({ positions, market, factors, asOf, currency }, horizon, method);
  return spill(distributions, readConfidences(confidence), (each, level) => each.measure("es", level).value);
}

/**
 * VaR, ES and the shape of the loss for a table of positions; the gap between delta-gamma and full revaluation, with a
 * verdict; and notes on anything assumed. With prices, also the dates, the horizon and model in words, and the value.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param horizon Such as "10d" or "2w". A number counts the periods of the prices, or with a correlation years. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [method] Default auto; any method of DG_VAR; or, under normal, full-mc(paths=100000) to reprice simulated
 *   moves. saddlepoint and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] With prices: filtered (default), which reprices every position under past moves at today's
 *   volatility; or normal, t, asymmetric-t or parzen, on the Greeks. With a correlation: normal (default) or t(df=5).
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @returns Labelled rows. Where a row has two numbers, they are for VaR and for ES.
 * @example
 * =BOOK_REPORT({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04}, 0, 0.99, 10/250)
 * gives 824.018
 */
export function BOOK_REPORT(
  positions: Range,
  market: Argument,
  confidence: Range,
  horizon: Range,
  method?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
): ResultTable {
  const input = readOptionBook({ positions, market, factors, asOf, currency });
  const { book, notes } = input;
  const [level, time, solver] = [
    readConfidence(confidence),
    onlyValue(readBookHorizons(horizon, book)),
    readBookMethod(method),
  ];
  return [...optionBookReport(book, level, time, solver, notes), ...contextRows(input, time, solver)];
}

/**
 * The probability that the loss on a table of positions is at most a given amount.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param loss The loss, positive when money is lost. A range spills.
 * @param horizon Such as "10d" or "2w". A number counts the periods of the prices, or with a correlation years. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [method] Default auto; any method of DG_VAR; or, under normal, full-mc(paths=100000) to reprice simulated
 *   moves. saddlepoint and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] With prices: filtered (default), which reprices every position under past moves at today's
 *   volatility; or normal, t, asymmetric-t or parzen, on the Greeks. With a correlation: normal (default) or t(df=5).
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @param [upper] TRUE for the probability of a greater loss.
 * @returns The probability.
 * @example
 * =BOOK_CDF({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04}, 0, 824.018, 10/250)
 * gives 0.990000
 */
export function BOOK_CDF(
  positions: Range,
  market: Argument,
  loss: Range,
  horizon: Range,
  method?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
  upper?: Argument,
): ResultTable {
  const distributions = readDistributions({ positions, market, factors, asOf, currency }, horizon, method);
  const isUpper = readFlag("upper", upper);
  return spill(distributions, readNumbers("loss", loss), (each, x) => each.probability(x, isUpper));
}

/**
 * The probability density of the loss on a table of positions.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param loss The loss, positive when money is lost. A range spills.
 * @param horizon Such as "10d" or "2w". A number counts the periods of the prices, or with a correlation years. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [method] Default auto; any method of DG_VAR; or, under normal, full-mc(paths=100000) to reprice simulated
 *   moves. saddlepoint and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] With prices: filtered (default), which reprices every position under past moves at today's
 *   volatility; or normal, t, asymmetric-t or parzen, on the Greeks. With a correlation: normal (default) or t(df=5).
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @returns The density.
 * @example
 * =BOOK_PDF({"underlying","quantity","spot","vol";"ACME",300,50,0.2;"Bolt",500,40,0.2}, 0, 0, 0.04)
 * gives 0.000398942
 */
export function BOOK_PDF(
  positions: Range,
  market: Argument,
  loss: Range,
  horizon: Range,
  method?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
): ResultTable {
  const distributions = readDistributions({ positions, market, factors, asOf, currency }, horizon, method);
  return spill(distributions, readNumbers("loss", loss), (each, x) => each.density(x));
}
