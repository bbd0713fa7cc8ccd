import { evaluate } from "../../src/functions/runtime/evaluate";
import { sentenceOf, summarise } from "../../src/report/summary";
import { sampleExport, samplePrices } from "../support/sample-files";

const call = async (name, args) => evaluate(name, args);
const asRange = (value) => (value === null || Array.isArray(value) ? value : [[value]]);
const questionOf = (name, ...args) => ({ name, args: args.map(asRange) });
const STAMP = { title: "Risk", version: "1.0.0", date: new Date(2026, 11, 21) };
const HEADER = ["underlying", "type", "quantity", "spot", "strike", "maturity", "vol"];
const WRITTEN_CALLS = [HEADER, ["XYZ", "call", -100, 100, 105, 0.5, 0.3]];
const RETURNS = evaluate("MKT_RETURNS", [samplePrices()]);
const DELTAS = [
  ["ORLX", 5000],
  ["@A1", -1000],
];

test.each([
  [["BOOK_REPORT", WRITTEN_CALLS, 0, 0.99, 10 / 250], "", "over 10 trading days."],
  [["BOOK_REPORT", WRITTEN_CALLS, 0, 0.99, 1 / 252], "", "over one trading day."],
  [["BOOK_REPORT", WRITTEN_CALLS, 0, 0.99, 0.03], "", "over about 7.6 trading days."],
  [["DG_REPORT", 1, 0, 1, 0.99, 10 / 250], "year", "over 10 trading days."],
  [["DG_REPORT", 1, 0, 1, 0.99, 10 / 250], "day", "over 10 trading days."],
  [["DG_REPORT", 1, 0, 1, 0.99, 0.5], "days", "over 0.5 days."],
  [["BOOK_REPORT", sampleExport(), samplePrices(), 0.99, "2w"], "", "over 2 weeks."],
  [["DG_REPORT", 1, 0, 1, 0.99, 3], "", "over 3 periods."],
  [["DG_REPORT", DELTAS, 0, RETURNS, 0.99, 5], "year", "over 5 trading days."],
  [["DG_REPORT", DELTAS, 0, RETURNS, 0.99, "2w"], "", "over 2 weeks."],
  [["DG_REPORT", 1, 0, 1, 0.99, "exponential(rate=2)"], "", "over the time that it takes to sell."],
  [["MODEL_REPORT", "gbm(sigma=0.2)", 0.99, 0.25], "", "over 3 months."],
  [["MODEL_REPORT", "normal(mean=0, sd=1)", 0.99], "", "exceed 2.326."],
])("the horizon is in a manager's words (%#)", (formula, period, words) => {
  const question = questionOf(...formula);
  expect(sentenceOf(question, evaluate(question.name, question.args), { period })).toContain(words);
});

test.each([
  [
    "a correlation as the market",
    [
      [[1, 2]],
      0,
      [
        [1, 0.5],
        [0.5, 1],
      ],
      0.99,
    ],
    /like a correlation/,
  ],
  ["years on a daily history", [DELTAS, 0, RETURNS, 0.99, 10 / 250], /fraction of a day/],
  ["a year's theta", [DELTAS, 0, RETURNS, 0.99, 1, -5000], /theta over the horizon/],
])("a doubt about %s is a warning, and no footnote", async (_, args, doubt) => {
  const { warnings, footnotes } = await summarise(questionOf("DG_VAR", ...args), call, STAMP);
  expect(warnings.join(" ")).toMatch(doubt);
  expect(footnotes.join(" ")).not.toMatch(doubt);
});

test("a book on prices has its dates, model, backtest, contributions and stress losses", async () => {
  const question = questionOf("BOOK_VAR", sampleExport(), samplePrices(), 0.99, 10);
  const { details, backtest, contributions, stress, figures, warnings } = await summarise(question, call, STAMP);
  expect(details.map(({ value }) => value)).toEqual([
    "18 Dec 2026",
    "10 trading days",
    "399 past moves, from 9 Jun 2025 to 18 Dec 2026",
    expect.stringMatching(/Filtered historical simulation/),
  ]);
  const breaches = backtest.periods.filter((period) => period.loss > period.var).length;
  expect(backtest.verdict).toContain(`${breaches} breach`);
  expect(contributions.rows.reduce((sum, [, part]) => sum + part.value, 0)).toBeCloseTo(figures[0].value.value, 6);
  const profits = evaluate("BOOK_STRESS", question.args.slice(0, 2))
    .slice(1)
    .map(([, profit]) => profit);
  expect(stress.rows[0][1].value).toBe(-Math.min(...profits));
  expect(warnings.join()).not.toMatch(/today's figures/);
});

test("the backtest's chart has the history's dates, however they are spelt", async () => {
  const prices = samplePrices().map(([date, ...rest]) => [date.split("-").reverse().join("/"), ...rest]);
  const { backtest } = await summarise(questionOf("BOOK_VAR", sampleExport(), prices, 0.99, 1), call, STAMP);
  // 18 December 2026.
  expect(backtest.periods.at(-1).at).toBe(46_374);
});

test("a history of half a year is a warning at 99%", async () => {
  const prices = samplePrices().filter((_, row) => row === 0 || row > 270);
  const { warnings } = await summarise(questionOf("BOOK_VAR", sampleExport(), prices, 0.99, 1), call, STAMP);
  expect(warnings).toContainEqual(expect.stringMatching(/rough: 129 past moves/));
});

test("a doubt about delta-gamma is a warning, and the paths that raised it go unmentioned", async () => {
  const hedged = [HEADER, ["XYZ", "call", -1000, 100, 100, 0.05, 0.3], ["XYZ", "stock", 513, 100, null, null, 0.3]];
  const summary = await summarise(questionOf("BOOK_VAR", hedged, 0, 0.99, 10 / 250), call, STAMP);
  expect(summary.warnings[0]).toMatch(/^Delta-gamma (does not suit|is borderline)/);
  const onPrices = questionOf("BOOK_VAR", sampleExport(), samplePrices(), 0.99, 1, null, "t(5)");
  expect(JSON.stringify([summary, await summarise(onPrices, call, STAMP)])).not.toMatch(/\d paths/);
  expect(JSON.stringify({ ...summary, footnotes: [] })).not.toContain("±");
});

test("old data, a rough method and a failed backtest are warnings", async () => {
  const question = questionOf("DG_VAR", DELTAS, [[-3e6], [0]], RETURNS, 0.95, 1, 0, "delta-normal");
  const { warnings } = await summarise(question, call, { ...STAMP, date: new Date(2030, 0, 1) });
  expect(warnings).toEqual([
    expect.stringMatching(/approximate: the delta-normal method/),
    expect.stringMatching(/not today's figures: they are as of 18 Dec 2026/),
    expect.stringMatching(/fails its backtest, and probably understates/),
  ]);
});
