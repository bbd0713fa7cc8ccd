import { call, expectClose, rowsOf, value } from "../support/call";
import { byRank, clusteredHistory, lossesIn, sum } from "../support/scenarios";

const HISTORY = clusteredHistory(1000, 3, 1).slice(0, 500);
const DELTA = [4e5, -3e5, 2e5];
const GAMMA = [
  [-6e6, 1e6, 0],
  [1e6, -4e6, 5e5],
  [0, 5e5, 2e6],
];
const BOOK = [[DELTA], GAMMA, HISTORY];
const FUNCTIONS = { var: "DG_VAR", es: "DG_ES" };
const CASES = [
  ["filtered", null, 3],
  ["filtered", null, "discrete([1, 5], [0.7, 0.3])"],
  ["normal", "historical", 3],
  ["normal(decay=0.99, mean=sample)", "historical", 3],
].flatMap((law) => ["var", "es"].map((measure) => [measure, ...law]));

describe.each(CASES)("%s under %s by %s over %s", (measure, factors, method, horizon) => {
  const single = (delta, gamma = GAMMA, theta = 800) =>
    value(FUNCTIONS[measure], [delta], gamma, HISTORY, 0.975, horizon, theta, method, factors);

  test("a grid's cells and rows of deltas equal single calls", () => {
    const [down, across] = [
      [-5e5, 0, 1e3, 9e5],
      [2e6, -1e5, 0],
    ];
    const grid = call("DG_GRID", ...BOOK, 0.975, 3, [down], 1, [across], measure, horizon, 800, method, factors);
    down.forEach((a, i) => across.forEach((b, j) => expectClose(grid[i][j], single([b, DELTA[1], a]), 1e-12)));
    const line = call("DG_GRID", ...BOOK, 0.975, 3, [down], null, null, measure, horizon, 800, method, factors);
    const rows = down.map((a) => [DELTA[0], DELTA[1], a]);
    const spilled = call(FUNCTIONS[measure], rows, GAMMA, HISTORY, 0.975, horizon, 800, method, factors);
    rows.forEach((delta, i) => [line, spilled].forEach((table) => expectClose(table[i][0], single(delta), 1e-12)));
  });

  test("contributions are the measure's slopes, and add up", () => {
    const [, ...rows] = call("DG_CONTRIB", ...BOOK, 0.975, horizon, 800, factors, method);
    const at = measure === "var" ? 1 : 3;
    const total = single(DELTA);
    DELTA.forEach((_, i) => {
      expectClose(rows[i][at], single(DELTA.map((d, k) => d + Number(k === i))) - total, 1e-6);
      const delta = DELTA.map((d, k) => d * (1 + 1e-6 * (k === i)));
      const gamma = GAMMA.map((row, a) => row.map((g, b) => g * (1 + 5e-7 * ((a === i) + (b === i)))));
      expectClose(rows[i][at + 1], (single(delta, gamma) - total) / 1e-6, 1e-7, total);
    });
    expectClose(sum(rows.slice(0, 4).map((row) => row[at + 1])), total, 1e-12);
    expectClose(rows[4][at + 1], total, 1e-12);
  });

  test("the limit is met at both ends, and broken beyond them", () => {
    const limit = 2 * single(DELTA);
    const [[low, high]] = call("DG_LIMIT", ...BOOK, 0.975, 1, limit, measure, horizon, 800, factors, method);
    const at = (delta) => single([delta, DELTA[1], DELTA[2]]);
    for (const end of [low, high]) expectClose(at(end), limit, 1e-9);
    expect(Math.min(at(low - 1), at(high + 1))).toBeGreaterThan(limit);
    expect(at((low + high) / 2)).toBeLessThan(limit);
  });

  test("a hedge's After is the hedged book's measure, and no point of a grid is lower", () => {
    const hedges = [
      ["name", "factor", "delta", "gamma", "theta", "min", "max"],
      ["Call", 1, -5e3, 4e4, -12, 0, 200],
    ];
    const rows = rowsOf(call("DG_HEDGE", ...BOOK, 0.975, hedges, measure, horizon, 800, factors, method));
    const hedged = (q) => {
      const gamma = GAMMA.map((row, a) => row.map((g, b) => (a + b === 0 ? g + 4e4 * q : g)));
      return single([DELTA[0] - 5e3 * q, DELTA[1], DELTA[2]], gamma, 800 - 12 * q);
    };
    expectClose(rows.Before[0], single(DELTA), 1e-12);
    expectClose(rows.After[0], hedged(rows.Call[0]), 1e-12);
    for (let q = 0; q <= 200; q += 10) expect(hedged(q)).toBeGreaterThanOrEqual(rows.After[0] * (1 - 1e-9));
    expect(rows.Notes[0]).toMatch(/^The hedge is overfitted: it is tuned to the worst 13 of 500/);
  });
});

