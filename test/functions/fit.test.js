import { Random } from "../../src/engine/math/random";
import { call, expectClose, rowsOf, value } from "../support/call";
import { fatHistory } from "../support/histories";

const HISTORY = fatHistory(400, 3, 1);
const DELTA = [[900, -400, 250]];
const GAMMA = [
  [-30000, 4000, 0],
  [4000, 12000, -2000],
  [0, -2000, -9000],
];

/** The inverse of the sample covariance, by cofactors: a gamma whose eigenvalues are all the same. */
function inverseCovariance() {
  const c = call("MKT_COVARIANCE", HISTORY)
    .slice(-3)
    .map((row) => row.slice(-3));
  const cofactor = (i, j) =>
    c[(i + 1) % 3][(j + 1) % 3] * c[(i + 2) % 3][(j + 2) % 3] -
    c[(i + 1) % 3][(j + 2) % 3] * c[(i + 2) % 3][(j + 1) % 3];
  const determinant = c[0].reduce((sum, entry, j) => sum + entry * cofactor(0, j), 0);
  return c.map((row, i) => row.map((_, j) => -cofactor(i, j) / determinant));
}

describe.each(["asymmetric-t", "parzen"])("a book on %s factors", (law) => {
  const shortfall = (delta, gamma, history, horizon = 1, factors = law) =>
    value("DG_ES", delta, gamma, history, 0.99, horizon, 0, null, factors);

  test.each([
    ["a fixed horizon", GAMMA, 2, law],
    ["weights and a mean", GAMMA, 1, `${law}(decay=0.995, mean=sample)`],
    ["a discrete horizon", GAMMA, "discrete([1, 5], [0.8, 0.2])", law],
    ["a continuous horizon", [[-3000, 0, 0]], "exponential(mean=2)", law],
  ])("agrees with Monte Carlo, with %s", (_, gamma, horizon, factors) => {
    const [exact, convolved, simulated] = ["auto", "convolution", "mc(paths=100000, seed=3)"].map((method) =>
      rowsOf(call("DG_REPORT", DELTA, gamma, HISTORY, 0.975, horizon, -1, method, factors)),
    );
    ["VaR", "ES"].forEach((row, k) => {
      expectClose(convolved[row][0], exact[row][0], 1e-4);
      expectClose(simulated[row][0], convolved[row][0], 4, simulated["Error estimate"][k]);
    });
  });

  test.each([
    ["distinct eigenvalues", DELTA, GAMMA],
    ["no gamma", DELTA, GAMMA.map((row) => row.map(() => 0))],
    ["one gamma", DELTA, GAMMA.map((row, i) => row.map((entry, j) => (i + j === 0 ? entry : 0)))],
    ["equal eigenvalues", DELTA, inverseCovariance()],
    ["equal eigenvalues and no delta", [[0, 0, 0]], inverseCovariance()],
  ])("with %s does not depend on the order, units or signs of its factors", (_, delta, gamma) => {
    const [order, units] = [
      [2, 0, 1],
      [100, -0.01, 7],
    ];
    const moved = shortfall(
      [order.map((i, k) => delta[0][i] / units[k])],
      order.map((i, k) => order.map((j, l) => gamma[i][j] / (units[k] * units[l]))),
      HISTORY.map((row) => order.map((i, k) => row[i] * units[k])),
    );
    expectClose(moved, shortfall(delta, gamma, HISTORY), 1e-5);
  });

  test("with no gamma is the law fitted to its own P&L", () => {
    const profits = HISTORY.map((row) => [row.reduce((sum, change, i) => sum + change * DELTA[0][i], 0)]);
    expectClose(shortfall(DELTA, 0, HISTORY), shortfall(1, 0, profits), 1e-6);
  });

  test("scales its shocks with the root of the horizon, and its mean with the horizon", () => {
    const doubled = HISTORY.map((row) => row.map((change) => 2 * change));
    expectClose(shortfall(DELTA, GAMMA, HISTORY, 4), shortfall(DELTA, GAMMA, doubled), 1e-6);
    expectClose(
      shortfall(DELTA, 0, HISTORY, 4, `${law}(mean=[0.001, 0, 0])`),
      shortfall(DELTA, 0, HISTORY, 4) - 3.6,
      1e-8,
    );
  });

  test("gives in a grid what it gives one cell at a time", () => {
    const grid = call("DG_GRID", DELTA, GAMMA, HISTORY, 0.99, 1, [[0], [500]], 2, [[-100, 100]], "es", 1, 0, null, law);
    expect(grid[1][0]).toBe(shortfall([[500, -100, 250]], GAMMA, HISTORY));
  });
});

