import { MKT_RETURNS, MODEL_FIT } from "../../../../src/functions/market";

const DAYS = 30;
const SERIAL = 45293;
const iso = (t) => new Date(Date.UTC(2024, 0, 2 + t)).toISOString().slice(0, 10);
const acme = (t) => Number((100 + 5 * Math.sin(t * t)).toFixed(2));
const index = (t) => Number((38000 + 900 * Math.cos(t * t)).toFixed(2));
const days = Array.from({ length: DAYS }, (_, t) => t);
const HEADER = ["Date", "ACME", "Dow"];
const ROWS = days.map((t) => [iso(t), acme(t), index(t)]);
const withDates = (spell) => [HEADER, ...ROWS.map(([, ...prices], t) => [spell(t), ...prices])];
const edited = (change) => [HEADER, ...ROWS.map((row, t) => change(t, [...row]) ?? row)];
const put = (when, column, cell) => edited((t, row) => (when(t) ? row.fill(cell, column, column + 1) : row));
const dayFirst = (t) => iso(t).split("-").reverse().join("/");

/** The returns between the given days. */
function returnsOn(kept, series = [acme, index]) {
  return kept.slice(1).map((t, k) => series.map((price) => expect.closeTo(price(t) / price(kept[k]) - 1, 14)));
}

const numbersOf = (table) => table.slice(1).map((row) => row.slice(1));

test("returns keep the names, and the date on which each ends", () => {
  expect(MKT_RETURNS([HEADER, ...ROWS])).toEqual([HEADER, ...returnsOn(days).map((row, k) => [iso(k + 1), ...row])]);
});

test("bare prices give bare returns, of each kind", () => {
  expect(
    MKT_RETURNS([
      [100, 50],
      [101, 40],
      [102, 50],
    ]),
  ).toEqual([
    [0.01, -0.2],
    [1 / 101, 0.25],
  ]);
  expect(MKT_RETURNS([[100, 50]], "LOG")[0][0]).toBeCloseTo(-Math.LN2, 15);
  expect(MKT_RETURNS([[0.5], [-0.25], [0], [0.25]], "change")).toEqual([[-0.75], [0.5]]);
});

test("index levels are not taken for serial dates", () => {
  expect(
    MKT_RETURNS([
      [40000, 10],
      [40400, 20],
    ]),
  ).toEqual([[0.01, 1]]);
  const table = [["Dow", "ACME"], ...days.map((t) => [Math.round(index(t)), acme(t)])];
  expect(MKT_RETURNS(table).slice(1)).toEqual(returnsOn(days, [(t) => Math.round(index(t)), acme]));
});

