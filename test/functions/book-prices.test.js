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
  priceOf,
  sum,
  tableOf,
} from "./book-support";

const LEVELS = { Acme: 100, Bolt: 40, Crux: 7 };
const MARKET = marketOf(LEVELS);
const PRICES = MARKET.table;
const BOOK = [
  position("Acme", "stock", 900),
  position("Acme", "call", -2000, 105, 0.5, 0.3),
  position("Bolt", "put", 1500, 38, 0.25, 0.25),
  position("Bolt", "future", 700),
];
const TABLE = tableOf(BOOK);

const both = (...args) => ["BOOK_VAR", "BOOK_ES"].map((name) => value(name, ...args));
const filtered = (market) => eachSeries(market.moves, ewmaFiltered);

describe("under filtered, every position is repriced", () => {
  const abroad = (each) => (each.underlying === "Bolt" ? { ...each, currency: "EUR" } : each);

  test.each([
    ["over a day", BOOK, MARKET, 1],
    ["over ten", BOOK, MARKET, 10],
    ["on weekly prices", BOOK, marketOf(LEVELS, 150, 52), 4],
    ["with options that expire on the way", [...BOOK, position("Acme", "put", 900, 104, 2 / 252, 0.3)], MARKET, 10],
    ["with a series of vols", BOOK, marketOf({ ...LEVELS, "Acme vol": 0.3 }), 5],
    [
      "in two currencies, where a future has no value to convert",
      BOOK.map(abroad),
      marketOf({ ...LEVELS, EURUSD: 1.2 }),
      5,
    ],
  ])("%s", (_, book, market, h) => {
    const wanted = measures(bookLosses(book, market, filtered(market), h), 0.975);
    expect(both(tableOf(book), market.table, 0.975, h, null, EWMA, null, "USD")).toEqual(closeTo(wanted));
  });

  test("an exchange rate may be quoted either way round, or through a third currency", () => {
    const { table } = marketOf({ ...LEVELS, EURUSD: 1.2, "USD/JPY": 150 });
    const quoted = (name, rateOf) => table.map((row, i) => row.with(4, i === 0 ? name : rateOf(row)));
    const figure = (prices) => value("BOOK_VAR", tableOf(BOOK.map(abroad)), prices, 0.99, 5, null, EWMA, null, "USD");
    expectClose(figure(quoted("USDEUR=X", (row) => 1 / row[4])), figure(table));
    expectClose(figure(quoted("EUR/JPY", (row) => row[4] * row[5])), figure(table));
    expect(() => figure(PRICES)).toThrow(/^market: .*no series EURUSD/);
  });

  test("historical replays the moves as they happened", () => {
    const losses = bookLosses(BOOK, MARKET, MARKET.moves, 1).sort((a, b) => b - a);
    expectClose(value("BOOK_VAR", TABLE, PRICES, 0.99, 1, "historical"), losses[3]);
    expect(value("BOOK_CDF", TABLE, PRICES, (losses[2] + losses[3]) / 2, 1, "historical")).toBeCloseTo(0.99, 12);
  });

  test("it is the default, and a change in any input is seen at once", () => {
    const figure = (table, prices) => value("BOOK_VAR", table, prices, 0.99, "10d");
    const first = figure(TABLE, PRICES);
    expect(first).toBe(value("BOOK_VAR", TABLE, PRICES, 0.99, 10, null, "filtered(gjr)"));
    const [table, prices] = structuredClone([TABLE, PRICES]);
    expect(figure(table, prices)).toBe(first);
    for (const row of table.slice(1)) row[2] *= 2;
    expectClose(figure(table, prices), 2 * first);
    prices.at(-2)[1] *= 1.2;
    expect(Math.abs(figure(table, prices) / (2 * first) - 1)).toBeGreaterThan(0.01);
  });
});

