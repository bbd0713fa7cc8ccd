import { Random } from "../../src/engine/math/random";
import { call, expectClose, rowsOf, value } from "../support/call";

const closeTo = (rows, digits = 12) =>
  rows.map((row) => row.map((x) => (typeof x === "number" ? expect.closeTo(x, digits) : x)));

function simulatedPrices(days, names) {
  const random = new Random(5);
  const levels = names.map(() => 100);
  const move = (j) => (levels[j] *= Math.exp((random.uniform() < 0.1 ? 0.03 : 0.01) * random.normal()));
  return [["Date", ...names], ...Array.from({ length: days }, (_, t) => [36526 + t, ...names.map((_, j) => move(j))])];
}

test("returns feed DG_VAR as a history, and as their covariance", () => {
  const returns = call("MKT_RETURNS", simulatedPrices(100, ["A", "B", "C"]));
  const column = returns.slice(1).map((row) => 2 * row[3] - row[1]);
  const mean = column.reduce((sum, x) => sum + x) / 99;
  const wanted = 2.3263478740408408 * Math.sqrt(column.reduce((sum, x) => sum + (x - mean) ** 2, 0) / 98);
  const delta = [
    ["c", 2],
    ["a", -1],
  ];
  expectClose(value("DG_VAR", delta, 0, returns, 0.99), wanted);
  expectClose(value("DG_VAR", delta, 0, call("MKT_COVARIANCE", returns), 0.99), wanted);
});

test("returns may pass the limit on cells, being smaller than their prices", () => {
  const names = Array.from({ length: 20 }, (_, j) => `Stock ${j}`);
  expect(call("MKT_RETURNS", simulatedPrices(5000, names))).toHaveLength(5000);
});

test("a decay weights the newest date most, whatever the order of the rows", () => {
  const history = [
    ["Date", "A", "B"],
    ["2024-01-04", 1, -2],
    ["2024-01-03", -2, 1],
    ["2024-01-02", 3, 1],
  ];
  const wanted = [
    ["", "A", "B"],
    ["A", 21 / 7, -9 / 7],
    ["B", -9 / 7, 19 / 7],
  ];
  expect(call("MKT_COVARIANCE", history, 0.5)).toEqual(closeTo(wanted));
  expect(() => call("MKT_COVARIANCE", history, 94)).toThrow(/^decay: 94 is not a decay/);
});

describe("MKT_FROM_VOLS", () => {
  const BARE = [
    [4, 3],
    [3, 9],
  ];
  const NAMED = [
    ["", "A", "B"],
    ["A", 4, 3],
    ["B", 3, 9],
  ];

  test.each([
    [
      "a row and a matrix",
      [[2, 3]],
      [
        [1, 0.5],
        [0.5, 1],
      ],
      BARE,
    ],
    ["a column and one number", [[2], [3]], 0.5, BARE],
    [
      "a triangle without its diagonal",
      [[2, 3]],
      [
        [0, 0],
        [0.5, 0],
      ],
      BARE,
    ],
    [
      "a blank",
      [[2, 3]],
      0,
      [
        [4, 0],
        [0, 9],
      ],
    ],
    ["a heading over the vols", [["Vol"], [2], [3]], 0.5, BARE],
    [
      "names on the vols",
      [
        ["Factor", "Vol"],
        ["A", 2],
        ["B", 3],
      ],
      0.5,
      NAMED,
    ],
    [
      "names on the correlation",
      [[2, 3]],
      [
        ["", "A", "B"],
        ["A", 1, 0.5],
        ["B", 0.5, 1],
      ],
      NAMED,
    ],
    [
      "names on both",
      [
        ["A", "B"],
        [2, 3],
      ],
      [
        ["", "b", "C", "a"],
        ["b", 1, 0, 0],
        ["C", 0.1, 1, 0],
        ["a", 0.5, 0.2, 1],
      ],
      NAMED,
    ],
  ])("takes %s", (_, vols, correlation, wanted) => {
    expect(call("MKT_FROM_VOLS", vols, correlation)).toEqual(wanted);
  });

  test("refuses a negative vol, a correlation above 1 and sizes that disagree", () => {
    expect(() => call("MKT_FROM_VOLS", [[2, -3]], 0)).toThrow(/^vols, row 1, column 2/);
    expect(() =>
      call(
        "MKT_FROM_VOLS",
        [[2, 3]],
        [
          [1, 1.2],
          [1.2, 1],
        ],
      ),
    ).toThrow(/1.2 between factor 1 and factor 2/);
    expect(() =>
      call(
        "MKT_FROM_VOLS",
        [[2, 3, 4]],
        [
          [1, 0],
          [0, 1],
        ],
      ),
    ).toThrow(/2 rows, but vols has 3/);
  });
});

