import { formatNumber } from "../../src/taskpane/display/format";
import { expectClose } from "../support/call";
import { readXlsx, shownValues } from "../support/libreoffice";
import { drivePane } from "./pane-driver";
import { openPlayground } from "./playground-driver";
import { startBrowser } from "./support";

jest.setTimeout(240_000);

/** A linear book's 99% VaR is this many standard deviations. */
const Z = 2.3263478740408408;

let browser, sheet, pane;

async function select(address) {
  await sheet.select(address);
  await pane.settle();
}

async function insert(button) {
  const news = await pane.act(button);
  await pane.settle();
  return news;
}

beforeAll(async () => {
  browser = await startBrowser();
  sheet = await openPlayground(browser, { blank: true, before: (page) => page.setDefaultTimeout(120_000) });
  pane = drivePane(sheet);
});
afterAll(() => browser?.close());

describe("writing to the sheet", () => {
  beforeAll(async () => {
    await sheet.workbook("write", await sheet.area("A1"), {
      cells: [
        ["=1+1", 3, null, 1, 0],
        ["Gold", 4, null, 0, 1],
      ],
    });
    await sheet.set("G1", [["=DG_VAR(A1:B2, 0, D1:E2, 0.99)"], ["mine"]]);
    await select("G1");
  });

  test("the formula for what is shown gives the pane's number, and asks before it overwrites", async () => {
    await pane.choose("Method type", "haar");
    const [shown] = await pane.figures();
    await select("G2");
    await pane.open("Insert");
    expect(await insert("Insert formula")).toBe("G2 is not empty. Nothing has been written.");
    await sheet.page.keyboard.press("Enter");
    expect(await pane.root.getByRole("alertdialog").count()).toBe(0);
    expect(await sheet.value("G2")).toBe("mine");
    await insert("Insert formula");
    expect(await insert("Overwrite")).toBe("Inserted in G2.");
    expect(await sheet.value("G2")).toBe(shown);
  });

  test("a what-if table that has no room goes to a new sheet, with live axes and names as text", async () => {
    await select("G1");
    expect(await insert("Insert table")).toContain("is not empty");
    expect(await insert("Use a new sheet")).toBe("Added the sheet “What-if”.");
    expect(await sheet.value("B2")).toBe("Delta in =1+1 (P&L per unit)");
    await sheet.set("A4", [[12]]);
    await sheet.set("B3", [[5]]);
    expectClose(await sheet.value("B4"), 13 * Z);
  });

  test("a native chart plots cells in which a name like a formula is still text", async () => {
    await pane.choose("Chart of", "Contributions to VaR");
    expect(await insert("Insert chart")).toBe("Added the sheet “Contributions”.");
    expect(await sheet.values("A4:B5")).toEqual([
      ["Gold", expect.closeTo((16 / 5) * Z, 8)],
      ["=1+1", expect.closeTo((9 / 5) * Z, 8)],
    ]);
    await pane.choose("Chart of", "Distribution function");
    await insert("Insert chart");
    expect((await sheet.values("A2:B251")).find(([loss]) => loss === 0)[1]).toBeCloseTo(0.5, 9);
    expect(await sheet.page.locator("#charts > section").count()).toBe(2);
    for (let open = 2; open > 0; open--) await sheet.page.locator("#charts button").first().click();
  });

  test("a model block from the form is a model to the functions", async () => {
    await select("Sheet1!A10");
    await pane.open("Inputs");
    await pane.choose("Loss of", "Price model");
    await pane.choose("Model type", "regimes");
    const [shown] = await pane.figures();
    await pane.open("Insert");
    const [block] = /A10:\w+/.exec(await insert("Insert block"));
    await sheet.set("G10", [[`=MODEL_VAR(${block}, 0.99)`]]);
    expect(await sheet.value("G10")).toBe(shown);
  });

  test("a worked example opens on its own sheet, with its result in the pane", async () => {
    await insert("Insert the example Written options");
    const [valueAtRisk] = await pane.figures();
    expectClose(valueAtRisk, 1.4214418311366501);
    expect(await sheet.value("B13")).toBe(valueAtRisk);
  });

  test("formulas that are stuck at #NAME? are entered again, and nothing else is", async () => {
    await sheet.set("Sheet1!L1", [
      ["mine", "=THEIRS(1)"],
      [null, "=2*_xldudf_DG_VAR(B2, 0, 1, 0.99)"],
    ]);
    expect(await sheet.value("Sheet1!M2")).toBe("#NAME?");
    await pane.open("Insert");
    expect(await insert("Re-enter formulas")).toMatch(/^Entered 1 formula again/);
    expect(await sheet.values("Sheet1!L1:M2")).toEqual([
      ["mine", "#NAME?"],
      [null, expect.closeTo(8 * Z, 8)],
    ]);
    expect(await sheet.value("Sheet1!A1")).toBe("=1+1");
    expect(await insert("Re-enter formulas")).toBe("No Tailsheet formula shows #NAME?.");
  });
});

