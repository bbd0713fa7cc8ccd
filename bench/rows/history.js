const { call } = require("../bundle");
const { list, stockReturns, uniform } = require("../inputs");
const { agreement, duration, inTurn, measure, timeWithin } = require("../measure");

const [FACTORS, DAYS, CELLS] = [20, 1000, 20];
const FIRST_DATE = 43_000;
const NAMES = list(FACTORS, (j) => `Stock ${j + 1}`);

const newHistory = () => [["Date", ...NAMES], ...stockReturns(FACTORS, DAYS).map((row, i) => [FIRST_DATE + i, ...row])];
const greeks = (size) => NAMES.map((name) => [name, size * (uniform() - 0.5)]);
const valueAtRisk = ({ delta, gamma, market }) => call("DG_VAR", delta, gamma, market, 0.99);

/** Separate cells, each of which is passed a history by Excel. */
function row(name, work, isShared, most) {
  async function run() {
    const [gamma, shared] = [greeks(1e6), newHistory()];
    const newCells = () => list(CELLS, () => ({ delta: greeks(1e5), gamma, market: isShared ? shared : newHistory() }));
    const ours = await measure(newCells, (cells) => inTurn(cells, valueAtRisk));
    const peer = await measure(newCells, (cells) => cells.map(({ market }) => structuredClone(market).length));
    const byCovariance = await inTurn(ours.inputs[0], async (cell) =>
      valueAtRisk({ ...cell, market: await call("MKT_COVARIANCE", cell.market) }),
    );
    return {
      ours: duration(ours.seconds / CELLS),
      peer: `\`structuredClone\` of the range, ${duration(peer.seconds / CELLS)}`,
      agreement: agreement(ours.values.slice(0, CELLS), byCovariance.flat(2), 1e-10),
      ...timeWithin(ours.seconds, peer.seconds, most),
    };
  }
  return { name, work, target: `≤ ${most}× the time`, run };
}

module.exports = [
  row("history-again", "`DG_VAR` on the same history of 20 named factors and 1,000 dates", true, 1),
  row("history-new", "`DG_VAR` on a new such history", false, Infinity),
];
