import { readPositions } from "../../../../src/cells/readers/positions";

const HEADER = ["underlying", "type", "quantity", "spot", "strike", "maturity", "vol", "rate", "dividend"];
const ROWS = [
  ["ACME", "call", -200, 100, 105, 0.5, 0.3, 0.04, 0.01],
  ["Bolt", "stock", 1500, 40, 0, 0, 0.25, 0.04, 0],
  ["ACME", "put", 100, 100, 80, 0.25, 0.38, 0.04, 0.01],
];
const read = (table, settings) => readPositions("positions", table, { needsStockVols: true, ...settings });
const mapped = (changes, header = HEADER) => [
  header,
  ...ROWS.map((row) => row.map((cell, j) => changes[HEADER[j]]?.(cell) ?? cell)),
];
const put = (i, field, cell) => [
  HEADER,
  ...ROWS.map((row, k) => row.map((old, j) => (k === i && HEADER[j] === field ? cell : old))),
];
const renamed = (names) => HEADER.map((field) => names[field] ?? field);
const withColumn = (table, heading, cells) => table.map((row, i) => [...row, i === 0 ? heading : cells[i - 1]]);
const percent = (x) => Math.round(100 * x);

const termsOf = ({ positions }) =>
  positions
    .filter(({ units }) => units !== 0)
    .map(({ underlying, type, units, spot, strike, maturity, vol, rate, dividend }) => [
      ...[underlying, type, units, spot, strike, maturity, vol, rate, dividend],
    ]);

test.each(
  Object.entries({
    "the standard header": [HEADER, ...ROWS],
    "columns in another order": [HEADER, ...ROWS].map((row) => [...row].reverse()),
    synonyms: [
      ["TICKER", "Call/Put", "Qty", "Spot price", "K", "Expiry (years)", "Volatility", "Risk-free rate", "Div. yield"],
      ...ROWS,
    ],
    "types as letters": mapped({ type: (type) => type[0].toUpperCase() }),
    "a title, remarks and totals": [
      ["Equity options"],
      ["As of", 45300],
      HEADER,
      ROWS[0],
      ["Hedges"],
      Array(9).fill(0),
      HEADER,
      ...ROWS.slice(1),
      ["Total", 0, 1400],
      [null, null, 1400],
    ],
    "other columns": withColumn(withColumn([HEADER, ...ROWS], "Price", [6.1, 40, 1.2]), "Expiry", [45500, 0, 45400]),
    "gaps where a stock has no terms": put(1, "strike", "n/a"),
    "a spot given once": put(2, "spot", null),
    "a name in two cases": put(2, "underlying", " acme "),
    "numbers as text": mapped({
      quantity: (x) => (x < 0 ? `(${-x})` : `${x}`),
      spot: (x) => `$${x}`,
      vol: (x) => `${percent(x)}%`,
    }),
    tenors: mapped({ maturity: (x) => x && `${12 * x}M` }),
    "percentages under headings that say so": mapped(
      { vol: percent, rate: percent, dividend: percent },
      renamed({ vol: "Vol (%)", rate: "Rate %", dividend: "Dividend in %" }),
    ),
    "fractions under such headings": mapped({}, renamed({ vol: "Vol (%)", rate: "Rate (%)" })),
    "a buy/sell column": withColumn(mapped({ quantity: Math.abs }), "Buy/Sell", ["Sell", "B", "buy"]),
    "longer headings": [
      [
        "Underlying asset",
        "Option type",
        "No. of units",
        "Underlying px",
        "Strike px",
        "Maturity_yrs",
        "Vol p.a.",
        "Rate p.a.",
        "Div yld",
      ],
      ...ROWS,
    ],
    "an analyst's view beside signed quantities": withColumn([HEADER, ...ROWS], "View", ["Buy", "Sell", "Sell"]),
    "a broker's sides": withColumn(mapped({ quantity: Math.abs }), "Trade", ["SLD", "BOT", "BOT"]),
    "a row of units": [HEADER, ["-", "-", "units", "USD", "USD", "years", "p.a.", "p.a.", "p.a."], ...ROWS],
    "sides as well as signs": withColumn([HEADER, ...ROWS], "Position", ["Short", "Long", "Long"]),
    "contracts and a multiplier": withColumn(
      mapped({ quantity: (x) => (x === 1500 ? x : x / 100) }),
      "Multiplier",
      [100, 0, 100],
    ),
    "the type in two columns": withColumn(mapped({ type: (x) => (x === "stock" ? "STK" : "OPT") }), "Put/Call", [
      "C",
      0,
      "P",
    ]),
    "a closed position that has expired": [HEADER, ...ROWS, ["ACME", "call", 0, 100, 90, -0.1, 0, 0, 0]],
    "each line in one cell": [HEADER, ...ROWS].map((row) => [row.join("\t")]),
  }),
)("a table with %s gives the clean book", (_, table) => {
  expect(termsOf(read(table))).toEqual(ROWS);
});

