import type { PositionList } from "../../cells/readers/positions/position-list";
import type { OptionBook } from "../../engine/market/options/option-book";

/** Positions that can say where they stand in the user's range. */
export type PositionRows = Pick<PositionList, "positions" | "fault">;

/** What a function needs of a book beyond its positions. */
export interface BookScope {
  /** What may be bought or sold. The book gets their risk factors, but not the positions. */
  readonly trades?: PositionRows;
  /** False for a stress test, which needs neither the vol of a stock nor a history long and regular enough for a law. */
  readonly isRandom?: boolean;
}

/** Positions placed in their market, before a law is chosen. */
export interface PlacedBook extends Omit<OptionBook, "law"> {
  /** The dates of the prices, as their table spelt them. */
  readonly dateLabels?: readonly (number | string)[];
  /** What was assumed in reading, for a report to tell. */
  readonly notes: readonly string[];
}
