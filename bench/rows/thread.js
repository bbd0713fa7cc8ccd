// How long a call holds the page's thread, in Chromium: the CPU time of its longest task there, from a trace.
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { chromium } = require("playwright-core");
const { findChromium } = require("../../scripts/test-tools");
const { BUNDLE } = require("../bundle");
const { duration } = require("../measure");
const { MissingPeer } = require("../peers");

const MOST_SECONDS = 0.1;
const ROUNDS = 3;
const PAGE = `<script>
  const registered = {};
  const CustomFunctions = { associate: (name, f) => (registered[name] = f), ErrorCode: {}, Error: class {} };
  const table = (rows, columns, cell) =>
    JSON.parse(JSON.stringify(Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => cell(i, j)))));
  const named = (rows, columns, cell) =>
    table(rows + 1, columns + 1, (i, j) => (i * j > 0 ? cell(i, j) : i + j > 0 ? "Stock " + (i + j) : ""));
</script><script src="functions.js"></script>`;

async function serveBundle() {
  const server = http.createServer(({ url }, response) => {
    const isScript = url === "/functions.js" || url === "/worker.js";
    response.writeHead(200, { "Content-Type": isScript ? "text/javascript" : "text/html" });
    response.end(isScript ? fs.readFileSync(path.join(path.dirname(BUNDLE), url)) : PAGE);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** What the debugger evaluates is no task of the page, and a trace holds only tasks that have ended. */
const asTask = (script) =>
  `new Promise((resume) => setTimeout(resume)).then(() => ${script}).finally(() => new Promise((resume) => setTimeout(resume)))`;

function longestTask(trace) {
  const { traceEvents } = JSON.parse(trace);
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const pages = new Set(traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(threadOf));
  const microseconds = traceEvents.filter((event) => event.tdur && pages.has(threadOf(event))).map(({ tdur }) => tdur);
  if (microseconds.length === 0) throw new Error("The trace holds no task of the page.");
  return microseconds.reduce((longest, each) => Math.max(longest, each)) / 1e6;
}

/** For each script, the longest task in its best and its worst round. Scripts are the text of expressions. */
async function threadSeconds(setUp, scripts) {
  const executablePath = findChromium();
  if (!executablePath) throw new MissingPeer("Chromium", "");
  const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
  const server = await serveBundle();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(`void (${setUp})`);
    const times = scripts.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [k, script] of scripts.entries()) {
        await browser.startTracing(page, { categories: ["toplevel"] });
        if (!(await page.evaluate(asTask(script)))) throw new Error(`No result from ${script}`);
        times[k].push(longestTask(await browser.stopTracing()));
      }
    }
    return times.map((each) => ({ most: Math.max(...each), least: Math.min(...each) }));
  } finally {
    await browser.close();
    server.close();
  }
}

function row(name, work, worksheetFunction, args) {
  async function run() {
    const [ours, pass, clone] = await threadSeconds(`window.args = ${args}`, [
      `registered.${worksheetFunction}(...args, {}).then((result) => typeof result.at(-1).at(-1) === "number")`,
      `args.reduce((sum, range) => range.reduce((sum, row) => row.reduce((sum, cell) => sum + (cell !== ""), sum), sum), 0)`,
      "structuredClone(args).length",
    ]);
    return {
      ours: `${duration(ours.least)}; at worst ${duration(ours.most)}`,
      peer: `one pass, ${duration(pass.least)}; \`structuredClone\`, ${duration(clone.least)}`,
      result: `${duration(Math.max(0, ours.most - pass.least))} beyond a pass at worst`,
      met: ours.most - pass.least <= MOST_SECONDS,
    };
  }
  return { name, work, target: `≤ ${duration(MOST_SECONDS)} beyond a pass`, run };
}

const PRICE = "100 + Math.sin(i * j + i)";

module.exports = [
  row(
    "thread-book",
    "`DG_VAR`, 1,000 named factors",
    "DG_VAR",
    "[table(1000, 2, (i, j) => (j ? 1 : 'Stock ' + (i + 1))), named(1000, 1000, (i, j) => 0.01 * Math.cos(i * j)), " +
      "named(1000, 1000, (i, j) => (i === j ? 1 : 0.3)), [[0.99]]]",
  ),
  row(
    "thread-returns",
    "`MKT_RETURNS`, 2,000,000 cells in and out",
    "MKT_RETURNS",
    `[table(10000, 200, (i, j) => (i === 0 ? "Stock " + j : ${PRICE}))]`,
  ),
  row(
    "thread-text",
    "`MKT_RETURNS`, 2,000,000 numbers typed as text",
    "MKT_RETURNS",
    `[table(10000, 200, (i, j) => (${PRICE}).toFixed(2))]`,
  ),
];
