import fs from "node:fs";
import path from "node:path";
import ExcelJS from "exceljs";
import { evaluate } from "../../src/functions/runtime/evaluate";
import { csvOf, sampleExport, samplePrices } from "../support/sample-files";
import { scratchFolder } from "../support/scratch-folder";
import { tailsheet } from "./support";

const folder = scratchFolder();
const write = (name, content) => fs.writeFileSync(path.join(folder, name), content);
const report = (...args) => tailsheet(["report", ...args], { cwd: folder, timeout: 55_000 });
const printedVar = ({ stdout }) => Number(/^VaR: (.*)$/m.exec(stdout)?.[1]);
const bookVar = (...args) =>
  evaluate("BOOK_VAR", [sampleExport(), samplePrices(), ...args.map((each) => each && [[each]])])[0][0];

beforeAll(() => {
  write("positions.csv", csvOf(sampleExport()));
  write("prices.csv", csvOf(samplePrices()));
});

test("the flags are BOOK_VAR's arguments, and text may be as a German Excel saves it", () => {
  const german = csvOf(samplePrices(), ";").replaceAll(".", ",");
  write("Kurse.txt", Buffer.from(`\ufeff${german}`, "utf16le"));
  const flags = ["--confidence", "97.5%", "--horizon", "2w", "--factors", "t(5)", "--as-of", "2026-12-21"];
  const result = report("positions.csv", "Kurse.txt", "--out", "flags.xlsx", ...flags);
  expect(printedVar(result)).toBeCloseTo(bookVar(0.975, "2w", null, "t(5)", "2026-12-21"), 4);
  expect(result.stdout).toMatch(/^With 97.5% confidence, the loss will not exceed [\d,]+.* over .*\n.*21 Dec 2026/);
});

test("each table is found among the sheets of one workbook, or can be named", async () => {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet("Read me").addRow(["Made by hand"]);
  workbook
    .addWorksheet("Closes")
    .addRows(samplePrices().map(([date, ...rest], i) => [i ? new Date(date) : date, ...rest]));
  workbook.addWorksheet("Today").addRows(sampleExport());
  workbook.addWorksheet("Yesterday").addRows(sampleExport(100));
  write("book.xlsx", await workbook.xlsx.writeBuffer());
  expect(report("book.xlsx", "book.xlsx", "--out", "a.xlsx").stderr).toMatch(/Name one of "Today", "Yesterday"/);
  expect(printedVar(report("book.xlsx#today", "book.xlsx", "--out", "a.xlsx"))).toBeCloseTo(bookVar(0.99, 1), 4);
});

test("bad input gets the cell's message, and the last report stays as it was", () => {
  const positions = [...sampleExport(), ["KESTR", 10, 5, "Equity"]];
  write("more.csv", csvOf(positions));
  write("last.xlsx", "yesterday's");
  const before = fs.readdirSync(folder);
  const { status, stdout, stderr } = report("more.csv", "prices.csv", "--out", "last.xlsx");
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain("KESTR");
  expect(() => evaluate("BOOK_VAR", [positions, samplePrices(), [[0.99]], [[1]]])).toThrow(
    stderr.slice("tailsheet: ".length, -1),
  );
  expect([fs.readdirSync(folder), fs.readFileSync(path.join(folder, "last.xlsx"), "utf8")]).toEqual([
    before,
    "yesterday's",
  ]);
});

test.each([
  [["positions.csv", "prices.csv"], /needs two files and --out/],
  [["nothing.csv", "prices.csv", "--out", "b.xlsx"], /positions: nothing.csv does not exist/],
  [["positions.csv", "prices.csv", "--out", "prices.csv"], /must name an .xlsx/],
  [["positions.csv", "prices.csv", "--out", "nowhere/b.xlsx"], /no folder nowhere/],
  [["positions.csv", "prices.csv", "--out", "b.xlsx", "--as-of", ""], /--as-of is empty/],
])("%j is refused", (args, message) => {
  expect(report(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test("an input is never written over", () => {
  write("own.xlsx", csvOf(sampleExport()));
  expect(report("own.xlsx", "prices.csv", "--out", "./own.xlsx").stderr).toMatch(/is one of the inputs/);
});
