import { call, expectClose, rowsOf, value } from "../support/call";

const HEADER = ["Underlying", "Type", "Quantity", "Spot", "Strike", "Maturity", "Vol", "Rate", "Dividend"];
const DAY = 1 / 365;

/** Ortiz-Gracia and Oosterlee's first portfolio, which is short; `sign` −1 makes it long. */
const paperBook = (sign = 1) => [
  HEADER,
  ["XYZ", "call", -sign, 100, 101, 60 * DAY, 0.3, 0.1, 0],
  ["XYZ", "put", -sign / 2, 100, 101, 60 * DAY, 0.3, 0.1, 0],
];
const MIXED = [
  ...paperBook(),
  ["Bolt", "stock", 3, 40, 0, 0, 0.25, 0.04, 0],
  ["Crux", "put", 2, 70, 75, 1, 0.4, 0.04, 0.02],
];
const CORRELATION = [
  ["", "crux", "Other", "XYZ", "Bolt"],
  ["crux", 1, 0, 0, 0],
  ["Other", 0.1, 1, 0, 0],
  ["XYZ", 0.6, 0.1, 1, 0],
  ["Bolt", -0.2, 0.1, 0.3, 1],
];

test("the paper's book has its published Greeks, and the VaR and ES of the closed form", () => {
  expect(call("BOOK_DELTA", paperBook())).toEqual([["XYZ", expect.closeTo(-0.318165, 6)]]);
  expect(call("BOOK_GAMMA", paperBook())).toEqual([
    ["price basis", "XYZ"],
    ["XYZ", expect.closeTo(-0.0488789, 7)],
  ]);
  expect(value("BOOK_THETA", paperBook())).toBeCloseTo(24.4349, 4);
  expectClose(value("BOOK_VAR", paperBook(), 0, 0.99, DAY), 1.4214418311366501);
  expectClose(value("BOOK_ES", paperBook(), null, 99, DAY), 1.698508566993168);
});

test("full revaluation gives the paper's repriced figure, and the same number for the same seed", () => {
  const repriced = (method) => value("BOOK_VAR", paperBook(-1), 0, 0.99, DAY, method);
  expectClose(repriced("full-mc(paths=200000)"), 0.87928, 0.002, 1);
  expect(repriced("Full_MC(1000, 5)")).toBe(repriced("full-mc(paths=1000, seed=5)"));
  expect(repriced("full-mc(1000, 6)")).not.toBe(repriced("full-mc(1000, 5)"));
});

test("two stocks have the VaR of the normal formula", () => {
  const stocks = [HEADER, ["A", "stock", 10, 50, 0, 0, 0.2, 0, 0], ["B", "stock", -4, 100, 0, 0, 0.3, 0, 0]];
  const wanted = 2.3263478740408408 * Math.sqrt(0.04 * (100 ** 2 + 120 ** 2 - 2 * 0.5 * 100 * 120));
  expectClose(value("BOOK_VAR", stocks, 0.5, 0.99, 0.04), wanted);
  expectClose(
    value(
      "BOOK_VAR",
      stocks,
      [
        [1, 0.5],
        [0.5, 1],
      ],
      0.99,
      0.04,
    ),
    wanted,
  );
});

test("the Greeks feed DG_VAR on either basis, with correlations matched by name", () => {
  const direct = value("BOOK_VAR", MIXED, CORRELATION, 0.99, 0.04);
  const chained = (basis, market) =>
    value(
      "DG_VAR",
      call("BOOK_DELTA", MIXED, basis),
      call("BOOK_GAMMA", MIXED, basis),
      market,
      0.99,
      0.04,
      call("BOOK_THETA", MIXED),
    );
  const byHand = [
    [1, 0.3, 0.6],
    [0.3, 1, -0.2],
    [0.6, -0.2, 1],
  ];
  expectClose(chained("price", call("BOOK_COVARIANCE", MIXED, CORRELATION)), direct);
  expectClose(chained("return", call("MKT_FROM_VOLS", [[0.3, 0.25, 0.4]], byHand)), direct);
});