describe("a book of Greeks on prices", () => {
  test("is offered its tables, and takes a fitted law", async () => {
    await pane.open("Insert");
    await insert("Insert the example Practice");
    await pane.open("Inputs");
    await pane.choose("Loss of", "book");
    await pane.press("Clear");
    await pane.root.getByRole("button", { name: "Use the Greeks in A4:C7" }).click();
    await pane.root.getByRole("button", { name: "Use the returns of E4:H505" }).click();
    await pane.settle();
    await pane.choose("Factor law type", "asymmetric-t");
    expect(await pane.root.getByLabel("How it was read").textContent()).toMatch(
      /Airline.*500 daily changes, from 3 Jan 2023/,
    );

    const [shown] = await pane.figures();
    await pane.open("Risk");
    await pane.choose("Plot", "Q-Q of a fitted law");
    expect(await pane.hover(0.5)).toMatch(/History .* asymmetric-t .* normal /);
    await select("B9");
    await pane.open("Insert");
    await insert("Insert formula");
    expect(await sheet.value("B9")).toBe(shown);
  });

  test("is shared as a copy of the chosen sheets behind a summary, which says why nothing in it is live", async () => {
    await sheet.set("Sheet1!J1", [["=1/0"]]);
    await pane.open("Share");
    const sheets = pane.root.getByLabel("Sheets");
    expect(await sheets.textContent()).toContain("#DIV/0! in J1");
    await pane.fill("Currency", "EUR");
    for (const box of await sheets.getByRole("checkbox").all()) await box.uncheck();
    await sheets.getByRole("checkbox", { name: "Practice" }).check();
    const sentence = await pane.root.locator("blockquote").textContent();
    expect(sentence).toContain(`${formatNumber(await sheet.value("B9"), 4)} EUR over one trading day`);

    const { bytes } = await sheet.download(() => pane.button("Make the copy").click());
    const copy = await readXlsx(bytes);
    expect(copy.worksheets.map((each) => each.name)).toEqual(expect.arrayContaining(["Summary", "Practice"]));
    expect(copy.worksheets.map((each) => each.name)).not.toContain("Sheet1");
    expect(Object.values(shownValues(copy))).toEqual(expect.arrayContaining([sentence, "Airline"]));
    expect(await pane.root.getByRole("note").last().textContent()).toContain("asymmetric-t");
    expect(copy.getWorksheet("Practice").getCell("B9").value).toBe(await sheet.value("B9"));
    expect((await sheet.workbook("selection")).formula.text).toMatch(/^=DG_VAR/);
  });
});

describe("a summary beside sheets that say something else", () => {
  test("is refused if an input changes while the copy is being made", async () => {
    await select("Sheet1!G1");
    const release = await sheet.holdResults("DG_CONTRIB");
    await pane.button("Make the copy").click();
    await sheet.set("B1", [[0]]);
    await release();
    expect(await pane.root.locator(".ts-footer .ts-message").textContent()).toMatch(/^The inputs changed/);
  });

  test("comes with a warning if the sheets await a manual calculation", async () => {
    await sheet.page.evaluate(() => (globalThis.playground.workbook.needsRecalculation = async () => true));
    await sheet.page.evaluate(() => void globalThis.playground.spreadsheet.book.insertSheet("Empty"));
    await pane.settle();
    expect(await pane.root.getByRole("tabpanel").textContent()).toMatch(/Empty.*Calculation is manual/);
  });

  test("says so if the inputs were changed in the pane", async () => {
    await pane.open("Inputs");
    await pane.fill("Confidence", "95%");
    await pane.open("Share");
    expect(await pane.root.getByLabel("Summary").textContent()).toContain("changed in the pane");
    const { bytes } = await sheet.download(() => pane.button("Make the copy").click());
    expect(Object.values(shownValues(await readXlsx(bytes)))).toEqual(
      expect.arrayContaining([
        expect.stringContaining("inputs were changed in Tailsheet's pane"),
        expect.stringContaining("From DG_VAR in Sheet1!G1"),
      ]),
    );
  });
});

test("all that raised no error and sent nothing to another origin", () => {
  expect([sheet.errors, sheet.outsideRequests]).toEqual([[], []]);
});
