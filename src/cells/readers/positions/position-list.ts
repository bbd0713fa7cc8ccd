import type { InputError } from "../../../engine/errors";
import type { Position } from "../../../engine/market/position";
import type { Argument, Cell } from "../../values/cell";
import type { PriceFile } from "../prices";

export interface PositionSettings {
  readonly prices?: PriceFile;
  /** The worksheet arguments, unread. */
  readonly asOf?: Argument;
  readonly currency?: Argument;
  /** Whether risk comes from the table's vols. If not, a stock's vol, rate or dividend that cannot be read is 0. */
  readonly needsStockVols?: boolean;
  /** The book that this table would hedge. It lends spots and date, and a row without a quantity is one contract. */
  readonly hedging?: PositionList;
}

export interface PassedRow {
  readonly row: number;
  readonly label: string;
  readonly reason: string;
}

export interface PositionList {
  /** In the table's order, and not netted. */
  readonly positions: readonly Position[];
  /** In order of first appearance. */
  readonly underlyings: readonly string[];
  /** A serial number: `as_of`, or else the table's own date, or else the last price's. */
  readonly valuationDate: number | undefined;
  /** Of results: the argument, or else the table's only one. A position in another needs an exchange rate. */
  readonly currency: string | undefined;
  readonly passedOver: readonly PassedRow[];
  /** On the table as a whole, in a few sentences however long it is. */
  readonly notes: readonly string[];
  readonly headings: readonly string[];
  /** Each position's cell under this heading, whatever its case and punctuation. Nothing if there is no such column. */
  column(heading: string): readonly Cell[] | undefined;
  /** Each position's number under this heading, or nothing for a gap. Other text is refused. */
  numbers(heading: string): readonly (number | undefined)[] | undefined;
  /** An error to throw, placed at a position's cell under a field such as `vol`, or under any heading. */
  fault(position: Position, column: string, message: string): InputError;
}