test("volatility factors follow the spots, and feed DG_VAR", () => {
  const [delta, gamma] = ["BOOK_DELTA", "BOOK_GAMMA"].map((name) => call(name, MIXED, null, true));
  expect(delta.map(([name]) => name)).toEqual(["XYZ", "Bolt", "Crux", "XYZ vol", "Bolt vol", "Crux vol"]);
  const market = call("MKT_MATRIX", [["XYZ vol", "XYZ vol", 1e-4]], delta);
  expectClose(value("DG_VAR", delta, gamma, market, 0.99), value("DG_VAR", delta[3][1], gamma[4][4], 1e-4, 0.99));
});

test("confidences and horizons spill", () => {
  const table = call("BOOK_VAR", MIXED, 0, [[0.95, 0.99]], [[0.01], ["exponential(mean=0.02)"]]);
  expect(table[0][1]).toBe(value("BOOK_VAR", MIXED, 0, 0.99, 0.01));
  expect(table[1][0]).toBe(value("BOOK_VAR", MIXED, 0, 0.95, "exponential(mean=0.02)"));
});

test.each([
  ["a horizon in days", [MIXED, 0, 0.99, 10], /^horizon: 10 looks like days/],
  ["no horizon", [MIXED, 0, 0.99, null], /^horizon is missing/],
  ["a correlation in percent", [MIXED, 30, 0.99, DAY], /^market: 30 is not a correlation/],
  ["a covariance for a correlation", [MIXED, call("BOOK_COVARIANCE", MIXED), 0.99, DAY], /diagonal has 900 for XYZ/],
  ["impossible correlations", [MIXED, -0.9, 0.99, DAY], /^market: .*eigenvalue -0.8.*MKT_REPAIR/],
  [
    "a matrix of another size",
    [
      MIXED,
      [
        [1, 0.5],
        [0.5, 1],
      ],
      0.99,
      DAY,
    ],
    /2 rows, but positions has 3/,
  ],
  [
    "an underlying without correlations",
    [
      MIXED,
      [
        ["", "XYZ"],
        ["XYZ", 1],
      ],
      0.99,
      DAY,
    ],
    /"Bolt" is not in market/,
  ],
])("BOOK_VAR refuses %s", (_, args, message) => {
  expect(() => call("BOOK_VAR", ...args)).toThrow(message);
});

describe("BOOK_REPORT", () => {
  test("finds that delta-gamma suits the paper's book over a day", () => {
    const rows = rowsOf(call("BOOK_REPORT", paperBook(-1), 0, 0.99, DAY));
    expectClose(rows.VaR[0], 0.9030726775, 1e-9);
    expectClose(rows.Gap[0], 0.9030726775 - 0.87928, 0.002, 1);
    expect(rows.Convexity[0]).toBe("convex");
    expect(rows.Verdict[0]).toMatch(/^Delta-gamma suits/);
    expect(Object.keys(rows).at(-1)).toBe("Notes");
  });

  test("finds that it does not suit a short put far from the money", () => {
    const book = [HEADER, ["XYZ", "put", -1, 100, 85, 20 * DAY, 0.3, 0, 0]];
    const rows = rowsOf(call("BOOK_REPORT", book, 0, 0.99, 10 * DAY));
    expect(rows.Convexity[0]).toBe("concave");
    expect(rows.Verdict[0]).toMatch(/does not suit this book: it understates/);
  });

  test("withholds its verdict when the simulation is too coarse for one", () => {
    expect(rowsOf(call("BOOK_REPORT", paperBook(), 0, 0.99, DAY, "full-mc(500)")).Verdict[0]).toMatch(/borderline/);
  });

  test("describes the revalued loss when that is the method", () => {
    const args = [[HEADER, ["A", "stock", 1, 100, 0, 0, 0.3, 0.1, 0]], 0, 0.99, 1, "full-mc(20000)"];
    const rows = rowsOf(call("BOOK_REPORT", ...args));
    expect(rows.VaR[0]).toBe(value("BOOK_VAR", ...args));
    expectClose(rows.VaR[0], -100 * Math.expm1(0.055 - 0.3 * 2.326348), 3.5, rows["Error estimate"][0]);
    expectClose(rows["Mean loss"][0], -100 * Math.expm1(0.1), 0.07);
    expect(rows["Largest loss"][0]).toBe("not computed");
  });
});

