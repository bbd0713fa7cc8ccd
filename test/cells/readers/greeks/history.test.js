import { beside, clean, column, DELTA, HISTORY, historyOf, NAMES, padded, read, titled, transposed } from "./ranges";

const SERIALS = HISTORY.map((_, i) => 45300 + i);
const ISO = SERIALS.map((serial) => new Date((serial - 25569) * 86_400_000).toISOString().slice(0, 10));
const EUROPEAN = ISO.map((date) => date.split("-").reverse().join("."));
const HEADER = ["Date", ...NAMES];
const DATED = beside(SERIALS, HISTORY);
const newestFirst = (rows) => [...rows].reverse();
const withCell = (rows, i, j, cell) => rows.map((row, k) => row.map((old, l) => (k === i && l === j ? cell : old)));
const levels = (start) =>
  HISTORY.map((_, i) => HISTORY[0].map((__, j) => HISTORY.slice(0, i + 1).reduce((p, row) => p * (1 + row[j]), start)));

describe.each([0, null, ""])("with blanks as %p", (_) => {
  test.each([
    ["bare", HISTORY],
    ["under names", [NAMES, ...HISTORY]],
    ["beside serial numbers", DATED],
    ["beside serial numbers, newest first", newestFirst(DATED)],
    ["beside serial numbers, in no order", [...DATED.slice(9), ...DATED.slice(0, 9)]],
    ["beside serial numbers under a blank corner", [[_, ...NAMES], ...newestFirst(DATED)]],
    [
      "beside numbers such as 20240131",
      beside(
        ISO.map((date) => Number(date.replaceAll("-", ""))),
        HISTORY,
      ),
    ],
    ["beside ISO dates, newest first", [HEADER, ...newestFirst(beside(ISO, HISTORY))]],
    [
      "beside weekdays and dates, newest first",
      newestFirst(
        beside(
          ISO.map(() => "Mon"),
          beside(ISO, HISTORY),
        ),
      ),
    ],
    ["under a first date without changes", [HEADER, [45299, _, _, _], ...DATED]],
    ["beside European dates", newestFirst(beside(EUROPEAN, HISTORY))],
    [
      "with its dates on the right",
      [[...NAMES, "Date"], ...newestFirst(HISTORY.map((row, i) => [...row, SERIALS[i]]))],
    ],
    [
      "beside a count of the days",
      [
        ["Day", ...NAMES],
        ...beside(
          HISTORY.map((__, i) => i + 1),
          HISTORY,
        ),
      ],
    ],
    [
      "beside an index from 0 and dates",
      [
        [_, ...HEADER],
        ...beside(
          HISTORY.map((__, i) => i),
          DATED,
        ),
      ],
    ],
    [
      "beside years, newest first",
      newestFirst(
        beside(
          HISTORY.map((__, i) => 1990 + i),
          HISTORY,
        ),
      ),
    ],
    [
      "beside labels of its own",
      beside(
        HISTORY.map((__, i) => `Day ${i}`),
        HISTORY,
      ),
    ],
    ["under a title, in a frame", titled("Returns", padded([HEADER, ...DATED], _, [1, 3, 1, 1]), _)],
    ["under a title, with no header", titled("Returns", DATED, _)],
    ["under a title, with text dates and no header", titled("Returns", beside(ISO, HISTORY), _)],
    ["under a row of units", [HEADER, [_, "USD", "USD", "USD"], ...DATED]],
    ["bare, in a frame", padded(HISTORY, _, [2, 40, 1, 1])],
    ["with an empty row inside", [HEADER, ...DATED.slice(0, 5), [_, _, _, _], ...DATED.slice(5)]],
    ["over its averages and a footnote", [HEADER, ...DATED, ["Average", 0.1, 0.2, 0.3], ["Source: us", _, _, _]]],
    [
      "typed as percentages",
      [
        HEADER,
        ...beside(
          ISO,
          HISTORY.map((row) => row.map((x) => `${x}e2%`.replace(".", ","))),
        ),
      ],
    ],
    ["under tickers of digits, with dates", [["Date", 7203, 6758, 9984], ...DATED]],
    ["under tickers of digits, with text dates", [[_, 7203, "AAPL", 9984], ...beside(ISO, HISTORY)]],
    ["under tickers of digits, without dates", [[7203, 6758, 9984], ...HISTORY]],
    ["under tenors", [["Date", 0.5, 2, 10], ...DATED]],
  ])("a history may be %s", (__, market) => {
    expect(read({ market }).numbers).toEqual(clean({ market: HISTORY }));
  });

  test("one factor's history may have a heading, dates, or both", () => {
    const changes = column(HISTORY.map((row) => row[0]));
    const dated = beside(SERIALS, changes);
    for (const market of [
      changes,
      [["Gold"], ...changes],
      [["Daily returns"], ...changes],
      dated,
      [["Date", "Gold"], ...dated],
      [[_, "Gold"], ...dated],
      titled("Our data", dated, _),
    ]) {
      expect(read({ delta: [["Gold", 5]], gamma: [[_]], market }).numbers).toEqual({
        delta: [5],
        gamma: [[0]],
        market: changes,
        shape: [1, 1],
      });
    }
  });
});

