// node bench/what-if.js CASE FACTORS DAYS: one what-if call, in a process of its own so that its peak memory is its
// own. It prints its figures as JSON.
const { call } = require("./bundle");
const { column, list, stockReturns, steps, uniform } = require("./inputs");
const { agreement, measure } = require("./measure");

const CONFIDENCE = 0.99;
const RANDOM_HORIZON = "exponential(mean=10)";
const axisOf = (size) => steps(size, -1e5, 1e5);
const newDeltas = (factors) => list(factors, () => 5e4 * (2 * uniform() - 1));

/** Short gamma in every stock, of about the size at which it matters as much as the deltas. */
function stockBook(factors, days) {
  const history = stockReturns(factors, days);
  return { history, gamma: list(factors, () => -2.5e5 * (0.2 + 2 * uniform())), delta: newDeltas(factors) };
}

/** The VaRs of some rows of deltas, held against the single call or, for a continuous law, against the CDF's own route. */
function checkOf({ market, horizon = 1, method = null, law = null, tolerance }) {
  return async (book, deltas, values) => {
    const ask = (name, delta, ...point) => call(name, [delta], [book.gamma], book[market], ...point);
    const isScenarios = method === "historical" || law === "filtered";
    const others = [];
    for (const [i, delta] of deltas.entries()) {
      const point = isScenarios ? CONFIDENCE : values[i];
      others.push(await ask(isScenarios ? "DG_VAR" : "DG_CDF", delta, point, horizon, null, method, law));
    }
    if (isScenarios) return agreement(values, others.flat(2), tolerance);
    const tails = others.flat(2).map((probability) => 1 - probability);
    return agreement(
      tails,
      list(tails.length, () => 1 - CONFIDENCE),
      tolerance,
    );
  };
}

function grid(size, options) {
  const { market, horizon = 1, method = null, law = null } = options;
  const axis = axisOf(size);
  const axes = [1, column(axis), 2, [axis]];
  const checked = [0, size - 1, (size * (size + 1)) / 2];
  const deltasAt = (delta, k) => [axis[Math.floor(k / size)], axis[k % size], ...delta.slice(2)];
  return {
    input: newDeltas,
    work: (book, delta) =>
      call("DG_GRID", [delta], [book.gamma], book[market], CONFIDENCE, ...axes, null, horizon, null, method, law),
    check: (book, delta, values) =>
      checkOf(options)(
        book,
        checked.map((k) => deltasAt(delta, k)),
        checked.map((k) => values[k]),
      ),
  };
}

function scenarioRows(options) {
  const { market, law } = options;
  return {
    input: (factors) => list(900, () => newDeltas(factors)),
    work: (book, rows) => call("DG_VAR", rows, [book.gamma], book[market], CONFIDENCE, 1, null, null, law),
    check: (book, rows, values) => checkOf(options)(book, rows.slice(0, 3), values.slice(0, 3)),
  };
}

const contributions = {
  input: newDeltas,
  work: async ({ gamma, history }, delta) =>
    (await call("DG_CONTRIB", [delta], [gamma], history, CONFIDENCE, 1, 0, "parzen")).slice(1, -1).map((row) => row[2]),
  async check({ gamma, history }, delta, components) {
    const [total] = await call("DG_VAR", [delta], [gamma], history, CONFIDENCE, 1, 0, null, "parzen");
    return agreement([components.reduce((sum, each) => sum + each)], total, 2e-4);
  },
};

const HEDGES = [
  ["name", "factor", "delta", "gamma"],
  ["Future", 1, 1e4, 0],
  ["Option", 2, 5e3, 8e4],
];
const hedge = {
  input: newDeltas,
  work: async ({ gamma, covariance }, delta) =>
    (await call("DG_HEDGE", [delta], [gamma], covariance, CONFIDENCE, HEDGES, "es", RANDOM_HORIZON)).map(
      (row) => row[1],
    ),
  async check({ gamma, covariance }, delta, [futures, options, , after]) {
    const hedged = [delta[0] + 1e4 * futures, delta[1] + 5e3 * options, ...delta.slice(2)];
    const curved = gamma.with(1, gamma[1] + 8e4 * options);
    const [shortfall] = await call("DG_ES", [hedged], [curved], covariance, CONFIDENCE, RANDOM_HORIZON);
    return agreement([after], shortfall, 1e-8);
  },
};

const CASES = {
  historical: grid(30, { market: "history", method: "historical", tolerance: 1e-12 }),
  filtered: grid(30, { market: "history", law: "filtered", tolerance: 1e-12 }),
  normal: grid(30, { market: "covariance", tolerance: 1e-9 }),
  t: grid(30, { market: "covariance", law: "t(5)", tolerance: 1e-7 }),
  parzen: grid(30, { market: "history", law: "parzen", tolerance: 2e-3 }),
  "asymmetric-t": grid(30, { market: "history", law: "asymmetric-t", tolerance: 2e-3 }),
  horizon: grid(10, { market: "covariance", horizon: RANDOM_HORIZON, tolerance: 1e-7 }),
  "rows-t": scenarioRows({ market: "covariance", law: "t(5)", tolerance: 1e-7 }),
  "rows-filtered": scenarioRows({ market: "history", law: "filtered", tolerance: 1e-12 }),
  contributions,
  hedge,
};

/** As many rounds as fit into about this many seconds of CPU, after the first. */
const BUDGET = 2;

async function main(name, factors, days) {
  const { input, work, check } = CASES[name];
  const book = stockBook(factors, days);
  book.covariance = (await call("MKT_COVARIANCE", book.history)).map((row) => row.slice());
  const run = (rounds) =>
    measure(
      () => input(factors),
      (each) => work(book, each),
      { rounds, warmUps: 0 },
    );
  const first = await run(1);
  const later = await run(Math.max(1, Math.min(30, Math.round(BUDGET / first.seconds))));
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  const differs = await check(book, first.inputs[0], first.values);
  console.log(JSON.stringify({ first: first.seconds, seconds: later.seconds, megabytes, differs }));
}

main(process.argv[2], Number(process.argv[3]), Number(process.argv[4]));
