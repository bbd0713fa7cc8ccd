import { normalCdf, normalDensity } from "../../math/normal";
import { type Greeks, NO_GREEKS, type OptionTerms, type Pricer, pricerFrom, sideOf } from "./pricer";

/** Black-Scholes, with a continuous dividend yield. */
export function europeanPricer(option: OptionTerms): Pricer {
  return pricerFrom(
    (elapsed) => europeanValue(option, option.maturity - elapsed),
    (spot) => europeanGreeks(option, spot),
  );
}

/** The value as a function of the spot, with `life` years to run. */
export function europeanValue(option: OptionTerms, life: number): (spot: number) => number {
  const { strike, vol, rate, dividend } = option;
  const side = sideOf(option);
  if (life <= 0) return (spot) => Math.max(0, side * (spot - strike));
  const carry = Math.exp(-dividend * life);
  const cash = strike * Math.exp(-rate * life);
  const spread = vol * Math.sqrt(life);
  return (spot) => {
    const asset = spot * carry;
    const d1 = Math.log(asset / cash) / spread + spread / 2;
    return side * (asset * normalCdf(side * d1) - cash * normalCdf(side * (d1 - spread)));
  };
}

export function europeanGreeks(option: OptionTerms, spot: number): Greeks {
  const { strike, maturity, vol, rate, dividend } = option;
  const side = sideOf(option);
  // At the strike, a half is the limit of delta as the option expires.
  if (maturity <= 0) return { ...NO_GREEKS, delta: (side + Math.sign(spot - strike)) / 2 };
  const carry = Math.exp(-dividend * maturity);
  const cash = strike * Math.exp(-rate * maturity);
  const spread = vol * Math.sqrt(maturity);
  const d1 = Math.log((spot * carry) / cash) / spread + spread / 2;
  const d2 = d1 - spread;
  const density = carry * normalDensity(d1);
  const delta = side * carry * normalCdf(side * d1);
  const vega = spot * density * Math.sqrt(maturity);
  return {
    delta,
    gamma: density / (spot * spread),
    theta: dividend * spot * delta - side * rate * cash * normalCdf(side * d2) - (vega * vol) / (2 * maturity),
    vega,
    vanna: (-density * d2) / vol,
    volga: (vega * d1 * d2) / vol,
  };
}
