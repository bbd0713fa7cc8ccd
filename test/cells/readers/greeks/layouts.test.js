import fc from "fast-check";
import { InputError } from "../../../../src/engine/errors";
import {
  beside,
  clean,
  column,
  COVARIANCE,
  DELTA,
  GAMMA,
  inOrder,
  named,
  NAMES,
  padded,
  read,
  titled,
  transposed,
} from "./ranges";

const NAMED_DELTA = beside(NAMES, column(DELTA));
const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));

describe.each([0, null, ""])("with blanks as %p", (_) => {
  const market = named(NAMES, COVARIANCE, _);
  const lower = (rows) => rows.map((row, i) => row.map((value, j) => (j > i ? _ : value)));

  describe.each([
    ["names", market],
    ["no names", COVARIANCE],
  ])("and a market with %s", (__, each) => {
    test.each([
      ["a column", column(DELTA)],
      ["a column under a heading", column(["Delta", ...DELTA])],
      ["a row beside a heading", [["Delta", ...DELTA]]],
      ["a row under names", [NAMES, DELTA]],
      [
        "a row under names, beside a heading",
        [
          [_, ...NAMES],
          ["Delta", ...DELTA],
        ],
      ],
      ["a column beside names", NAMED_DELTA],
      ["a column with names to its right", DELTA.map((value, i) => [value, NAMES[i]])],
      ["a table with a header and a total", [["Factor", "Delta"], ...NAMED_DELTA, ["Total", 20]]],
      ["a table under a title", titled("Our book", NAMED_DELTA, _)],
      ["a table over a footnote", [...NAMED_DELTA, [_, _], ["In dollars", _]]],
      [
        "a table under a title and a header",
        titled("Our book", padded([["Factor", "Delta"], ...NAMED_DELTA], _, [1, 2, 1, 1]), _),
      ],
      [
        "a table of several Greeks",
        [["Factor", "Unit", "Vega", "Delta"], ...NAMES.map((name, i) => [name, "USD", 7, DELTA[i]])],
      ],
      [
        "a table with quantities",
        [["Factor", "Quantity", "Delta (USD)"], ...NAMES.map((name, i) => [name, 7, DELTA[i]])],
      ],
      [
        "a row among other Greeks",
        [
          [_, ...NAMES],
          ["Gamma", 1, 2, 3],
          ["Delta", ...DELTA],
        ],
      ],
      ["a table under a line with a date", [["As of", 45322], [_, _], ["Factor", "Delta"], ...NAMED_DELTA]],
      ["a row under a title", titled("Our book", [DELTA], _)],
      ["a row between empty rows", padded([DELTA], _, [1, 1])],
      ["a column between empty rows", padded(column(DELTA), _, [2, 1])],
      ["a column in a frame", padded(column(DELTA), _, [1, 1, 1, 1])],
      ["a row in a frame", padded([DELTA], _, [1, 1, 1, 1])],
      ["named deltas in a frame", padded(NAMED_DELTA, _, [1, 1, 1, 1])],
    ])("delta may be %s", (___, delta) => {
      expect(read({ delta, market: each }).numbers).toEqual(clean());
    });

    test.each([
      ["its lower triangle", lower(GAMMA)],
      ["its upper triangle", transposed(lower(GAMMA))],
      ["a named triangle", named(NAMES, lower(GAMMA), "Gamma")],
      ["under names", [NAMES, ...GAMMA]],
      ["beside names, under a title", titled("Cross gammas", beside(NAMES, GAMMA), _)],
      ["under a title", titled("Cross gammas", GAMMA, _)],
      ["in a frame", padded(GAMMA, _, [1, 2, 2, 1])],
      ["named, in another order", named(["oil", "COPPER", "Gold"], inOrder([1, 2, 0], GAMMA), _)],
    ])("gamma may be %s", (___, gamma) => {
      const { numbers, notes } = read({ delta: NAMED_DELTA, gamma, market: each });
      expect(numbers).toEqual(clean());
      expect(notes).not.toMatch(/symmetric/);
    });

    test.each([
      ["a row", [[1, 0, 3]]],
      ["a column under a heading", column(["Gamma", 1, _, 3])],
      ["a row between empty rows", padded([[1, 0, 3]], _, [1, 0])],
      ["a row under names", [NAMES, [1, 0, 3]]],
      [
        "a named column in another order",
        [
          ["Factor", "Gamma"],
          ["Oil", 0],
          ["Copper", 3],
          ["Gold", 1],
        ],
      ],
    ])("gamma's diagonal may be %s", (___, gamma) => {
      expect(read({ delta: NAMED_DELTA, gamma, market: each }).numbers).toEqual(clean({ gamma: diagonal([1, 0, 3]) }));
    });
  });

  test.each([
    ["a triangle", lower(COVARIANCE)],
    ["a named triangle under a title", titled("Daily", padded(named(NAMES, lower(COVARIANCE), _), _, [1, 1]), _)],
    ["under a line with a date", [["As of", 45322, _, _], ...market]],
    ["under names, over empty rows", padded([NAMES, ...COVARIANCE], _, [0, 30])],
    ["beside names, under a title", titled("Daily", beside(NAMES, COVARIANCE), _)],
    ["under a title", titled("Daily", COVARIANCE, _)],
    ["under the ToolPak's labels", named(["Column 1", "Column 2", "Column 3"], lower(COVARIANCE), _)],
    ["between empty rows", padded(COVARIANCE, _, [1, 25])],
    ["in a frame", padded(COVARIANCE, _, [1, 1, 1, 1])],
    ["over a footnote", [...market, ["Source: our own", _, _, _]]],
    ["with its rows in another order than its columns", [market[0], market[3], market[1], market[2]]],
  ])("a covariance may be %s", (__, each) => {
    expect(read({ market: each }).numbers).toEqual(clean());
    expect(read({ delta: NAMED_DELTA, market: each }).numbers).toEqual(clean());
  });

  test.each([
    [[7203, 6758, 9984]],
    [["AAPL", 7203, "0700"]],
    [[0.5, 2, 10]],
    [["Mar 2025", "Jun 2025", "Sep 2025"]],
    [["EU", "NA", "Total"]],
  ])("factors may be called %j", (names) => {
    const gamma = named(names, GAMMA, _);
    const shuffled = [1, 0, 2];
    const wanted = clean({
      delta: [-20, 10, 30],
      gamma: inOrder(shuffled, GAMMA),
      market: inOrder(shuffled, COVARIANCE),
    });
    const delta = shuffled.map((i) => [names[i], DELTA[i]]);
    for (const each of [delta, transposed(delta)]) {
      expect(read({ delta: each, gamma, market: named(names, COVARIANCE, _) }).numbers).toEqual(wanted);
    }
  });

  test("true zeros at the edges stay when the sizes agree", () => {
    const numbers = { delta: [0, 5, 0], gamma: diagonal([0, 0, 2]), market: diagonal([0, 4, 0]) };
    expect(read({ ...numbers, delta: column(numbers.delta) }).numbers).toEqual(clean(numbers));
    const labelled = { delta: beside(NAMES, column(numbers.delta)), gamma: beside(NAMES, numbers.gamma) };
    expect(read({ ...labelled, market: named(NAMES, numbers.market, _) }).numbers).toEqual(clean(numbers));
    expect(read({ ...labelled, market: numbers.market }).numbers).toEqual(clean(numbers));
  });

  test("a book without any delta may have names", () => {
    const zeros = beside(NAMES, column([0, 0, 0]));
    for (const delta of [zeros, transposed(zeros), [["Factor", "Delta"], ...zeros], [[0, 0, 0]]]) {
      expect(read({ delta, market }).numbers).toEqual(clean({ delta: [0, 0, 0] }));
    }
  });

  test("one factor may stand under headings that differ", () => {
    const wanted = { delta: [5], gamma: [[2]], market: [[4]], shape: [1, 1] };
    const gamma = column(["Gamma", 2]);
    expect(read({ delta: column(["Delta", 5]), gamma, market: column(["Variance", 4]) }).numbers).toEqual(wanted);
    expect(read({ delta: [["Gold", 5]], gamma, market: [["Variance", 4]] }).numbers).toEqual(wanted);
    expect(read({ delta: [["Gold", 5]], gamma: named(["Gold"], [[2]], _), market }).numbers).toEqual(wanted);
    expect(() => read({ delta: [["Gold", 5]], gamma, market: [["Oil", 4]] })).toThrow(/"Gold" is not in market/);
  });
});

