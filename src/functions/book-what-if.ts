import { readConfidence, readMeasure } from "../cells/readers/arguments";
import { broadcast } from "../cells/results/broadcast";
import { requireRoomFor } from "../cells/results/exit-guard";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { onlyValue } from "../cells/values/operand";
import { joinNotes } from "../engine/analysis/report";
import type { RiskQuestion } from "../engine/analysis/risk-question";
import { bookContributions, type Components } from "../engine/market/options/contributions";
import type { OptionBook } from "../engine/market/options/option-book";
import { bookGrid, bookHedge } from "../engine/market/options/what-if";
import { readParts } from "./reading/book-parts";
import { readBookHorizons } from "./reading/book-question";
import { readGridBook, readHedgeBook } from "./reading/book-trades";
import { readOptionBook } from "./reading/option-book";

function readQuestion(book: OptionBook, measure: Argument, confidence: Range, horizon: Range): RiskQuestion {
  return {
    measure: readMeasure(measure),
    confidence: readConfidence(confidence),
    horizon: onlyValue(readBookHorizons(horizon, book)),
  };
}

/**
 * Where the VaR and ES of a table of positions come from: components that add up, by underlying, by position, or by any
 * column of the table, such as a desk. A negative component is a hedge.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param horizon Such as "10d" or "2w". A number counts the periods of the prices, or with a correlation years. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [by] underlying (default), position, or the heading of a column of positions.
 * @param [factors] With prices: filtered (default), which reprices every position under past moves at today's
 *   volatility; or normal, t, asymmetric-t or parzen, on the Greeks. With a correlation: normal (default) or t(df=5).
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @returns A header, a row for each group with its component VaR and ES and their shares of the total, then Total.
 * @example
 * =BOOK_CONTRIB({"underlying","quantity","spot","vol";"ACME",300,50,0.2;"Bolt",500,40,0.2}, 0, 0.99, 0.04)
 * gives 837.485
 */
export function BOOK_CONTRIB(
  positions: Range,
  market: Argument,
  confidence: Range,
  horizon: Range,
  by?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
): ResultTable {
  const input = readOptionBook({ positions, market, factors, asOf, currency });
  const { heading, names, parts } = readParts(by, input);
  const question = readQuestion(input.book, null, confidence, horizon);
  requireRoomFor(names.length + 2, 5);
  const split = bookContributions(input.book, parts, question.confidence, question.horizon);
  const row = (label: string, part: (of: Components) => number): ResultTable[number] => {
    const each = (cell: (of: Components) => number | ""): ResultTable[number] =>
      [split.var, split.es].map((of) => (of instanceof Error ? of : cell(of)));
    return [label, ...each(part), ...each((of) => (of.total === 0 ? "" : part(of) / of.total))];
  };
  return [
    [heading, "Component VaR", "Component ES", "Share of VaR", "Share of ES"],
    ...names.map((name, k) => row(name, (of) => of.components[k])),
    row("Total", (of) => of.total),
  ];
}

/**
 * A what-if table: VaR or ES of a table of positions after buying more shares of one or two underlyings. It stands in
 * for Excel's Data Tables, which do not work with add-in functions.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param horizon Such as "10d" or "2w". A number counts the periods of the prices, or with a correlation years. Or a
 *   random horizon, such as exponential(mean=10).
 * @param row_underlying The share that is traded down the rows: an underlying, or any series of the prices.
 * @param row_shares How many more to buy, negative to sell: a row or a column. 0 is today's book.
 * @param [column_underlying] The share that is traded across the columns.
 * @param [column_shares] How many more of that to buy: a row or a column.
 * @param [measure] var (default) or es.
 * @param [factors] With prices: filtered (default), which reprices every position under past moves at today's
 *   volatility; or normal, t, asymmetric-t or parzen, on the Greeks. With a correlation: normal (default) or t(df=5).
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @returns A row for each of row_shares and a column for each of column_shares, numbers only.
 * @example
 * =BOOK_GRID({"underlying","quantity","spot","vol";"ACME",300,50,0.2;"Bolt",500,40,0.2}, 0, 0.99, 0.04, "ACME", {-300;0;300}, "Bolt", {0,500})
 * gives 1861.08
 */
export function BOOK_GRID(
  positions: Range,
  market: Argument,
  confidence: Range,
  horizon: Range,
  rowUnderlying: Range,
  rowShares: Range,
  columnUnderlying?: Argument,
  columnShares?: Argument,
  measure?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
): ResultTable {
  const args = { positions, market, factors, asOf, currency };
  const { book, down, across } = readGridBook(args, rowUnderlying, rowShares, columnUnderlying, columnShares);
  const question = readQuestion(book, measure, confidence, horizon);
  return broadcast([down.amounts, across.amounts], bookGrid(book, question, down.share, across.share));
}

/**
 * The shares and contracts to trade that minimise the VaR or ES of a table of positions, within their bounds.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param horizon Such as "10d" or "2w". A number counts the periods of the prices, or with a correlation years. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [hedges] What may be traded: a list of tickers, or a table of positions with optional columns min and max (for
 *   no bound, type none). Default: the shares of the book's underlyings.
 * @param [measure] var (default) or es.
 * @param [factors] With prices: filtered (default), which reprices every position under past moves at today's
 *   volatility; or normal, t, asymmetric-t or parzen, on the Greeks. With a correlation: normal (default) or t(df=5).
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @returns A row for each instrument with the quantity to buy and its unit; then Before, After and Notes.
 * @example
 * =BOOK_HEDGE({"underlying","quantity","spot","vol";"ACME",300,50,0.2;"Bolt",500,40,0.2}, 0.5, 0.99, 0.04, "ACME")
 * gives -500.000
 */
export function BOOK_HEDGE(
  positions: Range,
  market: Argument,
  confidence: Range,
  horizon: Range,
  hedges?: Argument,
  measure?: Argument,
  factors?: Argument,
  asOf?: Argument,
  currency?: Argument,
): ResultTable {
  const { book, tradables, notes } = readHedgeBook({ positions, market, factors, asOf, currency }, hedges);
  const hedge = bookHedge(book, readQuestion(book, measure, confidence, horizon), tradables);
  return [
    ...tradables.map(({ name, counted }, k) => [name, hedge.quantities[k], counted]),
    ["Before", hedge.before],
    ["After", hedge.after],
    ["Notes", joinNotes([...hedge.notes, ...notes])],
  ];
}
