const { call } = require("../bundle");
const { list, uniform } = require("../inputs");
const { agreement, duration, fasterBy, measure } = require("../measure");
const { runPeer } = require("../peers");

const FACTORS = 20;
const BACKTEST = { periods: 8312, forecasts: 7312, mostSeconds: 30 };

const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());

/** Daily changes of about 1.5% whose volatility clusters as a stock's does. */
function clusteredHistory(periods) {
  const variances = list(FACTORS, () => 2e-4);
  return list(periods, () => {
    const market = normal();
    return variances.map((variance, j) => {
      const change = Math.sqrt(variance) * (0.6 * market + 0.8 * normal());
      variances[j] = 6e-6 + (change < 0 ? 0.16 : 0.04) * change ** 2 + 0.87 * variance;
      return change;
    });
  });
}

/** Ours includes reading the range and all four starts; arch searches from one. */
async function garchFit() {
  const volatilities = async (history) => (await call("MKT_VOLATILITY", history)).slice(1).map((row) => row[1]);
  const ours = await measure(() => clusteredHistory(1000), volatilities, { rounds: 5 });
  const each = duration(ours.seconds / FACTORS);
  const peer = runPeer("arch", "gjr", ours.inputs, each);
  return {
    ours: each,
    peer: `Python's arch, ${duration(peer.seconds / FACTORS)}`,
    agreement: agreement(ours.values, peer.values, 2e-3),
    ...fasterBy(ours.seconds, peer.seconds, 10),
  };
}

/** The history is drawn from the model, so the breaches must be within four standard deviations of 1%. */
async function rollingBacktest() {
  const delta = [list(FACTORS, () => 5e4)];
  const counts = async (history) =>
    (await call("DG_BACKTEST", delta, 0, history, 0.99, 1000, 0, null, "filtered")).slice(0, 2).map((row) => row[1]);
  const { seconds, values } = await measure(() => clusteredHistory(BACKTEST.periods), counts, {
    rounds: 1,
    warmUps: 0,
  });
  const expected = BACKTEST.forecasts / 100;
  agreement(values, [BACKTEST.forecasts, expected], 4 / Math.sqrt(expected));
  return {
    ours: duration(seconds),
    result: `${values[1]} breaches, ${Math.round(expected)} expected`,
    met: seconds <= BACKTEST.mostSeconds,
  };
}

module.exports = [
  {
    name: "gjr-fit",
    work: "`MKT_VOLATILITY`, GJR-GARCH on 1,000 days, a factor",
    target: "≥ 10× faster",
    run: garchFit,
  },
  {
    name: "gjr-backtest",
    work: "`DG_BACKTEST`, `filtered`, 20 factors, 7,312 forecasts",
    target: `≤ ${BACKTEST.mostSeconds} s`,
    run: rollingBacktest,
  },
];