describe("scenarios", () => {
  const rows = [DELTA, [0, 0, 0], [1, 2, 3], [0, 0, 0]];
  const market = named(NAMES, COVARIANCE, 0);

  test("rows of deltas spill down, rows of zeros among them", () => {
    const labelled = beside(["Base", "Flat", "Small", "None"], rows);
    for (const delta of [rows, [NAMES, ...rows], labelled, [["Scenario", ...NAMES], ...labelled]]) {
      const { numbers, scenario } = read({ delta, market });
      expect(numbers.shape).toEqual([4, 1]);
      expect(scenario(2, 0)).toEqual([1, 2, 3]);
    }
  });

  test("columns beside the factors' names spill across", () => {
    const { numbers, scenario } = read({ delta: beside(NAMES, transposed(rows.slice(0, 3))), market });
    expect(numbers.shape).toEqual([1, 3]);
    expect(scenario(0, 2)).toEqual([1, 2, 3]);
  });

  test("with one factor every cell is one", () => {
    const { numbers, scenario } = read({
      delta: [
        [0, 1, 2],
        [3, 4, 0],
      ],
      gamma: [[0]],
      market: [[4]],
    });
    expect(numbers.shape).toEqual([2, 3]);
    expect(scenario(1, 1)).toEqual([4]);
  });
});

