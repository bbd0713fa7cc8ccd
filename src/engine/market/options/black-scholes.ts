import { normalCdf, normalDensity } from "../../math/normal";

/** A European option on one unit. Maturity is in years; vol, rate and dividend yield are continuous and annual. */
export interface EuropeanOption {
  readonly type: "call" | "put";
  readonly strike: number;
  readonly maturity: number;
  readonly vol: number;
  readonly rate: number;
  readonly dividend: number;
}

/** Derivatives of value: in spot (delta, gamma), time (theta, per year), vol (vega, volga), and both (vanna). */
export interface Greeks {
  readonly delta: number;
  readonly gamma: number;
  readonly theta: number;
  readonly vega: number;
  readonly vanna: number;
  readonly volga: number;
}

/** The Black-Scholes value after `elapsed` years; from maturity on, the payoff. */
export function optionValue(option: EuropeanOption, spot: number, elapsed: number = 0): number {
  const { strike, vol, rate, dividend } = option;
  const side = option.type === "call" ? 1 : -1;
  const life = option.maturity - elapsed;
  if (life <= 0) return Math.max(0, side * (spot - strike));
  const asset = spot * Math.exp(-dividend * life);
  const cash = strike * Math.exp(-rate * life);
  const spread = vol * Math.sqrt(life);
  const d1 = Math.log(asset / cash) / spread + spread / 2;
  return side * (asset * normalCdf(side * d1) - cash * normalCdf(side * (d1 - spread)));
}

export function optionGreeks({ type, strike, maturity, vol, rate, dividend }: EuropeanOption, spot: number): Greeks {
  const side = type === "call" ? 1 : -1;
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
