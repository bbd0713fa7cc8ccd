// Each test answers a fault that users of other add-ins have reported to Microsoft, by its number in the tracker of
// OfficeDev/office-js. Blanks as 0 and as null (4702) are in runtime.test.js. The pane's tests cover the copy for
// readers without the add-in (6395), text that looks like a formula (6687) and the trimming of selections (4613).
import { builtMetadata, readBuilt } from "../support/built";
import { startExcelRuntime } from "../support/excel-runtime";

const call = startExcelRuntime();

/** The 99% quantile of a standard normal. */
const Z = 2.3263478740408408;
const near = (value) => expect.closeTo(value, 7);
const IDENTITY = [
  [1, 0],
  [0, 1],
];
const column = (length, cell) => Array.from({ length }, (_, i) => [cell(i)]);

test.concurrent("Data Tables fill with #CALC! (5940), so DG_GRID spills the table and the help says so", async () => {
  expect(await call("DG_GRID", [[1, 1]], 0, IDENTITY, 0.99, 1, [[0], [3]], 2, [[4, 0]])).toEqual([
    [near(4 * Z), near(0)],
    [near(5 * Z), near(3 * Z)],
  ]);
  expect(readBuilt("help/DG_VAR.html")).toMatch(/Data Tables.*do not work.*DG_GRID/);
});

test.concurrent("Goal Seek ends on nonsense (4745), so DG_LIMIT inverts VaR and the help says so", async () => {
  expect(await call("DG_LIMIT", [[1, 4]], 0, IDENTITY, 0.99, 1, 5 * Z)).toEqual([[near(-3), near(3)]]);
  expect(readBuilt("help/DG_VAR.html")).toMatch(/Goal Seek do not work.*DG_LIMIT/);
});

test.concurrent("null in a spill shows as 0 (1503), so an infinity is an error and padding is empty text", async () => {
  const [[infinite, finite]] = await call("NCX2_PDF", [[0, 1]], 1, 0);
  expect(infinite).toMatchObject({ code: "#N/A", message: expect.stringMatching(/\w/) });
  expect(finite).toEqual(near(Math.exp(-0.5) / Math.sqrt(2 * Math.PI)));

  const table = await call("DG_CONTRIB", [[3, 4]], 0, IDENTITY, 0.99);
  expect(new Set(table.map((row) => row.length)).size).toBe(1);
  expect(table.flat()).toContain("");
  expect(table.flat()).not.toContain(null);
});

test.concurrent(
  "each level of chained cells costs half a second (Excel-Custom-Functions 372), so one call does",
  async () => {
    // A history whose sample variance is exactly 1, at two horizons and two confidences.
    const history = column(21, (i) => (i === 10 ? 0 : (-1) ** i * Math.sign(10 - i)));
    expect(await call("DG_VAR", 1, 0, history, [[0.99, 0.5]], [[1], [4]])).toEqual([
      [near(Z), near(0)],
      [near(2 * Z), near(0)],
    ]);
  },
);

test("an empty namespace stops desktop Excel loading the add-in (869), so there is none at all", () => {
  expect(readBuilt("manifest.xml")).not.toMatch(/Namespace|DefaultValue=""/);
});

test("Excel 2021 crashes when both error inputs and data types are allowed (4385), so only one is", () => {
  expect(Object.keys(builtMetadata())).toEqual(["allowCustomDataForDataTypeAny", "enums", "functions"]);
});

test("late registration gives #VALUE! (4769), so functions.js blocks, after Office.js and before the pane", () => {
  const [head] = readBuilt("taskpane.html").split("</head>");
  expect(head.match(/<script[^>]*>/g).slice(0, 2)).toEqual([
    expect.stringMatching(/^<script src="https:\/\/appsforoffice\.microsoft\.com\/.*\/office\.js">$/),
    '<script src="functions.js">',
  ]);
});

test.concurrent("whole columns fail on the web (4613), so where they arrive the limit is explained", async () => {
  const wholeColumns = Array(1_048_576).fill([0, 0]);
  expect(await call("DG_VAR", [[3, 4]], 0, wholeColumns, 0.99)).toEqual({
    code: "#VALUE!",
    message: expect.stringMatching(/^market.*2,000,000.*whole columns/),
  });
});

test.concurrent("a huge spill stays at #BUSY! (2786), so the size is capped well under 5 MB", async () => {
  const x = column(1000, (i) => 1 + i / 7);
  const ncp = (count) => [Array.from({ length: count }, (_, j) => j / 3)];
  const [largest, beyond] = await Promise.all([100, 101].map((count) => call("NCX2_PDF", x, 3, ncp(count))));
  expect(largest.flat()).toHaveLength(100_000);
  expect(JSON.stringify(largest).length).toBeLessThan(3e6);
  expect(beyond).toEqual({ code: "#VALUE!", message: expect.stringMatching(/limit is 100,000/) });
});

test.concurrent("inserting a row reruns functions (3332), so even a simulation repeats itself exactly", async () => {
  const args = ["DG_VAR", [[3, 4]], IDENTITY, IDENTITY, 0.99, 1, 0, "mc(paths=10000)"];
  const [first, again, elsewhere] = await Promise.all([call(...args), call(...args), startExcelRuntime()(...args)]);
  expect(first).toEqual([[expect.any(Number)]]);
  expect([again, elsewhere]).toEqual([first, first]);
});
