import { type EuropeanOption, optionValue } from "./black-scholes";

export interface OptionPosition extends EuropeanOption {
  /** In units of the underlying; negative for a short. */
  readonly quantity: number;
}

/** Everything that a book holds on one underlying. */
export interface Holding {
  readonly name: string;
  readonly spot: number;
  /** The net number of units held outright. */
  readonly stock: number;
  readonly options: readonly OptionPosition[];
}

/** A holding whose underlying moves lognormally, with this annual vol and expected rate of growth. */
export interface MovingHolding extends Holding {
  readonly vol: number;
  readonly drift: number;
}

/** The option that speaks for the underlying where a smile gives several vols: nearest the money, then soonest due. */
export function nearestTheMoney({ spot, options }: Holding): EuropeanOption | undefined {
  const distance = ({ strike }: EuropeanOption): number => Math.abs(strike - spot);
  // The last keys only make the choice independent of the order of the rows.
  return [...options].sort(
    (a, b) =>
      distance(a) - distance(b) ||
      a.maturity - b.maturity ||
      b.vol - a.vol ||
      a.rate - b.rate ||
      a.dividend - b.dividend,
  )[0];
}

/** What the holding is worth at this spot, `elapsed` years from now. */
export function valueOf({ stock, options }: Holding, spot: number, elapsed: number): number {
  return options.reduce((sum, option) => sum + option.quantity * optionValue(option, spot, elapsed), stock * spot);
}
