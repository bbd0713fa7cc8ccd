import type { InputError } from "../../../engine/errors";
import { indices } from "../../table/block";
import { headingKey } from "../../table/header";
import { ownDates } from "../../table/headings";
import { notADate, withCountersAsLabels } from "../../table/periods";
import type { Table } from "../../table/table";
import { mayBeBlank, showCell } from "../../values/cell";
import { factorKey } from "../../values/factor-key";
import { isGap } from "../../values/gaps";
import { findOwners, type Owners } from "./long-list";
import { choosePriceColumns, type PriceColumn } from "./quotes";

/** Labels under these headings say when, so their order matters. */
const CALENDAR_HEADING = /^(month|quarter|datum|fecha|timestamp)$|date$/;

/** One instrument's prices: a column or, in a long list, the rows with one name. */
export interface Series extends PriceColumn {
  readonly rows: readonly number[];
  /** Which of the table's columns of dates is its own. */
  readonly dates: number;
  /** An error about its name, at the cell that has or lacks it. */
  fault(message: string): InputError;
}

export interface SeriesTable {
  readonly table: Table;
  readonly series: readonly Series[];
  readonly notes: readonly string[];
}

function seriesOfList({ body }: Table, { cells }: Owners, price: PriceColumn): Series[] {
  const found = new Map<string, Series & { rows: number[] }>();
  cells.column(0).forEach((name, i) => {
    const fault = (message: string): InputError => cells.fault(i, 0, message);
    if (mayBeBlank(name) || typeof name === "object") {
      if (isGap(body.at(i, price.column)) || body.at(i, price.column) === 0) return;
      throw fault(`${showCell(name)} is not a name. Say whose price this is on every row.`);
    }
    const key = factorKey(String(name));
    if (!found.has(key))
      found.set(key, { ...price, name: String(name), isAnonymous: false, rows: [], dates: 0, fault });
    found.get(key)!.rows.push(i);
  });
  return [...found.values()];
}

function notesOn(table: Table, columns: readonly PriceColumn[]): string[] {
  const used = columns.map(({ column }) => column);
  return table.select(undefined, used).notes();
}

function asLongList(laidOut: Table): SeriesTable | undefined {
  const found = findOwners(laidOut);
  if (!found) return undefined;
  const { owners, datesRepeat } = found;
  const rest = owners.isNumeric ? laidOut.withLabels([owners.column], undefined) : laidOut;
  const key = owners.isNumeric ? rest.labels.columns - 1 : owners.column;
  const { table, columns } = choosePriceColumns(withCountersAsLabels(rest, true));
  const prices = datesRepeat && columns.length > 1 ? columns.filter(({ isAnonymous }) => isAnonymous) : columns;
  if (prices.length !== 1) return undefined;
  return { table, series: seriesOfList(table, owners, prices[0]), notes: notesOn(table.alsoUsing(key), prices) };
}

/** The series of a table that has been laid out. Their names are checked when they are read. */
export function findSeries(laidOut: Table): SeriesTable {
  const list = asLongList(laidOut);
  if (list) return list;
  const { table, columns } = choosePriceColumns(withCountersAsLabels(laidOut, true));
  const { body, head, labels, labelHeadings, rowLabels } = table;
  const unread = labelHeadings.findIndex((heading) => CALENDAR_HEADING.test(headingKey(heading)));
  if (!table.dates && unread >= 0 && !rowLabels?.isNonZero(0, 0)) throw notADate(labels, unread, labelHeadings[unread]);
  const [rows, dates] = [indices(0, body.rows), ownDates(table)];
  const series = columns.map((each) => ({
    ...each,
    rows,
    dates: dates[each.column],
    fault: (message: string) => head.fault(head.rows - 1, each.column, message),
  }));
  return { table, series, notes: notesOn(table, columns) };
}
