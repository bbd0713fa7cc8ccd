import { Block } from "../../../../src/cells/table/block";
import { splitLines } from "../../../../src/cells/table/lines";
import { readPositions } from "../../../../src/cells/readers/positions/positions";

const HEADER = ["underlying", "type", "quantity", "spot", "strike", "maturity", "vol", "rate", "dividend"];
const ROWS = [
  ["ACME", "call", -200, 100, 105, 0.5, 0.3, 0.04, 0.01],
  ["Bolt", "stock", 1500, 40, 0, 0, 0.25, 0.04, 0],
  ["ACME", "put", 100, 100, 80, 0.25, 0.38, 0.04, 0.01],
];
const read = (table) => readPositions(Block.of("positions", splitLines("positions", table)));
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

const terms = { rate: 0.04, dividend: 0.01 };
const CLEAN = [
  {
    ...{ name: "ACME", spot: 100, stock: 0, vol: 0.3, drift: 0.03 },
    options: [
      { type: "call", quantity: -200, strike: 105, maturity: 0.5, vol: 0.3, ...terms },
      { type: "put", quantity: 100, strike: 80, maturity: 0.25, vol: 0.38, ...terms },
    ],
  },
  { name: "Bolt", spot: 40, stock: 1500, vol: 0.25, drift: 0.04, options: [] },
];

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
  expect(read(table).moving().holdings).toEqual(CLEAN);
});

test("an underlying moves with the vol of its stock row, or else of the option nearest the money", () => {
  expect(read([HEADER, ...[...ROWS].reverse()]).moving()).toMatchObject({
    holdings: [{ vol: 0.3 }, { vol: 0.25 }],
    notes: [expect.stringMatching(/ACME .* nearest the money, 0.3/)],
  });
  const withStock = (vol) => read([HEADER, ...ROWS, ["ACME", "stock", 5, 100, 0, 0, vol, 0, 0]]).moving().holdings[0];
  expect(withStock(0.2)).toMatchObject({ stock: 5, vol: 0.2, drift: 0.03 });
  expect(withStock(0)).toMatchObject({ stock: 5, vol: 0.3 });
});

test("a stock needs a vol only when it has to move", () => {
  const positions = read(put(1, "vol", 0));
  expect(positions.holdings[1].stock).toBe(1500);
  expect(() => positions.moving()).toThrow(/row 3, column 7: the vol is missing/);
});

test("a list of stocks needs no types", () => {
  expect(
    read([
      ["Ticker", "Shares", "Price"],
      ["A", 10, 50],
    ]).holdings,
  ).toEqual([{ name: "A", spot: 50, stock: 10, options: [] }]);
});

test("a huge vol is believed when it is typed with a percent sign", () => {
  expect(read(put(0, "vol", "350%")).holdings[0].options[0].vol).toBe(3.5);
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
  ["maturities headed as days", mapped({}, renamed({ maturity: "Maturity (days)" })), /row 2, column 6: .*in years/],
  ["an expired option", put(2, "maturity", -0.01), /row 4, column 6: .*expired/],
  ["an option without a strike", put(0, "strike", 0), /row 2, column 5: the strike is missing/],
  ["an underlying without a spot", put(1, "spot", 0), /row 3, column 4: the spot is missing/],
  ["two spots", put(2, "spot", 101), /row 4, column 4: the spot of ACME is 101 here but 100/],
  ["a premium for a spot", mapped({ spot: () => 6 }, renamed({ spot: "Price" })), /option's own price/],
  ["a missing quantity", put(0, "quantity", null), /row 2, column 3: the quantity is missing/],
  ["a missing underlying", put(2, "underlying", 0), /row 4, column 1: the underlying is missing/],
  ["an American option", put(0, "type", "American call"), /row 2, column 2: .*not a known type/],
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
  ["one line that was not split", [HEADER, ROWS[0], [ROWS[1].join()], ROWS[2]], /row 3, column 4: the spot is missing/],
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