test("a stock's vol is checked only where risk depends on it", () => {
  expect(read(put(1, "vol", 25), { needsStockVols: false }).positions[1].vol).toBe(0);
  expect(() => read(put(1, "vol", 25))).toThrow(/row 3, column 7: a vol of 25/);
});

test("a list of stocks needs no types", () => {
  const table = [
    ["Ticker", "Shares", "Price"],
    ["A", 10, 50],
  ];
  expect(termsOf(read(table))).toEqual([["A", "stock", 10, 50, 0, 0, 0, 0, 0]]);
});

test("a huge vol is believed when it is typed with a percent sign", () => {
  expect(read(put(0, "vol", "350%")).positions[0].vol).toBe(3.5);
});

test.each([
  ["Maturity (days)", 73, 0.2],
  ["DTE", "73d", 0.2],
  ["Months to expiry", 3, 0.25],
  ["Tenor", "2W", 14 / 365],
  ["Trading days to expiry", 63, 0.25],
  ["Expiry", 46447, 0.2],
  ["Expiry", 20270301, 0.2],
  ["Expiry", "1-Mar-27", 0.2],
  ["Expiry", "Mar 1 '27", 0.2],
  ["Expiry", "Mar01'27", 0.2],
  ["Verfall", "01.03.2027", 0.2],
  ["Expiry", "2026-12-18", 0],
])("under %s, %s is a maturity of %s", (heading, cell, years) => {
  const table = [renamed({ maturity: heading }), put(0, "maturity", cell)[1]];
  expect(read(table, { asOf: [["2026-12-18"]] }).positions[0].maturity).toBe(years);
});

test("options are European unless a style or a type says otherwise", () => {
  const styles = (table) => read(table).positions.map(({ style }) => style[0]);
  expect(styles([HEADER, ...ROWS])).toEqual(["e", "e", "e"]);
  expect(styles(withColumn([HEADER, ...ROWS], "Style", ["A", "Growth", "European"]))).toEqual(["a", "e", "e"]);
  expect(styles(put(2, "type", "American put"))).toEqual(["e", "e", "a"]);
});

test("any column can be asked for, and a fault placed in it", () => {
  const list = read(withColumn([HEADER, ...ROWS], "Desk", ["Flow", null, "Prop"]));
  expect(list.column("desk")).toEqual(["Flow", null, "Prop"]);
  expect(list.column("trader")).toBeUndefined();
  expect(list.fault(list.positions[2], "vol", "no.").message).toBe("positions, row 4, column 7: no.");
});

test("a table of hedges takes the book's spots, and one contract where it has no quantity", () => {
  const hedging = read([HEADER, ...ROWS], { asOf: [[46374]] });
  const hedges = [
    ["symbol", "vol", "min", "max"],
    ["bolt", null, null, null],
    ["ACME 2027-03-01 90 P", 0.3, 0, 50],
  ];
  const list = readPositions("hedges", hedges, { hedging });
  expect(termsOf(list)).toEqual([
    ["Bolt", "stock", 1, 40, 0, 0, 0, 0, 0],
    ["ACME", "put", 100, 100, 90, 0.2, 0.3, 0, 0],
  ]);
  expect(list.numbers("max")).toEqual([undefined, 50]);
});