test.each(
  Object.entries({
    "newest first": [HEADER, ...[...ROWS].reverse()],
    "rows in no order": [HEADER, ...ROWS.slice(9), ...ROWS.slice(0, 9)],
    "serial dates": withDates((t) => SERIAL + t),
    "dates such as 20240102": withDates((t) => Number(iso(t).replaceAll("-", ""))),
    "dates with the day first": withDates(dayFirst),
    "dates with a time": withDates((t) => `${iso(t)} 00:00:00-05:00`),
    "dates in the last column": [HEADER, ...ROWS].map(([date, ...prices]) => [...prices, date]),
    "dates across the top": HEADER.map((name, j) => [name, ...ROWS.map((row) => row[j])]),
    "a title and a preamble": [["Closing prices", 0, 0], ["As of", SERIAL + DAYS, 0], [0, 0, 0], HEADER, ...ROWS],
    "a frame of blanks": [[], HEADER, ...ROWS, []].map((row) => [0, ...[0, 1, 2].map((j) => row[j] ?? 0), 0]),
    footers: [HEADER, ...ROWS, ["Average", 100.2, 38000.5], ["Source: the exchange, 2024", null, null]],
    "a repeated header": [HEADER, ...ROWS.slice(0, 9), HEADER, ...ROWS.slice(9)],
    "a row of units": [HEADER, ["-", "USD", "points"], ...ROWS],
    "a repeated row": [HEADER, ...ROWS, ROWS[7]],
    "columns of text and of volume": [
      [...HEADER, "Currency", "Volume"],
      ...ROWS.map((row, t) => [...row, "USD", 1e6 + t * t]),
    ],
    "a column that counts the rows": [["", ...HEADER], ...ROWS.map((row, t) => [t, ...row])],
    "currency signs and thousands": [HEADER, ...ROWS.map(([date, a, b]) => [date, `$${a}`, b.toLocaleString("en-US")])],
    "each line in one cell": [HEADER, ...ROWS].map((row) => [row.join(",")]),
    "lines with semicolons and decimal commas": [HEADER, ...ROWS].map((row) => [row.join(";").replaceAll(".", ",")]),
    "a date column for each series": [HEADER, ...ROWS].map(([date, a, b]) => [date, a, null, date, b]),
    "a long list": [
      ["Date", "Ticker", "Close"],
      ...[1, 2].flatMap((j) => ROWS.map((row) => [row[0], HEADER[j], row[j]])),
    ],
    "a quote for each ticker": [
      ["Date", "ACME.Open", "ACME.Close", "Dow.Close", "Dow.Adjusted"],
      ...ROWS.map(([date, a, b]) => [date, 99, a, 37000.5, b]),
    ],
    "fields above tickers": [
      ["Price", "Close", "Close", "Volume", "Volume"],
      ["Ticker", "ACME", "Dow", "ACME", "Dow"],
      ["Date", 0, 0, 0, 0],
      ...ROWS.map((row) => [...row, 500, 700]),
    ],
    "tickers above fields": [
      [null, "ACME", null, "Dow", null],
      ["Date", "PX_OPEN", "PX_LAST", "PX_OPEN", "PX_LAST"],
      ...ROWS.map(([date, a, b]) => [date, 99, a, 37000.5, b]),
    ],
  }),
)("a table with %s gives the clean returns", (_, table) => {
  const found = MKT_RETURNS(table);
  expect(found[0].slice(1)).toEqual(["ACME", "Dow"]);
  expect(numbersOf(found)).toEqual(returnsOn(days));
});

test("of one quote, the adjusted close is the price; LOW and OPEN alone are tickers", () => {
  const header = ["Date", "Open", "High", "Low", "Close", "Adj Close", "Volume", "Trades"];
  const quote = [header, ...days.map((t) => [iso(t), 1, 3, 1, 2, acme(t), 1e6, 50])];
  expect(numbersOf(MKT_RETURNS(quote))).toEqual(returnsOn(days, [acme]));
  expect(MODEL_FIT(quote, "gbm")).toEqual(
    MODEL_FIT(
      days.map((t) => [acme(t)]),
      "gbm",
    ),
  );
  expect(MKT_RETURNS([["Date", "LOW", "OPEN"], ...ROWS])[0]).toEqual(["Date", "LOW", "OPEN"]);
});

test.each([
  [
    "years",
    [
      ["Year", "A"],
      [2022, 6],
      [2021, 4],
      [2020, 2],
    ],
  ],
  [
    "Unix times",
    [
      ["timestamp", "A"],
      [1704240000, 6],
      [1704153600, 4],
      [1704067200, 2],
    ],
  ],
  ["a first row of gaps", [["A"], ["#N/A"], [2], [4], [6]]],
])("without dates, a table with %s is read oldest first", (_, table) => {
  expect(MKT_RETURNS(table)).toEqual([["A"], [1], [0.5]]);
});

test("prices that rise by 1 are not taken for a counter, or for dates", () => {
  const rising = [(t) => 100 + t, (t) => 20000 + t];
  expect(numbersOf(MKT_RETURNS(edited((t) => [iso(t), 100 + t, 20000 + t])))).toEqual(returnsOn(days, rising));
  expect(
    MKT_RETURNS([
      ["T", "F"],
      [1, 10],
      [2, 20],
    ]),
  ).toEqual([
    ["T", "F"],
    [1, 1],
  ]);
  expect(
    MKT_RETURNS([
      ["Prices", 0, 0],
      [SERIAL, 10, 20],
      [SERIAL + 1, 11, 21],
    ]),
  ).toEqual([[SERIAL + 1, 0.1, 0.05]]);
});

