import { DOMParser, XMLSerializer } from "@xmldom/xmldom";
import { Random } from "../../src/engine/math/random";
import { evaluate } from "../../src/functions/runtime/evaluate";
import { liveSheets } from "../../src/report/live";
import { SheetAdder } from "../../src/report/xlsx/add-sheets";
import { literal } from "../../src/workbook/formula-text";
import { recalculateAll } from "../support/libreoffice";
import { resultsOf, typeInto } from "../support/named-cells";
import { samplePrices } from "../support/sample-files";
import { altered, textsOf } from "./fixture";

Object.assign(globalThis, { DOMParser, XMLSerializer });

const call = async (name, args) => evaluate(name, args);
const NOTHING = { sheets: [], names: [] };
const column = (values) => values.map((value) => [value]);
const square = (size, entry) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));

const random = new Random(13);
const HISTORY = Array.from({ length: 300 }, (_, day) => {
  const [common, vol] = [random.normal(), 1 + Math.sin(day / 20) / 2];
  return [2, 1, 3].map((size) => size * vol * (common + random.normal()));
});
const BOOK = {
  delta: [1000, -500, 200],
  gamma: [
    [-200, 50, 0],
    [50, 100, 0],
    [0, 0, -20],
  ],
  market: [
    [4, 1, 0],
    [1, 2, -1],
    [0, -1, 9],
  ],
  confidence: 0.99,
  horizon: 1,
  theta: 30,
};
const ONE_FACTOR = { ...BOOK, delta: [10], gamma: [[40]], market: [[1]] };
const WIDE = {
  ...BOOK,
  delta: Array.from({ length: 200 }, () => 100 * random.normal()),
  gamma: square(200, (i, j) => (i === j ? 80 * random.normal() : 0)),
  market: square(200, (i, j) => 0.9 ** Math.abs(i - j)),
};

function argsOf({ delta, gamma, market, confidence, horizon, theta, method, factors }) {
  return [
    column(delta),
    gamma,
    market,
    [[confidence]],
    [[horizon]],
    [[theta]],
    method && [[method]],
    factors && [[factors]],
  ];
}

const sheetsFor = (book, options) =>
  liveSheets({ name: "DG_VAR", args: argsOf(book) }, call, { taken: NOTHING, ...options });

const HEADER = ["underlying", "type", "quantity", "spot", "strike", "maturity", "vol", "currency"];
const PRICES = samplePrices().map(([date, ...closes], i) => [
  date,
  ...(i ? [closes[0], closes[1], closes[2] / 125] : ["ORLX", "KESTR", "EURUSD"]),
]);

/** BOOK_VAR's arguments for a book with more shares of KESTR, which is at 40 and may be in euros at 1.2. */
function positionArgs({ market, horizon, method, factors, isForeign }, moreShares = 0) {
  const positions = [
    HEADER,
    ["ORLX", "put", -900, 82.5, 80, 0.25, 0.3, "USD"],
    ["KESTR", "stock", 500 + moreShares, 40, null, null, 0.2, isForeign ? "EUR" : "USD"],
  ];
  return [positions, market, [[0.99]], [[horizon]], method && [[method]], factors && [[factors]], null, [["USD"]]];
}

async function fileFor(book) {
  const workbook = SheetAdder.blank();
  workbook.add(
    await (book.delta
      ? sheetsFor(book)
      : liveSheets({ name: "BOOK_VAR", args: positionArgs(book) }, call, { taken: NOTHING })),
  );
  return workbook.parts.save();
}

