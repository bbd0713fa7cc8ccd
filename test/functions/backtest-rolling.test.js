import { watchProgress } from "../../src/engine/progress";
import { call, expectClose, rowsOf, value } from "../support/call";
import { clusteredHistory, lossesIn } from "../support/scenarios";

const HISTORY = clusteredHistory(170, 2, 5);
const WINDOW = 120;
const DELTA = [4e5, -3e5];
const GAMMA = [
  [-6e6, 1e6],
  [1e6, 2e6],
];
const LAWS = [
  ["filtered", null],
  ["filtered(ewma)", null],
  ["t", null],
  ["t(decay=0.97)", null],
  ["normal(mean=sample)", null],
  ["normal(decay=0.97)", "historical"],
  ["normal", "cornish-fisher"],
  ["parzen", null],
];
const run = (history, factors, method, daily = true) =>
  call("DG_BACKTEST", [DELTA], GAMMA, history, 0.95, WINDOW, 50, method, factors, daily);
const forecast = (name, t, factors, method) =>
  value(name, [DELTA], GAMMA, HISTORY.slice(t, t + WINDOW), 0.95, 1, 50, method, factors);

describe.each(LAWS)("under %s by %s", (factors, method) => {
  test("no forecast sees its own period or a later one", () => {
    const history = HISTORY.slice(0, WINDOW + 24);
    const [, ...before] = run(history, factors, method);
    // Forecast 21 is one for which parameters are fitted.
    for (const t of [0, 21]) {
      const changed = history.map((row, period) => (period < WINDOW + t ? row : row.map((x) => -0.03 - 3 * x)));
      const [, ...after] = run(changed, factors, method);
      const forecasts = (rows) => rows.slice(0, t + 1).map((row) => row.slice(2));
      expect(forecasts(after)).toEqual(forecasts(before));
      expect(after[t][1]).not.toBe(before[t][1]);
      expect(after.at(-1).slice(2)).not.toEqual(before.at(-1).slice(2));
    }
  });

  test("a forecast with fresh parameters is the single call on its window", () => {
    const [, ...rows] = run(HISTORY.slice(0, WINDOW + 22), factors, method);
    for (const t of [0, 21]) {
      expectClose(rows[t][2], forecast("DG_VAR", t, factors, method));
      expectClose(rows[t][3], forecast("DG_ES", t, factors, method));
    }
  });
});

test("between fits the parameters are held, and the volatility is not", () => {
  const [, ...rows] = run(HISTORY, "filtered", null);
  expect(rows[20][2]).not.toBe(forecast("DG_VAR", 20, "filtered", null));
  expect(new Set(rows.map((row) => row[2])).size).toBe(rows.length);
  expectClose(run(HISTORY, "filtered(ewma)", null)[21][2], forecast("DG_VAR", 20, "filtered(ewma)", null));
});

test("the daily rows hold the book's P&L, and the summary is VAR_BACKTEST of them", () => {
  const [header, ...rows] = run(HISTORY, "filtered", null);
  expect(header).toEqual(["Period", "P&L", "VaR", "ES"]);
  lossesIn(HISTORY.slice(WINDOW), DELTA, GAMMA, 1, 50).forEach((loss, t) => {
    expect(rows[t][0]).toBe(WINDOW + t + 1);
    expectClose(rows[t][1], -loss);
  });
  const [pnl, risk, es] = [1, 2, 3].map((k) => rows.map((row) => [row[k]]));
  expect(run(HISTORY, "filtered", null, false)).toEqual(call("VAR_BACKTEST", pnl, risk, 0.95, es));
});

test("each forecast keeps its date, whichever way the history runs", () => {
  const dated = HISTORY.map((row, t) => [new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10), ...row]);
  const [, ...plain] = run(HISTORY, "filtered(ewma)", null);
  const wanted = plain.map(([period, ...figures]) => [dated[period - 1][0], ...figures]);
  for (const history of [dated, dated.toReversed()]) {
    expect(run(history, "filtered(ewma)", null)).toEqual([["Date", "P&L", "VaR", "ES"], ...wanted]);
  }
});

test("the window is half a short history, and must leave something to forecast", () => {
  const observations = (history, window) =>
    rowsOf(call("DG_BACKTEST", [DELTA], 0, history, 0.9, window)).Observations[0];
  expect(observations(HISTORY.slice(0, 101), null)).toBe(51);
  expect(observations(clusteredHistory(2050, 2, 6), null)).toBe(1050);
  expect(() => observations(HISTORY, 170)).toThrow(/window: 170 periods leave none/);
  expect(() => observations(HISTORY, 0.99)).toThrow(/window: 0.99 is not a whole number/);
  expect(() => call("DG_BACKTEST", 1, 0, 1, 0.99)).toThrow(/history is square/);
  expect(() => call("DG_BACKTEST", [DELTA], 0, HISTORY, 0.99, 50, 0, null, "filtered")).toThrow(
    /99 rows.*window of 50/,
  );
});

test("progress only rises, whatever each forecast reports", () => {
  const seen = [];
  watchProgress(
    (fraction) => seen.push(fraction),
    () => run(HISTORY, "filtered", null),
  );
  expect(seen.length).toBeGreaterThanOrEqual(50);
  expect(seen).toEqual([...seen].sort((a, b) => a - b));
});

describe("the further tests of VAR_BACKTEST", () => {
  const changes = clusteredHistory(1000, 3, 1).map(([x]) => x);
  const pnl = changes.map((x) => [x]);

  // From NumPy's least squares and SciPy's laws. A constant VaR costs the regression one rank.
  test.each([
    [
      0.975,
      changes.map((_, t) => [0.022 + 0.3 * Math.abs(changes[t - 1] ?? 0)]),
      [
        -0.810191493667, 0.417830125631, 0.0892148345375, 0.765177713872, 47.5248812325, 0.000797762276141,
        23.6458277297, 0.000606667125527, 0.000751272258654,
      ],
    ],
    [
      0.99,
      0.03,
      [
        0.317820863082, 0.750620824166, 0.000927788016725, 0.975700502678, 38.7603536219, 5.81766189271e-5,
        78.6587540511, 1.60089916159e-15, 0.000369744894104,
      ],
    ],
  ])("at %f they agree with SciPy", (confidence, risk, wanted) => {
    const rows = rowsOf(call("VAR_BACKTEST", pnl, risk, confidence));
    const labels = ["Binomial", "First failure", "Time between failures", "Dynamic quantile", "Pinball loss"];
    const got = labels.flatMap((label) => rows[label]);
    wanted.forEach((figure, k) => expectClose(got[k], figure, 1e-9));
    expect(rows.Verdict[0]).toMatch(/^Rejected.*clusters/);
    expect(rows.Notes[0]).toMatch(/rejects a right model too often/);
  });

  test("the verdict says which way VaR errs, and a test that needs a breach is left empty", () => {
    expect(rowsOf(call("VAR_BACKTEST", pnl, 0.01, 0.99)).Verdict[0]).toMatch(/too low/);
    const rows = rowsOf(call("VAR_BACKTEST", pnl, 1, 0.99));
    expect(rows.Verdict[0]).toMatch(/too high, with 0 breaches against 10 expected/);
    expect([...rows["First failure"], ...rows["Time between failures"]]).toEqual(["", "", "", ""]);
    expect(rowsOf(call("VAR_BACKTEST", pnl.slice(0, 50), 1, 0.99)).Verdict[0]).toMatch(/passes.*so short a record/);
  });
});
