import { Random } from "../../src/engine/math/random";
import { call, expectClose, rowsOf, value } from "../support/call";

const DELTA = [1970.4, 357.4, 2013.7];
const GAMMA = [
  [244.8, -408.2, -52],
  [-408.2, 32.8, -286.2],
  [-52, -286.2, -645.3],
];
const MARKET = [
  [0.783, -0.252, 0.007],
  [-0.252, 1.547, 0.83],
  [0.007, 0.83, 1.766],
];
const BOOK = [[DELTA], GAMMA, MARKET];
const IDENTITY = [
  [1, 0],
  [0, 1],
];
const Z99 = 2.3263478740408408;

const random = new Random(3);
const HISTORY = Array.from({ length: 300 }, () => {
  const common = random.normal() / Math.sqrt(random.gamma(3) / 3);
  return [0.3, 0.8, 1].map((loading) => loading * common + random.normal());
});

describe("DG_CONTRIB", () => {
  test.each([
    [564.6, 125, 2.256, "exponential(mean=2)", 35.5],
    [30, 50, 1, "exponential(mean=2)", -20],
  ])("splits a long-gamma book whose tail has no mass at the shortest horizons, case %#", (delta, ...rest) => {
    const [gamma, market, horizon, theta] = rest;
    const varAt = (shift) => value("DG_VAR", delta + shift, gamma, market, 0.99, horizon, theta);
    const rows = rowsOf(call("DG_CONTRIB", delta, gamma, market, 0.99, horizon, theta));
    expectClose(rows["Factor 1"][0], (varAt(0.01) - varAt(-0.01)) / 0.02, 1e-5);
  });

  test.each([
    ["normal factors", MARKET, 0.99, 1, null, 1e-6],
    ["a low confidence and a mean", MARKET, 0.2, 2, "normal(mean=[0.1,-0.2,0.3])", 1e-6],
    ["t factors", MARKET, 0.975, 1, "t(df=3.5)", 1e-6],
    ["a random horizon", MARKET, 0.99, "exponential(mean=2)", null, 1e-5],
    ["t factors, a mean and two horizons", MARKET, 0.99, "discrete([1,4],[0.8,0.2])", "t(6, mean=[0.1,0,0])", 1e-5],
    ["Parzen factors", HISTORY, 0.99, 1, "parzen", 3e-3],
  ])(
    "gives the derivatives of VaR and ES, which add up, for %s",
    (_, market, confidence, horizon, factors, tolerance) => {
      const rows = rowsOf(call("DG_CONTRIB", [DELTA], GAMMA, market, confidence, horizon, 150, factors));
      ["DG_VAR", "DG_ES"].forEach((name, m) => {
        const measure = (delta, gamma, theta) =>
          value(name, [delta], gamma, market, confidence, horizon, theta, null, factors);
        const slope = (f) => (f(1e-4) - f(-1e-4)) / 2e-4;
        const total = measure(DELTA, GAMMA, 150);
        let sum = rows.Theta[2 * m + 1];
        expectClose(
          sum,
          slope((e) => measure(DELTA, GAMMA, 150 * (1 + e))),
          tolerance,
          Math.abs(total),
        );
        DELTA.forEach((delta, i) => {
          const [marginal, component] = rows[`Factor ${i + 1}`].slice(2 * m);
          const scaledDelta = (e) => DELTA.map((each, k) => each * (1 + (k === i ? e : 0)));
          const scaledGamma = (e) =>
            GAMMA.map((row, j) => row.map((each, k) => each * (1 + (e * ((j === i) + (k === i))) / 2)));
          expectClose(
            marginal * delta,
            slope((e) => measure(scaledDelta(e), GAMMA, 150)),
            tolerance,
            Math.abs(total),
          );
          expectClose(
            component,
            slope((e) => measure(scaledDelta(e), scaledGamma(e), 150)),
            tolerance,
            Math.abs(total),
          );
          sum += component;
        });
        expectClose(sum, total, 1e-14);
        expect(rows.Total[2 * m + 1]).toBe(total);
      });
    },
  );

  test("keeps the factors' names, and gives a factor with no position its marginal", () => {
    const rows = rowsOf(
      call(
        "DG_CONTRIB",
        [
          ["Gold", 100],
          ["Oil", 0],
        ],
        0,
        [
          [4, 1],
          [1, 1],
        ],
        0.99,
      ),
    );
    expectClose(rows.Oil[0], Z99 / 2);
    expectClose(rows.Gold[1], 200 * Z99);
  });

  test("gives VaR's contributions where ES is infinite", () => {
    const [, first] = call("DG_CONTRIB", 1, -1, 1, 0.99, "pareto(1, 1)");
    expect(first[2]).toBeGreaterThan(0);
    expect(first[4].message).toMatch(/infinite/);
  });

  test("refuses a book with no risk", () => {
    expect(() => call("DG_CONTRIB", [[0, 0]], 0, IDENTITY, 0.99)).toThrow(/no market risk/);
  });
});

