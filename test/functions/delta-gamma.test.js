import fc from "fast-check";
import { InputError } from "../../src/engine/errors";
import { call, expectClose, rowsOf, value } from "../support/call";

const DELTA = [1970.4, 357.4, 2013.7];
const GAMMA = [
  [244.8, -408.2, -52],
  [-408.2, 32.8, -286.2],
  [-52, -286.2, -645.3],
];
const COVARIANCE = [
  [0.783, -0.252, 0.007],
  [-0.252, 1.547, 0.83],
  [0.007, 0.83, 1.766],
];
const BOOK = [[DELTA], GAMMA, COVARIANCE];
/** The standard normal's 99% quantile, and its density there. */
const [Z99, DENSITY99] = [2.3263478740408408, 0.02665214220345808];

test("a linear book has the normal law's VaR, ES, distribution and density, moved by theta", () => {
  const book = [
    [[3, 4]],
    0,
    [
      [1, 0],
      [0, 1],
    ],
  ];
  const valueAtRisk = 10 * Z99 - 8;
  expectClose(value("DG_VAR", ...book, 0.99, 4, 2), valueAtRisk);
  expectClose(value("DG_ES", ...book, 0.99, 4, 2), 1000 * DENSITY99 - 8);
  expectClose(value("DG_CDF", ...book, valueAtRisk, 4, 2), 0.99);
  expectClose(value("DG_CDF", ...book, valueAtRisk, 4, 2, null, null, true), 0.01);
  expectClose(value("DG_PDF", ...book, valueAtRisk, 4, 2), DENSITY99 / 10);
});

test("two equal short gammas lose an exponential amount, to full accuracy far into the tail", () => {
  const book = [
    [[0, 0]],
    [[-1, -1]],
    [
      [1, 0],
      [0, 1],
    ],
  ];
  expectClose(value("DG_VAR", ...book, 0.99), Math.log(100));
  expectClose(value("DG_ES", ...book, 0.99), Math.log(100) + 1);
  expectClose(value("DG_CDF", ...book, 200, null, null, null, null, true), Math.exp(-200));
});

describe("what-if tables", () => {
  test("a row of confidence levels against a column of horizons gives a table", () => {
    const table = call("DG_VAR", ...BOOK, [[0.95, 0.99]], [[1], [10]]);
    const wanted = [7411.270419084374, 11871.877746292537, 38408.905943532, 67862.08713288636];
    expect(table.map((row) => row.length)).toEqual([2, 2]);
    table.flat().forEach((cell, k) => expectClose(cell, wanted[k]));
  });

  test("scenarios spill against confidence levels, and one that cannot be read fails alone", () => {
    const scenarios = [["#REF!", 1, 1], [-3000, 357.4, -1000], DELTA];
    const table = call("DG_VAR", scenarios, GAMMA, COVARIANCE, [[0.99, 0.95]]);
    expect(table[0]).toEqual([expect.any(InputError), expect.any(InputError)]);
    expectClose(table[1][0], 8959.601755500575);
    expectClose(table[2][1], 7411.270419084374);
  });

  test("a horizon may be text, a spec in each cell, or a block", () => {
    const random = value("DG_VAR", ...BOOK, 0.99, "discrete(times=[1, 10], probabilities=[0.5, 0.5])");
    const block = [
      ["horizon", "discrete", 0],
      ["times", 1, 10],
      ["probabilities", 0.5, 0.5],
    ];
    expect(call("DG_VAR", ...BOOK, 0.99, block)).toEqual([[random]]);
    const [[tenDays], [again], [bad]] = call("DG_VAR", ...BOOK, 0.99, [
      ["20/2"],
      ["discrete([1, 10], [0.5, 0.5])"],
      [0],
    ]);
    expectClose(tenDays, 67862.08713288636);
    expect([again, bad.message]).toEqual([random, expect.stringMatching(/^horizon, row 3/)]);
  });

  test("a grid puts its deltas in place of the book's, for factors given by name or position", () => {
    const delta = [["Gold", "Oil", "Copper"], DELTA];
    const grid = call(
      "DG_GRID",
      delta,
      GAMMA,
      COVARIANCE,
      0.99,
      "gold",
      [["Delta", -3000, 0]],
      3,
      [[-1000], [10]],
      "ES",
    );
    const wanted = [10951.13579761917, 9044.629224867364, 8741.61616451099, 7261.338711529416];
    expect(grid.map((row) => row.length)).toEqual([2, 2]);
    grid.flat().forEach((cell, k) => expectClose(cell, wanted[k]));
  });

  test("a grid of one factor is a column", () => {
    const [[today], ...others] = call("DG_GRID", ...BOOK, 0.99, 2, [[357.4, 0, 1]]);
    expectClose(today, 11871.877746292537);
    expect(others).toHaveLength(2);
  });

  test.each([
    [[4, [[1]]], /row_factor: there is no factor 4/],
    [["Tin", [[1]]], /row_factor: "Tin" is not a factor/],
    [
      [
        1,
        [
          [1, 2],
          [3, 4],
        ],
      ],
      /row_deltas has 2 rows and 2 columns/,
    ],
    [[1, [[1]], 1, [[2]]], /column_factor: Factor 1 is the row_factor too/],
    [[1, [[1]], null, [[2]]], /column_factor is missing/],
    [[1, [[1]], 2], /column_deltas is missing/],
  ])("a grid with the axes %j is refused", (axes, message) => {
    expect(() => call("DG_GRID", ...BOOK, 0.99, ...axes)).toThrow(message);
  });
});

