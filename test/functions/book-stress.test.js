import { call, rowsOf } from "../support/call";
import { closeTo, marketOf, position, priceOf, sum, tableOf } from "./book-support";

const MARKET = marketOf({ Acme: 100, Bolt: 40, Index: 3000, "Acme vol": 0.3, EURUSD: 1.2 }, 120);
const PRICES = MARKET.table;
const BOOK = [
  position("Acme", "put", -1000, 95, 0.25, 0.3),
  position("Bolt", "stock", 700, 0, 0, 0, { currency: "EUR" }),
];
const stress = (scenarios, prices = PRICES) => call("BOOK_STRESS", tableOf(BOOK), prices, scenarios, null, "USD");

/** The total, then each underlying's, from the levels as multiples of today's. */
function profits(acme, bolt, vol = 0.3, rate = 1) {
  const put = (spot, at) => priceOf(BOOK[0], spot, 0.25, at);
  const each = [-1000 * (put(100 * acme, vol) - put(100, 0.3)), 700 * 40 * 1.2 * (bolt * rate - 1)];
  return [sum(each), ...each];
}

function replay(from, to) {
  const [, acme, bolt, , vol, rate] = PRICES[to].map((level, j) => level / PRICES[from][j]);
  return profits(acme, bolt, 0.3 * vol, rate);
}

test("moves spots and vols at once; a column of its own overrides spot unless it is blank", () => {
  const table = [
    ["Scenario", "Spot", "Vol", "bolt", "Acme vol", "USD/EUR", "Index", "Remark"],
    ["Crash", -0.2, 0.15, 0, 0, 0, -0.3, "as in 1987"],
    ["Split", -0.2, 0.15, 0.1, -0.05, 0.25, 0, 0],
    ["Ruin", -1, -0.9, "0%", 0, 0, 0, 0],
  ];
  expect(stress(table)).toEqual([
    ["Scenario", "Profit", "Acme", "Bolt"],
    ["Crash", ...closeTo(profits(0.8, 0.8, 0.45))],
    ["Split", ...closeTo(profits(0.8, 1.1, 0.25, 0.8))],
    ["Ruin", ...closeTo(profits(0, 1))],
  ]);
});

test("a 0 among true blanks was typed, and percent may stand in a heading", () => {
  const rows = rowsOf(
    stress([
      ["Stress tests", null, null],
      ["Name", "Spot (%)", "Bolt"],
      ["A", -20, 0],
      ["B", -20, null],
    ]),
  );
  expect([rows.A, rows.B]).toEqual([closeTo(profits(0.8, 1)), closeTo(profits(0.8, 0.8))]);
});

test("replays every factor between two dates, from the last close by each", () => {
  const sunday = PRICES[10][0] + 2;
  const rows = rowsOf(
    stress([
      ["scenario", "from", "to"],
      ["Spring", sunday, PRICES[60][0]],
    ]),
  );
  expect(rows.Spring).toEqual(closeTo(replay(10, 60)));
});

test("by default has a ladder, and the stretches that would cost this book most", () => {
  const table = stress(null);
  expect(rowsOf(table)["Spot -20%, vol +10 points"]).toEqual(closeTo(profits(0.8, 0.8, 0.4)));
  [1, 5, 20].forEach((length, k) => {
    const worst = Math.min(...Array.from({ length: 121 - length }, (_, i) => replay(i + 1, i + 1 + length)[0]));
    expect(table.at(k - 3).slice(0, 2)).toEqual([
      expect.stringMatching(/^Worst .*days? \(2019-.* to 2019-/),
      expect.closeTo(worst, 6),
    ]);
  });
});

test("needs only the last few prices for moves", () => {
  const [, crash] = stress(
    [
      ["name", "spot"],
      ["Crash", -0.2],
    ],
    [PRICES[0], ...PRICES.slice(-3)],
  );
  expect(crash).toEqual(["Crash", ...closeTo(profits(0.8, 0.8))]);
});

test("needs neither prices nor the vol of a stock for moves", () => {
  const stock = [
    ["underlying", "quantity", "spot"],
    ["SPOT", 10, 50],
  ];
  expect(
    call("BOOK_STRESS", stock, null, [
      ["name", "spot", "SPOT"],
      ["Fall", -0.2, -0.1],
    ])[1],
  ).toEqual(["Fall", -50, -50]);
  expect(() =>
    call("BOOK_STRESS", stock, null, [
      ["name", "from", "to"],
      ["A", 43500, 43510],
    ]),
  ).toThrow(/needs prices/);
});

test.each([
  [
    "percent as a number",
    [
      ["name", "spot"],
      ["A", -20],
    ],
    /row 2, column 2: -20 would take a price below 0/,
  ],
  [
    "points as a number",
    [
      ["name", "vol"],
      ["A", 5],
    ],
    /looks like points/,
  ],
  [
    "a misspelt underlying",
    [
      ["name", "spot", "Acne"],
      ["A", -0.1, -0.3],
    ],
    /"Acne" is neither.*"Acme"/,
  ],
  [
    "a date before the history",
    [
      ["name", "from", "to"],
      ["A", "2008-09-12", "2019-02-01"],
    ],
    /2008-09-12 is outside/,
  ],
  [
    "a date after it",
    [
      ["name", "from", "to"],
      ["A", "2019-02-01", "2020-03-23"],
    ],
    /2020-03-23 is outside/,
  ],
  [
    "dates in the wrong order",
    [
      ["name", "from", "to"],
      ["A", "2019-03-01", "2019-02-01"],
    ],
    /to a later one/,
  ],
  [
    "dates and a spot",
    [
      ["name", "from", "to", "spot"],
      ["A", "2019-02-01", "2019-03-01", 0.1],
    ],
    /not both/,
  ],
  ["no header", [["A", -0.2]], /needs a header/],
])("refuses %s", (_, table, message) => {
  expect(() => stress(table)).toThrow(message);
});