test.each([["normal"], ["t(5)"], ["t"], ["normal(decay=0.97)"], ["normal", "historical"]])(
  "under %s it is DG_VAR of the return-basis Greeks",
  (law, method = null) => {
    const spotted = TABLE.map((row, i) => [...row, i === 0 ? "spot" : LEVELS[row[0]]]);
    const greeks = ["BOOK_DELTA", "BOOK_GAMMA"].map((name) => call(name, spotted, "return"));
    const returns = call(
      "MKT_RETURNS",
      PRICES.map((row) => row.slice(0, 3)),
    );
    const wanted = value("DG_VAR", ...greeks, returns, 0.99, 10, value("BOOK_THETA", spotted) / 252, method, law);
    expect(greeks[1][0][0]).toBe("return basis");
    expectClose(value("BOOK_VAR", TABLE, PRICES, 0.99, "10d", method, law), wanted, 1e-8);
  },
);

test("the Greeks in vols and currencies agree with repricing, over a day", () => {
  const { table } = marketOf({ ...LEVELS, "Acme vol": 0.3, EURUSD: 1.2 });
  const book = tableOf(BOOK.map((each) => ({ ...each, currency: "EUR" })));
  const rows = rowsOf(call("BOOK_REPORT", book, table, 0.99, 1, null, null, null, "USD"));
  expectClose(rows["Delta-gamma"][0], rows.VaR[0], 0.01);
  const figure = (method) => value("BOOK_VAR", book, table, 0.99, 1, method, "normal", null, "USD");
  expectClose(figure("full-mc"), figure(null), 0.02);
});

test("as_of ignores later prices; unused series and closed rows change nothing", () => {
  const figure = (table, prices, asOf = null) => value("BOOK_VAR", table, prices, 0.99, 1, null, EWMA, asOf);
  expect(figure(TABLE, PRICES, PRICES[200][0])).toBe(figure(TABLE, PRICES.slice(0, 201)));
  const late = PRICES.map((row, i) => row.with(3, i > 0 && i < 250 ? null : row[3]));
  const closed = [position("Crux", "stock", 0), ...[5, -5].map((size) => position("Acme", "put", size, 90, 1, 0.5))];
  expect(figure(tableOf([...closed, ...BOOK]), late)).toBe(figure(TABLE, PRICES));
});

test.each([[null], ["normal"]])("a book that nets to nothing has no risk, under %s", (law) => {
  const flat = tableOf([0.1, 0.2, -0.3].map((size) => position("Acme", "call", size, 100, 1, 0.3)));
  expect(both(flat, PRICES, 0.99, 10, null, law)).toEqual([0, 0]);
  expect(call("BOOK_CONTRIB", flat, PRICES, 0.99, 10, null, law).at(-1)).toEqual(["Total", 0, 0, "", ""]);
  expect(rowsOf(call("BOOK_REPORT", flat, PRICES, 0.99, 10, null, law)).Convexity[0]).toBe("linear");
});

test.each([
  ["years for days", [TABLE, PRICES, 0.99, 0.04], /^horizon: .*counts days/],
  ["a day on weekly prices", [TABLE, marketOf(LEVELS, 150, 52).table, 0.99, "1d"], /^horizon: .*counts weeks/],
  ["a date as the horizon", [TABLE, PRICES, 0.99, 45_000], /^horizon: .*not a date/],
  ["a random horizon", [TABLE, PRICES, 0.99, "exponential(mean=10)"], /normal or t/],
  ["a transform", [TABLE, PRICES, 0.99, 1, "cos"], /normal or t/],
  ["full-mc under another law", [TABLE, PRICES, 0.99, 1, "full-mc"], /^method: .*Choose normal/],
  ["a missing series", [tableOf([position("Dune", "stock", 1)]), PRICES, 0.99, 1], /Dune/],
  ["a week of prices", [TABLE, PRICES.slice(0, 6), 0.99, 1, null, "normal"], /only 5 prices/],
  [
    "a series that has stopped",
    [TABLE, PRICES.map((row, i) => (i > 250 ? row.with(2, null) : row)), 0.99, 1],
    /"Bolt" has no price/,
  ],
  ["prices every third week", [TABLE, PRICES.filter((_, i) => i % 14 === 0), 0.9, 1], /20 days apart/],
  ["too few scenarios", [TABLE, PRICES.slice(0, 60), 0.99, 1], /at least 99/],
])("BOOK_VAR refuses %s", (_, args, message) => {
  expect(() => call("BOOK_VAR", ...args)).toThrow(message);
});

