import { indices } from "../../table/block";
import { type Cell, mayBeBlank, showCell } from "../../values/cell";
import { headingKey } from "../../table/header";
import { stepsOf } from "../../table/steps";
import { CONVINCING_RUN } from "../../table/date-column";
import type { PriceLayout } from "./price-layout";

const PERIOD_HEADING = /^(day|week|month|quarter|year|period)$|date$|time$|timestamp$/;
const ROW_HEADING = /^(id|nr|row|obs|observation|unnamed0)$/;
/** Labels under these headings say when, so their order matters. */
const CALENDAR_HEADING = /^(month|quarter|datum|fecha|timestamp)$|date$/;

/**
 * Sets aside the columns that count rows or periods, such as years or Unix times. Where there are no dates, such a
 * column gives the order; one whose order cannot be told is refused, since a table read backwards negates its returns.
 */
export function withoutPeriodColumns(layout: PriceLayout): PriceLayout {
  const { body, dateColumn, numberColumns, textColumns } = layout;
  const key = (j: number): string => headingKey(headingOf(layout, j));
  const isPeriod = (j: number): boolean =>
    PERIOD_HEADING.test(key(j)) || (j === numberColumns[0] && countsRows(layout, j));
  const periods = numberColumns.length > 1 ? numberColumns.filter(isPeriod) : [];
  const rest = { ...layout, numberColumns: numberColumns.filter((j) => !periods.includes(j)) };
  if (dateColumn !== undefined && rest.numberColumns.length > 0) return rest;

  const direction = periods.length > 0 ? directionOf(body.column(periods[0])) : 0;
  const unread = periods[0] ?? textColumns.find((j) => CALENDAR_HEADING.test(key(j)));
  if (unread !== undefined && (direction === 0 || rest.numberColumns.length === 0)) {
    const cause = `${showCell(body.at(0, unread))} under ${showCell(headingOf(layout, unread))} is not a date`;
    throw body.fault(0, unread, `${cause}. Give dates such as 2024-01-31, or prices alone with the oldest first.`);
  }
  return direction < 0 ? { ...rest, body: body.select(indices(0, body.rows).reverse()) } : rest;
}

function headingOf({ head }: PriceLayout, j: number): Cell {
  return head.rows > 0 ? head.at(head.rows - 1, j) : null;
}

function numbersIn(cells: readonly Cell[]): number[] {
  return cells.map((cell) => Number(cell ?? NaN));
}

/** 1 if the numbers rise throughout, −1 if they fall, and otherwise 0. */
function directionOf(cells: readonly Cell[]): number {
  const steps = stepsOf(numbersIn(cells));
  return steps.every((step) => step > 0) ? 1 : steps.every((step) => step < 0) ? -1 : 0;
}

/** Prices too can rise by 1 each, so without a counter's heading a run must start from 0 or 1. */
function countsRows(layout: PriceLayout, j: number): boolean {
  const cells = layout.body.column(j);
  const heading = headingOf(layout, j);
  if (cells.length < 2 || !numbersIn(cells).every(Number.isInteger)) return false;
  if (/^(#|t|No\.?)$/.test(String(heading)) || ROW_HEADING.test(headingKey(heading))) return true;
  const steps = stepsOf(numbersIn(cells));
  const isRun = Math.abs(steps[0]) === 1 && steps.every((step) => step === steps[0]);
  const startsLow = Math.min(Number(cells[0]), Number(cells[cells.length - 1])) <= 1;
  return isRun && startsLow && (cells.length >= CONVINCING_RUN || mayBeBlank(heading));
}
