import { excelArguments, HOST_SCRIPT, RUNTIME_SCRIPT } from "../support/excel-runtime";
import { readBuilt } from "../support/built";
import { startBrowser } from "./support";

/** The 99% quantile of a standard normal, which is the VaR of one unit of a factor with unit variance. */
const LIGHT = { args: excelArguments("DG_VAR", [1, 0, 1, 0.99]), gives: [[expect.closeTo(2.3263478740408, 10)]] };

/** Ten million paths of a linear book whose VaR is the same. */
function simulation(factors) {
  const diagonal = (value) =>
    Array.from({ length: factors }, (_, i, row = Array(factors).fill(0)) => row.with(i, value));
  const delta = [Array(factors).fill(1)];
  return excelArguments("DG_VAR", [delta, diagonal(1e-9), diagonal(1 / factors), 0.99, 1, 0, "mc(paths=1e7)"]);
}
const ENDLESS = simulation(200);

let browser;
let page;
beforeAll(async () => (browser = await startBrowser()));
afterEach(() => page.context().close());
afterAll(() => browser.close());

/** Opens a page that holds Microsoft's runtime and functions.js alone. `startedWorkers` lists the page's workers. */
async function openFunctions(prepare) {
  async function before(page) {
    const body = '<script src="custom-functions-runtime.js"></script><script src="functions.js"></script>';
    await page.route("**/bare.html", (route) => route.fulfill({ contentType: "text/html", body }));
    await page.route("**/custom-functions-runtime.js", (route) => route.fulfill({ path: RUNTIME_SCRIPT }));
    await page.addInitScript({ path: HOST_SCRIPT });
    await page.addInitScript(() => {
      window.startedWorkers = [];
      window.Worker = class extends Worker {
        constructor(url) {
          super(url);
          window.startedWorkers.push(this);
        }
      };
      /** Runs `work` beside a heartbeat, and gives the longest gap between beats as a share of the whole time. */
      window.withHeartbeat = async (work) => {
        const beats = [performance.now()];
        const timer = setInterval(() => beats.push(performance.now()), 10);
        const result = await work();
        clearInterval(timer);
        beats.push(performance.now());
        const longestGap = Math.max(...beats.slice(1).map((beat, i) => beat - beats[i]));
        return { result, frozenShare: longestGap / (beats.at(-1) - beats[0]) };
      };
      /** A dense book of n factors, as delta, gamma, covariance and confidence. */
      window.denseBook = (n) => {
        const square = (entry) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
        const gamma = square((i, j) => 0.01 * Math.cos(i * j));
        return [[Array(n).fill(1)], gamma, square((i, j) => (i === j ? 1 : 0.3)), [[0.99]]];
      };
    });
    await prepare?.(page);
  }
  ({ page } = await browser.open("bare.html", { before }));
}

const inCell = (args) => page.evaluate((args) => window.excelHost.invoke("DG_VAR", args).result, args);
const workersStarted = () => page.evaluate(() => window.startedWorkers.length);
const serveWorker = (body) => (page) =>
  page.route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body }));

/** Starts the endless simulation in a cell, as `window.cell`, and waits until a worker is at it. */
async function startEndlessCell() {
  await inCell(LIGHT.args);
  await page.evaluate((args) => void (window.cell = window.excelHost.invoke("DG_VAR", args)), ENDLESS);
  await page.evaluate(() => new Promise((resolve) => window.startedWorkers[0].addEventListener("message", resolve)));
}

test("the page stays responsive during a call with 1,000 factors", async () => {
  await openFunctions();
  const { result, frozenShare } = await page.evaluate(() => {
    const book = window.denseBook(1000);
    return window.withHeartbeat(() => Tailsheet.call("DG_VAR", book));
  });
  expect(result[0][0]).toBeGreaterThan(0);
  expect(frozenShare).toBeLessThan(0.5);
}, 120_000);

test("the page stays responsive during ten million paths, and hears of their progress", async () => {
  await openFunctions();
  const { result, frozenShare, fractions } = await page.evaluate(async (args) => {
    const fractions = [];
    const onProgress = (fraction) => fractions.push(fraction);
    return { fractions, ...(await window.withHeartbeat(() => Tailsheet.call("DG_VAR", args, { onProgress }))) };
  }, simulation(3));
  expect(result).toEqual([[expect.closeTo(2.3263, 2)]]);
  expect(frozenShare).toBeLessThan(0.5);
  expect(fractions.length).toBeGreaterThan(1);
  expect(fractions.every((fraction) => fraction >= 0 && fraction <= 1)).toBe(true);
});

test("where there is no Worker, the call is computed in place, which the heartbeat shows", async () => {
  await openFunctions((page) => page.addInitScript(() => delete window.Worker));
  const { result, frozenShare } = await page.evaluate(
    (args) => window.withHeartbeat(() => Tailsheet.call("DG_VAR", args)),
    LIGHT.args,
  );
  expect([result, frozenShare]).toEqual([LIGHT.gives, 1]);
});