describe("BOOK_REPORT", () => {
  test("says what it is of, after the rows that it has with a correlation", () => {
    const table = call("BOOK_REPORT", TABLE, PRICES, 0.99, "10d", null, EWMA);
    const rows = rowsOf(table);
    const losses = bookLosses(BOOK, MARKET, filtered(MARKET), 10);
    expect([rows.VaR[0], rows.ES[0], rows["Largest loss"][0]]).toEqual(
      closeTo([...measures(losses, 0.99), Math.max(...losses)]),
    );
    const worth = sum(
      BOOK.slice(0, 3).map((each) => each.quantity * priceOf(each, LEVELS[each.underlying], each.maturity, each.vol)),
    );
    expect(table.slice(-6)).toEqual([
      ["Notes", expect.any(String), "", ""],
      ["Valuation date", "2020-03-02", "", ""],
      ["History", "2019-01-07", "2020-03-02", 300],
      ["Horizon", "10 trading days", 10, ""],
      ["Model", expect.stringMatching(/^Filtered.*EWMA.*repriced$/), "", ""],
      ["Book value", expect.closeTo(worth, 6), "USD", ""],
    ]);
  });

  test.each([[null], ["t(4)"]])("under %s, the gap is that of the approximation alone", (law) => {
    const reportOn = (book) => rowsOf(call("BOOK_REPORT", tableOf(book), PRICES, 0.99, 10, null, law));
    expect(reportOn([BOOK[0]]).Gap.slice(0, 2)).toEqual(closeTo([0, 0]));
    expect(reportOn([position("Acme", "put", -1000, 94, 12 / 252, 0.12)]).Verdict[0]).toMatch(
      /does not suit.*understates/,
    );
  });

  test("notes what may be a split", () => {
    const unadjusted = PRICES.map((row, i) => (i > 0 && i <= 100 ? row.with(1, 4 * row[1]) : row));
    const rows = rowsOf(call("BOOK_REPORT", TABLE, unadjusted, 0.99, 1, null, EWMA));
    expect(rows.Notes[0]).toMatch(/Acme falls 7\d% on 2019-05-27\. If that is a split/);
  });

  test("notes prices that end long before the valuation date", () => {
    const rows = rowsOf(call("BOOK_REPORT", TABLE, PRICES, 0.99, 1, null, EWMA, "2020-04-01"));
    expect(rows.Notes[0]).toMatch(/ends on 2020-03-02, 30 days before/);
  });
});

test("a spot far from its last price is noted, or refused if the series does not say whose it is", () => {
  const closes = (heading) => PRICES.map(([date, acme], i) => [date, i === 0 ? heading : acme]);
  const stock = (ratio) => [
    ["ticker", "shares", "price"],
    ["Acme", 100, ratio * PRICES.at(-1)[1]],
  ];
  const risk = value("BOOK_VAR", stock(1), closes("Acme"), 0.99, 1);
  expectClose(value("BOOK_VAR", stock(1.1), closes("Close"), 0.99, 1), 1.1 * risk);
  expect(() => value("BOOK_VAR", stock(2), closes("Close"), 0.99, 1)).toThrow(
    /may not be this underlying's.*head them "Acme"/,
  );
  expect(rowsOf(call("BOOK_REPORT", stock(100), closes("Acme"), 0.99, 1)).Notes[0]).toMatch(
    /Acme is at .* but its last price is/,
  );
});