describe("DG_LIMIT", () => {
  test("solves a linear book's quadratic, however narrow the range", () => {
    for (const room of [1e-3, 50, 1e6]) {
      const limit = Z99 * Math.sqrt(0.75 * 400 ** 2 + room ** 2);
      const [[low, high]] = call(
        "DG_LIMIT",
        [[300, 400]],
        0,
        [
          [1, 0.5],
          [0.5, 1],
        ],
        0.99,
        1,
        limit,
      );
      expectClose(low, -200 - room, 1e-6);
      expectClose(high, -200 + room, 1e-6);
    }
  });

  test.each([
    ["var", null],
    ["es", "t(df=5)"],
  ])("its ends have a %s at the limit", (measure, factors) => {
    const [ends] = call("DG_LIMIT", ...BOOK, 0.99, 2, 45000, measure, 2, 100, factors);
    expect(ends[0]).toBeLessThan(ends[1]);
    for (const end of ends) {
      expectClose(
        value(`DG_${measure.toUpperCase()}`, [[DELTA[0], end, DELTA[2]]], GAMMA, MARKET, 0.99, 2, 100, null, factors),
        45000,
        1e-9,
      );
    }
  });

  test("names the least VaR when the limit is out of reach", () => {
    expect(() => call("DG_LIMIT", [[300, 400]], 0, IDENTITY, 0.99, 1, 900)).toThrow(/least is 930\.539/);
  });

  test("says unbounded where more of a factor only gains", () => {
    const [[low, high]] = call("DG_LIMIT", 5, 0, 1, 0.99, 1, 100, null, 1, 0, "normal(mean=3)");
    expectClose(low, -100 / (3 + Z99));
    expect(high).toBe("unbounded");
  });

  test("lists separate ranges rather than bridge the gap between them", () => {
    expect(() => call("DG_LIMIT", 5, 0, 1, 0.01, 1, -10)).toThrow(/unbounded to -4\.29858, and 4\.29858 to unbounded/);
  });
});

