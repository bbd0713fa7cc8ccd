import { InputError } from "../../../engine/errors";
import { LIMITS } from "../../../engine/limits";
import { type Matrix, zeroMatrix } from "../../../engine/math/matrix";
import { type Block, indices } from "../../table/block";
import { type Calendar, readCalendar, rowsInOrder, stepsOf, undatedRow } from "../../table/dates";
import { serialsOfCounter } from "../../table/periods";
import { DATE, NUMBER } from "../../table/scan";
import type { Table } from "../../table/table";
import { showCell, showCount } from "../../values/cell";
import { isGap } from "../../values/gaps";
import { isMissingCode, missingCodeFault } from "../missing-codes";
import type { PriceRequest } from "./price-file";
import type { Series } from "./series";

/** The prices of some series on all the dates that any of them has, oldest first, with 0 for a gap. */
export interface PriceGrid {
  readonly series: readonly Series[];
  readonly values: Matrix;
  /** Serial numbers if `isSure`, and otherwise only in the right order. */
  readonly times: Float64Array;
  readonly isSure: boolean;
  /** An error at a series' price for a period, or at the place where that would be. */
  fault(period: number, series: number, message: string): InputError;
  /** The cell of a period's date, if there are dates. */
  dateOf(period: number): Block | undefined;
}

/** The price, or 0 for a gap. */
export function priceAt(body: Block, i: number, j: number, signed: boolean): number {
  const price = Number.isNaN(body.value(i, j)) && isGap(body.at(i, j)) ? 0 : body.number(i, j);
  if (price >= 0 || signed) return price;
  if (isMissingCode(price)) throw body.fault(i, j, missingCodeFault(price));
  throw body.fault(
    i,
    j,
    `${price} is not a price. If these are returns already, use them as they are; for levels that can be negative, ` +
      'use MKT_RETURNS with the kind "change".',
  );
}

/** Excel in another locale reads 01/02 with day and month swapped, and leaves 13/02 as text. Sorting would hide it. */
function requireUnscrambled(dates: Block, column: number, serials: Float64Array): void {
  const rows = indices(0, dates.rows);
  const text = rows.find(
    (i) => dates.is(i, column, DATE) && /^\d\d?[./-]\d\d?[./-]\d/.test(String(dates.at(i, column))),
  );
  if (text === undefined || !rows.some((i) => dates.is(i, column, NUMBER))) return;
  const steps = stepsOf([...new Set(serials)].filter((serial) => !Number.isNaN(serial)));
  if (steps.every((step) => step > 0) || steps.every((step) => step < 0)) return;
  throw dates.fault(
    text,
    column,
    `${showCell(dates.at(text, column))} is text among Excel dates that are out of order, so Excel has probably ` +
      "swapped days and months. Import the file again, saying which comes first.",
  );
}

/** When the rows are, by one of the table's columns of dates. Without dates, they are in order. */
export function calendarOf(table: Table, column: number): Calendar {
  const { dates, body } = table;
  if (!dates) {
    const serials = serialsOfCounter(table);
    return { serials: serials ?? Float64Array.from(indices(0, body.rows)), isSure: serials !== undefined };
  }
  const calendar = readCalendar(dates, column);
  requireUnscrambled(dates, column, calendar.serials);
  return calendar;
}

/** Markets close at different hours, so series with a price a day meet on the day. */
function meetByDay(series: readonly Series[], timesOf: (each: Series) => Float64Array): boolean {
  const [first] = series;
  if (series.every(({ rows, dates }) => rows === first.rows && dates === first.dates)) return false;
  return series.every((each) => {
    const times = each.rows.map((i) => timesOf(each)[i]);
    return new Set(times.map(Math.floor)).size === new Set(times).size;
  });
}

export function priceGrid(
  table: Table,
  series: readonly Series[],
  calendar: (column: number) => Calendar,
  { until = Infinity, signed = false }: PriceRequest,
): PriceGrid {
  const { body, dates } = table;
  const isSure = series.every((each) => calendar(each.dates).isSure);
  const byDay = meetByDay(series, (each) => calendar(each.dates).serials);
  const timeAt = (each: Series, i: number): number => {
    const time = calendar(each.dates).serials[i];
    return byDay ? Math.floor(time) : time;
  };
  const isLate = (time: number): boolean => isSure && Math.floor(time) > until;

  const places = new Map<number, readonly [row: number, dates: number]>();
  series.forEach((each, k) => {
    if (k > 0 && each.rows === series[k - 1].rows && each.dates === series[k - 1].dates) return;
    for (const i of each.rows) {
      const time = timeAt(each, i);
      if (!Number.isNaN(time) && !isLate(time) && !places.has(time)) places.set(time, [i, each.dates]);
    }
  });
  const unsorted = Float64Array.from(places.keys());
  const times = Float64Array.from(rowsInOrder(unsorted), (k) => unsorted[k]);
  if (times.length * series.length > LIMITS.cellsIn) {
    const limit = showCount(LIMITS.cellsIn);
    throw new InputError(`${table.name}: as a table of dates by names, this passes the limit of ${limit} cells.`);
  }

  const periods = new Map(Array.from(times, (time, period) => [time, period]));
  const values = zeroMatrix(times.length, series.length);
  series.forEach((each, k) => {
    for (const i of each.rows) {
      const time = timeAt(each, i);
      const price = isLate(time) ? 0 : priceAt(body, i, each.column, signed);
      if (price === 0) continue;
      if (Number.isNaN(time)) throw undatedRow(dates!, i, each.dates);
      const place = periods.get(time)! * series.length + k;
      const earlier = values.values[place];
      if (earlier !== 0 && price !== earlier) {
        const cause = `the date ${showCell(dates?.at(i, each.dates) ?? null)} appears twice`;
        throw body.fault(i, each.column, `${cause}, with the prices ${earlier} and ${price}. Remove one row.`);
      }
      values.values[place] = price;
    }
  });
  return {
    series,
    values,
    times,
    isSure,
    fault(period, k, message) {
      const each = series[k];
      const row = each.rows.find((i) => timeAt(each, i) === times[period]) ?? places.get(times[period])?.[0];
      return body.fault(row ?? 0, each.column, message);
    },
    dateOf(period) {
      const [row, column] = places.get(times[period])!;
      return dates?.select([row], [column]);
    },
  };
}