const EDITS = { Live_Change: [-3000, 500, 70], Live_Confidence: 0.975, Live_Horizon: 10 };
const REPLAYED = { ...BOOK, market: HISTORY };
const FOLLOWED = [
  ["normal factors", BOOK, { ...EDITS, Live_Theta: -5 }],
  [
    "t factors with a mean",
    { ...BOOK, factors: "t(df=4, mean=[0.2, -0.1, 0.3])" },
    { ...EDITS, Live_Confidence: 99.9 },
  ],
  ["a fitted t", { ...REPLAYED, factors: "t" }, EDITS],
  ["a t that is nearly normal", { ...ONE_FACTOR, factors: "t(500)" }, { Live_Change: [-110], Live_Confidence: 0.9999 }],
  ["a hedged long gamma, just short of its largest loss", { ...ONE_FACTOR, theta: 0 }, { Live_Change: [-10] }],
  [
    "a singular covariance",
    {
      ...BOOK,
      market: [
        [1, 2, 0],
        [2, 4, 0],
        [0, 0, 0],
      ],
    },
    { Live_Change: [5, null, 1e6] },
  ],
  ["a book with no risk left", { ...BOOK, gamma: [[0]] }, { Live_Change: [-1000, 500, -200] }],
  ["200 factors", WIDE, { Live_Change: WIDE.delta.map((delta) => -2 * delta) }],
  ["filtered", { ...REPLAYED, factors: "filtered" }, EDITS],
  ["historical", { ...REPLAYED, method: "historical" }, { ...EDITS, Live_Confidence: 0.99 }],
  ["historical with a decay", { ...REPLAYED, method: "historical", factors: "normal(decay=0.98)" }, EDITS],
];
const TRADED = [
  ["a correlation", { market: [[0.4]], horizon: "10d" }, 40],
  ["historical", { market: PRICES, horizon: 5, method: "historical" }, 40],
  ["filtered, in another currency", { market: PRICES, horizon: 5, isForeign: true }, 40 * 1.2],
];
const REFUSED = [
  [{ market: PRICES, horizon: 5 }, { Live_Horizon: 10 }, /fixed at 5/],
  [{ market: PRICES, horizon: 5, factors: "normal" }, { Live_Horizon: 70 }, /of 1 or more, up to 63/],
  [{ market: PRICES, horizon: 5, factors: "normal", isForeign: true }, { Live_Change: [0, 100] }, /Check the changes/],
  [BOOK, { Live_Change: ["lots"] }, /Check the changes/],
  [BOOK, { Live_Confidence: 1 }, /Give a confidence/],
  [BOOK, { Live_Horizon: null }, /Give a horizon above 0/],
  [{ ...REPLAYED, factors: "filtered" }, { Live_Confidence: 0.999 }, /Too few scenarios/],
  [{ ...REPLAYED, method: "historical", factors: "normal(mean=sample)" }, { Live_Horizon: 2 }, /fixed at 1/],
  [ONE_FACTOR, { Live_Confidence: 1 - 1e-14 }, /Not accurate enough/],
];

/** A live sheet beside its inputs, with a Data Table of VaR for two changes to the first delta. */
async function insertedFile() {
  const workbook = SheetAdder.blank();
  const area = { sheet: "Inputs", row: 0, column: 0, rows: 3, columns: 1 };
  const inputs = { name: "Inputs", block: { cells: column(BOOK.delta) } };
  workbook.add({ sheets: [inputs], names: [{ name: "deltas", area }], charts: [] });
  const formulas = argsOf(BOOK).map((range, i) => (i === 0 ? "deltas" : range ? literal(range) : ""));
  const live = await sheetsFor(BOOK, { formulas });
  live.sheets[0].block.cells.push([null, { formula: "=C5" }], [500, 111], [-2000, 222]);
  const cell = (name, row, column) => ({ name, area: { sheet: "Live", row, column, rows: 1, columns: 1 } });
  workbook.add({ ...live, names: [...live.names, cell("Status", 2, 0), cell("First", 20, 1), cell("Second", 21, 1)] });
  const table = '<f t="dataTable" ref="B21:B22" dt2D="0" dtr="0" r1="B17"/>';
  return altered(workbook.parts.save(), {
    "xl/worksheets/sheet2.xml": (text) => text.replace("<v>111</v>", `${table}$&`),
  });
}

