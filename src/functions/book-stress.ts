import { readStressScenarios } from "../cells/readers/scenarios/stress-table";
import { standardScenarios } from "../cells/readers/scenarios/standard";
import { requireRoomFor } from "../cells/results/exit-guard";
import { isOmittedOrZero } from "../cells/table/block";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { stressProfits } from "../engine/market/options/stress";
import { reportProgress } from "../engine/progress";
import { assembleBook, openBook } from "./reading/option-book";

/**
 * Stress tests: the profit on a table of positions if the market moves at once, with every position repriced. A
 * scenario moves spots and vols, or replays the prices between two dates.
 * @customfunction
 * @param positions Options, stock and futures with their header: your own table, or a broker's export as it is.
 * @param market Prices of the underlyings, with their names and dates. Or the correlation of their returns: a matrix,
 *   one number for every pair, or a blank for none.
 * @param [scenarios] A table with a name, and either from and to dates or moves: spot (-0.2 is a fall of 20%), vol (0.05
 *   adds five points), and a column for any underlying that moves otherwise. Default: a ladder of moves, and the
 *   history's worst 1, 5 and 20 periods.
 * @param [as_of] The valuation date; later prices are ignored. Default: the table's own date, or else the last price's.
 * @param [currency] Of the result, such as USD. A position in another needs a series such as EURUSD in the prices.
 * @returns A header, then for each scenario its name, the profit (a loss is negative), and that of each underlying.
 * @example
 * =BOOK_STRESS({"underlying","quantity","spot","vol";"ACME",300,50,0.2;"Bolt",500,40,0.2}, 0, {"scenario","spot","Bolt";"Crash",-0.2,-0.1})
 * gives -5000
 */
export function BOOK_STRESS(
  positions: Range,
  market: Argument,
  scenarios?: Argument,
  asOf?: Argument,
  currency?: Argument,
): ResultTable {
  const opened = openBook({ positions, market, asOf, currency });
  const { book } = assembleBook(opened, { isRandom: false });
  const { holdings } = book;
  const shocks = isOmittedOrZero("scenarios", scenarios)
    ? standardScenarios(book)
    : readStressScenarios(scenarios, book, [...opened.list.underlyings, ...(opened.prices?.names ?? [])]);
  requireRoomFor(shocks.length + 1, holdings.length + 2);
  const profitsUnder = stressProfits(holdings);
  return [
    ["Scenario", "Profit", ...holdings.map(({ name }) => name)],
    ...shocks.map((shock, k) => {
      reportProgress(k / shocks.length);
      const profits = profitsUnder(shock);
      return [shock.name, profits.reduce((sum, profit) => sum + profit, 0), ...profits];
    }),
  ];
}