test("a report on Parzen factors says when the confidence lies beyond the history", () => {
  const notes = (confidence) =>
    rowsOf(call("DG_REPORT", DELTA, GAMMA, HISTORY, confidence, 1, 0, null, "parzen")).Notes[0];
  expect(notes(0.999)).toMatch(/beyond what the history can show/);
  expect(notes(0.9975)).not.toMatch(/beyond/);
});

test("a fitted law refuses a confidence that rounding would decide", () => {
  expect(() => call("DG_VAR", DELTA, GAMMA, HISTORY, 1 - 1e-12, 1, 0, null, "asymmetric-t")).toThrow(/too extreme/);
});

describe("DG_FIT", () => {
  const records = (table) => {
    const [header, ...rows] = table.slice(
      0,
      table.findIndex((row) => row[0] === ""),
    );
    return rows.map((row) => Object.fromEntries(header.map((label, j) => [label, row[j]])));
  };

  test("lists directions whose eigenvalues and exposures give the book's normal moments, riskiest first", () => {
    const directions = records(call("DG_FIT", DELTA, GAMMA, HISTORY));
    const risks = directions.map(({ Exposure, Eigenvalue }) => Exposure ** 2 + Eigenvalue ** 2 / 2);
    const report = rowsOf(call("DG_REPORT", DELTA, GAMMA, HISTORY, 0.99));
    expect(risks).toEqual(risks.toSorted((a, b) => b - a));
    expectClose(Math.sqrt(risks.reduce((a, b) => a + b)), report["Standard deviation"][0]);
    expectClose(
      directions.reduce((sum, { Eigenvalue }) => sum - Eigenvalue / 2, 0),
      report["Mean loss"][0],
    );
  });

  test("turns a direction so that its lower tail is the one that loses", () => {
    const history = fatHistory(5000, 1, 2);
    const [long] = records(call("DG_FIT", 1, 0, history));
    const [short] = records(call("DG_FIT", -1, 0, history));
    expect(long["Lower scale"]).toBeGreaterThan(long["Upper scale"]);
    expect(long["Sample skewness"]).toBeLessThan(0);
    expectClose(short["Upper df"], long["Lower df"], 1e-5);
    expectClose(short.Exposure, long.Exposure);
  });

  test("shows the bandwidth of a Parzen law", () => {
    expect(records(call("DG_FIT", DELTA, GAMMA, HISTORY, "parzen(0.8)")).map((row) => row.Bandwidth)).toEqual([
      0.8, 0.8, 0.8,
    ]);
  });

  test("computes the binomial statistic as the paper defines it", () => {
    // The columns are uncorrelated, but large together in half of the periods and small together in the rest.
    const signs = [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ];
    const history = Array.from({ length: 64 }, (_, row) => signs[row % 4].map((sign) => sign * (row < 32 ? 3 : 1)));
    const test = rowsOf(call("DG_FIT", [[0, 0]], [[-1, -2]], history, "parzen"));
    expect([test["Observed share"][0], test["Expected share"][0], test["Rejected at 1%"][0]]).toEqual([1, 0.5, 1]);
    expectClose(test.Statistic[0], 8);
    expectClose(test["p-value"][0], 1.2441921148543e-15, 1e-9);
  });

  test("seldom rejects independent factors", () => {
    const random = new Random(3);
    const history = Array.from({ length: 500 }, () => Array.from({ length: 20 }, () => random.normal()));
    const gamma = [Array.from({ length: 20 }, (_, i) => -1 - i)];
    const test = rowsOf(call("DG_FIT", [new Array(20).fill(30)], gamma, history, "parzen"));
    expect(test["Pairs tested"][0]).toBe(190);
    expect(test["Rejected at 5%"][0]).toBeLessThan(20);
  });

  test("lists a small gamma's directions as one under a fitted law, and apart under the others", () => {
    const small = GAMMA.map((row) => row.map((entry) => entry / 1e4));
    const exposed = (law) => records(call("DG_FIT", DELTA, small, HISTORY, law)).filter(({ Exposure }) => Exposure > 0);
    expect(["parzen", "normal", "t(5)"].map((law) => exposed(law).length)).toEqual([1, 3, 3]);
    expect(rowsOf(call("DG_FIT", DELTA, small, HISTORY, "parzen")).Notes[0]).toMatch(/fitted together/);
  });

  test("shows the df that t finds in the history", () => {
    const [first] = records(call("DG_FIT", DELTA, GAMMA, HISTORY, "t"));
    const valueAtRisk = (law) => value("DG_VAR", DELTA, GAMMA, HISTORY, 0.99, 1, 0, null, law);
    expectClose(valueAtRisk(`t(${first["Lower df"]})`), valueAtRisk("t"));
  });

  test("sends filtered to its own functions", () => {
    for (const name of ["DG_FIT", "DG_QQ"]) {
      expect(() => call(name, DELTA, GAMMA, HISTORY, "filtered")).toThrow(/MKT_VOLATILITY/);
    }
  });

  test("refuses a covariance matrix, and a bandwidth that is lost in rounding", () => {
    expect(() => call("DG_FIT", 1, 1, 4)).toThrow(/^history is square/);
    expect(() => call("DG_FIT", DELTA, GAMMA, HISTORY, "parzen(1e-12)")).toThrow(/historical/);
  });
});

