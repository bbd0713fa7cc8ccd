import { call, expectClose, rowsOf, value } from "../support/call";
import {
  bookLosses,
  closeTo,
  eachSeries,
  EWMA,
  ewmaFiltered,
  marketOf,
  measures,
  position,
  tableOf,
} from "./book-support";

const LEVELS = { Acme: 100, Bolt: 40, "Acme vol": 0.3 };
const MARKET = marketOf(LEVELS, 160);
const PRICES = MARKET.table;
const WINDOW = 110;
const BOOK = [
  position("Acme", "call", -2000, 105, 0.1, 0.3),
  position("Bolt", "stock", 700),
  position("Bolt", "put", 500, 40, 0.2, 0.2),
];
/** With spots of its own, the book stays the same whatever the prices are. */
const withSpots = (book) => tableOf(book).map((row, i) => [...row, i === 0 ? "spot" : LEVELS[row[0]]]);
const daily = (book, prices, method, law, window = WINDOW) =>
  call("BOOK_BACKTEST", withSpots(book), prices, 0.95, window, method, law, null, null, true).slice(1);

test("each period has today's book repriced, beside a forecast from the window before it", () => {
  const pnl = bookLosses(BOOK, MARKET, MARKET.moves, 1);
  const wanted = pnl.slice(WINDOW).map((loss, k) => {
    const past = eachSeries(MARKET.moves, (series) => ewmaFiltered(series.slice(k, k + WINDOW)));
    return [PRICES[k + WINDOW + 2][0], ...closeTo([-loss, ...measures(bookLosses(BOOK, MARKET, past, 1), 0.95)])];
  });
  const rows = daily(BOOK, PRICES, null, EWMA);
  expect(rows).toEqual(wanted);
  const summary = rowsOf(call("BOOK_BACKTEST", tableOf(BOOK), PRICES, 0.95, WINDOW, null, EWMA));
  expect([summary.Observations[0], summary.Breaches[0]]).toEqual([
    50,
    rows.filter(([, profit, limit]) => -profit > limit).length,
  ]);
});

describe.each([
  [null, null],
  [null, EWMA],
  ["historical", null],
  ["delta-normal", null],
  [null, "normal(mean=sample)"],
  [null, "t"],
  [null, "parzen"],
  ["full-mc(500)", "normal"],
])("by %s under %s", (method, law) => {
  const isSlow = law === "parzen";
  const prices = PRICES.slice(0, WINDOW + (isSlow ? 8 : 45));
  const book = law === null ? [...BOOK, position("Bolt", "put", 900, 40, 0.5 / 252, 0.2)] : BOOK;

  test("no forecast sees its own period or a later one", () => {
    const rows = daily(book, prices, method, law);
    // Forecast 22 is one at which the parameters are fitted afresh.
    const changed = isSlow ? 3 : 21;
    const shaken = prices.map((row, i) =>
      i < WINDOW + 2 + changed ? row : row.map((level, j) => (j === 0 ? level : level * (i % 2 ? 1.1 : 0.85))),
    );
    const others = daily(book, shaken, method, law);
    expect(others.slice(0, changed)).toEqual(rows.slice(0, changed));
    expect(others[changed].slice(2)).toEqual(rows[changed].slice(2));
    expect(others[changed][1]).not.toBe(rows[changed][1]);
    expect(others.at(-1)[3]).not.toBe(rows.at(-1)[3]);
  });

  test("the first forecast is what BOOK_VAR would have said", () => {
    const [[, , forecast]] = daily(book, prices.slice(0, WINDOW + 3), method, law);
    expectClose(forecast, value("BOOK_VAR", withSpots(book), prices.slice(0, WINDOW + 2), 0.95, 1, method, law), 1e-8);
  });
});

test("needs prices", () => {
  expect(() => call("BOOK_BACKTEST", withSpots([BOOK[0]]), 0.3, 0.99)).toThrow(/^market is a correlation/);
});
