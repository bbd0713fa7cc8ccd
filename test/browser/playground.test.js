import { DOMParser, XMLSerializer } from "@xmldom/xmldom";
import { evaluate } from "../../src/functions/runtime/evaluate";
import { makeCopy } from "../../src/report/copy";
import { recalculate, shownValues } from "../support/libreoffice";
import { csvOf, sampleExport, samplePrices } from "../support/sample-files";
import { SUMMARY } from "../report/fixture";
import { openPlayground } from "./playground-driver";
import { startBrowser } from "./support";

jest.setTimeout(240_000);

/** The standard normal's 99% quantile: a linear book's VaR is this many standard deviations. */
const Z = 2.3263478740408408;
const linearVar = (deviation) => expect.closeTo(Z * deviation, 7);

let browser, sheet;
const newSheet = (name) => sheet.workbook("addSheet", name, { cells: [] });
const univer = (action, argument) =>
  sheet.page.evaluate(`(${action})(playground.spreadsheet, ${JSON.stringify(argument)})`);

beforeAll(async () => {
  browser = await startBrowser();
  sheet = await openPlayground(browser);
});
afterAll(() => browser?.close());

const bookVar = (positions) => evaluate("BOOK_VAR", [positions, samplePrices(), [[0.99]], [[10]]])[0][0];

test("opens on a VaR of positions and prices, with contributions that add up to it", async () => {
  expect((await sheet.workbook("selection")).formula.text).toBe("=BOOK_VAR(positions, prices, 99%, 10)");
  const [[valueAtRisk], [shortfall]] = await sheet.values("B5:B6");
  expect(shortfall).toBeGreaterThan(valueAtRisk);
  expect(await sheet.values("A14:B14")).toEqual([["Total", expect.closeTo(valueAtRisk, 4)]]);
});

test("an export and prices pasted over the example's take their place, though they are shorter", async () => {
  for (const [name, text] of [
    ["Positions", csvOf(sampleExport().slice(0, -1))],
    ["Prices", csvOf(samplePrices(), "\t")],
  ]) {
    await sheet.select(`${name}!A1`);
    await sheet.paste("A1", text);
    await sheet.page.locator("#status").getByText(`replaced the ${name.toLowerCase()}`).waitFor();
  }
  await sheet.settle();
  expect(await sheet.value("Example!B5")).toBeCloseTo(bookVar(sampleExport()), 6);
});

test("an opened file becomes a sheet that the example follows, and a bad one says why not", async () => {
  const open = (name, text) =>
    sheet.page.locator("#files").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  await open("broken.csv", 'a,b\n"open,1');
  await sheet.page.locator("#status").getByText("broken.csv: row 2").waitFor();
  await open("Monday.csv", csvOf(sampleExport(900), ";"));
  await sheet.page.locator("#status").getByText("which the name positions now means").waitFor();
  expect(await sheet.values("Monday!A5:A6")).toEqual([["=1+1"], ["@A1"]]);
  await sheet.settle();
  expect(await sheet.value("Example!B5")).toBeCloseTo(bookVar(sampleExport(900)), 6);
});

test("work comes back after a reload, spills and settings too", async () => {
  await sheet.workbook("saveSetting", "kept", "yes");
  await sheet.set("Monday!B3", [[700]]);
  await sheet.page.getByText("Saved in this browser").waitFor();
  await sheet.page.reload();
  await sheet.page.waitForFunction(() => globalThis.playground);
  await sheet.settle();
  expect(await sheet.values("Example!A13:B13")).toEqual([["Total", expect.closeTo(bookVar(sampleExport(700)), 4)]]);
  expect([await sheet.workbook("setting", "kept"), await sheet.value("Monday!A5")]).toEqual(["yes", "=1+1"]);
});

test("the keyboard can leave the grid and come back, and the manual is a link away", async () => {
  const hasFocus = (id) => sheet.page.locator(id).evaluate((part) => part.contains(document.activeElement));
  await sheet.goTo("H1");
  for (const key of ["Escape", "Tab"]) await sheet.page.keyboard.press(key);
  expect(await hasFocus("#pane")).toBe(true);
  await sheet.page.keyboard.press("F6");
  expect(await hasFocus("#banner")).toBe(true);
  for (const key of ["F6", "ArrowDown"]) await sheet.page.keyboard.press(key);
  expect((await sheet.workbook("selection")).activeCell).toMatchObject({ row: 1, column: 7 });

  const href = await sheet.page
    .getByRole("link", { name: "Manual" })
    .first()
    .evaluate((link) => link.href);
  expect(await (await sheet.page.request.get(href)).text()).toContain('href="sharing.html"');
});

