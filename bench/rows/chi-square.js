const { call } = require("../bundle");
const { column, list, uniform } = require("../inputs");
const { agreement, duration, measure, timeWithin } = require("../measure");
const { runPeer } = require("../peers");

const COUNT = 2000;

function quantileRow(name, df, ncp, target) {
  async function run() {
    const { seconds, inputs, values } = await measure(
      () => column(list(COUNT, uniform)),
      (levels) => call("NCX2_QUANTILE", levels, df, ncp),
      { rounds: ncp > 1000 ? 3 : 15, warmUps: 300 },
    );
    const ours = `${duration(seconds / COUNT)} a cell`;
    const peer = runPeer(
      "python",
      "quantiles",
      inputs.map((levels) => [df, ncp, levels]),
      ours,
    );
    return {
      ours,
      peer: `SciPy, ${duration(peer.seconds / COUNT)}`,
      // SciPy's own error grows like 1e-17/(1 − p).
      agreement: agreement(values, peer.values, 1e-10),
      ...timeWithin(seconds, peer.seconds, target),
    };
  }
  const work = `\`NCX2_QUANTILE\`, 2,000 probabilities, df ${df}, ncp ${ncp.toLocaleString("en-US")}`;
  return { name, work, target: `≤ ${target}× the time`, run };
}

module.exports = [
  quantileRow("ncx2-df1-small", 1, 0.5, 0.5),
  quantileRow("ncx2-df1", 1, 10, 0.5),
  quantileRow("ncx2-df4", 4, 10, 1.5),
  quantileRow("ncx2-large", 4, 1e6, 0.2),
];
