import { expectClose } from "../support/call";
import { drivePane } from "./pane-driver";
import { openPlayground } from "./playground-driver";
import { startBrowser } from "./support";

jest.setTimeout(240_000);

/** A linear book's 99% VaR is this many standard deviations. */
const Z = 2.3263478740408408;
const PREFERENCES = "@tailsheet/preferences";
const MARKUP = '<img src=x onerror="window.hacked=1">';

let browser, sheet, pane;

const valueAtRisk = async () => (await pane.figures())[0];
const plotName = (plot = 0) => pane.root.locator(".ts-canvas").nth(plot).getAttribute("aria-label");
const faultOf = (input) => pane.root.locator(`[data-input="${input}"]`).getByRole("alert").textContent();
const numbersIn = (text) =>
  text.match(/−?\d[\d,.]*(e−?\d+)?/g).map((each) => Number(each.replaceAll("−", "-").replaceAll(",", "")));

async function select(address) {
  await sheet.select(address);
  await pane.settle();
}

beforeAll(async () => {
  browser = await startBrowser();
  async function before(page) {
    page.setDefaultTimeout(120_000);
    await page.addInitScript((key) => localStorage.setItem(key, '{"version":1,"view":7,"overlaid":"x'), PREFERENCES);
  }
  sheet = await openPlayground(browser, { blank: true, before });
  pane = drivePane(sheet);
  await sheet.page.locator("#pane").evaluate((element) => (element.style.cssText = "width: 320px; min-width: 0"));
  await sheet.set("A1", [
    ["Oil", 3, null, 1, 0, null, "=DG_VAR(A1:B2, 0, D1:E2, 0.99)"],
    [MARKUP, 4, null, 0, 1, null, '=ROUND(MODEL_VAR("gbm(sigma=0.2)", 0.99), 3)'],
    [null, null, null, null, null, null, "=NCX2_QUANTILE(0.99, 2, 0)"],
  ]);
});
afterAll(() => browser?.close());

test("it starts despite damaged preferences, and ranges can be picked from the selection", async () => {
  await pane.press("Start from Greeks or a price model");
  await select("A1:B2");
  await pane.press("Use the selection as delta");
  await select("D1:E2");
  await pane.press("Use the selection as market");
  expect(await pane.field("Market").inputValue()).toBe("$D$1:$E$2");
  expectClose(await valueAtRisk(), 5 * Z);
});

test("typed inputs are kept with the workbook, and preferences with the user, each with a version", async () => {
  const stored = JSON.parse(await sheet.workbook("setting", "tailsheet.inputs"));
  expect(stored).toMatchObject({ version: 2, value: { kind: "book", values: { delta: "$A$1:$B$2" } } });
  const preferences = await sheet.page.evaluate((key) => JSON.parse(localStorage.getItem(key)), PREFERENCES);
  expect(preferences).toMatchObject({ version: 1, view: "inputs" });
});

test("an error appears beside its field, and takes the figures away", async () => {
  await pane.fill("Confidence", "0");
  expect(await faultOf("confidence")).toContain("confidence");
  expect(await pane.figures()).toEqual(["", ""]);
  await pane.open("Risk");
  await pane.press("Go to Confidence");
  await pane.fill("Confidence", "99%");
  expectClose(await valueAtRisk(), 5 * Z);
});

test("a model and a horizon can be filled in from generated forms", async () => {
  await pane.choose("Loss of", "Price model");
  await pane.choose("Model type", "gbm");
  await pane.fill("sigma", "-0.3");
  expect(await faultOf("model")).toContain("sigma");
  expect(await pane.field("sigma").getAttribute("aria-invalid")).toBe("true");
  await pane.fill("sigma", "0.3");
  await pane.choose("Horizon type", "discrete");
  await pane.fill("times", "4");
  await pane.fill("probabilities", "1");
  expectClose(await valueAtRisk(), -Math.expm1(-0.18 - 0.6 * Z), 1e-8);
});

test("a selected formula is loaded, and followed through edits to its cells and to itself", async () => {
  await pane.open("Risk");
  await select("G1");
  expect(await valueAtRisk()).toBe(await sheet.value("G1"));
  await sheet.type("B1", "0");
  expectClose(await valueAtRisk(), 4 * Z);
  await sheet.set("G1", [["=DG_VAR(A1:B2, 0, D1:E2, 0.99, 4)"]]);
  expectClose(await valueAtRisk(), 8 * Z);
  await sheet.set("B1", [[3]]);
  await sheet.set("G1", [["=DG_VAR(A1:B2, 0, D1:E2, 0.99)"]]);
  expectClose(await valueAtRisk(), 5 * Z);
});