test("tickers made of digits are names", () => {
  expect(MKT_RETURNS([[7203, 6758], ...ROWS.map((row) => row.slice(1))])[0]).toEqual(["7203", "6758"]);
  expect(MKT_RETURNS([["Date", 7203, 6758], ...ROWS])[0]).toEqual(["Date", "7203", "6758"]);
});

test.each([
  [null],
  [""],
  [0],
  ["#N/A"],
  [{ type: "Error", basicValue: "#N/A" }],
  ["null"],
  ["NaN"],
  ["n/a"],
  ["-"],
  ["."],
])("a gap written as %j takes out its date, for one series or for all", (gap) => {
  const wanted = returnsOn(days.filter((t) => t !== 0 && t !== 5));
  expect(numbersOf(MKT_RETURNS(put((t) => t === 0 || t === 5, 1, gap)))).toEqual(wanted);
  expect(numbersOf(MKT_RETURNS(edited((t, row) => (t === 0 || t === 5 ? row.fill(gap, 1) : row))))).toEqual(wanted);
});

test("returns begin when the last series does", () => {
  expect(numbersOf(MKT_RETURNS(put((t) => t < 20, 2, 0)))).toEqual(returnsOn(days.slice(20)));
});

test.each([
  ["a word among the prices", put((t) => t === 4, 1, "halted"), /row 6, column 2: "halted" is not a number/],
  ["a broken formula", put((t) => t === 4, 1, "#REF!"), /row 6, column 2: the error #REF!/],
  ["a negative price", put((t) => t === 4, 1, -0.01), /row 6, column 2: .*returns already/],
  ["a date that does not exist", put((t) => t === 4, 0, "2024-02-30"), /row 6, column 1: .*not a date/],
  ["a first date that does not exist", put((t) => t === 0, 0, "2024-02-30"), /row 2, column 1: .*not a date/],
  ["a row without a date", put((t) => t === 4, 0, null), /row 6, column 1: .*no date/],
  ["a date with two prices", put((t) => t === 4, 0, iso(3)), /row 6, column 2: .*appears twice/],
  ["a mistyped year", put((t) => t === 4, 0, "2042-01-06"), /row 6, column 1: .*days after/],
  ["a series that stops", put((t) => t > 15, 2, null), /row 18, column 3: "Dow" has no price for 14 periods/],
  ["a failed download", put(() => true, 2, "#N/A"), /column 3: "Dow" has no prices/],
  ["a weekly series among daily ones", put((t) => t % 5 > 0, 2, 0), /"Dow" has a price in only 6 of 30/],
  ["one name twice", [["Date", "ACME", "acme"], ...ROWS], /row 1, column 3: .*two columns/],
  ["dates in an unknown language", withDates((t) => `${t + 1} styczeń 2024`), /row 2, column 1: .*not a date/],
  ["dates whose order is in doubt", [HEADER, ["01/02/2024", 1, 2], ["02/01/2024", 2, 3]], /ambiguous/],
  ["days and months that Excel swapped", withDates((t) => (t < 11 ? SERIAL + 30 * t + 30 : dayFirst(t))), /swapped/],
  [
    "quarters for dates",
    [
      ["Quarter", "A"],
      ["2024Q2", 2],
      ["2024Q1", 1],
    ],
    /row 2, column 1: .*not a date/,
  ],
  ["a word in the first row", put((t) => t === 0, 1, "halted"), /row 2, column 2: "halted"/],
  ["prices with a currency code", edited((t, row) => row.with(2, `${row[2]} USD`)), /row 2, column 3: .*not a number/],
  ["a column without a name", [["Date", "ACME", 0], ...ROWS], /row 1, column 3: .*no name/],
  ["one price", [HEADER, ROWS[0]], /two periods/],
])("a table with %s is refused, with the place and the cause", (_, table, message) => {
  expect(() => MKT_RETURNS(table)).toThrow(message);
});
