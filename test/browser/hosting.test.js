import path from "node:path";
import { exportSite } from "../../src/cli/export";
import { builtMetadata, DIST } from "../support/built";
import { OFFICE_JS } from "../support/excel-runtime";
import { scratchFolder } from "../support/scratch-folder";
import { startBrowser } from "./support";

const host = scratchFolder();
let browser;

beforeAll(async () => {
  exportSite(DIST, path.join(host, "tools/risk"), "https://example.com/tools/risk", false);
  browser = await startBrowser(host);
});
afterAll(() => browser.close());

/** Opens a page of the exported site, with Microsoft's package in place of its CDN. `missing` lists failed requests. */
async function openHosted(file) {
  const missing = [];
  async function before(page) {
    page.on("response", (response) => response.ok() || missing.push(response.url()));
    await page.route("https://appsforoffice.microsoft.com/**", (route) => {
      const script = path.join(OFFICE_JS, new URL(route.request().url()).pathname.split("/hosted/")[1]);
      return route.fulfill({ path: script, headers: { "Access-Control-Allow-Origin": "*" } });
    });
  }
  return { missing, ...(await browser.open(`tools/risk/${file}`, { before })) };
}

async function expectWorkerToCompute(page) {
  const result = await page.evaluate(() => Tailsheet.call("DG_VAR", [[[1]], [[0]], [[1]], [[0.99]]]));
  expect(result).toEqual([[expect.closeTo(2.3263478740408, 10)]]);
  expect(page.workers().map((worker) => worker.url())).toContain(`${browser.url}/tools/risk/worker.js`);
}

test("under a sub-path and its security policy, the pane's page loads Office.js and registers every function", async () => {
  const { page, errors, missing, outsideRequests } = await openHosted(
    "taskpane.html?_host_Info=Excel$Win32$16.01$en-US",
  );
  await page.waitForFunction(() => window.Excel && window.CustomFunctions.Error);
  const registered = await page.evaluate(() => Object.keys(window.CustomFunctions._association.mappings));
  const described = builtMetadata().functions.map(({ id }) => id);
  expect(registered.sort()).toEqual(described.sort());
  await expectWorkerToCompute(page);
  expect({ errors, missing, outsideRequests }).toEqual({ errors: [], missing: [], outsideRequests: [] });
  await page.context().close();
});

test("Office may keep the icons, or it would show its own, but no script", async () => {
  const caching = async (file) => (await fetch(`${browser.url}/tools/risk/${file}`)).headers.get("cache-control");
  expect([await caching("assets/icon-32.png"), await caching("functions.js")]).toEqual(["max-age=86400", "no-cache"]);
});

test("the policy stops a page from sending anything to another origin", async () => {
  const { page, outsideRequests } = await openHosted("help/index.html");
  const otherOrigin = browser.url.replace("127.0.0.1", "localhost");
  const violated = await page.evaluate((url) => {
    fetch(url).catch(() => undefined);
    return new Promise(
      (resolve) => (document.onsecuritypolicyviolation = (event) => resolve(event.effectiveDirective)),
    );
  }, otherOrigin);
  expect([violated, outsideRequests]).toEqual(["connect-src", []]);
});

test("the help leads from its index to a function, and on to a playground that computes", async () => {
  const { page, errors, missing, outsideRequests } = await openHosted("help/index.html");
  await page.getByRole("link", { name: "DG_VAR", exact: true }).click();
  expect(await page.locator("pre").textContent()).toMatch(/^=DG_VAR\(/);
  await page.getByRole("link", { name: "Playground" }).click();
  await page.waitForFunction(() => window.Tailsheet);
  await expectWorkerToCompute(page);
  expect({ errors, missing, outsideRequests }).toEqual({ errors: [], missing: [], outsideRequests: [] });
});