describe("a sensitivity report of Open Source Risk Engine", () => {
  const LINES = [
    "#TradeId,IsPar,Factor_1,ShiftSize_1,Factor_2,ShiftSize_2,Currency,Base NPV,Delta,Gamma",
    "Swap,false,DiscountCurve/EUR/0/1Y,0.0001,,0,EUR,900,-50,2",
    "Swap,false,EquitySpot/Acme/0/spot,21.5,,0,EUR,900,30,#N/A",
    "Swap,false,DiscountCurve/EUR/0/1Y,0.0001,EquitySpot/Acme/0/spot,21.5,EUR,900,0,-7",
    "# a comment",
    "Cap,false,DiscountCurve/EUR/0/12M,0,,0,EUR,40,20,1",
  ];
  const NAMES = ["DiscountCurve/EUR/0/1Y", "EquitySpot/Acme/0/spot"];
  const split = (lines) => lines.map((line) => line.split(",").map((cell) => (Number.isNaN(+cell) ? cell : +cell)));
  const extended = LINES.map(
    (line, i) => line + (i ? ",USD,1,2,3" : ",Currency(Trade),Base NPV(Trade),Delta(Trade),Gamma(Trade)"),
  );

  test.each([
    ["in columns", split(LINES)],
    ["with each line in one cell", LINES.map((line) => [line])],
    ["all in one cell", [[LINES.join("\r\n")]]],
    ["without its header", split(LINES.slice(1))],
    ["under a title, with the trade's own currency", split(["Sensitivities", ...extended])],
  ])("is summed over trades, by type, name and index, %s", (_, table) => {
    expect(call("BOOK_DELTA", table)).toEqual([
      [NAMES[0], -30],
      [NAMES[1], 30],
    ]);
    expect(call("BOOK_GAMMA", table)).toEqual([
      ["", ...NAMES],
      [NAMES[0], 3, -7],
      [NAMES[1], -7, 0],
    ]);
    expect(value("BOOK_THETA", table)).toBe(0);
  });

  test("meets its covariance report, whose labels and separators vary", () => {
    const list = [
      ["DiscountCurve/EUR/0/365D\tDiscountCurve/EUR/0/365D\t25"],
      ["EquitySpot/Acme/0/spot  DiscountCurve/EUR/0/1Y 4"],
      ["FXSpot/USDEUR/0/spot\tFXSpot/USDEUR/0/spot\t1"],
    ];
    const matrix = call("MKT_MATRIX", list, call("BOOK_DELTA", split(LINES)));
    expect(matrix).toEqual([
      ["", ...NAMES],
      [NAMES[0], 25, 4],
      [NAMES[1], 4, 0],
    ]);
  });

  test("is refused where its rows cannot be added, or a function needs positions", () => {
    const withLine = (line) => split([...LINES, line]);
    expect(() => call("BOOK_DELTA", withLine("B,false,A/B/0/c,0,,0,USD,1,1,1"))).toThrow(
      /row 7, column 7: .*one currency/,
    );
    expect(() => call("BOOK_DELTA", withLine("B,true,A/B/0/c,0,,0,EUR,1,1,1"))).toThrow(/row 7, column 2: .*par/);
    expect(() => call("BOOK_DELTA", withLine("B,false,A/B/0/c,0,,0,EUR,1,#N/A,1"))).toThrow(/row 7, column 9/);
    expect(() => call("BOOK_DELTA", split(LINES), "return")).toThrow(/^basis/);
    expect(() => call("BOOK_VAR", split(LINES), 0, 0.99, DAY)).toThrow(/Use DG_VAR/);
  });
});