describe("DG_HEDGE", () => {
  const HEADER = ["Name", "Factor", "Delta", "Gamma", "Theta", "Min", "Max"];
  const hedge = (book, rows, measure = null, confidence = 0.99) =>
    rowsOf(call("DG_HEDGE", ...book, confidence, [HEADER, ...rows], measure));
  const linear = [
    [[300, 400]],
    0,
    [
      [1, 0.5],
      [0.5, 1],
    ],
  ];

  test.each([0, null, ""])("finds a linear book's hedge of least variance, with blanks as %p", (blank) => {
    const rows = hedge(linear, [["Future", 1, 10, blank, blank, blank, blank]]);
    expectClose(rows.Future[0], -50, 1e-8);
    expectClose(rows.After[0], Z99 * 400 * Math.sqrt(0.75));
    expectClose(rows.Before[0], Z99 * Math.sqrt(370000));
  });

  test("stops at a bound, and lets the other instrument make up for it", () => {
    const rows = hedge(
      linear,
      [
        ["A", 1, 10, 0, 0, -20, 20],
        ["B", 2, 1, 0, 0, -1000, 0],
      ],
      "es",
    );
    expect(rows.A[0]).toBe(-20);
    expectClose(rows.B[0], -450, 1e-6);
  });

  test("removes all risk where the instruments span the book", () => {
    const rows = hedge(
      [[[300, 400]], [[-60, 0]], IDENTITY],
      [
        ["Call", 1, 0.5, 2, 0, "none", 30],
        ["Stock", 1, 1, 0, 0, 0, 0],
        ["call", 2, 1, 0, 0, 0, 0],
        ["Index", 2, 1, 0, 0, 0, 0],
      ],
    );
    [rows.Call, rows.Stock, rows.Index].forEach(([quantity], k) => expectClose(quantity, [30, -315, -430][k], 1e-7));
    expectClose(rows.After[0], 0, 1e-6, 1);
  });

  test.each(["var", "es"])("goes on along the riskless hedges to the one with the best carry, for %s", (measure) => {
    // Gamma and delta net to 0 with all that may be had of the cheaper gamma: theta is 30 − 40.
    const rows = hedge(
      [300, -50, 1],
      [
        ["Stock", 1, 1, 0, 0, 0, 0],
        ["Dear", 1, 0.5, 1, -0.6, -100, 100],
        ["Cheap", 1, 0.4, 1, -0.4, -100, 100],
      ],
      measure,
    );
    [rows.Stock, rows.Dear, rows.Cheap].forEach(([quantity], k) => expectClose(quantity, [-315, -50, 100][k], 1e-6));
    expectClose(rows.After[0], 10, 1e-6);
  });

  test("reaches a riskless hedge that holds several options at their bounds", () => {
    const options = [
      ["A", 1, 3.09, 2.78, -0.432, -268, 53],
      ["B", 1, 0.02, 1.885, -0.19, -230, 13],
      ["C", 1, 3.32, 2.625, -0.85, -24, 174],
      ["D", 1, 3.166, 2.121, -0.096, -138, 181],
      ["E", 1, -1.512, 2.47, -0.767, -233, 114],
    ];
    // The best carry among the riskless hedges, from SciPy's linprog. SLSQP on the ES itself finds no better.
    expectClose(hedge([493.5, 232.6, 1.34], options, "es", 0.975).After[0], -57.3086996, 1e-6);
  });

  test("asks for bounds when twin instruments differ by the slightest carry", () => {
    const twins = [
      ["A", 1, 10, 0, 0, 0, 0],
      ["B", 1, 10, 0, 1e-7, 0, 0],
    ];
    expect(() => hedge(linear, twins)).toThrow(/no minimum/);
  });

  test("beats every point of a grid, on a VaR that has two dips", () => {
    const varAt = (q) => value("DG_VAR", 3 + q, -4, 1, 0.6, 1, -0.02 * q);
    const grid = Array.from({ length: 161 }, (_, i) => varAt(-9 + i / 10));
    const dips = grid.filter((each, i) => each < (grid[i - 1] ?? Infinity) && each < (grid[i + 1] ?? Infinity));
    expect(dips.length).toBeGreaterThan(1);
    const rows = hedge([3, -4, 1], [["Stock", 1, 1, 0, -0.02, -9, 7]], "var", 0.6);
    expect(rows.After[0]).toBeLessThanOrEqual(Math.min(...grid));
    expectClose(rows.After[0], varAt(rows.Stock[0]));
  });

  test.each(["var", "es"])("asks for bounds when free gamma lowers %s without end", (measure) => {
    expect(() => hedge(linear, [["Straddle", 1, 0, 1, 0, 0, 0]], measure)).toThrow(/no minimum.*Straddle.*bounds/);
  });

  test.each([
    [
      [
        ["name", "factor"],
        ["A", 1],
      ],
      /no column delta/,
    ],
    [
      [
        ["name", "factor", "delta", "gama"],
        ["A", 1, 1, 2],
      ],
      /gama.*gamma/,
    ],
    [[HEADER, ["A", 3, 1, 0, 0, 0, 0]], /row 2, column 2.*no factor 3/],
    [[HEADER, ["A", 1, 1, 0, 0, 2, 1]], /min 2 is above max 1/],
    [[HEADER, ["A", 1, 1, 0, 0, -1, 1], ["A", 2, 1, 0, 0, -2, 1]], /other bounds/],
    [[HEADER, ...Array.from({ length: 51 }, (_, i) => [`H${i}`, 1, 1, 0, 0, 0, 0])], /limit is 50/],
  ])("refuses a faulty table of hedges, case %#", (table, message) => {
    expect(() => call("DG_HEDGE", ...linear, 0.99, table)).toThrow(message);
  });
});

describe("FRTB_ES", () => {
  test("matches its reference value", () => {
    expectClose(value("FRTB_ES", ...BOOK, [[10, 40, 120]], 10), 200844.3071651078, 1e-9);
  });

  test("scales one factor's ES by the root of its horizon, matching names", () => {
    const wanted = 2.337802792201415 * 400 * Math.sqrt(60);
    expectClose(
      value(
        "FRTB_ES",
        [
          ["Gold", 0],
          ["Oil", 400],
        ],
        0,
        IDENTITY,
        [
          ["oil", 60],
          ["gold", 10],
        ],
        10,
      ),
      wanted,
    );
  });

  test("refuses a horizon that Basel does not have", () => {
    expect(() => call("FRTB_ES", ...BOOK, [[10, 30, 120]], 10)).toThrow(/Factor 2 has 30/);
    expect(() => call("FRTB_ES", ...BOOK, [[10, 20, 120]], 0)).toThrow(/ten_days/);
  });
});