describe("the report", () => {
  test("gives the moments and bounds of a chi-square", () => {
    const report = call("DG_REPORT", 0, -2, 1, 0.99, 1, 3);
    const rows = rowsOf(report);
    expect(report.map(([label]) => label).join()).toBe(
      "VaR,ES,Error estimate,Method,Mean loss,Standard deviation,Skewness,Excess kurtosis," +
        "Largest loss,Largest profit,Shape,Convexity,Notes",
    );
    const exact = 6.634896601021214 - 3;
    expectClose(rows.VaR[0], exact);
    expect(rows["Error estimate"][0]).toBeLessThan(1e-9);
    const moments = {
      "Mean loss": -2,
      "Standard deviation": Math.SQRT2,
      Skewness: Math.sqrt(8),
      "Excess kurtosis": 12,
    };
    for (const [label, wanted] of Object.entries({ ...moments, "Largest profit": 3 }))
      expectClose(rows[label][0], wanted);
    expect([rows["Largest loss"][0], rows.Convexity[0], rows.Method[0]]).toEqual(["unbounded", "concave", "auto"]);
  });

  test.each([
    ["normal", 2.0534, 2.0535],
    ["t(df=5)", 1.3, 1.8],
  ])("calls a one-factor book on %s factors bimodal just when its density rises somewhere", (factors, below, above) => {
    const shape = (delta) => rowsOf(call("DG_REPORT", delta, -1, 1, 0.99, null, null, null, factors)).Shape[0];
    const rises = (delta) => {
      const losses = Array.from({ length: 400 }, (_, k) => (0.5 + k / 400) ** 2 / 2 - delta ** 2 / 2);
      const [densities] = call("DG_PDF", delta, -1, 1, [losses], null, null, null, factors);
      return densities.some((density, k) => density > densities[k - 1]);
    };
    expect([shape(below), rises(below), shape(above), rises(above)]).toEqual(["unimodal", false, "bimodal", true]);
  });

  test.each([
    [[[1, 2]], "convex"],
    [[[1, -2]], "neither"],
    [0, "linear"],
  ])("calls the gammas %j %s", (gamma, word) => {
    expect(
      rowsOf(
        call(
          "DG_REPORT",
          [[1, 1]],
          gamma,
          [
            [1, 0.5],
            [0.5, 1],
          ],
          0.99,
        ),
      ).Convexity[0],
    ).toBe(word);
  });

  test("tells what was assumed", () => {
    const { Notes } = rowsOf(
      call(
        "DG_REPORT",
        [[1, 1]],
        [
          [1, 2],
          [1, 1],
        ],
        [
          [1, 1.001],
          [1.001, 1],
        ],
        0.99,
      ),
    );
    expect(Notes[0]).toMatch(/symmetric part.*clip/);
  });

  test("shows how far off a coarse setting is", () => {
    const rows = rowsOf(call("DG_REPORT", ...BOOK, 0.99, 1, 0, "cos(terms=16)"));
    expect(rows.Method[0]).toMatch(/^cos\(terms=16/);
    expectClose(rows["Error estimate"][0], Math.abs(rows.VaR[0] - 11871.877746292537), 1e-6);
  });

  test("refuses scenarios, which would not fit its rows", () => {
    expect(() => call("DG_REPORT", [DELTA, DELTA], GAMMA, COVARIANCE, 0.99)).toThrow(/delta holds 2 scenarios/);
  });
});

test("a comparison gives each method's own numbers and its error, and leaves out those that do not apply", () => {
  const rows = rowsOf(call("DG_COMPARE", ...BOOK, 0.99));
  expect(Object.keys(rows)).toEqual(expect.arrayContaining(["auto", "cos", "swift", "mc", "delta-normal"]));
  expect(rows).not.toHaveProperty("ncx2");
  expect(rows).not.toHaveProperty("historical");
  expect(rows.auto.slice(2, 4)).toEqual([0, 0]);
  expect(rows.cos[0]).toBe(value("DG_VAR", ...BOOK, 0.99, 1, 0, "cos"));
  expectClose(rows["delta-normal"][0], 7818.055552527883);
  expectClose(rows["delta-normal"][2], 1 - 7818.055552527883 / 11871.877746292537, 1e-8);
});

describe("for any book", () => {
  const entry = fc.integer({ min: -1000, max: 1000 }).map((k) => k / 100);
  const transpose = (a) => a[0].map((_, j) => a.map((row) => row[j]));
  const times = (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)));
  const scaled = (a, factor) => a.map((row) => row.map((x) => x * factor));
  const books = fc.integer({ min: 1, max: 5 }).chain((n) => {
    const row = fc.array(entry, { minLength: n, maxLength: n });
    const square = fc.array(row, { minLength: n, maxLength: n });
    return fc
      .tuple(row, square, square, row, fc.constantFrom(0.05, 0.5, 0.95, 0.99, 0.9999))
      .map(([delta, a, b, other, level]) => ({
        delta: [delta],
        gamma: a.map((cells, i) => cells.map((x, j) => x + a[j][i])),
        market: times(b, transpose(b)).map((cells, i) => cells.map((x, j) => x + (i === j ? 0.5 : 0))),
        other,
        level,
      }));
  });
  const holds = (check) => fc.assert(fc.property(books, check), { seed: 7, numRuns: 150 });
  const measures = ({ delta, gamma, market, level }) => {
    const rows = rowsOf(call("DG_REPORT", delta, gamma, market, level));
    return [rows.VaR[0], rows.ES[0], rows["Standard deviation"][0]];
  };
  const expectSame = (book, changed, factor = 1) => {
    const [wanted, got] = [measures(book), measures({ ...book, ...changed })];
    for (const k of [0, 1]) expectClose(got[k] / factor, wanted[k], 2e-10, Math.max(Math.abs(wanted[k]), wanted[2]));
  };
  /** The same book in the factors y, where x = change·y and y = inverse·x. */
  const inOtherFactors = ({ delta, gamma, market }, change, inverse) => ({
    delta: times(delta, change),
    gamma: times(transpose(change), times(gamma, change)),
    market: times(inverse, times(market, transpose(inverse))),
  });
  const matrixOf = (list, cell) => list.map((_, i) => list.map((__, j) => cell(i, j)));

  test("scaling the position scales VaR and ES", () => {
    holds((book) =>
      [1e-9, 3e12].forEach((k) => expectSame(book, { delta: scaled(book.delta, k), gamma: scaled(book.gamma, k) }, k)),
    );
  });

  test("the units of the factors do not matter", () => {
    holds((book) => {
      const units = (sign) => matrixOf(book.other, (i, j) => (i === j ? 10 ** (sign * book.other[i]) : 0));
      expectSame(book, inOtherFactors(book, units(1), units(-1)));
    });
  });

  test("the order of the factors does not matter", () => {
    holds((book) => {
      const order = [...book.other.keys()].sort((i, j) => book.other[i] - book.other[j]);
      const permutation = matrixOf(order, (i, j) => Number(order[j] === i));
      expectSame(book, inOtherFactors(book, permutation, transpose(permutation)));
    });
  });

  test("rotating the factors does not matter", () => {
    holds((book) => {
      const reflection = (v) =>
        matrixOf(v, (i, j) => Number(i === j) - (2 * v[i] * v[j]) / times([v], transpose([v]))[0][0]);
      const rotation = times(reflection(book.other.map((x) => x + 0.005)), reflection(book.other.map(() => 1)));
      expectSame(book, inOtherFactors(book, rotation, transpose(rotation)));
    });
  });

  test("ES is at least VaR, and the distribution at VaR is the confidence", () => {
    holds((book) => {
      const [valueAtRisk, shortfall, spread] = measures(book);
      expect(shortfall).toBeGreaterThanOrEqual(valueAtRisk);
      // Near a bound the density is infinite, so the two are compared over the width of VaR's own accuracy.
      const width = 1e-10 * Math.max(Math.abs(valueAtRisk), spread, 1e-3);
      const [[below, above]] = call("DG_CDF", book.delta, book.gamma, book.market, [
        [valueAtRisk - width, valueAtRisk + width],
      ]);
      expect(below).toBeLessThanOrEqual(book.level);
      expect(above).toBeGreaterThanOrEqual(book.level);
    });
  });
});
