import { normalCdf, normalDensity } from "../../../src/engine/math/normal";
import { METHODS } from "../../../src/engine/methods/registry";
import { formatNumber, formatShort, formatTicks } from "../../../src/taskpane/display/format";
import { contributionsTo, largestParts } from "../../../src/taskpane/risk/contributions";
import { convergenceOf, resolutionOf } from "../../../src/taskpane/risk/convergence";
import { densityFigure, probabilityFigure } from "../../../src/taskpane/risk/curves";
import { headlineOf, warningsOn } from "../../../src/taskpane/risk/headline";
import { densityAfter, measuresAfter } from "../../../src/taskpane/risk/moved-deltas";
import { overlayOf } from "../../../src/taskpane/risk/overlay";
import { quantilesByMethod } from "../../../src/taskpane/risk/side-by-side";
import { surfaceOver } from "../../../src/taskpane/risk/surface";
import { sweepablesOf, sweepFigure } from "../../../src/taskpane/risk/sweep";
import { expectClose } from "../../support/call";
import { memoryWorkbook, solve, work } from "../memory-workbook";

const Z_99 = 2.3263478740408408;
/** A normal loss with a standard deviation of 5. */
const LINEAR = '=DG_VAR({"Oil",3;"Gold",4}, 0, {1,0;0,1}, 0.99)';

test("the density of a linear book is the whole normal curve, shaded from VaR", async () => {
  const { xs, series, y, shade, markers, caption } = await densityFigure(await solve(LINEAR), false, work);
  xs.forEach((x, i) => expectClose(series[0].values[i], normalDensity(x / 5) / 5, 1e-8));
  expect(y.range.high).toBeGreaterThan(normalDensity(0) / 5);
  expectClose(shade.low, 5 * Z_99);
  expect(xs).toContain(shade.low);
  expect(xs.at(-1)).toBeGreaterThan(markers[1].x);
  expect(caption).toBe("");
});

test.each([
  ["profit", "=DG_VAR(0, -2, 1, 0.99)"],
  ["loss", "=DG_VAR(0, 2, 1, 0.99)"],
])("an infinite spike at the largest %s is cut off, and the rest stays tall", async (_, formula) => {
  // The loss is ± a chi-square of one degree, whose density at its median is 0.471.
  const { series, y, caption } = await densityFigure(await solve(formula), false, work);
  expect(Math.max(...series[0].values)).toBeGreaterThan(20);
  expect(y.range.high).toBeGreaterThan(0.471);
  expect(y.range.high).toBeLessThan(3 * 0.471);
  expect(caption).toContain("spikes at 0.");
});

test("on a log scale the distribution function gives way to the upper tail, out to one in a million", async () => {
  const { xs, series } = await probabilityFigure(await solve(LINEAR), true, work);
  xs.forEach((x, i) => expectClose(series[0].values[i], normalCdf(-x / 5), 1e-8));
  expect(series[0].values.at(-1)).toBeLessThan(1e-6);
});

test("an overlaid method keeps its settings, and one that does not apply says why", async () => {
  const solved = await solve(LINEAR.replace("0.99", '0.99, 1, 0, "cos(terms=8)"'));
  const { results, figure } = await overlayOf(solved, ["cos", "auto", "historical"], false, work);
  expect(results[0].measures.var).toBe(solved.report.var);
  expect(figure.series[0].values).not.toEqual(figure.series[1].values);
  expect(results[2].refusal).toContain("history");
});

test.each(METHODS.filter(resolutionOf).map((method) => [method.name, method]))(
  "the plotted error of %s falls with its resolution",
  async (_, method) => {
    const solved = await solve("=DG_VAR({3000,-2000}, {-900,400}, {1,0.3;0.3,2}, 0.99)");
    const { error, time } = await convergenceOf(solved, method, resolutionOf(method), work);
    const errors = error.series[0].values.filter((value) => value !== null);
    expect(errors.length).toBeGreaterThan(5);
    expect(Math.min(...errors.slice(-2))).toBeLessThan(Math.max(...errors.slice(0, 2)) / 5);
    expect(time.xs).toEqual(error.xs);
  },
);

test("a sweep of sigma follows the lognormal quantile, and one of the horizon the square root of time", async () => {
  const model = await solve('=MODEL_VAR("gbm(sigma=0.2)", 0.99)');
  const bySigma = await sweepFigure(model, sweepablesOf(model)[0], work);
  bySigma.xs.forEach((sigma, i) =>
    expectClose(bySigma.series[0].values[i], -Math.expm1(-(sigma ** 2) / 2 - Z_99 * sigma), 1e-8),
  );
  const book = await solve(LINEAR);
  const byTime = await sweepFigure(book, sweepablesOf(book)[0], work);
  byTime.xs.forEach((time, i) => expectClose(byTime.series[0].values[i], 5 * Z_99 * Math.sqrt(time)));
});

test("the surface has the first delta across, and its lowest point is the least-variance hedge", async () => {
  // With a third delta of 10 and these covariances, the variance is least, 75, at (−3, 4).
  const { problem } = await solve("=DG_VAR({1,1,10}, 0, {1,0,0.3;0,1,-0.4;0.3,-0.4,1}, 0.99)");
  const axes = [
    { factor: 0, range: { low: -7.3, high: 5 } },
    { factor: 1, range: { low: -20, high: 11 } },
  ];
  const { heights, lowest, isOnEdge } = await surfaceOver(problem, axes, "var", work);
  expectClose(heights[0].at(-1), Z_99 * Math.sqrt(75 + 8 ** 2 + 24 ** 2));
  expect(Math.hypot(lowest.x + 3, lowest.y - 4)).toBeLessThan(0.02);
  expectClose(lowest.height, Z_99 * Math.sqrt(75), 1e-5);
  expect(isOnEdge).toBe(false);
  expect((await surfaceOver(problem, [{ factor: 0, range: { low: 0, high: 5 } }], "var", work)).isOnEdge).toBe(true);
});

