const { execFileSync } = require("node:child_process");
const { call } = require("../bundle");
const { largeBook, rangesOf } = require("../large-book");
const { agreement, duration, rounded } = require("../measure");
const { runPeer } = require("../peers");

const TARGET = { seconds: 5, megabytes: 500 };

/** A forked process starts with its parent's peak on Linux, so a small one stands between this one and the probe. */
function probe(worksheetFunction, style) {
  const args = [require.resolve("../large-book"), worksheetFunction, style];
  const relay = `child_process.execFileSync(process.execPath, ${JSON.stringify(args)}, { stdio: "inherit" })`;
  return JSON.parse(execFileSync(process.execPath, ["-e", relay], { encoding: "utf8" }));
}

/** NumPy is given numbers and only reprices them. Our time is that of reading the ranges and fitting GJR as well. */
async function besideNumPy(ours) {
  const book = largeBook();
  const peer = runPeer(
    "python",
    "repricing",
    [[book.prices.length, book.prices[0].length, book.prices, book.options]],
    ours,
  );
  const [unfiltered] = await call("BOOK_VAR", ...rangesOf(book, "european", 0), 0.99, 10, null, "filtered(none)");
  return {
    peer: `NumPy's repricing alone, ${duration(peer.seconds)}`,
    agreement: agreement(unfiltered, peer.values, 1e-9),
  };
}

function row(name, worksheetFunction, style) {
  async function run() {
    const { first, again, megabytes } = probe(worksheetFunction, style);
    const ours = `${duration(first)}; asked again, ${duration(again)}`;
    return {
      ours,
      ...(style === "european" ? await besideNumPy(ours) : {}),
      result: `peak of the process, ${rounded(megabytes)} MB`,
      met: first <= TARGET.seconds && megabytes <= TARGET.megabytes,
    };
  }
  const options = `10,000 ${style === "european" ? "European" : "American"} options`;
  const work = `\`${worksheetFunction}\`, ${options} on 200 underlyings, 1,000 days`;
  return { name, work, target: `≤ ${TARGET.seconds} s, ≤ ${TARGET.megabytes} MB`, run };
}

module.exports = [
  row("positions-var", "BOOK_VAR", "european"),
  row("positions-report", "BOOK_REPORT", "european"),
  row("positions-american", "BOOK_VAR", "american"),
];
