import { optionGreeks, optionValue } from "../options/black-scholes";
import type { Contract } from "../position";
import type { Pricer } from "./pricer";

/** A future is valued at its price, as a stock is: changes in that are its profit, but it adds nothing to a book's worth. */
export function pricerOf(contract: Contract): Pricer {
  const { type } = contract;
  if (type === "stock" || type === "future") return linearPricer(contract);
  const option = { ...contract, type };
  return {
    value: (spot, elapsed) => optionValue(option, spot, elapsed),
    after: (elapsed) => (spot) => optionValue(option, spot, elapsed),
    greeks: (spot) => optionGreeks(option, spot),
  };
}

function linearPricer({ maturity, rate, dividend }: Contract): Pricer {
  const carry = maturity > 0 ? rate - dividend : 0;
  const growth = (elapsed: number): number => Math.exp(carry * Math.max(0, maturity - elapsed));
  return {
    value: (spot, elapsed = 0) => spot * growth(elapsed),
    after: (elapsed) => {
      const factor = growth(elapsed);
      return (spot) => spot * factor;
    },
    greeks: (spot) => ({
      delta: growth(0),
      gamma: 0,
      theta: 0 - carry * spot * growth(0),
      vega: 0,
      vanna: 0,
      volga: 0,
    }),
  };
}