test("pinned inputs stay until the selected formula is asked for", async () => {
  const pin = "Keep these inputs when the selection moves";
  await pane.press(pin);
  await select("G3");
  expectClose(await valueAtRisk(), 5 * Z);
  await pane.press("Load selected");
  await pane.press(pin);
  expectClose(await valueAtRisk(), -2 * Math.log(0.01));
  expect(await plotName()).toContain("non-central chi-square");
  const [x, density] = numbersIn(await pane.hover(0.5));
  expectClose(density, Math.exp(-x / 2) / 2, 1e-3);
});

test("the density has a name, and a read-out by pointer and by keyboard", async () => {
  await select("G1");
  expect(await plotName()).toBe("Density of the loss, with VaR 11.6317 and ES 13.3261 at 99%");
  const [loss, density] = numbersIn(await pane.hover(0.6));
  expectClose(density, Math.exp(-(loss ** 2) / 50) / (5 * Math.sqrt(2 * Math.PI)), 1e-3);
  await pane.root.locator(".ts-canvas").press("ArrowRight");
  expect(numbersIn(await pane.root.getByLabel("Read-out").textContent())[0]).toBeGreaterThan(loss);
});

test("a method's settings show in the figures and their error estimate", async () => {
  await pane.choose("Method type", "cos");
  await pane.fill("terms", "8");
  const distance = Math.abs((await valueAtRisk()) - 5 * Z);
  expect(distance).toBeGreaterThan(1e-3);
  const [error] = numbersIn(await pane.root.locator('[data-measure="var"] dd').last().textContent());
  expectClose(error, distance, 0.06);
  await pane.press("Reset");
  expectClose(await valueAtRisk(), 5 * Z);
});

test("a changed method goes back to its cell, and one that can be far off says so", async () => {
  await pane.choose("Method type", "saddlepoint");
  expect((await pane.root.getByRole("note").allTextContents()).join(" ")).toContain("can be far off");
  expect(await pane.act("Update cell")).toBe("Updated the formula in G1.");
  await pane.settle();
  expect((await sheet.workbook("selection")).formula.text).toBe('=DG_VAR(A1:B2, 0, D1:E2, 0.99, , , "saddlepoint")');
  expect(await pane.root.getByLabel("Source").textContent()).toBe("DG_VAR in Sheet1!G1");
  await sheet.set("G1", [["=DG_VAR(A1:B2, 0, D1:E2, 0.99)"]]);
});

test("a formula that is an error, or that is deleted, leaves no figures", async () => {
  await sheet.set("G5", [["=DG_VAR(A1:B2, 0, D1:E2)"]]);
  await select("G5");
  expect([await sheet.value("G5"), await pane.figures()]).toEqual(["#VALUE!", []]);
  expect(await pane.root.getByRole("alert").textContent()).toContain("DG_VAR is given no confidence");
  await sheet.set("G5", [['=MODEL_VAR("gbm(sigma=0.2)", 0.99)']]);
  expect(await pane.figures()).toHaveLength(2);
  await sheet.set("G5", [[""]]);
  expect(await pane.figures()).toEqual([]);
  await select("G1");
});

test("each other plot draws, on a log scale too", async () => {
  await pane.choose("Plot", "Distribution function");
  expect(await pane.hover(0.99)).toMatch(/P\(L ≤ loss\) (1|0\.999)/);
  await pane.root.getByRole("switch", { name: "Log scale" }).check();
  await pane.settle();
  expect(await pane.hover(0.99)).toMatch(/P\(L > loss\) [\d.]+e−[78]/);
  await pane.root.getByRole("switch", { name: "Log scale" }).uncheck();

  await pane.choose("Plot", "Methods overlaid");
  await pane.root.getByRole("combobox", { name: /^Methods/ }).click();
  await pane.root.getByRole("menuitemcheckbox", { name: "(swift)" }).click();
  await sheet.page.keyboard.press("Escape");
  await pane.settle();
  expect(await pane.hover(0.5)).toMatch(/auto .* cos .* delta-normal .* swift /);

  await pane.choose("Plot", "Error and time");
  expect([await plotName(0), await plotName(1)]).toEqual([
    "Error of cos against its terms",
    "Time of cos against its terms",
  ]);

  await select("G2");
  await pane.choose("Plot", "Parameter sweep");
  const [sigma, swept] = numbersIn(await pane.hover(0.9));
  expectClose(swept, -Math.expm1(-(sigma ** 2) / 2 - Z * sigma), 1e-3);
  await pane.choose("Plot", "Density");
});

