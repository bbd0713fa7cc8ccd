import { readPerFactor } from "../../../src/cells/readers/factor";
import { readHedges } from "../../../src/cells/readers/hedges/hedges";
import { readCorrelation } from "../../../src/cells/readers/covariance/correlation";
import { readMatrixList } from "../../../src/cells/readers/covariance/matrix-list";
import { openPrices } from "../../../src/cells/readers/prices";
import { readSeries } from "../../../src/cells/readers/forecasts/series";
import { readVols } from "../../../src/cells/readers/covariance/vols";
import { parseSpec } from "../../../src/cells/spec";
import { MODELS } from "../../../src/engine/losses/models/registry";
import {
  beside,
  clean,
  column,
  COVARIANCE,
  DELTA,
  GAMMA,
  HISTORY,
  named,
  NAMES,
  padded,
  read,
  titled,
  transposed,
} from "../readers/greeks/ranges";

const NAMED_DELTA = beside(NAMES, column(DELTA));
const DIAGONAL = [
  [1, 0, 0],
  [0, 2, 0],
  [0, 0, 3],
];

describe.each([0, null, ""])("with blanks as %p", (_) => {
  const market = named(NAMES, COVARIANCE, _);
  const footnoted = (rows) => [...padded(rows, _, [0, 1]), titled("Source: our own", rows, _)[0]];
  const dated = (rows) => [rows[0].map((__, j) => ["As of", 45322][j] ?? _), ...rows];

  test("a footnote under bare numbers is left out", () => {
    const [gamma, covariance] = [GAMMA, COVARIANCE].map(footnoted);
    for (const delta of [[DELTA], column(DELTA), [NAMES, DELTA]]) {
      expect(read({ delta: footnoted(delta), gamma, market: covariance }).numbers).toEqual(clean());
    }
    expect(read({ market: footnoted(HISTORY) }).numbers.market).toEqual(HISTORY);
    expect(readSeries("pnl", footnoted(column([1, -2, 3]))).values.column(0)).toEqual([1, -2, 3]);
  });

  test("a single word under the numbers is no footnote", () => {
    expect(() => read({ market: [...HISTORY, [_, _, _], ["abc", _, _]] })).toThrow(/row 32, column 1: "abc"/);
  });

  test("a title is no scenario, no factor and no period", () => {
    expect(read({ delta: titled("Our book", [["Delta", ...DELTA]], _) }).numbers).toEqual(clean());
    const scenarios = beside(["Base", "Up"], [DELTA, [1, 2, 3]]);
    expect(read({ delta: footnoted(titled("Our book", padded(scenarios, _, [1, 0]), _)) }).numbers.shape).toEqual([
      2, 1,
    ]);
    const framed = padded(titled("Daily", padded(beside(NAMES, COVARIANCE), _, [1, 0]), _), _, [1, 1, 1, 1]);
    expect(read({ market: framed }).numbers).toEqual(clean());
    const days = HISTORY.map((row, i) => [`Day ${i + 1}`, ...row]);
    expect(read({ market: titled("Returns", days, _) }).numbers.market).toEqual(HISTORY);
  });

  test("names under the deltas are matched", () => {
    const { numbers, names } = read({
      delta: [
        [2, 1],
        ["Oil", "Gold"],
      ],
      gamma: [[_]],
      market,
    });
    expect([names, numbers.market, numbers.shape]).toEqual([
      ["Oil", "Gold"],
      [
        [9, 1],
        [1, 4],
      ],
      [1, 1],
    ]);
  });

  test("rows headed Delta and Gamma are not two scenarios", () => {
    const greeks = [
      ["Delta", ...DELTA],
      ["Gamma", 1, 2, 3],
    ];
    expect(read({ delta: greeks, gamma: greeks }).numbers).toEqual(clean({ gamma: DIAGONAL }));
  });

  test("a padded line of gammas is the diagonal, and a square with one line is a triangle", () => {
    for (const gamma of [padded([[1, 2, 3]], _, [0, 5]), padded([NAMES, [1, 2, 3]], _, [0, 5])]) {
      expect(read({ delta: NAMED_DELTA, gamma }).numbers).toEqual(clean({ gamma: DIAGONAL }));
    }
    const { numbers, notes } = read({ gamma: padded([[1, 2, 3]], _, [0, 2]) });
    expect(numbers.gamma).toEqual([
      [1, 2, 3],
      [2, 0, 0],
      [3, 0, 0],
    ]);
    expect(notes).toMatch(/read as a triangle/);
  });

  test.each([[[0, 0, 1, 0]], [[0, 0, 0, 2]], [[1, 1, 1, 1]]])(
    "a list keeps its names amid the margins %j",
    (margins) => {
      const list = padded(beside(["Copper", "Oil", "Gold"], column([3, 2, 1])), _, margins);
      for (const each of [list, transposed(list)]) {
        expect([...readPerFactor("liquidity_days", each, NAMES)]).toEqual([1, 2, 3]);
        expect(readVols(each, 0).names).toEqual(["Copper", "Oil", "Gold"]);
      }
    },
  );

  test("zeros around a correlation matrix are padding", () => {
    const { matrix } = readCorrelation(
      padded(
        [
          [1, 0.5],
          [0.5, 1],
        ],
        _,
        [1, 1, 1, 1],
      ),
    );
    expect([...matrix.values]).toEqual([1, 0.5, 0.5, 1]);
  });

  test("prices and lists may stand under a title or a line with a date", () => {
    const prices = [
      [10, 20.5],
      [11, 21.5],
      [12, 19.5],
    ];
    expect([...openPrices("prices", dated(prices)).read().prices.values]).toEqual(prices.flat());
    expect([...openPrices("prices", titled("Closes", [[10, 11, 12]], _)).read().prices.values]).toEqual([10, 11, 12]);
    const list = dated([
      ["First", "Second", "Value"],
      ["Oil", "Oil", 4],
    ]);
    expect(readMatrixList(list, titled("Our book", [NAMES], _)).names).toEqual(NAMES);
  });

  test("hedges may stand between a title and a footnote", () => {
    const hedges = [
      ["name", "factor", "delta"],
      ["Future", "Oil", 2],
    ];
    expect(readHedges(footnoted(titled("Hedges", hedges, _)), NAMES)).toEqual(readHedges(hedges, NAMES));
  });

  test("a matrix in a spec may be a triangle", () => {
    const block = [
      ["delta-gamma", _, _],
      ["delta", 1, 2],
      ["gamma", _, 1],
      ["gamma", _, 3],
      ["covariance", 4, _],
      ["covariance", 1, 9],
    ];
    const { gamma, covariance } = parseSpec("model", block, MODELS).values;
    expect([...gamma.values, ...covariance.values]).toEqual([0, 1, 0, 3, 4, 0, 1, 9]);
  });
});

test("a true blank in a spec's list is refused, since the desktop reads it as 0", () => {
  const block = [
    ["regimes", null, null],
    ["mu", 0.05, null],
    ["sigma", 0.1, 0.3],
  ];
  expect(() => parseSpec("model", block, MODELS)).toThrow(/row 2, column 3: the cell is blank.*2 numbers/);
});

test("a column of deltas beside true blanks is one scenario", () => {
  expect(read({ delta: padded(column(DELTA), null, [0, 0, 0, 2]) }).numbers).toEqual(clean());
});
