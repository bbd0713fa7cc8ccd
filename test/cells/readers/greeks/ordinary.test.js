import { call, rowsOf, value } from "../../../support/call";
import { beside, clean, column, COVARIANCE, DELTA, HISTORY, historyOf, named, NAMES, read, transposed } from "./ranges";

const MARKET = named(NAMES, COVARIANCE, "");
const DIAGONAL = [
  [1, 0, 0],
  [0, -4, 0],
  [0, 0, 6],
];
const GREEKS = [
  ["Name", "Delta", "Gamma", "Vega"],
  ["Gold", 10, 1, 3],
  ["Oil", -20, -4, 0],
  ["Copper", 30, 6, 0],
];
const dated = (rows, step = 1) => [["Date", ...NAMES], ...rows.map((row, i) => [45300 + step * i, ...row])];
const withColumn = (rows, j, cellAt) => rows.map((row, i) => row.with(j, cellAt(i, row[j])));
const notesOf = (...args) => rowsOf(call("DG_REPORT", ...args)).Notes[0];

describe("a table of Greeks", () => {
  test.each([[GREEKS], [transposed(GREEKS)]])(
    "gives its Gamma when gamma is omitted, and names what it leaves",
    (delta) => {
      const { numbers, notes } = read({ delta, gamma: null, market: MARKET });
      expect(numbers).toEqual(clean({ gamma: DIAGONAL }));
      expect(notes).toMatch(/are not used: Vega\./);
      expect(read({ delta, gamma: [[0]], market: MARKET }).notes).toMatch(/are not used: Gamma, Vega\./);
    },
  );

  test.each([
    [["Name", "Delta", "Gamma (1%)"]],
    [["Name", "Delta", "Gamma P&L"]],
    [["Name", "Delta (shares)", "Cash gamma"]],
  ])("headed %j does not lend a gamma in other units", (header) => {
    const delta = [header, ...GREEKS.slice(1).map((row) => row.slice(0, 3))];
    expect(() => read({ delta, gamma: null, market: MARKET })).toThrow(/gamma is omitted, and ".*" beside the deltas/);
  });

  const TRADES = [
    ["Trade", "Underlying", "Quantity", "Delta", "Gamma"],
    ["T1", "Gold", 5, 4, 3],
    ["T2", "Oil", 5, -20, -4],
    ["T3", "gold", 5, 6, -2],
    ["T4", "Copper", 5, 30, 6],
  ];

  test.each([
    ["as it is", TRADES],
    ["with numbered trades", withColumn(TRADES, 0, (i, cell) => (i ? 9000 + i : cell))],
    [
      "with subtotals",
      [
        ...TRADES.slice(0, 4),
        ["Subtotal", "Gold", 10, 10, 1],
        TRADES[4],
        [0, "Copper Total", 5, 30, 6],
        ["Total", 0, 20, 20, 3],
      ],
    ],
  ])("by trade is summed by name, %s", (_, trades) => {
    for (const [gamma, market] of [
      [trades, MARKET],
      [null, MARKET],
      [null, COVARIANCE],
    ]) {
      const { numbers, notes } = read({ delta: trades, gamma, market });
      expect(numbers).toEqual(clean({ gamma: DIAGONAL }));
      expect(notes).toMatch(/summed, 4 into 3/);
    }
  });

  test("by trade may name its underlyings by numbers", () => {
    const codes = { gold: 7203, oil: 6758, copper: 9984 };
    const trades = withColumn(TRADES, 1, (_, name) => codes[name.toLowerCase()] ?? name);
    const market = named(Object.values(codes), COVARIANCE, "Factor");
    expect(read({ delta: trades, gamma: null, market }).numbers).toEqual(clean({ gamma: DIAGONAL }));
  });

  test("has every heading used or passed over with a note", () => {
    const delta = [["Desk 4", 0, 0, 0, 0], ...TRADES];
    expect(read({ delta, gamma: [[0]], market: MARKET }).notes).toMatch(
      /"Desk 4" \(row 1, a title\), "Trade" \(column 1, labels\), "Quantity" \(column 3/,
    );
  });
});

describe("a history", () => {
  const month = (i) => 201501 + 100 * Math.floor(i / 12) + (i % 12);
  const MONTHS = [[0, ...NAMES], ...HISTORY.map((row, i) => [month(i), ...row])];

  test.each([
    ["months such as 201501", MONTHS],
    ["months, newest first", [MONTHS[0], ...MONTHS.slice(1).reverse()]],
    [
      "a preamble, months and then years",
      [
        ["This file was made from a database", 0, 0, 0],
        [0, 0, 0, 0],
        ...MONTHS,
        [0, 0, 0, 0],
        ["Annual Factors", 0, 0, 0],
        MONTHS[0],
        [2015, 1.5, 2.5, 3.5],
      ],
    ],
    ...["NA", "#N/A", "NaN", "-", "#VALUE!"].map((gap) => [
      `a first row of ${gap}`,
      dated([[gap, gap, gap], ...HISTORY]),
    ]),
    ["a first row of gaps, and no dates", [NAMES, ["NA", "NA", "NA"], ...HISTORY]],
    [
      "tickers over each series' dates",
      [NAMES.flatMap((name) => [name, 0]), ...HISTORY.map((row, i) => row.flatMap((x) => [45300 + i, x]))],
    ],
    ["each line in one cell", dated(HISTORY).map((row) => [row.join(";")])],
  ])("with %s is matched by name", (_, market) => {
    const delta = beside(NAMES, column(DELTA)).reverse();
    expect(read({ delta, gamma: [[0]], market }).numbers.market).toEqual(HISTORY.map((row) => row.toReversed()));
  });

  const LATE = withColumn(HISTORY, 1, (i, x) => (i < 6 ? 0 : x));

  test.each([
    ...[-99.99, -999, -0.9999].map((code) => [
      `the code ${code}`,
      dated(withColumn(HISTORY, 1, (i, x) => (i === 8 ? code : x))),
      /row 10, column 3: .* a code for a missing value/,
    ]),
    ["a series that starts late", dated(LATE), /row 8, column 3: the series starts here, after 6 rows/],
    [
      "a price in pence for a day",
      dated(withColumn(HISTORY, 1, (i, x) => ({ 8: 98.7, 9: -0.9899 })[i] ?? x)),
      /row 10, column 3: .*hundredfold/,
    ],
  ])("with %s is refused, unless the book has no use for it", (_, market, message) => {
    expect(() => read({ market })).toThrow(message);
    expect(read({ delta: [["Gold", 1]], gamma: [[0]], market }).numbers.market).toEqual(HISTORY.map(([x]) => [x]));
  });

  test("whose series have dates that differ is refused", () => {
    const market = [["Date", "Gold", "Date", "Oil"], ...HISTORY.map(([a, b], i) => [45300 + i, a, 45301 + i, b])];
    expect(() => read({ delta: [[1, 2]], gamma: [[0]], market })).toThrow(/row 2, column 3: .*Line the series up/);
  });

  test("may hold −999 among changes of that size, and a price that goes stale gets a note", () => {
    const large = withColumn(HISTORY, 1, (i, x) => (i === 8 ? -999 : 30_000 * x));
    expect(read({ market: large }).numbers.market).toEqual(large);
    const stale = withColumn(historyOf(50, 3), 1, (i, x) => (i < 12 || i % 3 === 0 ? 0 : x));
    expect(read({ market: dated(stale) }).notes).toMatch(/column 3: this column has 13 zeros in a row/);
  });

  test("that was changed in place is read again", () => {
    const market = dated(historyOf(80, 3));
    const last = () => read({ market }).numbers.market[79][2];
    expect(last()).toBe(market[80][3]);
    market[80][3] = 0.0125;
    expect(last()).toBe(0.0125);
  });

  test("with dates takes a horizon in days, weeks or months", () => {
    const risk = (market, horizon) => value("DG_VAR", [DELTA], 0, market, 0.99, horizon);
    expect(risk(dated(HISTORY), "10d")).toBe(risk(HISTORY, 10));
    expect(risk(dated(HISTORY), "3m")).toBe(risk(HISTORY, 63));
    expect(risk(dated(HISTORY, 7), "1y")).toBe(risk(HISTORY, 52));
    const basel = (market, tenDays) => value("FRTB_ES", [DELTA], 0, market, [[10, 20, 40]], tenDays);
    expect(basel(dated(HISTORY), "10d")).toBe(basel(HISTORY, 10));
    expect(() => risk(HISTORY, "10d")).toThrow(/"10d" has a unit, but/);
  });
});

describe("units", () => {
  const gamma = (basis) => named(NAMES, DIAGONAL, `${basis} basis`);
  const inCents = HISTORY.map((row) => row.map((x) => Math.round(10_000 * x) / 100));
  const rounded = HISTORY.map((row) => row.map((x) => Number(x.toFixed(4))));

  test("Greeks on one basis are refused on a market that is proved to be on the other", () => {
    expect(() => read({ gamma: gamma("price"), market: dated(HISTORY) })).toThrow(/market holds returns.*BOOK_VAR/);
    expect(() => read({ gamma: gamma("return"), market: dated(inCents) })).toThrow(/holds changes of prices/);
    expect(() => read({ gamma: gamma("return"), market: named(NAMES, COVARIANCE, "price basis") })).toThrow(
      /holds changes of prices/,
    );
  });

  test("Greeks on the market's basis pass without a word", () => {
    expect(read({ gamma: gamma("return"), market: dated(HISTORY) }).notes).toBe("");
    expect(read({ gamma: gamma("price"), market: dated(inCents) }).notes).toBe("");
  });

  test("a doubt that the ranges do not settle is noted", () => {
    expect(read({ gamma: gamma("price"), market: dated(rounded) }).notes).toMatch(
      /per unit of price, but market looks like returns/,
    );
    expect(notesOf([DELTA], 0, dated(HISTORY), 0.99)).toMatch(/market looks like returns.*shares × price/);
  });

  test.each([
    [
      "a correlation",
      [
        [[1, 2]],
        0,
        [
          [1, 0.5],
          [0.5, 1],
        ],
        0.99,
      ],
      /like a correlation matrix/,
    ],
    ["years on a daily history", [[DELTA], 0, dated(inCents), 0.99, 10 / 250], /a fraction of a day/],
    [
      "a year's theta on daily changes",
      [[DELTA], 0, dated(inCents), 0.99, 1, -5000],
      /theta over the horizon is larger/,
    ],
  ])("the report notes %s", (_, args, note) => {
    expect(notesOf(...args)).toMatch(note);
    expect(notesOf([DELTA], 0, dated(inCents), 0.99, 1, -20)).toBe("");
  });
});

test("MKT_CORRELATION is the same from a history and from its covariance", () => {
  const [x, y] = transposed(HISTORY).map((values) =>
    values.map((v) => v - values.reduce((a, b) => a + b) / values.length),
  );
  const dot = (a, b) => a.reduce((sum, v, i) => sum + v * b[i], 0);
  for (const market of [dated(HISTORY), call("MKT_COVARIANCE", dated(HISTORY))]) {
    expect(call("MKT_CORRELATION", market)[1].slice(0, 3)).toEqual([
      "Gold",
      1,
      expect.closeTo(dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)), 14),
    ]);
  }
  expect(
    call("MKT_CORRELATION", [
      [4, 0],
      [0, 0],
    ]),
  ).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test("a day whose P&L and VaR are both 0 counts if it has a date", () => {
  const [pnl, risk] = [
    [0, -3, 0, 1, 0],
    [0, 2, 0, 2, 0],
  ];
  const days = (...args) => rowsOf(call("VAR_BACKTEST", ...args, 0.9)).Observations[0];
  expect(days(column(pnl), column(risk))).toBe(2);
  expect(days([["Date", "P&L"], ...pnl.map((x, t) => [45300 + t, x])], column(risk))).toBe(5);
});