test("the hedge of least ES is the one that SciPy's linprog finds", () => {
  const hedges = [
    ["name", "factor", "delta", "gamma", "theta", "min", "max"],
    ["A", 1, 1e4, 0, 0, "none", "none"],
    ["B", 2, 1e4, 0, 0, -5, 20],
    ["Call", 1, 5e3, 8e4, -12, 0, 200],
  ];
  const diagonal = [[-6e6, -4e6, 2e6]];
  const rows = rowsOf(call("DG_HEDGE", [DELTA], diagonal, HISTORY, 0.975, hedges, "es", 1, 0, "filtered(none)"));
  expectClose(rows.A[0], -70.20968192464925, 1e-8);
  expect(rows.B[0]).toBe(20);
  expectClose(rows.Call[0], 75.4183861296543, 1e-8);
  expectClose(rows.After[0], 10376.502776735313);
});

test("a limit that cannot be met gives the least measure, and a factor that never moves has none", () => {
  const at = (delta) => byRank(lossesIn(HISTORY, [delta, DELTA[1], DELTA[2]], GAMMA), 0.99).var;
  let message = "";
  try {
    call("DG_LIMIT", ...BOOK, 0.99, 1, 100, "var", 1, 0, "filtered(none)");
  } catch (error) {
    ({ message } = error);
  }
  const [least, delta] = /The least is (\S+), at a delta of (\S+)\./.exec(message).slice(1).map(Number);
  expectClose(at(delta), least, 1e-5);
  for (let d = -1e6; d <= 1e6; d += 2e4) expect(at(d)).toBeGreaterThan(least * (1 - 1e-5));
  const still = [["A", "B"], ...HISTORY.map(([x]) => [x, 0])];
  expect(call("DG_LIMIT", [[1, 1]], 0, still, 0.99, 2, 100, "var", 1, 0, "filtered")).toEqual([
    ["unbounded", "unbounded"],
  ]);
});

test("a narrow stretch of deltas that breaks a VaR limit is not stepped over", () => {
  // The second worst of 39 losses is above 1 only while both 1.001 + d and 1.001 − d are.
  const history = [
    [-1.001, -1],
    [-1.001, 1],
    [5, -0.5],
    [5, 0.5],
  ];
  while (history.length < 39) history.push([history.length % 2 ? 0.1 : -0.1, 0]);
  expect(() => call("DG_LIMIT", [[1, 3]], 0, history, 0.95, 2, 1, "var", 1, 0, "filtered(none)")).toThrow(
    "-12 to -0.001, and 0.001 to 12",
  );
});

test("scenarios with equal losses share their contribution", () => {
  const history = [
    [-2, 0],
    [0, -2],
  ];
  while (history.length < 39) history.push(history.length % 2 ? [0.1, 0.3] : [-0.2, -0.1]);
  const [, first, second] = call("DG_CONTRIB", [[1, 1]], 0, history, 0.975, 1, 0, "filtered(none)");
  for (const figure of [...first.slice(1), ...second.slice(1)]) expectClose(figure, 1);
});

test.each([
  ["filtered", null],
  ["normal", "historical"],
])("FRTB_ES under %s by %s cascades its ES", (factors, method) => {
  const es = (delta) => value("DG_ES", [delta], 0, HISTORY, 0.975, 10, 0, method, factors);
  const wanted = Math.sqrt(es(DELTA) ** 2 + 3 * es([0, 0, DELTA[2]]) ** 2);
  expectClose(value("FRTB_ES", [DELTA], 0, HISTORY, [[10, 10, 40]], 10, factors, method), wanted);
});

test("what has no scenarios, or no exact answer, is refused", () => {
  expect(() => call("DG_CONTRIB", 1, 0, 1, 0.99, 1, 0, null, "historical")).toThrow(
    /needs a book whose market is a history/,
  );
  expect(() => call("DG_CONTRIB", ...BOOK, 0.99, 1, 0, null, "cos")).toThrow(/takes auto or historical, not cos/);
  expect(() => call("DG_CONTRIB", [[0, 0, 0]], 0, HISTORY, 0.99, 1, 5, "filtered")).toThrow(/no market risk/);
});
