import type { Matrix } from "../../../engine/math/matrix";

/** The periods in which every series that was asked for has a price, oldest first. */
export interface Prices {
  readonly prices: Matrix;
  /** Absent if the table names no series. */
  readonly names?: readonly string[];
  /** As the table spelt them. */
  readonly dates?: readonly (number | string)[];
  readonly dateHeading?: string;
  /** Excel's serial number for each period, where the table tells them. */
  readonly serials?: Float64Array;
  /** 252, 52, 12, 4 or 1, from the spacing of the dates. Absent without dates, or if they are spaced otherwise. */
  readonly periodsPerYear?: number;
  /** What was passed over or assumed. */
  readonly notes: readonly string[];
}

export interface PriceRequest {
  /** The series to read, in this order; by default, all. One that is missing is refused by name. */
  readonly names?: readonly string[];
  /** The serial number of the last day to read. */
  readonly until?: number;
  /** Whether these are levels, such as interest rates, which may be negative and may jump. 0 is always a gap. */
  readonly signed?: boolean;
}

/** A series' latest price: the close as traded where the table has one, and otherwise the adjusted close. */
export interface LastPrice {
  readonly price: number;
  readonly isAdjusted: boolean;
  readonly serial?: number;
}

/** A price download whose layout is known. A fault in a series matters only to those who read that series. */
export interface PriceFile {
  readonly names?: readonly string[];
  /** The serial number of the last date with a price, if there are dates. */
  readonly lastDate?: number;
  /** Whether a series has this name, in any case and with or without punctuation or a vendor's suffix. */
  has(name: string): boolean;
  lastPrice(name: string, until?: number): LastPrice;
  read(request?: PriceRequest): Prices;
}
