import { Random } from "../../../../src/engine/math/random";
import { call, expectClose, rowsOf, value } from "../../../support/call";
import { firstColumns } from "../../../support/histories";

/** Uncorrelated but for a market move, and all wild on the same days: what independent directions miss. */
function stormyHistory(periods, factors, seed) {
  const random = new Random(seed);
  return Array.from({ length: periods }, () => {
    const storm = 1 / Math.sqrt(random.gamma(2.5) / 1.5);
    const market = random.normal();
    return Array.from({ length: factors }, () => 0.01 * storm * (0.4 * market + random.normal()));
  });
}

const HISTORY = stormyHistory(500, 4, 5);
const DELTA = [[1e6, 1e6, 1e6, 1e6]];

/** The gamma whose canonical eigenvalues are all −1, by Gauss–Jordan elimination of the covariance. */
function roundGamma() {
  const rows = call("MKT_COVARIANCE", HISTORY)
    .slice(-4)
    .map((row, i) => [...row.slice(-4), ...[0, 1, 2, 3].map((j) => -Number(i === j))]);
  rows.forEach((_, i) => {
    rows[i] = rows[i].map((entry) => entry / rows[i][i]);
    for (const k of rows.keys()) if (k !== i) rows[k] = rows[k].map((entry, j) => entry - rows[k][i] * rows[i][j]);
  });
  return rows.map((row) => row.slice(4));
}

const diagonal = (entries) => entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));
const plus = (base, size, added) => base.map((row, i) => row.map((entry, j) => entry + size * added[i][j]));
const NONE = diagonal([0, 0, 0, 0]);
const PATTERNS = {
  "one short gamma": diagonal([0, 0, -1, 0]),
  "both signs": diagonal([0.7, -1, 0.4, -0.2]),
  "a cross gamma": NONE.map((row, i) => row.map((_, j) => Number(i + j === 1))),
  "sizes a decade apart": diagonal([-1, -0.1, -0.01, -0.001]),
};
const BASES = {
  "a linear book": NONE,
  "a book with one real gamma": diagonal([0, 0, 0, -5e7]),
  "a book with equal eigenvalues": plus(NONE, 4000, roundGamma()),
};

describe.each(["parzen", "asymmetric-t"])("under %s", (law) => {
  const shortfall = (gamma, delta = DELTA, method = null) =>
    value("DG_ES", delta, gamma, HISTORY, 0.99, 1, 0, method, law);

  describe.each(Object.entries(BASES))("%s", (_, base) => {
    test.each(Object.entries(PATTERNS))("keeps its ES after a trace of gamma with %s", (_, pattern) => {
      const before = shortfall(base);
      for (const size of [1e-6, 1, 1e3]) expectClose(shortfall(plus(base, size, pattern)), before, 3e-4);
    });
  });

  test.each(Object.entries(PATTERNS))("ES has no jump over six decades of gamma with %s", (_, pattern) => {
    // A gamma of 1 moves the worst days' P&L by about this much.
    const worth = 0.05 ** 2 / 2;
    const linear = shortfall(NONE);
    let last = { size: 0, value: linear };
    for (let size = 100; size < 1e8; size *= size < 1e5 ? 10 : 1.5) {
      const next = shortfall(plus(NONE, size, pattern));
      expectClose(next, last.value, 1, 3 * worth * (size - last.size) + 2e-4 * linear);
      last = { size, value: next };
    }
  });

  test("a trace of delta does not turn equal eigenvalues", () => {
    const gamma = BASES["a book with equal eigenvalues"];
    expectClose(shortfall(gamma, [[1, -2, 0, 1]]), shortfall(gamma, [[0, 0, 0, 0]]), 2e-4);
  });

  test("a trace of gamma is not sold as a hedge", () => {
    const hedges = [
      ["name", "factor", "delta", "gamma", "theta", "min", "max"],
      ["Straddle", 3, 0, 2000, -1, 0, 1],
    ];
    const { Before, After } = rowsOf(call("DG_HEDGE", DELTA, 0, HISTORY, 0.99, hedges, "es", 1, 0, law));
    expectClose(After[0], Before[0], 1e-4);
  });

  test("a short gamma, whose directions are pooled at the shortest times, has its VaR at a random horizon", () => {
    const [exact, simulated] = ["auto", "mc(paths=1500, seed=2)"].map((method) =>
      rowsOf(
        call(
          "DG_REPORT",
          [[1e3, 2e3]],
          [[-5e4, -2e4]],
          firstColumns(HISTORY.slice(0, 100), 2),
          0.9,
          "exponential(mean=2)",
          0,
          method,
          law,
        ),
      ),
    );
    expectClose(simulated.VaR[0], exact.VaR[0], 4, simulated["Error estimate"][0]);
  });

  test("a trace of gamma leaves the contributions and the fit as they were", () => {
    const [before, after] = [NONE, PATTERNS["both signs"]].map((gamma) => ({
      shares: call("DG_CONTRIB", DELTA, gamma, HISTORY, 0.99, 1, 0, law)[1].slice(1),
      fit: call("DG_FIT", DELTA, gamma, HISTORY, law)[1].slice(2),
    }));
    before.shares.forEach((share, k) => expectClose(after.shares[k], share, 1e-3));
    before.fit.forEach((parameter, k) => expectClose(after.fit[k], parameter, 1e-4, Math.abs(parameter) + 1));
  });

  test("a book between the two laws is one mixture for every method, and its report says so", () => {
    const gamma = plus(NONE, 4e6, PATTERNS["both signs"]);
    const [exact, convolved, simulated] = ["auto", "convolution", "mc(paths=200000, seed=3)"].map((method) =>
      rowsOf(call("DG_REPORT", DELTA, gamma, HISTORY, 0.975, 1, 0, method, law)),
    );
    expect(exact.Notes[0]).toMatch(/fitted together, with a weight of [1-9]\d%/);
    ["VaR", "ES"].forEach((row, k) => {
      expectClose(convolved[row][0], exact[row][0], 1e-4);
      expectClose(simulated[row][0], exact[row][0], 4, simulated["Error estimate"][k]);
    });
    expectClose(value("DG_CDF", DELTA, gamma, HISTORY, exact.VaR[0], 1, 0, null, law, true), 0.025, 3e-4);
  });
});

test("a hedge is refused where much of its gain comes from cutting the book into directions", () => {
  const hedge = (factor) => {
    const hedges = [
      ["name", "factor", "delta", "gamma", "theta", "min", "max"],
      ["Straddle", factor, 0, 1e6, -50, 0, 20],
    ];
    return rowsOf(call("DG_HEDGE", DELTA, 0, HISTORY, 0.99, hedges, "es", 1, 0, "parzen"));
  };
  // The history itself gains 7,000 to 9,000 from either. The law gains 8,000 from the first, but 15,000 from the second.
  expect(hedge(3).Straddle).toEqual([20]);
  expect(() => hedge(4)).toThrow(/Use filtered/);
});