test("a market with more factors gives those of the book, in the book's order, though it is a triangle", () => {
  const market = named(
    NAMES,
    [
      [4, 0, 0],
      [1, 9, 0],
      [0.5, -2, 16],
    ],
    0,
  );
  const { numbers, names } = read({
    delta: [
      ["Copper", 1],
      ["gold", 2],
    ],
    gamma: [[0]],
    market,
  });
  expect(numbers.market).toEqual([
    [16, 0.5],
    [0.5, 4],
  ]);
  expect(names).toEqual(["Copper", "gold"]);
});

test("an asymmetric gamma gives its symmetric part, and a note", () => {
  const { numbers, notes } = read({
    gamma: [
      [1, 1, 3],
      [3, -4, 5],
      [3, 5, 6],
    ],
  });
  expect(numbers).toEqual(clean());
  expect(notes).toMatch(/gamma is not symmetric/);
});

test("a mean in a block keeps its last zeros, and one of another length is refused", () => {
  expect([
    ...read({
      factors: [
        ["normal", 0, 0, 0],
        ["mean", 1, 0, 0],
      ],
    }).law.mean,
  ]).toEqual([1, 0, 0]);
  expect(() => read({ factors: [["normal(mean=[1, 2])"]] })).toThrow(/mean has 2 numbers.*3 factors/);
});

