import { call, rowsOf } from "../support/call";

const column = (values) => values.map((x) => [x]);
const backtest = (...args) => rowsOf(call("VAR_BACKTEST", ...args));
const withBreaches = (count, isBreach) => column(Array.from({ length: count }, (_, t) => (isBreach(t) ? -2 : 0)));

test("the tests give the figures in the manual of MATLAB's varbacktest", () => {
  // 1,043 days with 57 breaches, four of which follow another.
  const pnl = withBreaches(1043, (t) => t >= 10 && t < 800 && (t % 15 === 10 || (t < 60 && t % 15 === 11)));
  expect(backtest(pnl, 1, 0.95)).toMatchObject({
    Observations: [1043, ""],
    Breaches: [57, ""],
    Expected: [expect.closeTo(52.15, 10), ""],
    Kupiec: [expect.closeTo(0.46147, 5), expect.closeTo(0.49694, 5)],
    Independence: [expect.closeTo(0.25866, 5), expect.closeTo(0.61104, 5)],
    "Conditional coverage": [expect.closeTo(0.72013, 5), expect.closeTo(0.69763, 5)],
  });
});

test.each([
  [0, "green"],
  [4, "green"],
  [5, "yellow"],
  [9, "yellow"],
  [10, "red"],
  [250, "red"],
])("%i breaches in 250 days at 99%% are in Basel's %s zone, with finite statistics", (breaches, zone) => {
  const table = call(
    "VAR_BACKTEST",
    withBreaches(250, (t) => t < breaches),
    1,
    0.99,
  );
  expect(rowsOf(table)["Traffic light"][0]).toBe(zone);
  expect(table.flat().filter((cell) => cell instanceof Error)).toEqual([]);
});

const PNL = [0, -3, 1, -2, 0.5, -5, 2, 0];
const VAR = [2, 2, 2.5, 2, 2, 4, 3, 3];
const ES = [3, 4, 3, 3, 3, 8, 4, 4];
const dated = (values) => values.map((x, t) => [45300 + t, x]);
const CLEAN = backtest(column(PNL), column(VAR), 0.9, column(ES));

test("a loss equal to VaR is no breach, and Z2 weighs each breach by its own ES", () => {
  expect(CLEAN.Breaches[0]).toBe(2);
  expect(CLEAN["Acerbi-Szekely Z2"][0]).toBeCloseTo(1 - (3 / 4 + 5 / 8) / 0.8, 12);
  expect(backtest(column(PNL), column(VAR), 0.9)).not.toHaveProperty("Acerbi-Szekely Z2");
});

test.each([
  ["rows", [PNL], [VAR], [ES]],
  ["headers on some", column(["Results", "P&L", ...PNL]), column(["VaR", ...VAR]), column(ES)],
  ["empty rows around", column([0, ...PNL, 0, 0]), column([0, ...VAR, 0, 0]), column([0, ...ES, 0, 0])],
  ["forecasts that start late", column([-9, 4, ...PNL]), column(["#N/A", "", ...VAR]), column(["#N/A", "", ...ES])],
  ["a forecast for tomorrow", column([...PNL, null]), column([...VAR, 3]), column([...ES, 4])],
  ["a holiday", ...[PNL, VAR, ES].map((values) => column(values.toSpliced(3, 0, "#N/A")))],
  ["VaR and ES as negative numbers", column(PNL), column(VAR.map((x) => -x)), column(ES.map((x) => -x))],
  ["dates, newest first", [["Date", "P&L"], ...dated(PNL).reverse()], column(VAR).reverse(), column(ES).reverse()],
  ["dates in different orders", dated(PNL), [...dated(VAR).reverse(), [45299, 7]], [...column(ES).reverse(), [9]]],
])("a record with %s gives the clean result", (_, pnl, valueAtRisk, es) => {
  expect(backtest(pnl, valueAtRisk, 0.9, es)).toEqual(CLEAN);
});

test("a VaR that is truly negative keeps its sign", () => {
  expect(backtest(column([5, 6, 0.5, 7, 8]), -1, 0.9).Breaches[0]).toBe(1);
});

test.each([
  ["lengths that differ", [column(PNL), column(VAR.slice(2)), 0.9], /var has 6 values but pnl has 8/],
  ["a P&L without a VaR", [column(PNL), column(VAR.with(5, 0)), 0.9], /^var, row 6, column 1: .*no VaR/],
  ["a word", [column(PNL.with(2, "tbc")), column(VAR), 0.9], /^pnl, row 3, column 1/],
  ["VaR and ES swapped", [column(PNL), column(ES), 0.9, column(VAR)], /^es, row 1, column 1: ES is 2 and VaR is 3/],
  ["two columns of numbers", [PNL.map((x) => [x, 1.5]), 2, 0.9], /^pnl has 2 columns/],
])("a record with %s is refused", (_, args, message) => {
  expect(() => call("VAR_BACKTEST", ...args)).toThrow(message);
});
