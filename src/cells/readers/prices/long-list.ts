import { type Block, indices } from "../../table/block";
import { headingKey } from "../../table/header";
import { NUMBER, TEXT } from "../../table/scan";
import type { Table } from "../../table/table";
import type { Cell } from "../../values/cell";
import { OWNER_HEADINGS } from "./headings";

/** Owners times dates are at most this many times the rows. Volumes, which are all different, make far more. */
const MOST_SPARSE = 5;

/** The column of a long list that says whose price each row is. */
export interface Owners {
  readonly cells: Block;
  /** Its place in the body if it is made of numbers, such as the ticker 7203, and otherwise among the labels. */
  readonly column: number;
  readonly isNumeric: boolean;
}

function distinct(cells: readonly Cell[]): number {
  return new Set(cells.filter(Boolean)).size;
}

/** Finds that column by its heading or, where dates repeat, as the one that tells the rows of a date apart. */
export function findOwners(table: Table): { owners: Owners; datesRepeat: boolean } | undefined {
  const { body, labels, head, corner, dates } = table;
  if (dates?.columns !== 1) return undefined;
  const days = dates.column(0);
  const dayCount = distinct(days);
  const datesRepeat = 2 * days.length >= 3 * dayCount;
  const candidatesIn = (block: Block, above: Block, isNumeric: boolean): (Owners & { rank: number })[] =>
    indices(0, block.columns).map((column) => {
      const keys = above.column(column).map(headingKey);
      const rank = OWNER_HEADINGS.findIndex((heading) => keys.includes(heading));
      return { cells: block.select(undefined, [column]), column, isNumeric, rank: rank < 0 ? Infinity : rank };
    });
  const candidates = [...candidatesIn(labels, corner, false), ...candidatesIn(body, head, true)]
    .filter(({ rank }) => datesRepeat || rank < Infinity)
    .sort((a, b) => a.rank - b.rank || 0);
  const owners = candidates.find(({ cells, rank, isNumeric }) => {
    const rows = indices(0, cells.rows);
    if (isNumeric && !rows.every((i) => Number.isInteger(cells.value(i, 0)) || cells.is(i, 0, TEXT))) return false;
    if (!cells.transposed().has(0, NUMBER | TEXT)) return false;
    const names = cells.column(0);
    if (rank < Infinity && !isNumeric) return true;
    const count = distinct(names);
    if (rank < Infinity) return count === 1 || 2 * count <= rows.length;
    const pairs = new Set(rows.map((i) => `${names[i]} ${days[i]}`)).size;
    return count > 1 && count * dayCount <= MOST_SPARSE * rows.length && pairs === rows.length;
  });
  return owners && { owners, datesRepeat };
}
