import { changed } from "../../../src/taskpane/inputs/problem";
import { backtester, backtestFigure, rivalsOf } from "../../../src/taskpane/risk/backtest";
import { contributionsTo } from "../../../src/taskpane/risk/contributions";
import { headlineOf } from "../../../src/taskpane/risk/headline";
import { bestHedge, instrumentsFor, plainHedges, tradeInWords } from "../../../src/taskpane/risk/hedge";
import { roomWithin } from "../../../src/taskpane/risk/limit";
import { measuresAfter } from "../../../src/taskpane/risk/moved-deltas";
import { readingsOf } from "../../../src/taskpane/risk/readings";
import { quantilesByMethod } from "../../../src/taskpane/risk/side-by-side";
import { whatIfTable } from "../../../src/taskpane/sheet/blocks";
import { chartOfFigure } from "../../../src/taskpane/sheet/charts";
import * as results from "../../../src/taskpane/sheet/results";
import { tableBlock } from "../../../src/taskpane/sheet/table";
import { call, expectClose, rowsOf, value } from "../../support/call";
import { memoryWorkbook, place, solve, work } from "../memory-workbook";
import { PRICES, solveSample } from "../sample-book";

const Z_99 = 2.3263478740408408;
const LINEAR = '=DG_VAR({"Oil",3;"Gold",4}, 0, {1,0.5;0.5,1}, 0.99)';

let workbook, positions, prices, solved;
beforeAll(async () => ({ workbook, positions, prices, solved } = await solveSample()));

/** VaR with these trades added to the user's own table. */
function varAfter(trades) {
  const rows = Object.entries(trades).map(([name, shares]) => [name, "stock", shares, null, null, null]);
  return value("BOOK_VAR", [...positions, ...rows], prices, 0.99, 1);
}

test("the headline of positions has the horizon in days, the date and the law, and the reading has the dates", async () => {
  const { sentence, basis } = headlineOf((await solveSample('0.99, "10d"')).solved);
  expect(sentence).toMatch(/^With 99% confidence, the loss will not exceed [\d,]+ over 10 trading days\./);
  expect(basis).toMatch(/^As of 17 Nov 2025\. Filtered historical simulation/);
  expect(readingsOf(solved.problem, solved.report)).toMatchObject({
    positions: "5 positions in Airline, Miner, Utility.",
    market: "750 moves, from 2 Jan 2023 to 17 Nov 2025. Valued as of 17 Nov 2025.",
  });
});

test.each([[{ Miner: -500 }], [{ Airline: -700, Utility: 300 }], [{ Airline: -700, Miner: 40, Utility: 300 }]])(
  "the sliders at %j give the VaR of the table with those trades in it",
  async (trades) => {
    const names = solved.problem.factors.map(({ name }) => name);
    const moves = new Map(Object.entries(trades).map(([name, shares]) => [names.indexOf(name), shares]));
    expectClose((await measuresAfter(solved, moves, work)).var, varAfter(trades), 1e-9);
  },
);

describe("a backtest", () => {
  test("is the function's own, marks just its breaches, and is not run again for another horizon", async () => {
    const [run, counting] = [backtester(), { ...work, call: jest.fn(work.call) }];
    const backtest = await run(solved.problem, counting);
    expect(backtest.summary).toEqual(call("BOOK_BACKTEST", positions, prices, 0.99));
    const { series, x } = backtestFigure([backtest], solved.terms);
    expect(series.at(-1).values.filter((profit) => profit !== null)).toHaveLength(rowsOf(backtest.summary).Breaches[0]);
    expect(x.isDate).toBe(true);
    await run(changed(solved.problem, { horizon: 10 }), counting);
    await run(changed(solved.problem, { window: 700 }), counting);
    expect(counting.call.mock.calls.filter(([name]) => name === "BOOK_BACKTEST")).toHaveLength(2);
  });

  test.each([
    ["ISO text", (day) => day.toISOString().slice(0, 10)],
    ["text with the day first", (day) => day.toLocaleDateString("en-GB", { timeZone: "UTC" })],
    ["numbers such as 20240131", (day) => Number(day.toISOString().slice(0, 10).replaceAll("-", ""))],
  ])("is plotted against the days when its dates are %s", async (_, spell) => {
    const spelt = prices.map(([serial, ...rest], i) => [
      i ? spell(new Date((serial - 25_569) * 864e5)) : serial,
      ...rest,
    ]);
    const backtest = await backtester()(changed(solved.problem, { market: spelt, window: 700 }), work);
    expect(backtestFigure([backtest], solved.terms).xs).toEqual(prices.slice(-50).map(([serial]) => serial));
    expect(results.dailyTable(backtest).formats).toEqual({ 0: "0" });
  });

  test("stands beside those of the other laws", async () => {
    const { backtests, refusals } = await rivalsOf(changed(solved.problem, { window: 700 }), backtester(), work);
    expect([backtests.map(({ name }) => name), refusals]).toEqual([["normal", "t", "historical"], []]);
  });

  test("of a book whose theta keeps VaR below 0 is still the function's own", async () => {
    const { problem } = await solve(`=DG_VAR({"Miner",100}, 0, MKT_RETURNS(${PRICES}), 0.99, 1, 50)`, { workbook });
    const { summary } = await backtester()(problem, work);
    expect(summary).toEqual(call("DG_BACKTEST", [["Miner", 100]], 0, problem.ranges.market, 0.99, null, 50));
  });

  test("of a law that is breached every time is rejected", async () => {
    const history = memoryWorkbook();
    await history.put(
      "A1",
      Array.from({ length: 80 }, (_, i) => [(i % 2 ? 1 : -1) * 1.5 ** i]),
    );
    const { problem } = await solve("=DG_BACKTEST(1, 0, A1:A80, 0.99, 30)", { workbook: history });
    expect(await backtester()(problem, work)).toMatchObject({
      periods: 50,
      breaches: 25,
      holds: false,
      isDated: false,
    });
  });
});