describe("DG_QQ", () => {
  const history = fatHistory(400, 1, 4);

  test.each(["normal", "asymmetric-t", "parzen"])("gives the quantiles that DG_VAR has under %s", (law) => {
    const [header, ...rows] = call("DG_QQ", 1, 0, history, law);
    const deviation = call("DG_FIT", 1, 0, history, law)[1][2];
    expect(header).toEqual(["Probability", "Sample", "Fitted", "Normal"]);
    expect(rows).toHaveLength(400);
    for (const [probability, , fitted] of [rows[0], rows[150], rows[399]]) {
      expectClose(-fitted * deviation, value("DG_VAR", 1, 0, history, 1 - probability, 1, 0, null, law), 1e-7);
    }
  });

  test("gives the history itself as the sample, standardised and sorted", () => {
    const changes = history.flat().sort((a, b) => a - b);
    const mean = changes.reduce((a, b) => a + b) / 400;
    const deviation = Math.sqrt(changes.reduce((sum, x) => sum + (x - mean) ** 2, 0) / 399);
    const rows = call("DG_QQ", 1, 0, history).slice(1);
    changes.forEach((change, rank) => expectClose(rows[rank][1], (change - mean) / deviation, 1e-10, 1));
  });

  test("has a value in every cell under a fast decay", () => {
    for (const law of ["parzen", "asymmetric-t"]) {
      expect(call("DG_QQ", 1, 0, history, `${law}(decay=0.8)`).slice(1).flat().every(Number.isFinite)).toBe(true);
    }
  });

  test("refuses a direction that the book does not have", () => {
    expect(() => call("DG_QQ", DELTA, GAMMA, HISTORY, null, 4)).toThrow(/from 1 to 3/);
  });
});
