import { Random } from "../../src/engine/math/random";
import { call, expectClose, rowsOf, value } from "../support/call";
import { fatHistory } from "../support/histories";
import { byRank, clusteredHistory, lossesIn, sum } from "../support/scenarios";

const HISTORY = clusteredHistory(1000, 3, 1);
const DELTA = [4e5, -3e5, 2e5];
const GAMMA = [
  [-6e6, 1e6, 0],
  [1e6, -4e6, 5e5],
  [0, 5e5, 2e6],
];
const column = (values) => values.map((x) => [x]);
const ask = (name, point, factors, method = null, history = HISTORY) =>
  call(name, [DELTA], GAMMA, history, point, 10, 800, method, factors);

/** The filter as the manual states it, for one series and given parameters. */
function filtered(changes, [omega, alpha, gamma, beta]) {
  const moves = changes.filter((x) => x !== 0);
  const weights = moves.slice(0, 75).map((_, i) => 0.94 ** i);
  const variances = [
    omega + ((alpha + gamma / 2 + beta) * sum(weights.map((w, i) => w * moves[i] ** 2))) / sum(weights),
  ];
  for (const x of moves) variances.push(omega + (alpha + (x < 0 ? gamma : 0)) * x * x + beta * variances.at(-1));
  const floor = (0.01 * sum(moves.map((x) => x * x))) / moves.length;
  const sigmas = variances.map((v) => Math.sqrt(Math.max(v, floor)));
  let t = 0;
  return changes.map((x) => (x === 0 ? 0 : (x * sigmas.at(-1)) / sigmas[t++]));
}

function scenariosOf(history, factors) {
  const [, ...fits] = call("MKT_VOLATILITY", history, factors);
  const series = fits.map((fit, j) =>
    filtered(
      history.map((row) => row[j]),
      fit.slice(2, 6),
    ),
  );
  return history.map((_, t) => series.map((each) => each[t]));
}

describe("MKT_VOLATILITY", () => {
  // Volatility, omega, alpha, gamma, beta and log-likelihood from Python's arch 5.3.1.
  test.each([
    ["filtered(garch)", [0.0106570126, 1.0747768e-5, 0.0894554, 0, 0.8395862, 3003.11679]],
    [null, [0.0099759372, 7.4340666e-6, 0.0035341, 0.1273821, 0.8889177, 3014.207605]],
  ])("under %s it finds the fit that arch finds", (factors, wanted) => {
    const [, first] = call("MKT_VOLATILITY", HISTORY, factors);
    wanted.forEach((figure, k) => expectClose(first[k + 1], figure, k === 0 || k === 5 ? 1e-6 : 1e-4));
  });

  test("units scale the volatility and omega, and nothing else", () => {
    const [, plain] = call("MKT_VOLATILITY", HISTORY);
    const [, points] = call(
      "MKT_VOLATILITY",
      HISTORY.map((row) => row.map((x) => 1e4 * x)),
    );
    [1e4, 1e8, 1, 1, 1].forEach((factor, k) => expectClose(points[k + 1], factor * plain[k + 1], 1e-4));
  });

  test("zeros leave the fit alone, and are pointed out", () => {
    const stale = HISTORY.flatMap(([x], t) => (t % 3 === 1 ? [[x], [0], [0]] : [[x]]));
    const [[, fresh], [, gappy]] = [HISTORY, stale].map((history) => call("MKT_VOLATILITY", history));
    expect(gappy.slice(1, 7)).toEqual(fresh.slice(1, 7));
    expect(gappy[7]).toMatch(/666 of 1666 changes are 0/);
  });

  test("fewer than 100 moves are filtered by EWMA, and it says so", () => {
    const short = HISTORY.slice(0, 99);
    const [[, asked], [, ewma]] = [null, "filtered(ewma)"].map((law) => call("MKT_VOLATILITY", short, law));
    expect(asked.slice(0, 7)).toEqual(ewma.slice(0, 7));
    expect(asked[7]).toMatch(/EWMA/);
    expect(rowsOf(ask("DG_REPORT", 0.95, "filtered", null, short)).Notes[0]).toMatch(/3 factors .* EWMA/);
    expect(call("MKT_VOLATILITY", HISTORY.slice(0, 100))[1][7]).toBe("");
  });

  test("awkward series are fitted within the constraints, and no worse than by a constant variance", () => {
    const random = new Random(4);
    const kinds = [
      () => random.normal(),
      () => (random.uniform() < 0.5 ? 1 : -1),
      () => Math.round(random.normal()) / 4,
      (t) => random.normal() * (t === 150 ? 500 : 1),
      (t) => random.normal() * (t < 200 ? 1 : 1e-3),
      (t) => random.normal() * 1.01 ** t,
    ];
    const history = Array.from({ length: 400 }, (_, t) => kinds.map((draw) => draw(t)));
    const [[, ...fits], [, ...constants]] = [null, "filtered(none)"].map((law) => call("MKT_VOLATILITY", history, law));
    fits.forEach(([, , omega, alpha, gamma, beta, likelihood], j) => {
      expect(omega).toBeGreaterThan(0);
      expect(Math.min(alpha, alpha + gamma, beta, 0.999 + 1e-11 - alpha - gamma / 2 - beta)).toBeGreaterThanOrEqual(0);
      expect(likelihood).toBeGreaterThan(constants[j][6] - 1e-6);
    });
  });

  test("a law that forecasts no volatility is refused", () => {
    expect(() => call("MKT_VOLATILITY", HISTORY, "t(5)")).toThrow(/factors: t does not forecast/);
  });
});