describe("in LibreOffice, after edits", () => {
  let followed, traded, refused, fresh, stale;
  beforeAll(async () => {
    const cases = [
      ...FOLLOWED.map(([, ...rest]) => rest),
      ...TRADED.map(([, book, price]) => [book, { Live_Change: [0, -2000 * price] }]),
      ...REFUSED,
    ];
    const files = await Promise.all(cases.map(async ([book, edits]) => typeInto(await fileFor(book), edits)));
    const inserted = await insertedFile();
    const recalculated = recalculateAll([inserted, typeInto(inserted, { deltas: [1001] }), ...files]);
    [fresh, stale] = recalculated.splice(0, 2).map((file) => resultsOf(file, "Status", "Live_VaR", "First", "Second"));
    followed = recalculated.map((file) => resultsOf(file, "Live_VaR", "Live_ES"));
    traded = followed.splice(FOLLOWED.length, TRADED.length);
    refused = followed.splice(FOLLOWED.length);
  }, 300_000);

  test.each(FOLLOWED.map((each, i) => [...each, i]))("VaR and ES are the add-in's for %s", (_, book, edits, i) => {
    const args = argsOf({
      ...book,
      delta: book.delta.map((delta, j) => delta + edits.Live_Change[j]),
      confidence: edits.Live_Confidence ?? book.confidence,
      horizon: edits.Live_Horizon ?? book.horizon,
      theta: edits.Live_Theta ?? book.theta,
    });
    ["DG_VAR", "DG_ES"].forEach((name, measure) =>
      expect(Math.abs(followed[i][measure] / evaluate(name, args)[0][0] - 1)).toBeLessThan(1e-6),
    );
  });

  test.each(TRADED.map(([name, book], i) => [name, book, i]))(
    "cash put in is shares traded, under %s",
    (_, book, i) => {
      const expected = ["BOOK_VAR", "BOOK_ES"].map((name) => evaluate(name, positionArgs(book, -2000))[0][0]);
      expect(traded[i]).toEqual(expected.map((value) => expect.closeTo(value, 3)));
    },
  );

  test("a Data Table works, and needs no add-in even where the sheet asks one for its status", () => {
    const expected = [0, 500, -2000].map(
      (change) => evaluate("DG_VAR", argsOf({ ...BOOK, delta: [1000 + change, -500, 200] }))[0][0],
    );
    expect(fresh).toEqual([
      expect.stringMatching(/has no result now/),
      ...expected.map((value) => expect.closeTo(value, 3)),
    ]);
  });

  test("a change to the cells that the sheet was made from shows, and takes its numbers away", () => {
    expect(stale.slice(0, 2)).toEqual([expect.stringMatching(/^OUT OF DATE/), expect.stringMatching(/^Out of date/)]);
  });

  test.each(REFUSED.map(([, edits, words], i) => [edits, words, i]))("%j gives words", (_, words, i) => {
    expect(refused[i]).toEqual([expect.stringMatching(words), expect.stringMatching(words)]);
  });
});

test("the file stores today's results, has a native chart, and needs no array formula or new function", async () => {
  const file = await fileFor(BOOK);
  expect(resultsOf(file, "Live_VaR")[0]).toBeCloseTo(evaluate("DG_VAR", argsOf(BOOK))[0][0], 4);
  expect(textsOf(file)["xl/charts/chart1.xml"]).toContain("<c:f>Live!$C$5:$C$6</c:f>");
  expect(Object.values(textsOf(file)).join()).not.toMatch(/_xlfn|t="array"|t="e"|DG_/);
});

test("sheets and names that are taken give way to others", async () => {
  const { sheets, names } = await sheetsFor(BOOK, { taken: { sheets: ["live"], names: ["LIVE_ES"] } });
  expect(sheets.map(({ name }) => name)).toEqual(["Live (2)", "Live workings"]);
  expect(names.map(({ name }) => name)).toContain("Live_VaR_2");
});

test.each([
  [{ ...REPLAYED, factors: "parzen" }, /not under parzen/],
  [{ ...BOOK, method: "cornish-fisher" }, /not for cornish-fisher/],
  [{ ...BOOK, horizon: "exponential(rate=2)" }, /fixed horizon/],
  [{ ...BOOK, delta: Array(201).fill(1), gamma: [[0]], market: square(201, (i, j) => Number(i === j)) }, /up to 200/],
])("other figures stay values, and say why (%#)", async (book, reason) => {
  await expect(sheetsFor(book)).rejects.toMatchObject({ name: "NoValueError", message: expect.stringMatching(reason) });
});
