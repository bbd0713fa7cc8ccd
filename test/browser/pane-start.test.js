import { expectClose, rowsOf } from "../support/call";
import { readXlsx } from "../support/libreoffice";
import { drivePane } from "./pane-driver";
import { openPlayground } from "./playground-driver";
import { startBrowser } from "./support";

jest.setTimeout(240_000);

let browser, sheet, pane, valueAtRisk;

const textOf = (label) => pane.root.getByLabel(label, { exact: true }).textContent();
const numberIn = (text) => Number(text.replace(/[^\d.]/g, ""));

async function take(offer) {
  await pane.root.getByRole("button", { name: offer }).click();
  await pane.settle();
}

/** Inserts a table on a sheet of its own, since the active cell holds a formula or a title. */
async function insertTable() {
  await pane.act("Insert table");
  await pane.press("Use a new sheet");
}

beforeAll(async () => {
  browser = await startBrowser();
  sheet = await openPlayground(browser, { blank: true });
  pane = drivePane(sheet);
  await sheet.page.locator("#pane").evaluate((element) => (element.style.cssText = "width: 320px; min-width: 0"));
});
afterAll(() => browser?.close());

test("from an empty sheet, four clicks give a VaR in a cell, after showing how the tables were read", async () => {
  await pane.press("Try it on sample data");
  await take("Use the positions in");
  expect(await pane.figures()).toEqual([]);
  await take("Use the prices in");
  expect(await textOf("How it was read")).toMatch(
    /5 positions in Airline, Miner, Utility.*from 2 Jan 2023 to 17 Nov 2025/,
  );
  expect(await textOf("Headline")).toMatch(
    /^With 99% confidence.* over one trading day.*As of 17 Nov 2025\. Filtered.*Backtest: /,
  );

  [valueAtRisk] = await pane.figures();
  expect(await pane.act("Write the formula")).toBe("Wrote the formula in N1.");
  await pane.settle();
  expect(await sheet.value("N1")).toBe(valueAtRisk);
  expect(await textOf("Source")).toBe("BOOK_VAR in 'Sample book'!N1");
});

test("the backtest has the laws side by side, and its days go to a sheet with the breaches that it counted", async () => {
  await pane.open("Backtest");
  const laws = pane.root.getByRole("table", { name: "Breaches by law" });
  expect(await laws.getByRole("rowheader").allTextContents()).toEqual(["filtered", "normal", "t", "historical"]);
  expect(await pane.hover(0.5)).toMatch(/^\d+ \w+ 202[45] · P&L .* · −VaR −/);

  await insertTable();
  const days = await sheet.values("A4:C378");
  const breaches = days.filter(([, profit, forecast]) => -profit > forecast).length;
  expect([days.at(-1)[0], String(breaches)]).toEqual([45_978, await laws.getByRole("cell").first().textContent()]);
});

test("a hedge is a trade, which lowers the cell's VaR as promised once it is in the table", async () => {
  await pane.open("What-if", "Hedge");
  const [name, trade] = await pane.root.getByRole("table", { name: "Trades" }).locator("th, td").allTextContents();
  expect(trade).toMatch(/^Sell [\d,]+ shares$/);
  const promised = numberIn(await pane.root.locator(".ts-sentence b").textContent());
  expect(promised).toBeLessThan(0.9 * valueAtRisk);

  await insertTable();
  const {
    [name]: [quantity],
    Before,
    After,
  } = rowsOf(await sheet.values("A4:B6"));
  expect([Math.round(-quantity), Before[0]]).toEqual([numberIn(trade), valueAtRisk]);
  await sheet.set("'Sample book'!A10", [[name, "stock", quantity]]);
  await sheet.set("'Sample book'!N2", [["=BOOK_VAR(A4:F10, H4:L755, 0.99, 1)"]]);
  expectClose(await sheet.value("'Sample book'!N2"), After[0], 1e-8);
  expectClose(promised, After[0], 1e-3);
});

test("every what-if works in shares, within 320 px", async () => {
  const panel = pane.root.getByRole("tabpanel");
  const sights = {
    Sliders: "Shares to buy",
    Surface: "Lowest",
    Contributions: "by underlying",
    Stress: "Worst day",
    Limit: "You can buy up to",
  };
  for (const [name, text] of Object.entries(sights)) {
    await pane.open(name);
    expect(await panel.textContent()).toContain(text);
    expect(await panel.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  }
  expect(await pane.act("Insert chart")).toBe("Added the sheet “Limit”.");
});

test("the live sheet goes into this workbook, and into a copy behind its summary", async () => {
  await pane.open("Share");
  const { bytes } = await sheet.download(() => pane.button("Make the copy").click());
  expect((await readXlsx(bytes)).worksheets.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["Summary", "Live"]),
  );

  await pane.open("Insert");
  await pane.press("Insert live sheet");
  expect((await sheet.workbook("selection")).activeCell.sheet).toBe("Live");
  const { sheet: name, ...place } = await sheet.workbook(
    "resolve",
    (await sheet.workbook("resolve", "Live_VaR", "Live")).replace(/^=/, ""),
    "Live",
  );
  expectClose((await sheet.workbook("read", { sheet: name, ...place }))[0][0], valueAtRisk, 1e-6);
});

test("the sample from the Insert tab starts afresh, whatever was loaded", async () => {
  await pane.press("Insert the example Sample book");
  expect(await pane.root.getByRole("button", { name: /^Use the positions in A1:F9/ }).count()).toBe(1);
});

test("all that raised no error and sent nothing to another origin", () => {
  expect([sheet.errors, sheet.outsideRequests]).toEqual([[], []]);
});
