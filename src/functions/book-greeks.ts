import { matrixTable } from "../cells/results/named-tables";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { priceCovariance } from "../engine/market/options/option-book";
import type { Basis } from "../engine/market/options/sensitivities";
import type { Matrix } from "../engine/math/matrix";
import { readSensitivities } from "./reading/book-greeks";
import { readOptionBook } from "./reading/option-book";

/** The readers of the DG_ functions check the basis in the corner against that of their other ranges. */
function tableOn(basis: Basis | undefined, matrix: Matrix, names: readonly string[]): ResultTable {
  const table = matrixTable(matrix, names);
  if (basis) table[0][0] = `${basis} basis`;
  return table;
}

/**
 * The deltas of a table of options, stock and futures; or those of a sensitivity report of Open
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
 * The gamma matrix of a table of options, stock and futures; or that of a sensitivity report of Open
 * Source Risk Engine, summed over its trades.
 * @customfunction
 * @param table Positions under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend; or a
 *   sensitivity report.
 * @param [basis] "price" (default) for factors that are absolute changes, or "return" for relative ones.
 * @param [with_vol] TRUE adds each underlying's implied volatility as a factor, with vanna and volga.
 * @returns A matrix with names on two sides and the basis in its corner, for the DG_ functions.
 * @example
 * =BOOK_GAMMA({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04})
 * gives -1.87981
 */
export function BOOK_GAMMA(table: Range, basis?: Argument, withVol?: Argument): ResultTable {
  const greeks = readSensitivities(table, basis, withVol);
  return tableOn(greeks.basis, greeks.gamma, greeks.names);
}

/**
 * The theta of a table of options, stock and futures, per year. Divide it by the periods in a year to use it with a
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
 * The annual covariance of the underlyings' price changes that BOOK_VAR uses under normal factors. With BOOK_DELTA, BOOK_GAMMA and
 * BOOK_THETA, it takes a table of positions to any DG_ function.
 * @customfunction
 * @param positions A table under the header underlying, type, quantity, spot, strike, maturity, vol, rate, dividend.
 * @param [market] The correlation of the underlyings' returns: a matrix, one number for every pair, or a blank for none.
 *   Or their prices.
 * @returns A matrix with names on two sides and the basis in its corner.
 * @example
 * =BOOK_COVARIANCE({"underlying","type","quantity","spot","strike","maturity","vol","rate";"XYZ","call",-100,100,105,0.5,0.3,0.04})
 * gives 900
 */
export function BOOK_COVARIANCE(positions: Range, market?: Argument): ResultTable {
  const { book } = readOptionBook({ positions, market, factors: [["normal"]] });
  return tableOn(
    "price",
    priceCovariance(book),
    book.holdings.map(({ name }) => name),
  );
}
