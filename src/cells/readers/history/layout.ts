import { type Block, indices } from "../../table/block";
import { withoutGaps } from "../../table/captions";
import { frequencyOf, orderByDate, readCalendar } from "../../table/dates";
import { fullestLine, headerLines, lineOfNames } from "../../table/headings";
import { filledRows, isEmptyRow, lengthOf, rowsIn } from "../../table/padding";
import { serialsOfCounter, withCountersAsLabels, withHeaderOfCodes, withoutRemarks } from "../../table/periods";
import { BLANK, NO_NUMBER, NUMBER, TEXT } from "../../table/scan";
import type { Table } from "../../table/table";
import { showCell } from "../../values/cell";
import { counted } from "../../values/counted";
import { isGap } from "../../values/gaps";
import { distinctNames } from "../named";

/** When the periods of a history are. */
export interface Timeline {
  /** The dates as they were spelt, oldest first. */
  readonly dates?: Block;
  readonly serials?: Float64Array;
  readonly periodsPerYear?: number;
}

/** A history's numbers, one row a period and oldest first. Without names, it may still have padding at its sides. */
export interface HistoryLayout extends Timeline {
  readonly body: Block;
  readonly isHeaded: boolean;
  /** Refuses a name that is missing or repeated. */
  names(): string[] | undefined;
  readonly notes: string[];
}

function blankRows(body: Block): number[] {
  return indices(0, body.rows).filter((i) => isEmptyRow(body, i, BLANK));
}

/** The first date of a table of prices has no change. Its row is left blank, which may arrive as zeros, or says so. */
function withoutOpeningRow(table: Table, notes: string[]): Table {
  const { body, dates } = table;
  if (body.rows === 0 || body.has(0, NUMBER)) return table;
  const later = indices(1, body.rows);
  const saysSo = body.has(0, NO_NUMBER | TEXT) && body.row(0).every((cell, j) => !body.is(0, j, TEXT) || isGap(cell));
  const isBlank = dates && body.columns > 1 && isEmptyRow(body, 0) && !later.some((i) => isEmptyRow(body, i));
  if (!saysSo && !isBlank) return table;
  if (isBlank) notes.push(`${body.name}: the oldest date, whose changes are all 0, is taken as empty and left out.`);
  return table.without([0], "a first period without changes");
}

/** Labels such as `2024 Q1` are not read as dates, but their years can show that the newest comes first. */
function requireYearsInOrder(labels: Block): void {
  if (labels.rows === 0) return;
  const yearAt = (i: number): number => Number(/(?:^|\D)((?:19|20)\d\d)(?!\d)/.exec(String(labels.at(i, 0)))?.[1]);
  if (yearAt(0) > yearAt(labels.rows - 1)) {
    throw labels.fault(0, 0, "the newest row seems to come first. Sort the rows oldest first, or give them dates.");
  }
}

/** Changes between different dates cannot be joined as prices can, so each series' own dates must agree. */
function requireSameDates(dates: Block, first: Float64Array): void {
  for (const j of indices(1, dates.columns)) {
    const i = readCalendar(dates, j).serials.findIndex((serial, k) => Math.floor(serial) !== Math.floor(first[k]));
    if (i < 0) continue;
    const cause = `the date is ${showCell(dates.at(i, j))} here but ${showCell(dates.at(i, 0))} at the left`;
    throw dates.fault(i, j, `${cause}. Line the series up on one column of dates, as MKT_RETURNS(prices) does.`);
  }
}

/** Picks the header's line of names, once the columns that count rows and those that are empty are out of the way. */
function withNamesOfSeries(read: Table): { table: Table; names?: string[] } {
  const fullest = fullestLine(headerLines(read));
  const sideways = read.body.transposed();
  const isUsed = (j: number): boolean => !fullest || fullest.texts[j] !== "" || !isEmptyRow(sideways, j);
  const columns = indices(0, sideways.rows).filter(isUsed);
  const series = withCountersAsLabels(read.usingHeader(fullest ? [fullest.row] : []).select(undefined, columns), false);
  const line = lineOfNames(headerLines(series));
  if (line) return { table: series.usingHeader([line.row]), names: [...line.texts] };
  return { table: withCountersAsLabels(read, false) };
}

function datedPeriods(read: Table, notes: string[]): { table: Table; names?: string[]; serials?: Float64Array } {
  const { table: named, names } = withNamesOfSeries(read);
  const holidays = blankRows(named.body);
  if (holidays.length > 0) notes.push(`${read.name}: ${counted(holidays.length, "date")} without numbers left out.`);
  const traded = named.without(holidays, "a date without numbers");
  const dates = traded.dates!;
  const calendar = readCalendar(dates, 0);
  const order = orderByDate(dates, 0, calendar);
  requireSameDates(dates, calendar.serials);
  const table = withoutOpeningRow(traded.select(order), notes);
  const serials = new Float64Array(order.length);
  order.forEach((i, k) => (serials[k] = calendar.serials[i]));
  return {
    table,
    names,
    serials: calendar.isSure ? serials.subarray(order.length - table.body.rows) : undefined,
  };
}

function undatedPeriods(read: Table, notes: string[]): { table: Table; names?: string[]; serials?: Float64Array } {
  const headed = withoutRemarks(withoutGaps(withCountersAsLabels(withHeaderOfCodes(withoutGaps(read), false), false)));
  const blanks = blankRows(headed.body);
  let table = headed.without(blanks, "a period without numbers");
  const { name, body, rowLabels } = table;
  if (rowLabels && !rowLabels.is(body.rows >> 1, 0, NUMBER)) {
    requireYearsInOrder(rowLabels);
    notes.push(`${name}: its row labels are not dates, so the rows are taken as oldest first.`);
  } else if (blanks.length === 0) {
    // Where blanks arrive as blanks, zeros are values.
    const filled = filledRows(body);
    const padding = counted(body.rows - lengthOf(filled), "row");
    if (lengthOf(filled) < body.rows)
      notes.push(`${name}: ${padding} of zeros at its ends taken as empty and left out.`);
    table = table.select(rowsIn(filled));
  }
  table = withoutOpeningRow(table, notes);
  return { table, serials: serialsOfCounter(table) };
}

/** Finds the periods in a table that has been laid out. */
export function layOutHistory(read: Table): HistoryLayout {
  const notes: string[] = [];
  const { table, names, serials } = (read.dates ? datedPeriods : undatedPeriods)(read, notes);
  const { body, columnLabels } = table;
  return {
    body,
    isHeaded: columnLabels !== undefined,
    names: () => columnLabels && distinctNames(columnLabels, names),
    dates: table.dates?.select(undefined, [0]),
    serials,
    periodsPerYear: serials && frequencyOf(serials),
    notes: [...table.notes(), ...notes],
  };
}