describe("the filtered law", () => {
  test.each(["filtered", "filtered(garch)", "filtered(decay=0.97)", "filtered(none)"])(
    "%s gives the ranks of its scenarios",
    (factors) => {
      // The second factor is stale at times, and the third calm for long enough to meet the floor.
      const history = HISTORY.map(([a, b, c], t) => [a, t % 7 < 2 ? 0 : b, t > 300 && t < 600 ? c / 100 : c]);
      const losses = lossesIn(scenariosOf(history, factors), DELTA, GAMMA, 10, 800);
      for (const level of [1 / 1001, 0.3, 0.95, 0.99, 1000 / 1001]) {
        const wanted = byRank(losses, level);
        expectClose(ask("DG_VAR", level, factors, null, history)[0][0], wanted.var, 1e-10, 1e5);
        expectClose(ask("DG_ES", level, factors, null, history)[0][0], wanted.es, 1e-10, 1e5);
      }
      expectClose(ask("DG_CDF", 2e4, factors, null, history)[0][0], losses.filter((x) => x <= 2e4).length / 1000);
    },
  );

  test("a decay alone means EWMA, and belongs to no other model", () => {
    expect(call("MKT_VOLATILITY", HISTORY, "filtered(decay=0.75)")[1].slice(2, 6)).toEqual([0, 0.25, 0, 0.75]);
    expect(() => ask("DG_VAR", 0.99, "filtered(gjr, 0.97)")).toThrow(/factors: .*decay only under ewma/);
  });

  test("99% takes 99 rows, and with fewer it says so", () => {
    const worst = Math.max(...lossesIn(HISTORY.slice(0, 99), DELTA, GAMMA, 10, 800));
    expectClose(ask("DG_VAR", 0.99, "filtered(none)", null, HISTORY.slice(0, 99))[0][0], worst);
    expect(() => ask("DG_VAR", 0.99, "filtered", null, HISTORY.slice(0, 98))).toThrow(/98 periods .* at least 99 rows/);
    expect(() => ask("DG_VAR", 1e-4, "filtered")).toThrow(/at least 9999 rows/);
  });

  test("a factor that never moves has no risk", () => {
    const history = HISTORY.map(([x], t) => [36526 + t, x, 0]);
    const table = [["Date", "A", "B"], ...history];
    expect(value("DG_VAR", [["B", 1e6]], 0, table, 0.99, 2, 30, null, "filtered")).toBe(-60);
  });

  test("it needs a history and a horizon with few times", () => {
    expect(() => call("DG_VAR", 1, 0, 1, 0.99, 1, 0, null, "filtered")).toThrow(/filtered needs a history/);
    expect(() => call("DG_VAR", [DELTA], 0, HISTORY, 0.99, "exponential(mean=10)", 0, null, "filtered")).toThrow(
      /horizon: .*normal or t/,
    );
  });

  test("a discrete horizon pools the scenarios of its times", () => {
    const at = (name, horizon) => value(name, [DELTA], GAMMA, HISTORY, 0.99, horizon, 800, null, "filtered(none)");
    for (const name of ["DG_VAR", "DG_ES"]) expectClose(at(name, "discrete([10], [1])"), at(name, 10));
    // In 250ths of a period's weight, the rank 10.01 is 2,502.5, and VaR is the mean of the last 250 before it.
    const copies = [
      [1, 200],
      [10, 50],
    ].flatMap(([time, count]) =>
      lossesIn(HISTORY, DELTA, GAMMA, time, 800).flatMap((loss) => new Array(count).fill(loss)),
    );
    const sorted = Float64Array.from(copies).sort().reverse();
    const upTo = (rank) => sum(sorted.subarray(0, Math.floor(rank))) + (rank % 1) * sorted[Math.floor(rank)];
    const mixture = "discrete([1, 10], [0.8, 0.2])";
    expectClose(at("DG_ES", mixture), upTo(2502.5) / 2502.5);
    expectClose(at("DG_VAR", mixture), (upTo(2502.5) - upTo(2252.5)) / 250);
  });

  test("the error estimate is about the spread of VaR and ES over fresh samples", () => {
    const random = new Random(9);
    const reports = Array.from({ length: 150 }, () => {
      const history = column(Array.from({ length: 600 }, () => random.normal()));
      return rowsOf(call("DG_REPORT", 1, 0, history, 0.95, 1, 0, null, "filtered(none)"));
    });
    ["VaR", "ES"].forEach((label, k) => {
      const mean = sum(reports.map((rows) => rows[label][0])) / 150;
      const spread = Math.sqrt(sum(reports.map((rows) => (rows[label][0] - mean) ** 2)) / 149);
      expectClose(sum(reports.map((rows) => rows["Error estimate"][k])) / 150, spread, 0.2);
    });
  });

  test.each([
    ["filtered(none)", null],
    ["normal", "historical"],
    ["filtered", "historical"],
  ])("under %s by %s a report has the scenarios' own moments and bounds", (factors, method) => {
    const losses = lossesIn(HISTORY, DELTA, GAMMA, 10, 800);
    const mean = sum(losses) / 1000;
    const central = (order) => sum(losses.map((x) => (x - mean) ** order)) / 1000;
    const rows = rowsOf(ask("DG_REPORT", 0.99, factors, method));
    expectClose(rows["Mean loss"][0], mean);
    expectClose(rows["Standard deviation"][0], Math.sqrt(central(2)));
    expectClose(rows["Excess kurtosis"][0], central(4) / central(2) ** 2 - 3);
    expectClose(rows["Largest loss"][0], Math.max(...losses));
    expectClose(rows["Largest profit"][0], -Math.min(...losses));
    expect(rows.Convexity[0]).toBe("neither");
  });
});

