// node bench/laws.js PRICES.csv [confidence] [window]: twelve books backtested under six laws, as Markdown tables.
// The file has a header, then a date and the prices of at least four series on each line. Build the functions first.
const fs = require("node:fs");
const { call } = require("./bundle");

const LAWS = [
  { name: "normal" },
  { name: "normal(decay=0.94)" },
  { name: "t(decay=0.94)" },
  { name: "historical", isMethod: true },
  { name: "filtered(ewma)" },
  { name: "filtered" },
];
const SIGNIFICANCE = 0.05;
const MILLION = 1e6;
/** Forecasts in one call: a multiple of DG_BACKTEST's 21 between fits, and few enough for their windows to stay cached. */
const STRETCH = 42;

/** Books in cash deltas and gammas on returns, chosen by position in the file so that no choice favours a law. */
function booksOn(names) {
  const count = names.length;
  const each = MILLION / count;
  const book = (title, deltaOf, gammaOf = () => 0) => {
    const held = [...names.keys()].filter((i) => deltaOf(i) !== 0 || gammaOf(i) !== 0);
    const greek = (of) => held.map((i) => [names[i], of(i)]);
    return { title, delta: greek(deltaOf), gamma: held.some((i) => gammaOf(i) !== 0) ? greek(gammaOf) : 0 };
  };
  const only = (position, size) => (i) => (i === position ? size : 0);
  const [first, middle, last] = [0, count >> 1, count - 1];
  return [
    book("Long, equal weights", () => each),
    book("Short, equal weights", () => -each),
    book("Long, first quarter of the names", (i) => (i < count / 4 ? 4 * each : 0)),
    book("Long-short, alternating", (i) => (i % 2 === 0 ? each : -each)),
    book("Long-short, by halves", (i) => (i < middle ? each : -each)),
    ...[first, middle, last].map((position) => book(`Long ${names[position]}`, only(position, MILLION))),
    book(`Long ${names[first]}, short gamma`, only(first, MILLION / 2), only(first, -10 * MILLION)),
    book(
      "Long, short gamma",
      () => each / 2,
      () => -10 * each,
    ),
    book(
      "Long, long gamma",
      () => each / 2,
      () => 10 * each,
    ),
    book(
      "Delta-hedged, short gamma",
      () => 0,
      () => -10 * each,
    ),
  ];
}

function readCells(file) {
  const cell = (text) => (text !== "" && Number.isFinite(Number(text)) ? Number(text) : text);
  const lines = fs.readFileSync(file, "utf8").trim().split(/\r?\n/);
  return lines.map((line) => line.split(",").map(cell));
}

/** Each book's tests under one law. All books take a stretch of the history in turn, and so share its fits, scenarios and covariances. */
async function backtests(books, [header, ...periods], law, confidence, window) {
  const [method, factors] = law.isMethod ? [law.name, null] : [null, law.name];
  const widestFirst = [...books.entries()].sort(([, a], [, b]) => b.delta.length - a.delta.length);
  const records = books.map(() => []);
  for (let start = 0; start + window < periods.length; start += STRETCH) {
    const history = [header, ...periods.slice(start, start + window + STRETCH)];
    for (const [k, { delta, gamma }] of widestFirst) {
      const daily = await call("DG_BACKTEST", delta, gamma, history, confidence, window, 0, method, factors, true);
      records[k].push(...daily.slice(1));
    }
  }
  const tests = [];
  for (const record of records) {
    const column = (k) => record.map((row) => [row[k]]);
    const table = await call("VAR_BACKTEST", column(1), column(2), confidence);
    const rows = Object.fromEntries(table.map(([label, ...values]) => [label, values]));
    tests.push({
      observations: rows.Observations[0],
      breaches: rows.Breaches[0],
      expected: rows.Expected[0],
      passesKupiec: rows.Kupiec[1] >= SIGNIFICANCE,
      passesCoverage: rows["Conditional coverage"][1] >= SIGNIFICANCE,
      pinball: rows["Pinball loss"][0],
    });
  }
  return tests;
}

function printTable(header, rows) {
  console.log([header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join(""));
}

async function main([file, confidence = "0.99", window = "1000"]) {
  if (!file) throw new Error("Usage: node bench/laws.js PRICES.csv [confidence] [window]");
  const history = await call("MKT_RETURNS", readCells(file));
  const names = history[0].slice(1);
  if (names.length < 4) throw new Error(`${file} has ${names.length} series, and the books need at least four.`);
  if (!(history.length - 1 > Number(window))) throw new Error(`${file} is too short for a window of ${window}.`);
  const books = booksOn(names);
  const results = [];
  for (const law of LAWS) results.push(await backtests(books, history, law, Number(confidence), Number(window)));

  const mean = (values) => (values.reduce((sum, value) => sum + value) / values.length).toFixed(2);
  const [[{ observations, expected }]] = results;
  console.log(
    `${observations} forecasts at ${confidence}, window ${window}: ${expected.toFixed(1)} breaches expected.\n`,
  );
  printTable(
    ["Law", "Breaches over expected", "Books that pass Kupiec", "…and conditional coverage", "Pinball against normal"],
    results.map((tests, i) => [
      `\`${LAWS[i].name}\``,
      mean(tests.map((test) => test.breaches / test.expected)),
      tests.filter((test) => test.passesKupiec).length,
      tests.filter((test) => test.passesKupiec && test.passesCoverage).length,
      mean(tests.map((test, k) => test.pinball / results[0][k].pinball)),
    ]),
  );
  const marked = (test) => `${test.breaches}${test.passesKupiec ? (test.passesCoverage ? "" : " C") : " K"}`;
  printTable(
    ["Book", ...LAWS.map(({ name }) => `\`${name}\``)],
    books.map(({ title }, k) => [title, ...results.map((tests) => marked(tests[k]))]),
  );
  console.log("K fails Kupiec's test at the 5% level; C passes it but fails conditional coverage.");
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
