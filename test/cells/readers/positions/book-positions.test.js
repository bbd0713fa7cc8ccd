import { Random } from "../../../../src/engine/math/random";
import { call, expectClose, rowsOf, value } from "../../../support/call";
import { cellsOf, EXPORTS } from "./exports";

const random = new Random(4);
const levels = [82.5, 210, 3100, 1.1];
/** They run on for a month after the exports' date. */
const PRICES = [
  ["Date", "ORLX", "VANTA", "7203", "EURUSD"],
  ...Array.from({ length: 300 }, (_, i) => [
    46105 + i,
    ...levels.map((level, j) => (levels[j] = level * Math.exp(0.004 * random.normal()))),
  ]),
];
const recordsOf = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, j) => [name, row[j]])));
const asOnDesktop = (table) => table.map((row) => row.map((cell) => cell || 0));
const risk = (positions, currency = null) =>
  value("BOOK_VAR", positions, PRICES, 0.99, 10, null, "filtered(model=ewma)", null, currency);

test("the manual's export is shown a row a position, and then what was passed over", () => {
  const table = [
    ["Positions as of 2026-12-18", 0, 0, 0],
    ["Symbol", "Quantity", "Price", "Market Value"],
    ["ORLX", 400, 82.5, 33000],
    ["ORLX 03/19/2027 85.00 C", -4, 3.85, -1540],
    ["Cash & Cash Investments", "--", "--", 1800],
  ];
  const [stock, option, ...passed] = recordsOf(call("BOOK_POSITIONS", table));
  expect(stock).toMatchObject({
    row: 3,
    underlying: "ORLX",
    type: "stock",
    value: 33000,
    delta: 400,
    "as of": "2026-12-18",
  });
  expect(option).toMatchObject({
    row: 4,
    quantity: -4,
    multiplier: 100,
    strike: 85,
    maturity: 91 / 365,
    style: "american",
  });
  expect(option.note).toMatch(/of 100.*implied from the premium/);
  expect(option.vol).toBeCloseTo(0.3, 3);
  expectClose(option.value, -1540);
  expect(passed.map(({ row, quantity, note }) => [row, quantity, note])).toEqual([
    [1, 0, "Passed over: a title."],
    [5, 0, "Passed over: cash."],
  ]);
});

test.each(Object.entries(EXPORTS))(
  "an export with %s gives the VaR of every other, and so does its result",
  (_, text) => {
    const wanted = risk(cellsOf(EXPORTS.French, 0, true));
    const table = cellsOf(text, 0, true);
    const result = call("BOOK_POSITIONS", table, PRICES);
    for (const positions of [table, result, asOnDesktop(result)]) expectClose(risk(positions), wanted, 1e-9);
  },
);

test("the result reads back with futures, extreme terms, closed rows, numeric tickers and several currencies", () => {
  const table = [
    ["Ticker", "Type", "Qty", "Strike", "Expiry", "Vol", "Rate", "Dividend", "Style", "Ccy", "Multiplier"],
    ["ORLX", "put", 10, 80, "35y", "320%", "55%", 0, "european", "USD", 100],
    ["ORLX", "put", -30, 85, 0.5, 0.3, 0.05, 0.01, "american", "USD", 100],
    ["ORLX", "call", 10, 80, "0d", 0, 0, 0, 0, "USD", 100],
    ["ORLX", "call", 0, 80, "2020-01-17", 0, 0, 0, 0, "USD", 100],
    ["VANTA", "future", 3, 0, "6M", 0, 0.04, 0, 0, "EUR", 50],
    [7203, "stock", 7, 0, 0, 0, 0, 0, 0, "EUR", 0],
    ["Gone", "stock", 0, 0, 0, 0, 0, 0, 0, "JPY", 0],
  ];
  const result = call("BOOK_POSITIONS", table, PRICES, null, "USD");
  expectClose(risk(asOnDesktop(result), "USD"), risk(table, "USD"), 1e-12);
  const [, , , toyota, euro] = PRICES.at(-1);
  const records = recordsOf(result);
  expect(records[5].underlying).toBe("7203");
  expectClose(records[5]["value (USD)"], 7 * toyota * euro);
  expect(records[6]).toMatchObject({ row: 8, label: "Gone", quantity: 0 });
  const bookValue = rowsOf(call("BOOK_REPORT", table, PRICES, 0.99, 1, null, null, null, "USD"))["Book value"][0];
  expectClose(
    records.slice(0, 6).reduce((sum, each) => sum + each["value (USD)"], 0),
    bookValue,
    1e-6,
  );
});

test("spots are the closes of the valuation date, and a name without prices is refused", () => {
  const table = [
    ["Ticker", "Shares"],
    ["vanta", 10],
  ];
  expect(recordsOf(call("BOOK_POSITIONS", table, PRICES, 46200))[0].spot).toBe(PRICES[96][2]);
  expect(() => call("BOOK_POSITIONS", [...table, ["ORXL", 5]], PRICES)).toThrow(
    /row 3, column 1: "ORXL" has no spot.*"ORLX"/,
  );
});