test("long work greys out the old figures, shows progress, and can be cancelled and resumed", async () => {
  await pane.open("Inputs");
  await pane.choose("Model type", "heston");
  const before = await valueAtRisk();
  await pane.choose("Method type", "mc");
  await sheet.holdResults("paths=");
  await pane.field("paths").fill("10000000");
  await pane.root.locator('[role="progressbar"][aria-valuenow]').waitFor();
  await pane.button("Cancel").click();
  await pane.button("Try again").waitFor();
  expect(await pane.root.getByLabel("Figures").locator('[aria-busy="true"]').count()).toBe(1);
  await pane.button("Try again").click();
  await pane.root.getByRole("progressbar").waitFor();
  await pane.choose("Method type", "auto");
  expect(await valueAtRisk()).toBe(before);
});

test("while a cell that it reads is busy, the pane waits with its figures greyed out, and shows no error", async () => {
  await sheet.set("A5", [[1, "=DG_VAR(A5, 0, 1, 0.99)", "=DG_VAR(B5, 0, 1, 0.99)"]]);
  await select("C5");
  const release = await sheet.holdResults("[[12345]]");
  await sheet.set("A5", [[12345]], { wait: false });
  await pane.root.getByRole("progressbar").waitFor();
  expect(await sheet.value("B5")).toBe("#BUSY!");
  expect(await pane.root.getByRole("alert").count()).toBe(0);
  expect(await pane.root.getByLabel("Figures").locator('[aria-busy="true"]').count()).toBe(1);
  await release();
  expectClose(await valueAtRisk(), 12345 * Z * Z);
});

test("a slider redraws while it is still held, and answers to the keyboard", async () => {
  await select("G1");
  await pane.open("What-if");
  const slider = pane.root.getByRole("slider", { name: "Delta in Oil" });
  const { x, y, width, height } = await slider.boundingBox();
  await sheet.page.mouse.move(x + width / 2, y + height / 2);
  await sheet.page.mouse.down();
  const drawn = new Set();
  for (const share of [0.6, 0.8]) {
    await sheet.page.mouse.move(x + share * width, y + height / 2, { steps: 4 });
    const moved = await valueAtRisk();
    expectClose(moved, Z * Math.hypot(...numbersIn(await slider.getAttribute("aria-valuetext")), 4));
    drawn.add(await plotName());
  }
  await sheet.page.mouse.up();
  expect(drawn.size).toBe(2);
  await pane.press("Back to today");
  await slider.press("ArrowLeft");
  expectClose(await valueAtRisk(), Z * Math.hypot(2.9, 4));
  expect(await sheet.value("B1")).toBe(3);
});

test("the surface marks today's book and the minimum, and reads out its height", async () => {
  await pane.open("Surface");
  const row = async (name) =>
    numbersIn((await pane.root.getByRole("row", { name }).locator("td").allTextContents()).join(" "));
  expect(await row(/^Today/)).toEqual([3, 4, 11.632]);
  const [oil, other, lowest] = await row(/^Lowest/);
  expect([oil, other]).toEqual([0, 0]);
  expect(lowest).toBeLessThan(0.02);
  const [across, down, height] = (await pane.hover(0.2, 0.2)).split(" · ").map((part) => numbersIn(part).at(-1));
  expectClose(height, Z * Math.hypot(across, down), 1e-3);
});

test("contributions are bars, and a name that looks like markup stays text", async () => {
  await pane.open("Contributions");
  const bars = pane.root.getByRole("list", { name: "Contributions to VaR" }).getByRole("listitem");
  expect(await bars.allTextContents()).toEqual([`${MARKUP}7.444`, "Oil4.187"]);
  expect(await pane.readOutAfter(() => bars.last().hover())).toContain("36%");
  expect(await sheet.page.evaluate(() => [globalThis.hacked, document.querySelector("#pane img")])).toEqual([
    undefined,
    null,
  ]);
});

test("every view fits 320 px, has a name for each control, and can be reached by the keyboard", async () => {
  await pane.open("Inputs");
  for (const view of ["Risk", "Backtest", "What-if", "Insert", "Share", "Inputs"]) {
    await sheet.page.keyboard.press("ArrowRight");
    await sheet.page.keyboard.press("Enter");
    await pane.settle();
    const panel = pane.root.getByRole("tabpanel", { name: view });
    expect(await panel.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    expect(await panel.ariaSnapshot()).not.toMatch(
      /- (button|textbox|combobox|slider|checkbox|switch|radio|img)(:|$| \[)/m,
    );
  }
});

test("the pane follows the theme", async () => {
  const root = pane.root.locator(".ts-pane");
  const background = () => root.evaluate((element) => getComputedStyle(element).backgroundColor);
  expect(await background()).toBe("rgb(255, 255, 255)");
  await sheet.page.emulateMedia({ colorScheme: "dark" });
  await root.and(sheet.page.locator('[style*="color-scheme: dark"]')).waitFor();
  expect(await background()).toBe("rgb(41, 41, 41)");
});

test("all that raised no error and sent nothing to another origin", () => {
  expect([sheet.errors, sheet.outsideRequests]).toEqual([[], []]);
});
