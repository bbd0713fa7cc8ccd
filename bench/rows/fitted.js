const { call } = require("../bundle");
const { column, list, steps, uniform } = require("../inputs");
const { agreement, duration, fasterBy, inTurn, measure } = require("../measure");

const SIDE = 30;
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const deltasOf = (factors) => list(factors, () => 1e5 * (uniform() - 0.5));

/** Short options on stocks that share a market and their wild days. */
function optionBook(factors, days) {
  const changes = list(days, () => {
    const [market, storm] = [normal(), Math.exp(0.5 * normal())];
    return list(factors, () => 0.012 * storm * (0.8 * market + normal()));
  });
  return { gamma: [list(factors, () => -5e5 * (0.1 + uniform()))], changes };
}

/** The peer is the paper's own rule, refined to the same 1e-4, on three of the grid's cells. */
function gridRow(name, law, factors, days) {
  async function run() {
    const { gamma, changes } = optionBook(factors, days);
    const axis = steps(SIDE, -1e5, 1e5);
    const grid = (delta, rows, columns, method) =>
      call("DG_GRID", [delta], gamma, changes, 0.99, 1, column(rows), 2, [columns], null, 1, 0, method, law);
    const ours = await measure(
      () => deltasOf(factors),
      (delta) => grid(delta, axis, axis, null),
      { rounds: 3, warmUps: 1 },
    );
    const cells = (delta) => grid(delta, axis.slice(0, 1), axis.slice(0, 3), "convolution");
    const peer = await measure(() => ours.inputs[0], cells, { rounds: 1, warmUps: 1 });
    const peerSeconds = (peer.seconds * SIDE * SIDE) / 3;
    return {
      ours: duration(ours.seconds),
      peer: `the paper's \`convolution\`, ${duration(peerSeconds)} at its rate on three cells`,
      agreement: agreement(ours.values.slice(0, 3), peer.values, 2e-4),
      ...fasterBy(ours.seconds, peerSeconds, 20),
    };
  }
  const work = `\`DG_GRID\`, 30×30, \`${law}\`, ${factors} factors, ${days.toLocaleString("en-US")} days`;
  return { name, work, target: "≥ 20× faster", run };
}

/** The peer finds each factor's component ES by a central difference in its delta and its gamma together. */
async function parzenContributions() {
  const { gamma, changes } = optionBook(20, 1000);
  const split = (delta) => call("DG_CONTRIB", [delta], gamma, changes, 0.99, 1, 0, "parzen");
  const ours = await measure(() => deltasOf(20), split, { rounds: 3, warmUps: 1 });
  const shortfall = async (delta, i, scale) => {
    const scaled = (values) => [values.map((value, k) => (k === i ? scale * value : value))];
    return (await call("DG_ES", scaled(delta), scaled(gamma[0]), changes, 0.99, 1, 0, null, "parzen"))[0][0];
  };
  const differences = (delta) =>
    inTurn(
      delta.keys(),
      async (i) => ((await shortfall(delta, i, 1.001)) - (await shortfall(delta, i, 0.999))) / 0.002,
    );
  const peer = await measure(() => ours.inputs[0], differences, { rounds: 1, warmUps: 0 });
  // A component may be near 0, so the difference is taken against the total.
  const components = (await split(ours.inputs[0])).slice(1).map((row) => row[4]);
  const total = components[components.length - 1];
  const shifted = peer.values.map((value, i) => total + components[i] - value);
  return {
    ours: duration(ours.seconds),
    peer: `40 calls of \`DG_ES\`, ${duration(peer.seconds)}`,
    agreement: agreement(
      shifted,
      shifted.map(() => total),
      1e-3,
    ),
    ...fasterBy(ours.seconds, peer.seconds, 5),
  };
}

module.exports = [
  gridRow("fitted-parzen", "parzen", 20, 1000),
  gridRow("fitted-t", "asymmetric-t", 20, 1000),
  {
    name: "fitted-contrib",
    work: "`DG_CONTRIB`, `parzen`, 20 factors, 1,000 days",
    target: "≥ 5× faster",
    run: parzenContributions,
  },
];