test.each([
  ["a vol of 30", put(0, "vol", 30), /row 2, column 7: a vol of 30 would be 3000%.*enter 0.3/],
  ["a rate of 5", put(0, "rate", 5), /row 2, column 8: a rate of 5 would be 500%/],
  ["a cash dividend", put(0, "dividend", 2.4), /row 2, column 9: a dividend of 2.4/],
  ["a small rate under a percent heading", mapped({}, renamed({ rate: "Rate (%)" })), /row 2, column 8: .*ambiguous/],
  ["a rate that was not found", put(0, "rate", "#N/A"), /row 2, column 8: the error #N\/A/],
  ["a maturity that is a serial date", put(2, "maturity", 46100), /row 4, column 6: .*is a date/],
  ["a maturity that is a date as text", put(2, "maturity", "19-Jun-2027"), /row 4, column 6: .*is a date/],
  ["a maturity in days", put(2, "maturity", 90), /row 4, column 6: .*looks like days/],
  ["an expired option", put(2, "maturity", -0.01), /row 4, column 6: .*expired/],
  ["an option without a strike", put(0, "strike", 0), /row 2, column 5: the strike is missing/],
  ["an underlying without a spot", put(1, "spot", 0), /row 3, column 4: the spot is missing/],
  ["two spots", put(2, "spot", 101), /row 4, column 4: the spot of ACME is 101 here but 100/],
  ["a premium for a spot", mapped({ spot: () => 6 }, renamed({ spot: "Price" })), /option's own price/],
  ["a missing quantity", put(0, "quantity", null), /row 2, column 3: the quantity is missing/],
  ["a missing underlying", put(2, "underlying", 0), /row 4, column 1: the underlying is missing/],
  ["an unknown type", put(0, "type", "Straddle"), /row 2, column 2: .*not a known type/],
  ["a barrier option", put(0, "type", "Barrier call"), /row 2, .*exotic/],
  ["a missing type", put(1, "type", 0), /row 3, column 2: the type is missing/],
  ["a bought short", withColumn([HEADER, ...ROWS], "Side", ["buy", "buy", "buy"]), /row 2, column 3: .*is short/],
  ["a missing side", withColumn([HEADER, ...ROWS], "Side", ["sell", 0, "buy"]), /row 3, column 10: .*not a side/],
  ["no vol column", mapped({}, renamed({ vol: "Wobble" })), /no column for the vol/],
  [
    "a rate under an unknown heading",
    mapped({}, renamed({ rate: "Funding rate" })),
    /column 8: is "Funding rate" the rate/,
  ],
  ["two quantity columns", withColumn([HEADER, ...ROWS], "Quantity", [1, 2, 3]), /row 1, column 10: a second column/],
  [
    "a side that is not known",
    withColumn([HEADER, ...ROWS], "Side", ["V", "K", "K"]),
    /row 2, column 10: .*not a side/,
  ],
  [
    "contracts of unknown size",
    mapped({}, renamed({ quantity: "Contracts" })),
    /row 1, column 3: the size of a contract/,
  ],
  ["a stray mark in a name", put(2, "underlying", "ACME*"), /row 4, column 1: .*letters and the spot of "ACME"/],
  ["one line that was not split", [HEADER, ROWS[0], [ROWS[1].join()], ROWS[2]], /row 3: the whole line is in one cell/],
  [
    "a line broken inside quotes",
    [[HEADER.join()], ['"AC'], ['ME",call,1,100,100,1,0.3,0,0']],
    /row 3: a quotation mark/,
  ],
  [
    "sides under an unknown heading",
    withColumn(mapped({ quantity: Math.abs }), "Way", ["sell", "buy", "buy"]),
    /column 10: is "Way" the side/,
  ],
  ["a strike in percent", put(0, "strike", "105%"), /row 2, column 5: the strike is a percentage/],
  ["no header", ROWS, /positions has no header/],
])("a table with %s is refused, with the place and the cause", (_, table, message) => {
  expect(() => read(table)).toThrow(message);
});
