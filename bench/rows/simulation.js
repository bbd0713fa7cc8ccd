const { call } = require("../bundle");
const { book, column, history, list, steps, uniform } = require("../inputs");
const { agreement, duration, fasterBy, inTurn, measure } = require("../measure");

const TEN_DAYS = 10 / 250;
const merton = () => `merton(mu=0.05, sigma=${0.15 + 0.1 * uniform()}, lambda=1, jump_mean=-0.1, jump_sd=0.15)`;

/** The simulation's standard error is about 0.4% of the ES; the check allows five of them. */
function mertonRow(name, worksheetFunction) {
  async function run() {
    const batch = 50;
    const shortfall = (model) => call(worksheetFunction, model, 0.99, TEN_DAYS);
    const ours = await measure(
      () => list(batch, merton),
      (models) => inTurn(models, shortfall),
      { warmUps: 20 },
    );
    const simulate = (model) => call("MODEL_ES", model, 0.99, TEN_DAYS, null, "mc(paths=1000000)");
    const peer = await measure(merton, simulate, { warmUps: 2 });
    return {
      ours: duration(ours.seconds / batch),
      peer: `own Monte Carlo with 10⁶ paths, ${duration(peer.seconds)}`,
      agreement: agreement((await inTurn(peer.inputs, shortfall)).flat(2), peer.values, 0.02),
      ...fasterBy(ours.seconds / batch, peer.seconds, 100),
    };
  }
  return { name, work: `\`${worksheetFunction}\`, Merton, 10 days`, target: "≥ 100× faster", run };
}

/** The simulation's standard error is about 1% of the VaR; the check allows five of them. */
async function parzenGrid() {
  const axis = steps(30, -300, 300);
  const table = ({ delta, gamma, changes }, method) =>
    call("DG_GRID", [delta], gamma, changes, 0.99, 1, column(axis), 2, [axis], null, null, null, method, "parzen");
  const ours = await measure(() => ({ ...book(2), changes: history(1000) }), table, { rounds: 3, warmUps: 1 });
  const peer = await measure(
    () => ours.inputs[0],
    (input) => table(input, "mc(paths=100000)"),
    { rounds: 1, warmUps: 0 },
  );
  // A cell's VaR may be near 0, so the difference is taken against the largest of them.
  const largest = Math.max(...peer.values);
  const shifted = peer.values.map((value, i) => largest + ours.values[i] - value);
  return {
    ours: duration(ours.seconds),
    peer: `900 own Monte Carlo runs with 10⁵ paths, ${duration(peer.seconds)}`,
    agreement: agreement(
      shifted,
      peer.values.map(() => largest),
      0.05,
    ),
    ...fasterBy(ours.seconds, peer.seconds, 10),
  };
}

module.exports = [
  mertonRow("merton-swift", "SWIFT_ES"),
  mertonRow("merton-auto", "MODEL_ES"),
  {
    name: "parzen-grid",
    work: "`DG_GRID`, 30×30, two Parzen factors, 1,000 days",
    target: "≥ 10× faster",
    run: parzenGrid,
  },
];
