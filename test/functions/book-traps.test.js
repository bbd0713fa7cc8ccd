import { Random } from "../../src/engine/math/random";
import { call, expectClose, rowsOf, value } from "../support/call";
import { marketOf, position, tableOf } from "./book-support";

const HEADER = ["underlying", "type", "quantity", "spot", "strike", "maturity", "vol", "rate"];
const row = (type, quantity, strike, maturity, vol, spot = 100) => [
  "A",
  type,
  quantity,
  spot,
  strike,
  maturity,
  vol,
  0.04,
];
const figure = (rows, horizon = 0.04, ...more) => value("BOOK_VAR", [HEADER, ...rows], 0, 0.99, horizon, ...more);
const volOf = (rows) => Math.sqrt(call("BOOK_COVARIANCE", [HEADER, ...rows])[1][1]) / rows[0][3];

describe("an underlying without a vol of its own", () => {
  const put = row("put", -1000, 95, 0.25, 0.35);

  test("takes the mean of its options' vols, by net size", () => {
    const rows = [put, row("call", 3500, 100, 2, 0.2), row("call", -500, 100, 2, 0.2)];
    expectClose(volOf(rows), (1000 * 0.35 + 3000 * 0.2) / 4000);
    expect(rowsOf(call("BOOK_REPORT", [HEADER, ...rows], 0, 0.99, 0.04)).Notes[0]).toMatch(
      /A has several vols.*0.2375/,
    );
    expectClose(volOf([...rows, row("stock", 0, 0, 0, 0.5)]), 0.5);
  });

  test("is not touched by a trade that was closed, at whatever vol", () => {
    expectClose(figure([put]), 7685.2848, 1e-8);
    expect(figure([put, row("call", 500, 100, 2, 0.18), row("call", -500, 100, 2, 0.18)])).toBe(figure([put]));
    expectClose(volOf([put, row("call", 500, 100, 2, 0.18), row("call", -500, 100, 2, 0.2)]), 0.35);
  });

  test("lets neither a small trade nor a tick of the spot move VaR by a jump", () => {
    const random = new Random(2);
    for (let k = 0; k < 30; k++) {
      const terms = [100, 105, 90].map((strike) => [
        1000 * random.normal(),
        strike,
        0.2 + random.uniform(),
        0.1 + 0.4 * random.uniform(),
      ]);
      const book = (spot) => [...terms.map((each) => row("put", ...each, spot)), row("stock", 3000, 0, 0, 0, spot)];
      expectClose(figure(book(102.51)), figure(book(102.49)), 0.002);
      expectClose(figure([...book(102.49), row("call", 0.1, 102.5, 0.1, 0.9, 102.49)]), figure(book(102.49)), 0.002);
    }
  });

  test("is refused if nothing gives it one", () => {
    expect(() => figure([row("stock", 5, 0, 0, 0)])).toThrow(/row 2, column 7: the vol of A is missing/);
    expect(() => figure([row("stock", 5, 0, 0, 0.2), row("stock", 5, 0, 0, 0.3)])).toThrow(/row 3.*Give it one vol/);
  });
});

describe("options that expire within the horizon", () => {
  const stock = row("stock", 1000, 0, 0, 0.3);
  const REFUSAL = expect.objectContaining({ name: "NoValueError", message: expect.stringMatching(/expire.*full-mc/) });

  test.each([
    ["a put that protects stock until tomorrow", [stock, row("put", 1000, 110, 0.004, 0.3)], 0.04],
    ["a call that can lose only its premium", [row("call", 1000, 100, 0.004, 0.3)], 0.04],
    ["a short put whose Greeks are still small", [row("put", -1000, 90, 0.03, 0.3)], 0.04],
    ["one that expires at the horizon itself", [row("call", 1000, 100, 0.04, 0.3)], 0.04],
    ["one that a random horizon often outlasts", [stock, row("put", 1000, 110, 0.03, 0.3)], "exponential(mean=0.04)"],
  ])("are refused by delta-gamma where they matter: %s", (_, rows, horizon) => {
    for (const name of ["BOOK_VAR", "BOOK_ES", "BOOK_REPORT", "BOOK_CONTRIB", "BOOK_HEDGE", "BOOK_CDF"]) {
      expect(() => call(name, [HEADER, ...rows], 0, 0.99, horizon)).toThrow(REFUSAL);
    }
    expect(figure(rows, horizon, "full-mc(2000)")).toBeGreaterThan(0);
  });

  test("keep their number where they do not, until a what-if sells the rest of the book", () => {
    const rows = [stock, row("put", 10, 110, 0.004, 0.3)];
    expectClose(figure(rows), figure([stock]), 0.02);
    const grid = call("BOOK_GRID", [HEADER, ...rows], 0, 0.99, 0.04, "A", [[0], [-990]]);
    expect(grid).toEqual([[expect.closeTo(figure(rows), 6)], [REFUSAL]]);
  });

  test("are not bought as a hedge that would last", () => {
    const hedges = [
      [...HEADER, "min", "max"],
      [...row("put", 1, 110, 0.004, 0.3), 0, 1000],
    ];
    expect(() => call("BOOK_HEDGE", [HEADER, stock], 0, 0.99, 0.04, hedges)).toThrow(REFUSAL);
  });

  test("with prices, point to filtered, which leaves the stock unprotected", () => {
    const { table } = marketOf({ A: 100 });
    const book = [position("A", "stock", 1000), position("A", "put", 1000, 120, 1 / 252, 0.3)];
    const figureOf = (positions, h, law) => value("BOOK_VAR", tableOf(positions), table, 0.95, h, null, law);
    expect(() => figureOf(book, 10, "t(5)")).toThrow(/filtered reprices/);
    expectClose(figureOf(book, 10, null), figureOf([book[0]], 9, null), 0.15);
  });
});

test("a law that needs a history asks for prices", () => {
  for (const law of ["filtered", "t", "parzen", "normal(decay=0.9)"]) {
    expect(() => figure([row("stock", 5, 0, 0, 0.2)], "10d", null, law)).toThrow(/^factors: .*Give prices/);
  }
});
