/** What one unit of a position is. Times are in years; vol, rate and dividend yield are continuous and annual. */
export interface Contract {
  readonly type: "call" | "put" | "stock" | "future";
  readonly style: "european" | "american";
  /** 0 unless it is an option. */
  readonly strike: number;
  /** 0 for a stock, for an option on its expiry day, and for a future whose spot is its own price. */
  readonly maturity: number;
  /** An option's implied vol. For a stock or future, the underlying's own vol, or 0 if the row gives none. */
  readonly vol: number;
  readonly rate: number;
  readonly dividend: number;
}

/** One row of a positions table, as read. */
export interface Position extends Contract {
  /** In the range that the user selected, from 1. */
  readonly row: number;
  /** The row's own symbol, or else its terms in words. */
  readonly label: string;
  /** All positions on one underlying have one spelling of it, one spot and one currency. */
  readonly underlying: string;
  /** Of the underlying, so quantity × multiplier; negative for a short. It may be 0. */
  readonly units: number;
  readonly multiplier: number;
  readonly spot: number;
  /** Of the spot and the strike, such as USD; nothing if the table names none. */
  readonly currency: string | undefined;
  /** Whatever was assumed about this row. */
  readonly notes: readonly string[];
}

export function isOption({ type }: Pick<Contract, "type">): boolean {
  return type === "call" || type === "put";
}
