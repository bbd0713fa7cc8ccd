import fc from "fast-check";
import { readPositions } from "../../../../src/cells/readers/positions";
import { openPrices } from "../../../../src/cells/readers/prices";
import { pricerOf } from "../../../../src/engine/market/pricing";
import { cellsOf, EXPORTS } from "./exports";

const read = (table, settings) => readPositions("positions", table, settings);
const round = (x) => Number(x.toFixed(9));
/** A premium that is priced back shows that the vol was implied from the right cell. */
const bookOf = ({ positions, valuationDate }) => [
  valuationDate,
  ...positions
    .filter(({ units }) => units !== 0)
    .map((each) => [
      ...[each.underlying.replace(" US Equity", ""), each.type, each.units, each.spot, each.strike],
      ...[round(each.maturity * 365), round(pricerOf(each).value(each.spot))],
    ]),
];
const BOOK = [
  46374,
  ["ORLX", "stock", 400, 82.5, 0, 0, 82.5],
  ["ORLX", "call", -400, 82.5, 85, 91, 3.85],
  ["ORLX", "put", 300, 82.5, 80, 91, 4.3],
];

describe.each(Object.entries(EXPORTS))("an export with %s", (_, text) => {
  test.each([
    ["the desktop", cellsOf(text, 0, true)],
    ["the web", cellsOf(text, "", true)],
    ["text", cellsOf(text, null, false)],
    ["pasted lines", text.split("\n").map((line) => [line])],
  ])("is read as cells of %s", (_, table) => {
    const list = read(table);
    expect(bookOf(list)).toEqual(BOOK);
    expect(list.underlyings.filter((name) => name.startsWith("ORL"))).toHaveLength(1);
  });
});

test("shuffling columns, adding titles, totals or padding, and changing separators never changes a number", () => {
  const single = Object.values(EXPORTS).filter((text) => !text.includes("Statement,Header"));
  const disguise = fc.record({
    text: fc.constantFrom(...single),
    blank: fc.constantFrom(0, "", null),
    converts: fc.boolean(),
    order: fc.array(fc.nat(), { minLength: 30, maxLength: 30 }),
    titles: fc.subarray(["Risk report", "Prepared by the middle office", "Book 7, all desks"]),
    total: fc.constantFrom(undefined, "Total", "Grand total", "TOTALS:"),
    padding: fc.tuple(fc.nat(3), fc.nat(3), fc.nat(3), fc.nat(3)),
    separator: fc.constantFrom(undefined, undefined, ",", ";", "\t", "|"),
  });
  fc.assert(
    fc.property(disguise, ({ text, blank, converts, order, titles, total, padding, separator }) => {
      const cells = cellsOf(text, blank, converts && !separator);
      const places = cells[0].map((_, j) => j).sort((a, b) => order[a] - order[b]);
      const line = (...first) => places.map((_, j) => first[j] ?? blank);
      const blanks = (count) => Array(count).fill(blank);
      const [top, bottom, left, right] = padding;
      const table = [
        ...blanks(top).map(() => line()),
        ...titles.map((title) => line(title)),
        ...cells.map((row) => places.map((j) => row[j])),
        ...(total ? [line(total, blank, blank, 32750)] : []),
        ...blanks(bottom).map(() => line()),
      ].map((row) => [...blanks(left), ...row, ...blanks(right)]);
      const quoted = (cell) => (cell ? `"${cell}"` : "");
      expect(bookOf(read(separator ? table.map((row) => [row.map(quoted).join(separator)]) : table))).toEqual(BOOK);
    }),
    { seed: 10, numRuns: 250 },
  );
});

test("every row is a position, a header or passed over with its reason", () => {
  const list = read(cellsOf(EXPORTS["the account's type, and disclaimers"], 0, true));
  expect(list.positions.map(({ row }) => row)).toEqual([3, 4, 5]);
  expect(list.passedOver.map(({ row, reason }) => `${row} ${reason}`)).toEqual([
    "2 cash",
    "6 cash",
    "8 a remark",
    "9 a remark",
  ]);
  expect(list.notes.join(" ")).toMatch(
    /2026-12-18, by its footnote.*taken to be of 100 \(rows 4, 5\).*"CORE\*\*" \(row 2, cash\)/,
  );
});