test.each([
  ["a word among the deltas", { delta: [[10, "abc", 30]] }, /delta, row 1, column 2: "abc"/],
  ["a word for the first delta", { delta: column(["abc", 2, 3]) }, /2 numbers beside the label "abc".*3 factors/],
  [
    "a missing delta",
    {
      delta: [
        ["Gold", 0],
        ["Oil", "n/a"],
        ["Copper", 3],
      ],
    },
    /row 2, column 2: "n\/a"/,
  ],
  [
    "a word for a named delta",
    {
      delta: [
        ["Gold", "ask"],
        ["Oil", 2],
        ["Copper", 3],
      ],
      gamma: [[0]],
      market: named(NAMES, COVARIANCE, 0),
    },
    /"ask"/,
  ],
  ["a word for a variance", { market: [["abc", 1, 0.5], ...COVARIANCE.slice(1)] }, /"abc"/],
  ["a word amid gammas of 0", { gamma: diagonal([0, "abc", 0]) }, /gamma, row 2, column 2: "abc"/],
  ["an error in gamma", { gamma: [[1, 2, "#REF!"]] }, /gamma, row 1, column 3: the error #REF!/],
  ["a negative variance", { market: diagonal([1, -1, 1]) }, /market, row 2, column 2.*negative/],
  ["one gamma for three factors", { gamma: [[5]] }, /gamma has 1 number.*3 factors/],
  ["a name given twice in a matrix", { market: [["Gold", "Oil", "GOLD"], ...COVARIANCE] }, /column 3.*appears twice/],
  ["a delta without a name", { delta: [...NAMED_DELTA, [0, 20]] }, /row 4.*without a name/],
  [
    "named deltas on a one-factor market",
    { delta: NAMED_DELTA, gamma: [[0]], market: [[4]] },
    /3 factors.*market has 1/,
  ],
  [
    "a gamma that lacks a factor",
    {
      delta: NAMED_DELTA,
      gamma: [
        ["Gold", 1],
        ["Oil", 2],
      ],
    },
    /"Copper" is not in gamma/,
  ],
  ["zeros that could be deltas or padding", { delta: column([0, 1, 2, 0]) }, /delta is ambiguous/],
  ["a row of gammas amid zeros", { gamma: padded([[1, 2, 3]], 0, [1, 1]) }, /gamma is ambiguous/],
  ["labels that could be factors or scenarios", { delta: beside(NAMES, GAMMA) }, /delta is ambiguous/],
  [
    "bare deltas between two orders",
    { gamma: named(["Oil", "Gold", "Copper"], GAMMA, 0), market: named(NAMES, COVARIANCE, 0) },
    /different orders/,
  ],
])("%s is refused", (_, ranges, message) => {
  expect(() => read(ranges)).toThrow(message);
});

test("a book with zeros anywhere is read as it is from named ranges, however they are padded", () => {
  const entry = fc.constantFrom(0, 0, 1.5, -2, 7);
  const margins = fc.tuple(...Array(4).fill(fc.nat(2)));
  const dress = fc.record({ margins, title: fc.boolean(), corner: fc.constantFrom(null, "Factor") });
  const books = fc.integer({ min: 2, max: 4 }).chain((n) => {
    const line = fc.array(entry, { minLength: n, maxLength: n });
    return fc.tuple(line, line, line, fc.boolean(), fc.constantFrom(0, null), dress, dress, dress);
  });
  const property = fc.property(books, ([delta, a, b, across, blank, ...dresses]) => {
    const names = ["Gold", "Oil", "Copper", "Tin"].slice(0, delta.length);
    const [gamma, market] = [a, b].map((v) => v.map((x) => v.map((y) => x * y + 0)));
    const corner = (k) => dresses[k].corner ?? blank;
    const list = [...(dresses[0].corner ? [["Factor", "Delta"]] : []), ...beside(names, column(delta))];
    const tables = [across ? transposed(list) : list, named(names, gamma, corner(1)), named(names, market, corner(2))];
    const ranges = tables.map((table, k) => {
      const rows = padded(table, blank, dresses[k].margins);
      return dresses[k].title ? titled("Desk 4", rows, blank) : rows;
    });
    const { numbers } = read({ delta: ranges[0], gamma: ranges[1], market: ranges[2] });
    expect(numbers).toEqual({ delta, gamma, market, shape: [1, 1] });
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});

test("bare deltas and gammas with zeros anywhere, amid empty rows, are read as they are or refused", () => {
  const entry = fc.constantFrom(0, 1.5, -2, 7);
  const line = fc.array(entry, { minLength: 3, maxLength: 3 });
  const margins = fc.tuple(fc.nat(2), fc.nat(2));
  const cases = fc.tuple(line, line, fc.boolean(), fc.constantFrom(0, null), margins, margins, margins);
  const property = fc.property(cases, ([delta, a, across, blank, ...pads]) => {
    const gamma = a.map((x) => a.map((y) => x * y + 0));
    const [d, g, market] = [across ? [delta] : column(delta), gamma, COVARIANCE].map((rows, k) =>
      padded(rows, blank, pads[k]),
    );
    let numbers;
    try {
      ({ numbers } = read({ delta: d, gamma: g, market }));
    } catch (error) {
      return error instanceof InputError && blank === 0 && /ambiguous/.test(error.message);
    }
    return expect(numbers).toEqual(clean({ delta, gamma }));
  });
  fc.assert(property, { seed: 6, numRuns: 1500 });
});
