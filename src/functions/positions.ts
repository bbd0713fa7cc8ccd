import { positionsTable } from "../cells/results/positions-table";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { InputError } from "../engine/errors";
import { findExchangeRate } from "./reading/exchange-rates";
import { openBook } from "./reading/option-book";

/**
 * How a table of positions or a broker's export was read: a row a position, with its terms, value, Greeks and a note on
 * anything assumed, and then the rows that were passed over. The result is itself a table of positions.
 * @customfunction
 * @param positions Your own table of positions, or a broker's export, with its header and any title.
 * @param [market] Prices, which give the spots and the valuation date where the table does not.
 * @param [as_of] The valuation date. Default: the table's own date, or else the last price's.
 * @param [currency] That of values, such as "USD". Needed only for positions in several.
 * @returns A header and a row a position. Delta is in shares, theta is per year, and vega is for a vol change of 1.
 * @example
 * =BOOK_POSITIONS({"Symbol","Quantity","Price";"XYZ",400,82.5;"XYZ 03/19/2027 85.00 C",-4,3.85}, , "2026-12-18")
 * gives 2
 */
export function BOOK_POSITIONS(positions: Range, market?: Argument, asOf?: Argument, currency?: Argument): ResultTable {
  const { list, prices } = openBook({ positions, market, asOf, currency });
  const rates = new Map<string, number>();
  return positionsTable(list, (from) => {
    const to = list.currency ?? from;
    if (!prices) {
      throw new InputError(
        `market: some positions are in the currency ${from}. Give prices with a series ${from}${to}.`,
      );
    }
    const rate = rates.get(from) ?? findExchangeRate(prices, from, to, list.valuationDate).rate;
    rates.set(from, rate);
    return rate;
  });
}