describe("a hedge", () => {
  test("may use a series that the book does not hold, and its trade leaves the VaR that it says", async () => {
    expect(await instrumentsFor(solved.problem, work)).toEqual(["Airline", "Miner", "Utility", "Index"]);
    const asked = changed(solved.problem, { hedges: plainHedges(solved.problem, ["Index"]) });
    const { trades, before, after } = await bestHedge(asked, "var", "", work);
    expect(tradeInWords(trades[0])).toMatch(/^Sell [\d,]+ shares$/);
    expectClose(after, varAfter({ Index: trades[0].quantity }), 1e-8);
    expect([before, after < before]).toEqual([solved.report.var, true]);
  });

  test("of Greeks is the one of least variance", async () => {
    const { problem } = await solve(LINEAR);
    const { trades, after } = await bestHedge(
      changed(problem, { hedges: plainHedges(problem, ["Oil"]) }),
      "var",
      "of delta",
      work,
    );
    expect(tradeInWords(trades[0])).toBe("Sell 5 of delta");
    expectClose(after, Z_99 * Math.sqrt(12), 1e-8);
  });
});

describe("a limit", () => {
  const roomAt = (share) => roomWithin(solved, { factor: 0, limit: share * solved.report.var, measure: "var" }, work);

  test.each([
    [1.5, /^You can buy up to [\d,]+ or sell up to [\d,]+ shares of Airline/],
    [0.8, /^The book is over its limit\. Sell at least [\d,]+ and at most/],
  ])("of %p times today's VaR ends at the last whole share each way", async (share, words) => {
    const { allowed, question, sentence } = await roomAt(share);
    const isWithin = (shares) => varAfter({ Airline: shares }) <= question.limit;
    expect([allowed.low - 1, allowed.low, allowed.high, allowed.high + 1].map(isWithin)).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(sentence).toMatch(words);
  });

  test("that no trade meets says so", () => expect(roomAt(0.01)).rejects.toThrow("No trade in these shares"));

  test("on a delta solves the quadratic", async () => {
    // The variance is x² + 4x + 16, which is 76 at −10 and at 6.
    const { sentence } = await roomWithin(
      await solve(LINEAR),
      { factor: 0, limit: Z_99 * Math.sqrt(76), measure: "var" },
      work,
    );
    expect(sentence).toMatch(/^A delta in Oil from −10 to 6 keeps VaR within/);
  });
});

describe("an inserted table", () => {
  const CORNER = place("Elsewhere!B2");
  const tables = {
    report: () => results.reportTable("BOOK_REPORT", solved),
    contributions: async () => results.contributionTable(solved, await contributionsTo(solved.problem, work)),
    days: async () => results.dailyTable(await backtester()(changed(solved.problem, { window: 700 }), work)),
    tests: async () => results.testsTable(await backtester()(changed(solved.problem, { window: 700 }), work)),
    stress: () => results.stressTable(solved, call("BOOK_STRESS", positions, prices)),
    hedge: async () =>
      results.hedgeTable(solved, await bestHedge(changed(solved.problem, { hedges: [["Index"]] }), "es", "", work)),
    limit: async () => {
      const book = await solve(LINEAR);
      return results.limitTable(book, await roomWithin(book, { factor: 1, limit: 30, measure: "es" }, work));
    },
    methods: async () =>
      results.quantileTable(await quantilesByMethod((await solve("=NCX2_QUANTILE(0.9, 3, 8)")).problem, work)),
  };

  test.each(Object.keys(tables))(
    "of the %s gives the pane's figures on another sheet, formatted and uncut",
    async (name) => {
      const table = await tables[name]();
      const block = tableBlock(table)(CORNER);
      expect((await workbook.write(CORNER, block)).length).toBeGreaterThan(0);
      const shown = table.header ? [table.header, ...table.cells] : table.cells;
      const cells = await workbook.read({
        ...CORNER,
        row: CORNER.row + 2,
        rows: shown.length,
        columns: shown[0].length,
      });
      expect(cells).toEqual(
        shown.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 9) : cell))),
      );

      shown[0].forEach((heading, j) => expect(block.columnWidths[j]).toBeGreaterThan(heading.length));
      const isFormatted = (i, j) =>
        block.styles.some(
          ({ row, column, rows, numberFormat }) => numberFormat && column === j && i >= row && i < row + rows,
        );
      const bare = shown.flatMap((row, i) =>
        row.filter((cell, j) => typeof cell === "number" && !isFormatted(i + 2, j)),
      );
      expect(bare).toEqual([]);
    },
  );

  test("of trades in shares has each cell at the trades on its axes", async () => {
    const axes = [0, 1].map((factor) => ({ factor, range: { low: -500, high: 500 } }));
    await workbook.write(place("Grid!A1"), whatIfTable(solved, axes, "var")(place("Grid!A1")));
    expectClose((await workbook.values("Grid!L5"))[0][0], varAfter({ Airline: 500, Miner: -400 }), 1e-9);
  });

  test("under a backtest's chart has dates as dates, and the P&L and the breaches as dots", async () => {
    const backtest = await backtester()(changed(solved.problem, { window: 700 }), work);
    const { block, ...chart } = chartOfFigure("Backtest", "", backtestFigure([backtest], solved.terms));
    expect(chart).toMatchObject({ xFormat: "yyyy-mm-dd", dots: [0, 2], data: { row: 2, rows: 51, columns: 4 } });
    expect(block.styles).toContainEqual(
      expect.objectContaining({ row: 3, column: 0, rows: 50, numberFormat: "yyyy-mm-dd" }),
    );
  });
});
