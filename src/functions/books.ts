import { readConfidence, readConfidences } from "../cells/readers/arguments";
import { onlyValue, singleOperand } from "../cells/values/operand";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { readBookMethod, readHorizonsInYears, readOptionBook, readSensitivities } from "./reading/option-book";
import { matrixTable } from "../cells/results/named-tables";
import { priceCovariance, solveOptionBook } from "../engine/market/options/option-book";
import { optionBookReport } from "../engine/market/options/report";
import type { Measure } from "../engine/methods/method";
import { spill } from "./spill";

function measureBook(
  measure: Measure,
  positions: Range,
  correlation: Argument,
  confidence: Range,
  horizon: Range,
  method: Argument,
): ResultTable {
  const { book } = readOptionBook(positions, correlation);
  const solve = solveOptionBook(book, readBookMethod(method));
  return spill(
    { operands: [readHorizonsInYears(horizon), singleOperand("positions", book)], solve },
    readConfidences(confidence),
    (distribution, level) => distribution.measure(measure, level).value,
  );
}

/**
 * The deltas of a table of European options and stock, by Black-Scholes; or those of a sensitivity report of Open
 * Source Risk Engine, summed over its trades.
 * @customfunction
 * @param table Positions under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend; or a
 *   sensitivity report.
 * @param [basis] "price" (default) for factors that are absolute changes, or "return" for relative ones.
 * @param [with_vol] TRUE adds each underlying's implied volatility as a factor.
 * @returns Each factor's name and delta, for the DG_ functions.
 * @example
 * =BOOK_DELTA({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04})
 * gives -48.8172
 */
export function BOOK_DELTA(table: Range, basis?: Argument, withVol?: Argument): ResultTable {
  const { names, delta } = readSensitivities(table, basis, withVol);
  return names.map((name, i) => [name, delta[i]]);
}

/**
 * The gamma matrix of a table of European options and stock, by Black-Scholes; or that of a sensitivity report of Open
 * Source Risk Engine, summed over its trades.
 * @customfunction
 * @param table Positions under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend; or a
 *   sensitivity report.
 * @param [basis] "price" (default) for factors that are absolute changes, or "return" for relative ones.
 * @param [with_vol] TRUE adds each underlying's implied volatility as a factor, with vanna and volga.
 * @returns A matrix with names on two sides, for the DG_ functions.
 * @example
 * =BOOK_GAMMA({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04})
 * gives -1.87981
 */
export function BOOK_GAMMA(table: Range, basis?: Argument, withVol?: Argument): ResultTable {
  const { names, gamma } = readSensitivities(table, basis, withVol);
  return matrixTable(gamma, names);
}

/**
 * The theta of a table of European options and stock, per year. Divide it by the periods in a year to use it with a
 * daily market. A sensitivity report of Open Source Risk Engine has none, and gives 0.
 * @customfunction
 * @param table Positions under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend; or a
 *   sensitivity report.
 * @returns The change in the book's value per year.
 * @example
 * =BOOK_THETA({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04})
 * gives 1012.43
 */
export function BOOK_THETA(table: Range): ResultTable {
  return [[readSensitivities(table).theta]];
}

/**
 * The annual covariance of the underlyings' price changes that BOOK_VAR uses. With BOOK_DELTA, BOOK_GAMMA and
 * BOOK_THETA, it takes a table of positions to any DG_ function.
 * @customfunction
 * @param positions A table under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend.
 * @param [correlation] Of the underlyings' returns: a matrix, one number for every pair, or a blank for none.
 * @returns A matrix with names on two sides.
 * @example
 * =BOOK_COVARIANCE({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04})
 * gives 900
 */
export function BOOK_COVARIANCE(positions: Range, correlation?: Argument): ResultTable {
  const { book } = readOptionBook(positions, correlation);
  return matrixTable(
    priceCovariance(book),
    book.holdings.map(({ name }) => name),
  );
}

/**
 * Value-at-Risk of a table of European options and stock: exact for its delta-gamma approximation or, with the method
 * full-mc, by pricing every option again under simulated moves.
 * @customfunction
 * @param positions A table under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend.
 * @param correlation Of the underlyings' returns: a matrix, one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param horizon In years, such as 10/250; or a random horizon, such as exponential(mean=0.04).
 * @param [method] Default auto; any method of DG_VAR; or full-mc(paths=100000, seed=1) for full revaluation.
 * @returns The VaR; a loss is positive.
 * @example
 * =BOOK_VAR({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04}, 0, 0.99, 10/250)
 * gives 824.018
 */
export function BOOK_VAR(
  positions: Range,
  correlation: Argument,
  confidence: Range,
  horizon: Range,
  method?: Argument,
): ResultTable {
  return measureBook("var", positions, correlation, confidence, horizon, method);
}

/**
 * Expected Shortfall of a table of European options and stock: exact for its delta-gamma approximation or, with the
 * method full-mc, by pricing every option again under simulated moves.
 * @customfunction
 * @param positions A table under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend.
 * @param correlation Of the underlyings' returns: a matrix, one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param horizon In years, such as 10/250; or a random horizon, such as exponential(mean=0.04).
 * @param [method] Default auto; any method of DG_VAR; or full-mc(paths=100000, seed=1) for full revaluation.
 * @returns The ES; a loss is positive.
 * @example
 * =BOOK_ES({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04}, 0, 0.975, 10/250)
 * gives 833.129
 */
export function BOOK_ES(
  positions: Range,
  correlation: Argument,
  confidence: Range,
  horizon: Range,
  method?: Argument,
): ResultTable {
  return measureBook("es", positions, correlation, confidence, horizon, method);
}

/**
 * VaR, ES and the shape of the loss for a table of European options and stock; then the gap between delta-gamma and
 * full revaluation, and a verdict on whether delta-gamma suits the book.
 * @customfunction
 * @param positions A table under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend.
 * @param correlation Of the underlyings' returns: a matrix, one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param horizon In years, such as 10/250; or a random horizon, such as exponential(mean=0.04).
 * @param [method] Default auto; any method of DG_VAR; or full-mc(paths=100000, seed=1) for full revaluation.
 * @returns Labelled rows. Where a row has two values, they are for VaR and for ES.
 * @example
 * =BOOK_REPORT({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04}, 0, 0.99, 10/250)
 * gives 824.018
 */
export function BOOK_REPORT(
  positions: Range,
  correlation: Argument,
  confidence: Range,
  horizon: Range,
  method?: Argument,
): ResultTable {
  const { book, notes } = readOptionBook(positions, correlation);
  const time = onlyValue(readHorizonsInYears(horizon));
  return optionBookReport(book, readConfidence(confidence), time, readBookMethod(method), notes);
}
