import { call, expectClose, rowsOf, value } from "../support/call";
import {
  bookLosses,
  closeTo,
  eachSeries,
  EWMA,
  ewmaFiltered,
  marketOf,
  measures,
  position,
  sum,
  tableOf,
} from "./book-support";

const MARKET = marketOf({ Acme: 100, Bolt: 40, Index: 3000, "Acme vol": 0.3, EURUSD: 1.2 });
const PRICES = MARKET.table;
const EURO = { currency: "EUR" };
const BOOK = [
  position("Acme", "stock", 900),
  position("Acme", "call", -1000, 105, 0.5, 0.3, { desk: "Options" }),
  position("Bolt", "put", -1500, 38, 0.25, 0.25, { ...EURO, desk: "options" }),
  position("Bolt", "stock", 700, 0, 0, 0, EURO),
];
const TABLE = tableOf(BOOK);
const more = (law) => [law, null, "USD"];
const measureOf = (name, book, law) => value(name, tableOf(book), PRICES, 0.975, 5, null, ...more(law));

describe("BOOK_CONTRIB", () => {
  const split = (by, law) => call("BOOK_CONTRIB", TABLE, PRICES, 0.975, 5, by, ...more(law));

  test("on scenarios, a group's component is the mean of its own losses in the book's tail", () => {
    const lossesOf = (book) => bookLosses(book, MARKET, eachSeries(MARKET.moves, ewmaFiltered), 5);
    const total = measures(lossesOf(BOOK), 0.975);
    const row = (name, part) => {
      const components = measures(lossesOf(BOOK), 0.975, lossesOf(part));
      return [name, ...closeTo([...components, ...components.map((each, k) => each / total[k])])];
    };
    expect(split("DESK", EWMA)).toEqual([
      ["desk", "Component VaR", "Component ES", "Share of VaR", "Share of ES"],
      row("Main", [BOOK[0], BOOK[3]]),
      row("Options", [BOOK[1], BOOK[2]]),
      row("Total", BOOK),
    ]);
    expect(split(null, EWMA).slice(1, 3)).toEqual([row("Acme", BOOK.slice(0, 2)), row("Bolt", BOOK.slice(2))]);
  });

  test.each([
    ["normal", 1e-6],
    ["t(5)", 1e-4],
    [EWMA, 1e-6],
  ])("under %s, a position's component is the measure's slope as it grows", (law, tolerance) => {
    const rows = split("position", law).slice(1);
    ["BOOK_VAR", "BOOK_ES"].forEach((name, m) => {
      const total = measureOf(name, BOOK, law);
      expectClose(sum(rows.slice(0, -1).map((row) => row[m + 1])), total, 1e-8);
      BOOK.forEach((held, k) => {
        const grown = (by) => measureOf(name, BOOK.with(k, { ...held, quantity: held.quantity * (1 + by) }), law);
        expectClose(rows[k][m + 1], (grown(1e-4) - grown(-1e-4)) / 2e-4, tolerance, total);
      });
    });
  });

  test("refuses a column that is not there", () => {
    expect(() => split("dsek", EWMA)).toThrow(/^by: .*Did you mean "desk"/);
  });
});

describe("BOOK_GRID", () => {
  const share = (name, quantity) => position(name, "stock", quantity, 0, 0, 0, name === "Bolt" ? EURO : {});

  test.each([[EWMA], ["normal"], ["t(5)"]])("under %s, a cell is the book with those shares added", (law) => {
    for (const other of ["Bolt", "Index"]) {
      const grid = call(
        "BOOK_GRID",
        TABLE,
        PRICES,
        0.975,
        5,
        "acme",
        [[-400, 0]],
        other,
        [[-10], [25]],
        "es",
        ...more(law),
      );
      const cell = (a, b) => measureOf("BOOK_ES", [...BOOK, share("Acme", a), share(other, b)], law);
      expect(grid).toEqual([-400, 0].map((a) => closeTo([cell(a, -10), cell(a, 25)], 3)));
    }
  });

  test("takes one underlying alone, and refuses one that it cannot price", () => {
    const grid = (...axes) => call("BOOK_GRID", TABLE, PRICES, 0.975, 5, ...axes, null, ...more("normal"));
    const wanted = measureOf("BOOK_VAR", [...BOOK, share("Acme", 300)], "normal");
    expect(grid("Acme", 300, null, null)).toEqual([closeTo([wanted], 4)]);
    expect(() => grid("Acne", 0, null, null)).toThrow(/^row_underlying: "Acne".*"Acme"/);
    expect(() => grid("Acme", 0, "ACME", 0)).toThrow(/row_underlying too/);
    expect(() => grid("Acme", 0, null, 5)).toThrow(/column_underlying is missing/);
  });
});