test("a typed formula gives its number, which moves with a delta", async () => {
  await newSheet("Typing");
  await sheet.type("A1", "10");
  await sheet.type("B1", "=DG_VAR(A1,0,4,99%)");
  expect(await sheet.value("B1")).toEqual(linearVar(20));
  await sheet.type("A1", "30");
  expect(await sheet.value("B1")).toEqual(linearVar(60));
});

test("an error's cause can be read, and an inner call's explains the outer one", async () => {
  await sheet.type("C1", "=DG_VAR(1,0,1,0)");
  expect(await sheet.status()).toMatch(/^C1 is #VALUE! — confidence/);
  await sheet.set("D1", [["=DG_VAR(NCX2_PDF(1,-2,1),0,1,0.99)", "=DG_VAR(1)"]]);
  await sheet.select("D1");
  expect(await sheet.status()).toMatch(/^D1 is #VALUE! — df/);
  await sheet.select("E1");
  expect(await sheet.status()).toMatch(/Too few arguments for DG_VAR\(delta, gamma, market, confidence, \[horizon\]/);
});

test("spills grow, shrink, feed other formulas and explain an obstacle", async () => {
  await newSheet("Spills");
  await sheet.set("A1", [[2, "=SEQUENCE(A1)", "=DG_VAR(B1#,0,1,0.99)", '=DG_VAR(C1#,0,1,0.99,,,"auto")', "=SUM(D1#)"]]);
  for (const count of [3, 1, 2]) {
    await sheet.set("A1", [[count]]);
    expect(await sheet.value("E1")).toEqual(linearVar((Z * count * (count + 1)) / 2));
  }
  expect(await sheet.values("C2:C3")).toEqual([[linearVar(2)], [null]]);
  await sheet.set("C2", [["mine"]]);
  await sheet.select("C1");
  expect(await sheet.status()).toMatch(/^C1 is #SPILL! — The result needs more cells/);
  await sheet.set("C2", [[""]]);
  expect(await sheet.value("E1")).toEqual(linearVar(3 * Z));
  await sheet.set("D1", [[""]]);
  expect(await sheet.value("E1")).toBe("#REF!");
});

test("calls work nested, inside MAP, on defined names and on random numbers", async () => {
  await newSheet("Nested");
  await univer(({ book }) => void book.insertDefinedName("position", "Nested!$A$1"));
  const formulas = ["=DG_VAR(DG_VAR(position,0,1,0.99),0,1,0.99)", "=SUM(MAP({1;2},LAMBDA(d,DG_VAR(d,0,1,0.99))))"];
  await sheet.set("A1", [[5, ...formulas, "=RAND()+1", "=DG_VAR(D1,0,1,0.99)"]]);
  const [[nested, mapped, random, ofRandom]] = await sheet.values("B1:E1");
  expect([nested, mapped, ofRandom]).toEqual([linearVar(5 * Z), linearVar(3), linearVar(random)]);
  expect(await sheet.workbook("resolve", "POSITION", "Example")).toMatch(/Nested!\$A\$1/);
  await sheet.set("D1", [[1]]);
});

test("1,000 pasted days with names and dates arrive as numbers, in full precision", async () => {
  await newSheet("Returns");
  const names = Array.from({ length: 20 }, (_, factor) => `Stock ${factor + 1}`);
  const returns = Array.from({ length: 1000 }, (_, day) =>
    names.map((_, factor) => Math.sin((day + 1) ** 2 * (factor + 1)) / 70),
  );
  const date = (day) => new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10);
  const lines = [["Date", ...names], ...returns.map((row, day) => [date(day), ...row])];
  await sheet.paste("A1", lines.map((line) => line.join("\t")).join("\r\n"));
  expect(await sheet.values("B2:U1001")).toEqual(returns);

  await sheet.set("W1", [["Stock 7", 100, "=DG_VAR(W1:X1,0,A:U,0.99)", "=STDEV(H2:H1001)"]]);
  expect(await sheet.value("Y1")).toEqual(linearVar(100 * (await sheet.value("Z1"))));
  await sheet.select("H1:H20000");
  expect((await sheet.workbook("selection")).area).toEqual(await sheet.area("H1:H1001"));
});

test("a long call leaves other cells working, survives a new row, and can be cancelled", async () => {
  await newSheet("Slow");
  const slow = '=SUM(DG_VAR(SEQUENCE(200),1,1,0.99,1,0,"mc(paths=10000000)"))';
  await sheet.set("A1", [[slow, "=A1+1", "=2+2"]], { wait: false });
  const cancel = sheet.page.locator("#status").getByRole("button", { name: "Cancel" });
  await cancel.waitFor();
  expect(await sheet.values("A1:C1")).toEqual([["#BUSY!", "#BUSY!", 4]]);

  await univer(({ api, book }) => {
    book.getActiveSheet().insertRowBefore(0);
    return api.getFormula().onCalculationResultApplied();
  });
  await cancel.click();
  await sheet.settle();
  expect(await sheet.values("A2:B2")).toEqual([["#N/A", "#N/A"]]);
  expect(await sheet.status()).toMatch(/cancelled/);

  await sheet.set("A2", [["=DG_VAR(1,0,1,0.99)"]]);
  expect(await sheet.value("A2")).toEqual(linearVar(1));
});

test("writing keeps text as text, and covers nothing unasked", async () => {
  await newSheet("Writing");
  const texts = ["=1+1", "007", "TRUE", "#N/A", "<img onerror=x>", "0.12345678901234567", "'quoted"];
  await sheet.workbook("write", await sheet.area("A2"), { cells: [texts] });
  await sheet.settle();
  expect(await sheet.workbook("read", await sheet.area("A2:G2"))).toEqual([texts]);

  const block = { cells: [[{ formula: "=SEQUENCE(2)", spill: { rows: 2, columns: 1 } }]] };
  await expect(sheet.workbook("write", await sheet.area("G1"), block)).rejects.toThrow("G2 is not empty");
  await sheet.workbook("write", await sheet.area("G1"), block, { overwrite: true });
  await sheet.settle();
  expect(await sheet.values("G1:G2")).toEqual([[1], [2]]);
  await expect(sheet.workbook("write", await sheet.area("G2"), { cells: [[0]] })).rejects.toThrow("G2 is not empty");
});

test("a chart is shown as a preview, and says so", async () => {
  const [data, corner] = [await sheet.area("Prices!B1:D21"), await sheet.area("Example!I1")];
  await sheet.workbook("addChart", { kind: "line", title: "<b>VaR</b>", xTitle: "Delta", yTitle: "VaR", data, corner });
  const figure = sheet.page.locator("#charts section");
  expect(await figure.locator("h2").textContent()).toMatch(/^<b>VaR<\/b>Preview of Prices!B1:D21/);
  await figure.getByRole("img", { name: "<b>VaR</b>" }).locator("canvas").waitFor();
  expect(await figure.textContent()).toMatch(/=1\+1.*@A1/);
  await figure.getByRole("button", { name: "Close" }).click();
  expect(await figure.count()).toBe(0);
});

test("LibreOffice recalculates a copy of the playground's workbook to the same numbers", async () => {
  await sheet.set("Example!I1", [["=B6/B5", "=MIN(A9#)", "=SUM(B10:B12*C10:C12)", "=Typing!B1"]]);
  const { bytes } = await sheet.download(() =>
    sheet.page.evaluate(async ({ workbook } = globalThis.playground) =>
      workbook.openCopy(await workbook.file(), "All.xlsx"),
    ),
  );
  Object.assign(globalThis, { DOMParser, XMLSerializer });
  const names = await univer(({ book }) => book.getSheets().map((each) => each.getSheetName()));
  const { file } = await makeCopy(
    bytes,
    SUMMARY,
    names.filter((name) => name !== "Example"),
  );
  const copy = await recalculate(file);

  const shown = Object.entries(shownValues(copy)).filter(([address]) => address.startsWith("Example!"));
  const expected = (await sheet.values("Example!A1:L21")).flat().filter((value) => value !== null);
  const rounded = expected.map((value) => (typeof value === "number" ? Number(value.toPrecision(12)) : value));
  expect(shown.map(([, value]) => value)).toEqual(rounded);
  expect(copy.getWorksheet("Example").getCell("I1").formula).toBe("B6/B5");
  expect(copy.getWorksheet("Example").getCell("B10").numFmt).toBe("#,##0");
});

test("all that raised no error and sent nothing to another origin", () => {
  expect([sheet.errors, sheet.outsideRequests]).toEqual([[], []]);
});
