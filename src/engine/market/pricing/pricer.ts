import type { Contract } from "../position";

/** A call or put on one unit. */
export type OptionTerms = Omit<Contract, "style">;

/** Derivatives of value: in spot (delta, gamma), time (theta, per year), vol (vega, volga), and both (vanna). */
export interface Greeks {
  readonly delta: number;
  readonly gamma: number;
  readonly theta: number;
  readonly vega: number;
  readonly vanna: number;
  readonly volga: number;
}

/** One unit of a contract, set up once and then valued at many spots and later times. */
export interface Pricer {
  /** The value `elapsed` years from now; from maturity on, the payoff. */
  value(spot: number, elapsed?: number): number;
  /** The same as a function of the spot, with all that depends on the time done once: the way to price scenarios. */
  after(elapsed: number): (spot: number) => number;
  greeks(spot: number): Greeks;
}

export const NO_GREEKS: Greeks = { delta: 0, gamma: 0, theta: 0, vega: 0, vanna: 0, volga: 0 };

/** A pricer whose `after` is cheap enough to serve single values too. */
export function pricerFrom(after: Pricer["after"], greeks: Pricer["greeks"]): Pricer {
  const today = after(0);
  return { value: (spot, elapsed = 0) => (elapsed === 0 ? today : after(elapsed))(spot), after, greeks };
}

/** The payoff is max(0, side · (spot − strike)). */
export function sideOf({ type }: Pick<Contract, "type">): 1 | -1 {
  return type === "call" ? 1 : -1;
}
