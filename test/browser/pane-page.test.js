import { startBrowser } from "./support";

jest.setTimeout(240_000);

/** Stands in for Office.js, with an Excel that never answers, as while a cell is being edited. */
function silentOffice() {
  Object.assign(globalThis, {
    associated: [],
    CustomFunctions: { associate: (name) => globalThis.associated.push(name) },
    requests: 0,
    Excel: { run: () => new Promise(() => globalThis.requests++) },
    Office: {
      context: {},
      HostType: { Excel: "Excel" },
      VisibilityMode: { hidden: "Hidden", taskpane: "Taskpane" },
      onReady: (callback) => (globalThis.becomeReady = (addin) => callback({ host: "Excel", addin })),
      addin: {
        onVisibilityModeChanged: (handler) => (globalThis.show = (visibilityMode) => handler({ visibilityMode })),
      },
    },
  });
}

let browser;
beforeAll(async () => (browser = await startBrowser()));
afterAll(() => browser?.close());

test("Excel's page registers the functions before the pane starts, and rests while the pane is closed", async () => {
  const { page, errors } = await browser.open("taskpane.html", { before: (page) => page.addInitScript(silentOffice) });
  expect(await page.evaluate(() => globalThis.associated)).toContain("DG_VAR");
  const tabs = page.getByRole("tablist");
  expect(await tabs.count()).toBe(0);
  await page.evaluate(() => globalThis.becomeReady());
  await tabs.waitFor();
  await page.evaluate(() => globalThis.show("Hidden"));
  expect(await tabs.count()).toBe(0);
  await page.evaluate(() => globalThis.show("Taskpane"));
  await page.getByText("Your first VaR").waitFor();
  expect(errors).toEqual([]);
});

test("a page that a formula has started behind a closed pane asks Excel nothing until the pane opens", async () => {
  const { page } = await browser.open("taskpane.html", { before: (page) => page.addInitScript(silentOffice) });
  const requestsAfterStart = await page.evaluate(async () => {
    globalThis.becomeReady({ visibilityMode: "Hidden" });
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
    return globalThis.requests;
  });
  expect([requestsAfterStart, await page.getByRole("tablist").count()]).toEqual([0, 0]);
  await page.evaluate(() => globalThis.show("Taskpane"));
  await page.getByRole("tablist").waitFor();
  expect(await page.evaluate(() => globalThis.requests)).toBeGreaterThan(0);
});

test("without Office.js, it says what is wrong", async () => {
  const { page } = await browser.open("taskpane.html");
  expect(await page.locator("#pane").textContent()).toContain("Office.js could not be loaded");
});
