import { hasExponentialMoment, type Horizon } from "../../losses/horizons/horizon";
import { covarianceRoot } from "../../math/linear/covariance-root";
import { type Matrix, rowOf } from "../../math/matrix";
import type { Random } from "../../math/random";
import type { Simulable } from "../../methods/baseline/simulation";
import { optionValue } from "./black-scholes";
import { type MovingHolding, valueOf } from "./holdings";

/**
 * The loss when spots move lognormally and every option is priced again at the horizon, at its own unchanged vol.
 * An option that expires sooner pays on the spot at its expiry, so paths stop at each such time. As in the delta-gamma
 * loss, cash earns nothing and dividends are not collected.
 */
export function revaluedLoss(holdings: readonly MovingHolding[], correlation: Matrix, horizon: Horizon): Simulable {
  const today = holdings.reduce((sum, holding) => sum + valueOf(holding, holding.spot, 0), 0);
  const options = holdings
    .flatMap((holding, underlying) => holding.options.map((option) => ({ option, underlying })))
    .sort((a, b) => a.option.maturity - b.option.maturity);
  const drawShocks = correlatedShocks(correlation);

  function sampler(random: Random): () => number {
    const spots = new Float64Array(holdings.length);
    let now = 0;
    const advanceTo = (time: number): void => {
      if (time === now) return;
      const shocks = drawShocks(random);
      const step = time - now;
      for (let i = 0; i < spots.length; i++) {
        const { vol, drift } = holdings[i];
        spots[i] *= Math.exp((drift - (vol * vol) / 2) * step + vol * Math.sqrt(step) * shocks[i]);
      }
      now = time;
    };
    return () => {
      const end = typeof horizon === "number" ? horizon : horizon.draw(random);
      for (let i = 0; i < spots.length; i++) spots[i] = holdings[i].spot;
      now = 0;
      let value = 0;
      for (const { option, underlying } of options) {
        advanceTo(Math.min(option.maturity, end));
        value += option.quantity * optionValue(option, spots[underlying], now);
      }
      advanceTo(end);
      for (let i = 0; i < spots.length; i++) if (holdings[i].stock !== 0) value += holdings[i].stock * spots[i];
      return today - value;
    };
  }
  return { sampler, infiniteShortfall: whyInfinite(holdings, horizon) };
}

/** Options end at their expiry, so only a short stock can grow without bound: its mean is e^(drift·H). */
function whyInfinite(holdings: readonly MovingHolding[], horizon: Horizon): string | undefined {
  if (typeof horizon === "number") return undefined;
  const short = holdings.find(({ stock, drift }) => stock < 0 && !hasExponentialMoment(horizon, drift));
  return (
    short &&
    `ES is infinite: the short stock position in ${short.name} grows faster than the horizon's tail falls. ` +
      "Use VaR, or a bounded horizon."
  );
}

/** Standard normals with this correlation, in an array that the next draw overwrites. */
function correlatedShocks(correlation: Matrix): (random: Random) => Float64Array {
  const { order, upper } = covarianceRoot(correlation);
  // Without its trailing zeros, the root of uncorrelated underlyings costs n and not n².
  const loadings = Array.from({ length: upper.rows }, (_, k) => {
    const row = rowOf(upper, k);
    return row.subarray(
      0,
      row.reduce((length, loading, i) => (loading === 0 ? length : i + 1), 0),
    );
  });
  const shocks = new Float64Array(correlation.rows);
  return (random) => {
    for (let i = 0; i < shocks.length; i++) shocks[i] = 0;
    for (let k = 0; k < loadings.length; k++) {
      const [row, z] = [loadings[k], random.normal()];
      for (let i = k; i < row.length; i++) shocks[order[i]] += row[i] * z;
    }
    return shocks;
  };
}
