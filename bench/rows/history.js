const { call } = require("../bundle");
const { list, stockReturns, uniform } = require("../inputs");
const { agreement, duration, inTurn, measure, timeWithin } = require("../measure");

const [FACTORS, DAYS, CELLS] = [20, 1000, 20];
const FIRST_DATE = 43_000;

/** Separate cells on one history, which each of them must read again. */
async function historyCell() {
  const names = list(FACTORS, (j) => `Stock ${j + 1}`);
  const history = [["Date", ...names], ...stockReturns(FACTORS, DAYS).map((row, i) => [FIRST_DATE + i, ...row])];
  const gamma = names.map((name) => [name, -5e5 * uniform()]);
  const newDeltas = () => list(CELLS, () => names.map((name) => [name, 1e5 * (uniform() - 0.5)]));
  const cellsOn = (market) => (deltas) => inTurn(deltas, (delta) => call("DG_VAR", delta, gamma, market, 0.99));
  const ours = await measure(newDeltas, cellsOn(history));
  const peer = await measure(newDeltas, (deltas) => deltas.map(() => structuredClone(history).length));
  const byCovariance = await cellsOn(await call("MKT_COVARIANCE", history))(ours.inputs.flat());
  return {
    ours: duration(ours.seconds / CELLS),
    peer: `\`structuredClone\` of the range, ${duration(peer.seconds / CELLS)}`,
    agreement: agreement(ours.values, byCovariance.flat(2), 1e-10),
    ...timeWithin(ours.seconds, peer.seconds, 1),
  };
}

module.exports = [
  {
    name: "history-cell",
    work: "`DG_VAR` on a history of 20 named factors and 1,000 dates",
    target: "≤ 1× the time",
    run: historyCell,
  },
];