test("a moved delta keeps its name, so it still meets its own row of the market", async () => {
  const solved = await solve('=DG_VAR({"Oil",3;"Gold",4}, 0, {"Gold","Oil";1,0;0,9}, 0.99)');
  expectClose((await measuresAfter(solved, new Map([[0, 1]]), work)).var, 5 * Z_99);
});

test("a book that is hedged to nothing still has figures", async () => {
  const [solved, moves] = [await solve("=DG_VAR(3, 0, 1, 0.99)"), new Map([[0, 0]])];
  const measures = await measuresAfter(solved, moves, work);
  expect([measures.var, measures.es].map(Math.abs)).toEqual([0, 0]);
  expect((await densityAfter(solved, moves, measures, work)).series[1].values).not.toContain(null);
});

test("the largest contributions and the rest add up, even with a factor called Theta", async () => {
  const { problem, report } = await solve(
    '=DG_VAR({"A",1;"Theta",-4;"C",2;"D",3}, 0, {1,0,0,0;0,1,0,0;0,0,1,0;0,0,0,1}, 0.99)',
  );
  const parts = largestParts(await contributionsTo(problem, work), "var", 3);
  expect(parts.map(({ name }) => name)).toEqual(["Theta", "D", "2 others"]);
  parts.forEach((part, i) => expectClose(part.var, (report.var * [16, 9, 5][i]) / 30));
});

test.each([
  [LINEAR, "the loss will not exceed 11.63 EUR over one day. In the worst 1% of cases, the average loss is 13.33 EUR."],
  [
    '=MODEL_VAR("normal(mean=-10, sd=1)", 0.99)',
    "the profit will be at least 7.674 EUR. In the worst 1% of cases, the average profit is 7.335 EUR.",
  ],
])("the headline for %s is plain and has the right sign", async (formula, ending) => {
  const sentence = headlineOf(await solve(formula, { wording: { unit: "EUR", period: "days" } })).sentence;
  expect(sentence).toBe(`With 99% confidence, ${ending}`);
});

test("a method that is there to reconcile says that it can be far off, and how far it is", async () => {
  // Gamma adds ½·0.1·x² to the loss, which delta-normal misses: 2.597 against 2.326.
  const warningsBy = async (method) => warningsOn(await solve(`=DG_VAR(1, -0.1, 1, 0.99, , , "${method}")`));
  expect(await warningsBy("delta-normal")).toEqual([expect.stringMatching(/far off\. Here its VaR is 0\.271 from/)]);
  expect(await warningsBy("saddlepoint")).toEqual([expect.stringMatching(/^saddlepoint .* far off/)]);
  expect(await warningsBy("cos")).toEqual([]);
});

test("a mean that is 0 but for rounding is shown as 0", async () => {
  const { report } = await solve("=DG_VAR({3000,4000}, {700,-700}, {1,0.3;0.3,1}, 0.99)");
  expect(report.details.find(({ label }) => label === "Mean loss").values).toEqual([0]);
});

test("under historical, the moments and the largest loss are those of the scenarios", async () => {
  const workbook = memoryWorkbook();
  await workbook.put(
    "A1",
    Array.from({ length: 200 }, (_, i) => [i % 2 ? 0.02 : -0.02]),
  );
  const { report } = await solve('=DG_VAR(100, 0, A1:A200, 0.9, 1, 0, "historical")', { workbook });
  const detail = (name) => report.details.find(({ label }) => label === name).values[0];
  expectClose(detail("Largest loss"), 2);
  expectClose(detail("Excess kurtosis"), -2);
});

test("the chi-square's methods stand side by side, each with its distance from the exact quantile", async () => {
  const exact = -2 * Math.log(0.01);
  const results = await quantilesByMethod((await solve("=NCX2_QUANTILE(0.99, 2, 0)")).problem, work);
  expect(results.map(({ name }) => name)).toEqual(expect.arrayContaining(["auto", "brent", "sankaran", "rk4"]));
  for (const { quantile, error } of results) expectClose(error, Math.abs(quantile / exact - 1), 1e-11, 1);
  expect(results.find(({ name }) => name === "sankaran").error).toBeGreaterThan(1e-4);
});

test.each([
  ["= DG_VAR(1, 0, 1, 0.99) ", []],
  ["=SQRT(10)*DG_VAR(1, 0, 1, 0.99)", [expect.stringMatching(/DG_VAR alone/)]],
  ["=DG_ES(1, 0, 1, 0.99)+DG_VAR(2, 0, 1, 0.99)", [expect.stringMatching(/DG_ES alone/)]],
])("a note says whether the figures are of only a part of %s", async (formula, notes) => {
  expect((await solve(formula)).problem.notes).toEqual(notes);
});

test("numbers keep all their units, unless they have to be short", () => {
  expect([1234567.89, -0.0123456789, 3.2e-9, 1e-10, -0].map((x) => formatNumber(x))).toEqual([
    "1,234,568",
    "−0.0123457",
    "3.2e−9",
    "1e−10",
    "0",
  ]);
  expect([9_999_999, -31_979_506_105].map((x) => formatShort(x))).toEqual(["9,999,999", "−31.98bn"]);
  expect(formatTicks([-500_000, 0, 1_500_000])).toEqual(["−500k", "0", "1.5m"]);
});
