import { type Contract, isOption } from "../position";
import { americanPricer, mayExerciseEarly } from "./american";
import { europeanPricer } from "./european";
import { NO_GREEKS, type Pricer, pricerFrom } from "./pricer";

/** A future is valued at its price, as a stock is: changes in that are its profit, but it adds nothing to a book's worth. */
export function pricerOf(contract: Contract): Pricer {
  if (!isOption(contract)) return linearPricer(contract);
  return mayExerciseEarly(contract) ? americanPricer(contract) : europeanPricer(contract);
}

function linearPricer({ maturity, rate, dividend }: Contract): Pricer {
  const carry = maturity > 0 ? rate - dividend : 0;
  const growth = (elapsed: number): number => Math.exp(carry * Math.max(0, maturity - elapsed));
  return pricerFrom(
    (elapsed) => {
      const factor = growth(elapsed);
      return (spot) => spot * factor;
    },
    (spot) => ({ ...NO_GREEKS, delta: growth(0), theta: 0 - carry * spot * growth(0) }),
  );
}