const STOCK = "ORLX,ORLEX CORP,400,82.5,33000";
const listOf = (rows, more = "") =>
  cellsOf(`As of 2026-12-18\nSymbol,Description,Quantity,Price,Market Value${more}\n${STOCK}\n${rows}`, 0, true);
const last = (...args) => read(listOf(...args)).positions.at(-1);

test.each([
  ["91200ZZA1,TREASURY NOTE 3.25% 05/15/2031,20000,97.4,19480", /row 4, column 1: "91200ZZA1" seems to be a bond/],
  ["912797XX0,US TREASURY BILL 04/01/2027,20000,99.1,", /seems to be a bond/],
  ["ORLX 4 1/2 02/23/36,,20000,99.1,", /seems to be a bond/],
  ["XS0000000001,ORLEX FINANCE,20000,97.4,19480", /row 4, column 5: .*bond, priced per 100/],
  ["ORLXW,ORLEX CORP WARRANTS,100,2,200", /seems to be a warrant/],
  ["ORLX MAR27 85 C,,-4,3.85,", /row 4, column 1: .*seems to be an option/],
  ["8ZZZZZ1,ORLEX MARCH 85 CALL,-4,3.85,", /seems to be an option/],
  ["ORLX#C1927C850000,,-4,3.85,", /seems to be an option/],
  ["QQ17,,-4,3.85,-1540", /option or a future, in contracts of 100/],
  ["ORLX1 270319C00085000,,-4,3.85,-1540", /adjusted contract/],
  ["ORLX 19MAR27 85 C,,-4,3.85,-154", /contracts of 10\b/],
  ["ORLX 19MAR27 85 C,,4,3.85,-1540", /is negative, but its quantity is not/],
  ["ORLX 20NOV26 85 C,,4,3.85,1540", /expired on 2026-11-20/],
  ["ORLX 19MAR27 85 C,,4,,", /no column for the vol/],
  ["ORLX 19MAR27 85 C,,4,385,", /premium 385 is too high/],
  ["ORLX 19MAR27 60 C,,4,15,6000", /below the option's intrinsic value, 22.5/],
  ["ORLX 19MAR27 60 C,,4,22.5,9000", /implies no vol/],
  ["VANTA 19MAR27 200 C,,4,15,6000", /VANTA has no spot/],
  ["/ESH7,E-MINI,2,6000,", /size of a contract/],
  ["VANTA,VANTA INC,,212.4,10620", /row 4, column 3: the quantity is missing/],
  ["VANTA,VANTA INC,50,212.4,9000", /9000, not quantity × price × multiplier, 50 × 212.4 × 1/],
  ["Short positions\nVANTA,VANTA INC,50,212.4,10620", /stands under "Short positions"/],
  ["Fixed income\nXS0000000001,ORLEX FINANCE,20000,97.4,", /seems to be a bond/],
  ["VANTA,VANTA INC,€5000,212.4,", /seems to be money/],
  ["PUT VANTA INC $200 EXP 03/19/27,,3,4.3,1290", /does not name it/],
  ["VANTA,,50,212.4,EUR 10620\nKUMO,,8,3120,JPY 24960", /currency/],
  ["KUMO,KUMO KK,800,¥3120,\nVANTA,,50,€212.40,", /currency/],
])("%s is refused with what it seems to be", (rows, message) => {
  expect(() => read(listOf(rows))).toThrow(message);
});

test.each([
  "TLT,ISHARES 20+ YEAR TREASURY BOND ETF",
  "QYLD,GLOBAL X NASDAQ 100 COVERED CALL ETF",
  "VTI,VANGUARD TOTAL STOCK MARKET",
  "TTE,TOTAL SE",
  "CASH,PATHWARD FINANCIAL",
  "GOOG,ALPHABET INC CLASS C",
  "MMM,3M CO",
  "ORLX-P,ORLEX 7.25% PFD SER C",
  "7203,TOYOTA",
  "GB00B03MLX29,SHELL",
  "12345C101,SOME CUSIP",
])("%s is a stock", (names) => {
  expect(last(`${names},10,50,500`)).toMatchObject({
    underlying: names.split(",")[0],
    type: "stock",
    units: 10,
    spot: 50,
  });
});

test("options are American on shares and European on indices, and roots find their tickers", () => {
  expect(last("BRK/B,,10,450,4500\nBRKB  270319P00440000,,1,12,1200")).toMatchObject({
    underlying: "BRK/B",
    style: "american",
  });
  expect(last("SPXW  270319P06000000,,1,120,12000,6100", ",Spot")).toMatchObject({
    underlying: "SPX",
    style: "european",
  });
});

test("a premium without time value borrows the nearest option's vol, with a note", () => {
  const { positions } = read(listOf("ORLX 19MAR27 80 P,,3,4.3,1290\nORLX 19MAR27 40 C,,1,42.4,4240"));
  expect(positions[2]).toMatchObject({
    vol: positions[1].vol,
    notes: expect.arrayContaining([expect.stringMatching(/no time value/)]),
  });
});

test("futures on one underlying keep the exposure of their own prices", () => {
  const rows = "ESH7,,2,6000,600000,ES,FUT,50\nESM7,,-1,6060,-303000,ES,FUT,50";
  const [, near, far] = read(listOf(rows, ",Underlying,Asset Class,Multiplier")).positions;
  expect([near.type, near.units * near.spot, round(far.units * far.spot)]).toEqual(["future", 600000, -303000]);
});

test("a contract without prices of its own moves with its continuous series", () => {
  const prices = openPrices("market", [
    ["Date", "ORLX", "ES=F"],
    [46373, 82, 5990],
    [46374, 82.5, 6001],
  ]);
  const { positions } = read(listOf("/ESH7,,2,6000,,50", ",Multiplier"), { prices });
  expect(positions[1]).toMatchObject({ underlying: "ES=F", type: "future", units: 100, spot: 6000 });
});

test.each([
  "FDRXX,GOVERNMENT CASH RESERVES,500,1,500",
  "990156937,DIRECT DEPOSIT PROGRAM,500,1,500",
  "Futures Positions Market Value,--,--,--,0",
  "Total Equities,,,,33000",
  ",,400,,33000",
  "EOS,POST",
])("%s is passed over", (line) => {
  expect(read(listOf(line)).passedOver.map(({ row }) => row)).toEqual([1, 4]);
});

test.each([
  ["Ticker,Amount\nORLX,60000", /seems to be money/],
  [
    "Symbol,Qty,Last,DTE,Strike,Put/Call,Asset Type,Spot\nORLX,-4,3.85,91,85,Call,Option,82.5",
    /100 if this counts listed/,
  ],
  ["Underlying,Type,Qty,Spot,Strike,Days,Vol,Mark,Value\nORLX,Call,-4,82.5,85,91,0.3,3.85,-1540", /contracts of 100/],
  ["Underlying,Type,Qty,Spot,Strike,Days,Price,Trade Date\nORLX,Call,-4,82.5,85,91,4.5,46300", /price that was paid/],
])("%s does not settle what is held, and is refused", (text, message) => {
  const prices = openPrices("market", [
    ["Date", "ORLX"],
    [46373, 82],
    [46374, 82.5],
  ]);
  expect(() => read(cellsOf(text, 0, true), { prices })).toThrow(message);
});

test("options under a line that is no ticker do not join the group above it", () => {
  const text =
    "Instrument,Qty,Days,Mark,P/L\nORLX,,,,5\nORLEX CORP,400,,82.5,5\nVanta group,,,,5\n100 19 MAR 27 85 CALL,-4,91,3.85,5";
  expect(() => read(cellsOf(text, 0, true))).toThrow(/row 5, column 1: the underlying is missing/);
});

test("lots are passed over without a symbol, and under any heading", () => {
  const text = "Ebene,Symbol,Quantity,Price,Code\nSummary,ORLX,400,82.5,\nLot,,100,82.5,LT\nLot,ORLX,300,82.5,ST";
  expect(read(cellsOf(text, 0, true)).positions.map(({ units }) => units)).toEqual([400]);
});

test.each(["Symbol,Short Qty,Price\nORLX,400,82.5", "Symbol,Long Qty,Qty Sold,Price\nORLX,400,100,82.5"])(
  "half of a pair of quantities is refused: %s",
  (text) => {
    expect(() => read(cellsOf(text, 0, true))).toThrow(/no column for the quantity/);
  },
);

describe("currencies", () => {
  const table = cellsOf(
    "Symbol,Quantity,Price,Currency,Value\nORLX,400,82.5,USD,33000\nVNT,1000,486,GBp,4860",
    0,
    true,
  );

  test("several are refused unless one is asked for", () => {
    expect(() => read(table)).toThrow(/row 3, column 4: the currency is GBX here but USD above/);
  });

  test("a column of codes is the currency, whatever its heading", () => {
    const unheaded = cellsOf(
      "Product,Amount,Closing,Local value,\nORLX,400,82.5,USD,33000\nVNT,10,48,EUR,480",
      0,
      true,
    );
    expect(() => read(unheaded)).toThrow(/EUR here but USD above/);
  });

  test("pence then become pounds", () => {
    const { currency, positions } = read(table, { currency: [["usd"]] });
    expect([currency, positions[1].currency, positions[1].spot]).toEqual(["USD", "GBP", 4.86]);
  });
});

describe("dates", () => {
  const typed = (title, ...expiries) => [
    [title],
    ["Underlying", "Type", "Quantity", "Spot", "Strike", "Expiry", "Vol"],
    ...expiries.map((expiry) => ["ORLX", "put", 1, 82.5, 80, expiry, 0.3]),
  ];
  const days = (...args) => round(read(...args).positions[0].maturity * 365);

  test("the order of day and month is settled by any date of the table", () => {
    expect(days(typed("As of 18/12/2026", "05/03/2027"))).toBe(77);
    expect(days(typed("As of 12/18/2026", "05/03/2027"))).toBe(136);
    expect(days(typed("As of 01/02/2027", "05/03/2027", "19/03/2027"))).toBe(32);
  });

  test("or else it is refused, with both readings", () => {
    expect(() => read(typed("As of 2026-12-18", "05/03/2027"))).toThrow(/2027-03-05 or 2027-05-03/);
    expect(() => read(typed("As of 01/02/2027", "2027-03-19"))).toThrow(/2027-02-01 or 2027-01-02/);
  });

  test("as_of comes before the title, and a title's expiry is no valuation date", () => {
    expect(days(typed("As of 2026-12-18", "2027-03-19"), { asOf: [["2027-03-09"]] })).toBe(10);
    expect(() => read(typed("Options expiring 19 March 2027", "2027-03-19"))).toThrow(/no valuation date/);
  });

  test.each([
    "Positions at 04:10 Dec 18, 2026",
    "Account 12 dated 12/18/26",
    "Run on 2026-12-18T16:10:00Z",
    "Friday, December 18th, 2026",
    "Bestand per 18. Dezember 2026",
    "positions_20261218.csv",
  ])("%s is a title with a date", (title) => {
    expect(days(typed(title, "2027-03-19"))).toBe(91);
  });

  test("a month is no expiry", () => {
    expect(() => read(typed("As of 2026-12-18", "Mar 2027"))).toThrow(/row 3, column 6: .*whole date/);
  });

  test("two days' positions are not added up", () => {
    const table = cellsOf("Symbol,Quantity,Price,ReportDate\nORLX,400,82.5,20261217\nORLX,400,82.5,20261218", 0, true);
    expect(() => read(table)).toThrow(/row 3, column 4: .*two dates/);
  });
});