test("a light cell is answered while a heavy one runs, and Excel's cancellation ends the heavy one's worker", async () => {
  await openFunctions();
  await startEndlessCell();
  const [busy] = page.workers();
  expect(await inCell(LIGHT.args)).toEqual(LIGHT.gives);

  const ended = new Promise((resolve) => busy.once("close", resolve));
  await page.evaluate(() => window.cell.cancel());
  await ended;
  expect(await page.evaluate(() => window.cell.result)).toEqual({
    code: "#N/A",
    message: expect.stringMatching(/cancelled/),
  });
  expect(await inCell(LIGHT.args)).toEqual(LIGHT.gives);
});

test("1,000 cells on one market of 100 factors share one worker, and so one cache", async () => {
  await openFunctions();
  const distinct = await page.evaluate(async () => {
    const [[delta], ...rest] = window.denseBook(100);
    // By the page's clock the first call takes a second and the rest no time, however loaded the machine is.
    let now = 0;
    performance.now = () => now;
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (call) {
      now = 1000;
      postMessage.call(this, call);
    };
    const cells = Array.from({ length: 1000 }, (_, i) => Tailsheet.call("DG_VAR", [[delta.with(0, i)], ...rest]));
    return new Set((await Promise.all(cells)).flat(2)).size;
  });
  expect([distinct, await workersStarted()]).toEqual([1000, 1]);
}, 120_000);

test("errors keep their kind and message on the way out of a worker, also inside a spill", async () => {
  await openFunctions();
  const [refused, spill] = await page.evaluate(
    (calls) => Promise.all(calls.map(([name, args]) => window.excelHost.invoke(name, args).result)),
    [
      ["DG_VAR", excelArguments("DG_VAR", [1, 0, 1, 0])],
      ["NCX2_PDF", excelArguments("NCX2_PDF", [[[0, 1]], 1, 0])],
    ],
  );
  expect(refused).toEqual({ code: "#VALUE!", message: expect.stringMatching(/^confidence/) });
  expect(spill).toMatchObject([[{ code: "#N/A", message: expect.any(String) }, expect.closeTo(0.24197072, 7)]]);
  expect(await workersStarted()).toBeGreaterThan(0);
});

test("a large spill comes back whole, with its errors in their places", async () => {
  await openFunctions();
  const points = Array.from({ length: 3000 }, (_, i) => [i % 1000 === 1 ? 0 : 1]);
  const spill = await page.evaluate(
    (args) => window.excelHost.invoke("NCX2_PDF", args).result,
    excelArguments("NCX2_PDF", [points, 1, 0]),
  );
  const infinite = { code: "#N/A", message: expect.any(String) };
  expect(spill).toMatchObject(points.map(([x]) => [x === 0 ? infinite : expect.closeTo(0.24197072, 7)]));
});

test("a worker that is killed without a word leaves an error, and the next call gets a new one", async () => {
  await openFunctions();
  await startEndlessCell();
  await page.evaluate(() => window.startedWorkers[0].terminate());
  expect(await page.evaluate(() => window.cell.result)).toEqual({
    code: "#N/A",
    message: expect.stringMatching(/stopped/),
  });
  expect(await inCell(LIGHT.args)).toEqual(LIGHT.gives);
  expect(await workersStarted()).toBe(2);
});

test("a worker that crashes in a call leaves an error", async () => {
  await openFunctions(serveWorker(`${readBuilt("worker.js")};onmessage = () => { throw new Error("crash"); };`));
  expect(await inCell(LIGHT.args)).toEqual({ code: "#N/A", message: expect.stringMatching(/stopped/) });
});

describe("a worker that cannot start still leaves the result", () => {
  const forbidWorkers = () => {
    window.Worker = function () {
      throw new DOMException("Workers are not allowed here", "SecurityError");
    };
  };

  test.each([
    ["its script is missing", (page) => page.route("**/worker.js", (route) => route.fulfill({ status: 404 }))],
    ["its script is cut short", serveWorker("(() => {")],
    ["the browser forbids it", (page) => page.addInitScript(forbidWorkers)],
  ])("when %s", async (_, prepare) => {
    await openFunctions(prepare);
    expect(await inCell(LIGHT.args)).toEqual(LIGHT.gives);
  });

  test("when it never answers", async () => {
    await openFunctions(serveWorker(""));
    await page.clock.install();
    await page.evaluate((args) => void (window.answer = Tailsheet.call("DG_VAR", args)), LIGHT.args);
    await page.clock.runFor(11_000);
    expect(await page.evaluate(() => window.answer)).toEqual(LIGHT.gives);
  });
});