describe("methods under the filtered law", () => {
  test.each(["cos", "swift", "haar", "two-step", "fft", "convolution", "ncx2", "saddlepoint"])(
    "%s says to choose another law",
    (method) => expect(() => ask("DG_VAR", 0.99, "filtered", method)).toThrow(/normal or t/),
  );

  test("historical replays the history unfiltered and unweighted, and says so", () => {
    const rows = rowsOf(ask("DG_REPORT", 0.99, "filtered(decay=0.9)", "historical"));
    expectClose(rows.VaR[0], lossesIn(HISTORY, DELTA, GAMMA, 10, 800).sort((a, b) => b - a)[10]);
    expect(rows.Notes[0]).toMatch(/without the filter/);
  });

  test("delta-normal leaves gamma out, and delta-gamma-normal does not", () => {
    const scenarios = scenariosOf(HISTORY, "filtered");
    for (const [method, gamma] of [
      ["delta-normal", []],
      ["delta-gamma-normal", GAMMA],
    ]) {
      const losses = lossesIn(scenarios, DELTA, gamma, 10, 800);
      const mean = sum(losses) / 1000;
      const deviation = Math.sqrt(sum(losses.map((x) => (x - mean) ** 2)) / 1000);
      expectClose(ask("DG_VAR", 0.99, "filtered", method)[0][0], mean + 2.3263478740408408 * deviation, 1e-9);
    }
  });

  test("a comparison lists the methods that run, each with a figure of its own", () => {
    const rows = rowsOf(call("DG_COMPARE", [DELTA], GAMMA, HISTORY, 0.99, 10, 800, "filtered"));
    const names = ["auto", "mc", "historical", "delta-normal", "delta-gamma-normal", "cornish-fisher"];
    expect(Object.keys(rows)).toEqual(names);
    expect(new Set(names.map((name) => rows[name][0])).size).toBe(names.length);
    expectClose(rows.mc[1], rows.auto[1], 0.03);
  });
});

describe("t without df", () => {
  const history = fatHistory(800, 3, 2);

  test("it has the df that SciPy's t density gives the pooled changes, and the report says so", () => {
    const [fitted, given] = ["t", "t(7.0230063)"].map((law) => rowsOf(ask("DG_REPORT", 0.999, law, null, history)));
    expectClose(fitted.ES[0], given.ES[0], 1e-5);
    expect(fitted.Notes[0]).toMatch(/df=7.023, fitted/);
  });

  test.each(["DG_CONTRIB", "DG_HEDGE", "DG_QQ"])("%s uses the same df", (name) => {
    const hedges = [
      ["name", "factor", "delta"],
      ["Future", 1, 1e4],
    ];
    const rest = { DG_CONTRIB: [0.99, 1, 0], DG_HEDGE: [0.99, hedges, "es", 1, 0], DG_QQ: [] }[name];
    const [fitted, given] = ["t", "t(7.0230063)"].map((law) => call(name, [DELTA], GAMMA, history, ...rest, law));
    expectClose(fitted.at(-1).findLast(Number.isFinite), given.at(-1).findLast(Number.isFinite), 1e-5);
    expectClose(fitted[1][name === "DG_QQ" ? 2 : 1], given[1][name === "DG_QQ" ? 2 : 1], 1e-5);
  });

  test("thin tails end at the largest df, and a covariance cannot be fitted", () => {
    const even = column(Array.from({ length: 200 }, (_, t) => Math.sin(t + 1)));
    expect(rowsOf(call("DG_REPORT", 1, 0, even, 0.99, 1, 0, null, "t")).Notes[0]).toMatch(/df=200.*close to normal/);
    expect(() => call("DG_VAR", 1, 0, 1, 0.99, 1, 0, null, "t")).toThrow(/t needs df, or a history/);
  });
});
