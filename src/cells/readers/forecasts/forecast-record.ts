import type { ForecastRecord } from "../../../engine/analysis/backtest";
import { InputError } from "../../../engine/errors";
import { type Block, indices, isOmittedOrZero } from "../../table/block";
import { type Argument, mayBeBlank } from "../../values/cell";
import { orderByDate, readDates } from "../../table/dates";
import { isGap } from "../../values/gaps";
import { readSeries, type Series } from "./series";

/** A forecast for each row of the P&L. */
interface Forecasts {
  /** Nothing for a gap, or for a 0, which may be a blank. */
  at(period: number): number | undefined;
  /** Whether the forecast is a 0, which may be a blank. */
  isZero(period: number): boolean;
  fault(period: number, message: string): InputError;
}

/**
 * P&L and forecasts, matched by date if both have dates and otherwise row by row. Periods before the first forecast,
 * and holidays, are left out. A P&L and a VaR that are both 0 may be padding, so they count only beside a date.
 */
export function readForecastRecord(pnl: Argument, valueAtRisk: Argument, es: Argument): ForecastRecord {
  const profits = readSeries("pnl", pnl);
  const varSeries = readSeries("var", valueAtRisk);
  const risks = align(profits, varSeries);
  const shortfalls = isOmittedOrZero("es", es) ? undefined : align(profits, readSeries("es", es), varSeries);
  const { values } = profits;
  const dates = profits.dates ?? (varSeries.values.rows === values.rows ? varSeries.dates : undefined);
  const order = dates ? orderByDate(dates, 0) : indices(0, values.rows);
  const isFlat = (i: number): boolean => dates !== undefined && isZero(values, i) && risks.isZero(i);
  const forecast = order.findIndex((i) => risks.at(i) !== undefined);
  const first = order.slice(0, Math.max(0, forecast)).findLastIndex((i) => !isFlat(i)) + 1;
  const periods = order.slice(first).filter((i) => {
    if (forecast < 0 || isGap(values.at(i, 0))) return false;
    if (risks.at(i) !== undefined || isFlat(i)) return true;
    if (values.kind(i, 0) === "text" || values.number(i, 0) === 0) return false;
    throw risks.fault(i, "this period has a P&L but no VaR (a blank, a 0 or #N/A). Fill it in, or leave out the row.");
  });
  if (periods.length === 0) throw new InputError("pnl: no period has both a P&L and a VaR. Check the two ranges.");

  const profit = Float64Array.from(periods, (i) => values.number(i, 0));
  const given = Float64Array.from(periods, (i) => risks.at(i) ?? 0);
  // Many systems report VaR as a negative P&L. A VaR that is truly negative is not breached most of the time.
  const breaches = given.filter((risk, t) => -profit[t] > risk).length;
  const sign = given.every((risk) => risk <= 0) && 2 * breaches > given.length ? -1 : 1;
  const risk = given.map((value) => sign * value);
  const shortfall =
    shortfalls &&
    Float64Array.from(periods, (i, t) => {
      const value = sign * (shortfalls.at(i) ?? NaN);
      if (value >= risk[t] && value > 0) return value;
      if (isFlat(i)) return 0;
      const cause = Number.isNaN(value) ? "ES is missing" : `ES is ${sign * value} and VaR is ${given[t]}`;
      throw shortfalls.fault(i, `${cause}. Give an ES that is a loss at least as large as VaR, with the same sign.`);
    });
  return { pnl: profit, valueAtRisk: risk, shortfall };
}

/** Forecasts without dates follow the rows of `beside`, or else of the P&L. A single one serves every period. */
function align(profits: Series, forecasts: Series, beside: Series = forecasts): Forecasts {
  const { values } = forecasts;
  const count = profits.values.rows;
  const dates = forecasts.dates ?? (beside.values.rows === values.rows ? beside.dates : undefined);
  let rowOf = (period: number): number | undefined =>
    values.rows === 1 ? 0 : period < values.rows ? period : undefined;
  if (dates && profits.dates && !areAlike(dates, profits.dates)) {
    const [own, wanted] = [readDates(dates, 0), readDates(profits.dates, 0)];
    const rows = new Map(orderByDate(dates, 0).map((i) => [own[i], i]));
    rowOf = (period) => rows.get(wanted[period]);
  } else if (values.rows !== 1 && values.rows !== count && filledLength(values) !== filledLength(profits.values)) {
    throw new InputError(
      `${values.name} has ${values.rows} values but pnl has ${count}. Give one for each period, or a single one for all.`,
    );
  }
  return {
    at(period) {
      const i = rowOf(period);
      return i === undefined || isNothing(values, i) ? undefined : values.number(i, 0) || undefined;
    },
    isZero(period) {
      const i = rowOf(period);
      return i !== undefined && isZero(values, i);
    },
    fault(period, message) {
      const i = rowOf(period);
      return i === undefined ? profits.values.fault(period, 0, message) : values.fault(i, 0, message);
    },
  };
}

function areAlike(dates: Block, others: Block): boolean {
  return dates.rows === others.rows && dates.column(0).every((date, i) => date === others.at(i, 0));
}

function isZero(values: Block, i: number): boolean {
  return values.kind(i, 0) === "number" && values.value(i, 0) === 0;
}

function isNothing(values: Block, i: number): boolean {
  return mayBeBlank(values.at(i, 0)) || isGap(values.at(i, 0));
}

function filledLength(values: Block): number {
  return indices(0, values.rows).reduce((length, i) => (isNothing(values, i) ? length : i + 1), 0);
}