test("only the book's columns are read, so a fault in another does no harm", () => {
  const market = [HEADER, ...withCell(DATED, 3, 2, "#N/A")];
  const { numbers } = read({
    delta: [
      ["Copper", 1],
      ["Gold", 2],
    ],
    gamma: [[0]],
    market,
  });
  expect(numbers.market).toEqual(HISTORY.map((row) => [row[2], row[0]]));
});

test("a date without numbers is left out, and one with zeros counts; both are noted", () => {
  const blank = read({ market: [...DATED, [45400, null, null, null]] });
  expect(blank.numbers.market).toEqual(HISTORY);
  expect(blank.notes).toMatch(/1 date without numbers/);
  const zeros = read({ market: [...DATED, [45400, 0, 0, 0]] });
  expect(zeros.numbers.market).toEqual([...HISTORY, [0, 0, 0]]);
  expect(zeros.notes).toMatch(/1 row of zeros counted/);
});

test("a factor that never moves stays at the edge of a bare history", () => {
  const market = HISTORY.map(([, b, c]) => [0, b, c]);
  expect(read({ market }).numbers).toEqual(clean({ market }));
});

test("a square history is one if it has dates, and is otherwise refused with that cure", () => {
  const square = historyOf(25, 25);
  const book = { delta: [Array(25).fill(1)], gamma: [[0]] };
  expect(read({ ...book, market: beside(SERIALS, square) }).numbers.market).toEqual(square);
  expect(read({ ...book, market: beside(ISO, square) }).numbers.market).toEqual(square);
  expect(() => read({ ...book, market: square })).toThrow(/not symmetric.*add a column of dates/);
  const fromRest = [square[0].map(() => 0), ...square.slice(1)];
  expect(read({ ...book, market: beside(ISO, fromRest) }).numbers.market).toEqual(square.slice(1));
  const narrower = historyOf(26, 25);
  expect(read({ ...book, market: beside(SERIALS, narrower) }).numbers.market).toEqual(narrower);
});

test("a last change that equals the sum of the others by chance is a change", () => {
  const market = column([...Array(12).fill([0.25, -0.25]).flat(), 0.25, 0.25]);
  expect(read({ delta: [[1]], gamma: [[0]], market }).numbers.market).toEqual(market);
});

test("variances that look like dates are still a covariance", () => {
  const market = [
    [45000, 30000, 20000],
    [30000, 46000, 15000],
    [20000, 15000, 47000],
  ];
  expect(read({ market }).numbers).toEqual(clean({ market }));
});

test.each([
  ["prices", levels(100), /column 1: .*price levels.*MKT_RETURNS/],
  ["small prices", [HEADER, ...beside(SERIALS, levels(0.007))], /price levels/],
  ["an index at the size of a date", levels(38000.5), /price levels/],
  ["stale prices", HISTORY.map(() => [3.3, 2.1, 5]), /price levels/],
  ["prices with a gap", withCell(levels(100), 4, 0, 0), /price levels/],
  ["ratios of prices", HISTORY.map((row) => row.map((x) => 1 + x)), /price levels/],
  ["too few rows", HISTORY.slice(0, 19), /19 rows.*at least 20/],
  ["too few rows over padding", padded(HISTORY.slice(0, 19), 0, [0, 5]), /19 rows.*at least 20/],
  ["periods that run across", beside(NAMES, transposed(HISTORY)), /TRANSPOSE/],
  ["an error", [HEADER, ...withCell(DATED, 4, 2, "#N/A")], /market, row 6, column 3: the error #N\/A/],
  ["a word in its first row", withCell(HISTORY, 0, 1, "closed"), /row 1, column 2: "closed"/],
  ["a word in its first column", withCell(HISTORY, 7, 0, "closed"), /row 8, column 1: "closed"/],
  ["a gap", withCell(HISTORY, 4, 1, null), /row 5, column 2: .*blank/],
  [
    "quarters, newest first",
    beside(
      HISTORY.map((_, i) => `Q${4 - (i % 4)} ${2024 - (i >> 2)}`),
      HISTORY,
    ),
    /newest row seems to come first/,
  ],
  ["a date twice", withCell(DATED, 4, 0, SERIALS[3]), /appears twice/],
  ["a row without its date", withCell(DATED, 4, 0, 0), /row 5, column 1: .*no date/],
  ["a date that is none", withCell(beside(ISO, HISTORY), 4, 0, "2024-02-31"), /"2024-02-31" is not a date/],
  [
    "dates that run beyond its numbers",
    [...DATED, ...SERIALS.map((serial) => [serial + 30, 0, 0, 0])],
    /row 31.*30 rows/,
  ],
  [
    "a bare row of totals",
    [...HISTORY, DELTA.map((_, j) => HISTORY.reduce((sum, row) => sum + row[j], 0))],
    /row 31.*total/,
  ],
])("a history with %s is refused", (_, market, message) => {
  expect(() => read({ market })).toThrow(message);
});
