import fs from "node:fs";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/test-tools";
import { serveSite } from "../../src/cli/server";
import { DIST } from "../support/built";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/**
 * Serves `site` on a free port and starts Chromium. Close it in `afterAll`.
 *
 * `open(file, { before, ...contextOptions })` loads a page in a fresh context, after awaiting `before(page)`. It gives
 * `{ page, errors, outsideRequests }`: uncaught errors and policy violations, and requests to other origins, which
 * are stopped.
 */
export async function startBrowser(site = DIST) {
  if (!fs.existsSync(site)) throw new Error("Nothing is built: run `npm run build`");
  const executablePath = findChromium();
  if (!executablePath) throw new Error("No Chromium was found: run `npm test`, or set CHROMIUM to its path");
  const server = await serveSite(site, { port: 0 });
  const browser = await chromium.launch({ executablePath, args: QUIET });

  async function open(file, { before, ...contextOptions } = {}) {
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...contextOptions });
    const errors = [];
    const outsideRequests = [];
    await context.route(
      (url) => url.origin !== server.url,
      (route) => {
        outsideRequests.push(route.request().url());
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error" && /Content Security Policy/i.test(message.text())) errors.push(message.text());
    });
    await before?.(page);
    await page.goto(`${server.url}/${file}`);
    return { page, errors, outsideRequests };
  }

  async function close() {
    await browser.close();
    await server.close();
  }

  return { url: server.url, open, close };
}