describe("BOOK_HEDGE", () => {
  const hedge = (hedges, measure, law) => call("BOOK_HEDGE", TABLE, PRICES, 0.975, 5, hedges, measure, ...more(law));
  const HEDGES = [
    ["underlying", "type", "strike", "maturity", "vol", "multiplier", "min", "max"],
    ["Acme", "put", 100, 0.25, 0.3, 100, 0, 2],
    ["Bolt", "stock", 0, 0, 0, 1, "none", "none"],
  ];

  test.each([[EWMA], ["normal"], ["t(5)"]])(
    "under %s, trading its answer gives After, and no trade nearby is better",
    (law) => {
      const [puts, shares, before, after] = hedge(HEDGES, "es", law);
      const traded = (contracts, count) =>
        measureOf(
          "BOOK_ES",
          [
            ...BOOK,
            position("Acme", "put", 100 * contracts, 100, 0.25, 0.3),
            position("Bolt", "stock", count, 0, 0, 0, EURO),
          ],
          law,
        );
      expect([puts[2], shares[2]]).toEqual(["contracts", "shares"]);
      expectClose(before[1], traded(0, 0), 1e-8);
      expectClose(after[1], traded(puts[1], shares[1]), 1e-8);
      expect(puts[1]).toBe(2);
      for (const [a, b] of [
        [-0.1, 0],
        [0, 20],
        [0, -20],
      ])
        expect(traded(puts[1] + a, shares[1] + b)).toBeGreaterThan(after[1]);
    },
  );

  test("by default trades the underlyings' shares, and says when the tail is too thin for that", () => {
    const table = hedge(null, "es", EWMA);
    expect(table.map(([name]) => name)).toEqual(["Acme", "Bolt", "Before", "After", "Notes"]);
    expect(rowsOf(table).Notes[0]).toMatch(/overfit/);
    expect(hedge([["Ticker"], ["acme"], ["Bolt"]], "es", EWMA)).toEqual(table);
  });

  test("hedges a stock with an index by its beta, under normal", () => {
    const [own, index] = ["Acme", "Index"].map((name) => MARKET.moves[name].map(Math.expm1));
    const covariance = (a, b) => sum(a.map((x, i) => x * b[i])) - (sum(a) * sum(b)) / a.length;
    const [[, quantity]] = call("BOOK_HEDGE", tableOf([BOOK[0]]), PRICES, 0.99, 1, "Index", null, "normal");
    expectClose(quantity, (-900 * 100 * covariance(own, index)) / covariance(index, index) / 3000, 1e-5);
  });

  test("under normal, the shares that minimise ES leave no delta, however many there are", () => {
    const rows = Array.from({ length: 60 }, (_, k) => [`S${k}`, "call", -100 * (k + 1), 50, 50, 0.5, 0.3]);
    const book = [["underlying", "type", "quantity", "spot", "strike", "maturity", "vol"], ...rows];
    const hedgeOf = (table, hedges, measure) => call("BOOK_HEDGE", table, 0.3, 0.99, 0.04, hedges, measure);
    const neutral = call("BOOK_DELTA", book).map(([name, delta]) => [name, expect.closeTo(-delta, 6), "shares"]);
    expect(hedgeOf(book, null, "es").slice(0, 60)).toEqual(neutral);
    // In another order than the book's, the shares are found by the search.
    const [direct, searched] = [null, [["S1", "S0"]]].map((hedges) => rowsOf(hedgeOf(book.slice(0, 3), hedges, "es")));
    expectClose(direct.After[0], searched.After[0], 1e-8);
    expect(() => hedgeOf(book, null, "var")).toThrow(/limit is 50/);
  });

  test("says that a minimum of VaR may be local, unless the book is linear", () => {
    const notesOn = (book, measure) =>
      rowsOf(call("BOOK_HEDGE", tableOf(book), PRICES, 0.975, 5, "Index", measure, ...more("normal"))).Notes[0];
    expect([notesOn(BOOK, "var"), notesOn(BOOK, "es"), notesOn([BOOK[0]], "var")]).toEqual([
      expect.stringMatching(/only local/),
      "",
      "",
    ]);
  });

  test("refuses bounds that leave no room", () => {
    expect(() => hedge(HEDGES.with(1, HEDGES[1].with(6, 3)), "es", EWMA)).toThrow(
      /^hedges, row 2.*min 3 is above max 2/,
    );
  });
});
