const { list, stockReturns, uniform } = require("../inputs");
const { duration, inOwnProcess, rounded, timeWithin } = require("../measure");
const { runPeer } = require("../peers");

const SIZES = [
  { prefix: "what-if", factors: 20, days: 1000 },
  { prefix: "tenfold", factors: 200, days: 10_000 },
];

/** Each case of ../what-if.js, with the most times NumPy's grid that it should take at the smaller size. */
const CASES = [
  ["historical", "`DG_GRID`, 30×30, `historical`", 1.5],
  ["filtered", "`DG_GRID`, 30×30, `filtered`", 1.5],
  ["normal", "`DG_GRID`, 30×30, `normal`", 1],
  ["t", "`DG_GRID`, 30×30, `t(5)`", 8],
  ["parzen", "`DG_GRID`, 30×30, `parzen`", 40],
  ["asymmetric-t", "`DG_GRID`, 30×30, `asymmetric-t`"],
  ["horizon", "`DG_GRID`, 10×10, exponential horizon", 15],
  ["rows-t", "`DG_VAR`, 900 rows of deltas, `t(5)`", 8],
  ["rows-filtered", "`DG_VAR`, 900 rows of deltas, `filtered`"],
  ["contributions", "`DG_CONTRIB`, `parzen`", 15],
  ["hedge", "`DG_HEDGE`, ES, exponential horizon", 50],
];

/** NumPy's time for a 30×30 grid of historical VaRs on a book of this size. */
function yardstick(factors, days, ours) {
  const greeks = list(2 * factors, () => 5e4 * uniform());
  return runPeer("grid", "historical", [[factors, greeks, stockReturns(factors, days)]], ours).seconds;
}

function row({ prefix, factors, days }, [name, work, most]) {
  const limit = factors === SIZES[0].factors ? (most ?? Infinity) : Infinity;
  function run() {
    const { first, seconds, megabytes, differs } = inOwnProcess(require.resolve("../what-if"), [name, factors, days]);
    const ours = `${duration(seconds)}; first call ${duration(first)}; ${rounded(megabytes)} MB`;
    const numPy = yardstick(factors, days, ours);
    return { ours, peer: `NumPy, ${duration(numPy)}`, agreement: differs, ...timeWithin(seconds, numPy, limit) };
  }
  return { name: `${prefix}-${name}`, work, target: `≤ ${limit}× the time`, run };
}

// At the larger size, parzen's first grid alone takes minutes, so it stands for both fitted laws.
module.exports = SIZES.flatMap((size) => CASES.map((each) => row(size, each))).filter(
  ({ name }) => name !== "tenfold-asymmetric-t",
);
