import type { NameTest } from "../values/names";
import { byDates } from "./by-dates";
import { byValues } from "./by-values";
import type { DateHints } from "./date-columns";
import { hasMirroredLabels } from "./mirrored-labels";
import type { Table } from "./table";

/** What a reader knows of the range beforehand. */
export interface Hints {
  readonly isName?: NameTest;
  /** Whether a 0 in the corner of a square must be a blank, as in a covariance matrix with numbers beside it. */
  readonly blankCorner?: boolean;
  /** Present if the rows may be periods. */
  readonly dates?: DateHints;
}

/**
 * Tells the numbers in a range from their header, their labels, their title and their notes. The body is found by the
 * surest sign that there is: the same labels on two sides, a column of dates, or else the first value. Where there are
 * no labels, zeros at the edges stay in the body, since only the number of factors can tell them from padding.
 */
export function layOut(whole: Table, { isName, blankCorner = false, dates }: Hints = {}): Table {
  if (hasMirroredLabels(whole.body, isName, blankCorner)) return whole.withHeader([0], 0).withLabels([0], 0);
  return (dates && byDates(whole, dates)) ?? byValues(whole, isName, dates?.areLevels ?? false);
}