describe("MKT_MATRIX", () => {
  const LIST = [
    ["EUR", "EUR", 4],
    ["USD", "eur", 1],
    ["USD", "USD", 9],
  ];
  const MATRIX = [
    ["", "EUR", "USD"],
    ["EUR", 4, 1],
    ["USD", 1, 9],
  ];

  test.each([
    ["one triangle", LIST],
    ["both triangles", [...LIST, ["EUR", "USD", 1]]],
    ["a title and a header", [["Covariances", 0, 0], ["Row", "Column", "Value"], ...LIST, [0, 0, 0]]],
    ["lines with commas", LIST.map((row) => [row.join(", ")])],
    ["lines with blanks", LIST.map((row) => [row.join("  ")])],
  ])("reads %s", (_, list) => {
    expect(call("MKT_MATRIX", list)).toEqual(MATRIX);
  });

  test.each([
    [[["USD", "JPY"]]],
    [[["Factor"], ["USD"], ["JPY"]]],
    [
      [
        ["USD", 0],
        ["JPY", 5],
      ],
    ],
    [
      [
        ["USD", "JPY"],
        [1, 2],
      ],
    ],
  ])("gives the factors in %j, with 0 where nothing is listed", (names) => {
    expect(call("MKT_MATRIX", LIST, names)).toEqual([
      ["", "USD", "JPY"],
      ["USD", 9, 0],
      ["JPY", 0, 0],
    ]);
  });

  test("refuses conflicts, faulty rows, a matrix, and names that match nothing", () => {
    expect(() => call("MKT_MATRIX", [...LIST, ["EUR", "USD", 2]])).toThrow(/row 4, column 3: 2 conflicts with 1/);
    expect(() => call("MKT_MATRIX", [["JPY", "JPY", "#N/A"], ...LIST])).toThrow(/row 1, column 3/);
    expect(() => call("MKT_MATRIX", [...LIST, ["JPY,JPY,2", 0, 0]])).toThrow(/row 4, column 2/);
    expect(() => call("MKT_MATRIX", MATRIX)).toThrow(/^list/);
    expect(() => call("MKT_MATRIX", LIST, "GBP")).toThrow(/every entry would be 0/);
  });
});

test("a repaired matrix is Higham's, keeps its names, and is accepted as a market", () => {
  const invalid = [
    ["", "A", "B", "C"],
    ["A", 1, 0, 0],
    ["B", 1, 1, 0],
    ["C", 0, 1, 1],
  ];
  const repaired = call("MKT_REPAIR", invalid);
  expect(repaired).toEqual(
    closeTo([invalid[0], ["A", 1, 0.7607, 0.1573], ["B", 0.7607, 1, 0.7607], ["C", 0.1573, 0.7607, 1]], 4),
  );
  expect(() => call("DG_VAR", [[1, 1, 1]], 0, invalid, 0.99)).toThrow(/MKT_REPAIR/);
  expect(rowsOf(call("DG_REPORT", [[1, 1, 1]], 0, repaired, 0.99)).Notes[0]).not.toMatch(/clipped/);
});

describe("MODEL_FIT", () => {
  const prices = simulatedPrices(600, ["Index"]);
  const returns = call("MKT_RETURNS", prices, "log")
    .slice(1)
    .map(([, x]) => x);
  const mean = returns.reduce((sum, x) => sum + x) / returns.length;
  const deviation = Math.sqrt(returns.reduce((sum, x) => sum + (x - mean) ** 2, 0) / returns.length);

  test.each(["gbm", "merton", "kou", "vg", "regimes"])("gives a %s block with the spread of the returns", (name) => {
    const rows = rowsOf(call("MODEL_REPORT", call("MODEL_FIT", prices, name), 0.99, 20 / 252, "log(1)"));
    expectClose(rows["Standard deviation"][0], Math.sqrt(20) * deviation, name === "gbm" ? 1e-12 : 0.07);
    expectClose(rows["Mean loss"][0], -20 * mean, name === "gbm" ? 1e-12 : 0.02, Math.sqrt(20) * deviation);
  });

  test("scales to the periods in a year", () => {
    expectClose(rowsOf(call("MODEL_FIT", prices, "GBM", 52)).sigma[0], Math.sqrt(52) * deviation);
  });

  test("refuses several series, a model that it cannot fit, and a period in place of a count", () => {
    expect(() => call("MODEL_FIT", simulatedPrices(60, ["A", "B"]), "gbm")).toThrow(
      /2 series, beginning with "A" and "B"/,
    );
    expect(() => call("MODEL_FIT", prices, "heston")).toThrow(/^name: .*gbm, merton, kou, vg, regimes/);
    expect(() => call("MODEL_FIT", prices, "gbm", 1 / 252)).toThrow(/^periods_per_year/);
  });
});
