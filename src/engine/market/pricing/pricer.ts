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
