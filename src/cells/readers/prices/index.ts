import { attempt } from "../../../engine/attempt";
import { InputError } from "../../../engine/errors";
import { matrixOf, rowOf } from "../../../engine/math/matrix";
import { indices, isOmittedOrZero } from "../../table/block";
import { CONVINCING_RUN } from "../../table/date-columns";
import { type Calendar, frequencyOf } from "../../table/dates";
import { headingKey } from "../../table/header";
import { layOut } from "../../table/lay-out";
import { scanTable } from "../../table/lines";
import { DATE, NUMBER } from "../../table/scan";
import { Table } from "../../table/table";
import { type Argument, showCell } from "../../values/cell";
import { counted } from "../../values/counted";
import { serialOfMonthCode, showDate } from "../../values/dates";
import { DATE_HEADING } from "../../values/labels";
import { nameKey } from "../../values/names";
import { squareOf } from "../covariance/covariance";
import { requireFactorLimit } from "../factor";
import { SeriesIndex } from "./find-series";
import { completePeriods } from "./gaps";
import { calendarOf, priceAt, priceGrid, type PriceGrid } from "./grid";
import { layOutPrices } from "./layout";
import type { LastPrice, PriceFile, PriceRequest, Prices } from "./price-file";
import { findSeries, type Series } from "./series";

export type { LastPrice, PriceFile, PriceRequest, Prices };

/** Whether an argument that takes either holds prices, and not a correlation. */
export function holdsPrices(argument: Argument): boolean {
  if (isOmittedOrZero("market", argument)) return false;
  const cells = scanTable("market", argument);
  const table = layOut(Table.of(cells), { blankCorner: true, dates: { areLevels: false, fewest: CONVINCING_RUN } });
  const { body } = table;
  if (table.dates) return true;
  const hasPrice = indices(0, body.rows).some((i) => indices(0, body.columns).some((j) => body.value(i, j) > 1));
  const isLong = Math.max(body.rows, body.columns) >= CONVINCING_RUN;
  const square = attempt(() => squareOf(table));
  const hasDates = indices(0, cells.rows).some((i) => cells.has(i, DATE));
  return (square === undefined && (hasPrice || isLong)) || (square instanceof Error && hasPrice && hasDates);
}

/** The dates as the table spelt them, unless they are months such as 202401, which Excel would show as numbers. */
function spellDates(table: Table, grid: PriceGrid, periods: readonly number[]): Pick<Prices, "dates" | "dateHeading"> {
  const first = grid.dateOf(periods[0]);
  if (!first || serialOfMonthCode(first.value(0, 0)) !== undefined) return {};
  const dates = periods.map((period) => grid.dateOf(period)!.at(0, 0) as number | string);
  const above = table.cornerOfDates.column(0);
  const isName = (text: string): boolean => grid.series.some(({ name }) => name === text);
  const heading = above.findLast((cell, i) => (i === above.length - 1 ? cell : DATE_HEADING.test(headingKey(cell))));
  return { dates, dateHeading: typeof heading === "string" && !isName(heading) ? heading : undefined };
}

function notesOnPeriods(
  name: string,
  grid: PriceGrid,
  periods: readonly number[],
  traded: readonly number[],
): string[] {
  const early = traded.indexOf(periods[0]);
  const others = traded.length - early - periods.length;
  const late = grid.series[rowOf(grid.values, traded[Math.max(0, early - 1)]).indexOf(0)]?.name;
  return [
    early > 0 && `${name}: ${late ?? "a series"} starts late, so the first ${counted(early, "period")} are left out.`,
    others > 0 && `${name}: ${counted(others, "period")} in which a series has no price are left out.`,
  ].filter((note) => note !== false);
}

/** Lays out a price download. `name` is what the function calls the argument. */
export function openPrices(name: string, argument: Argument): PriceFile {
  const { table, series, notes } = findSeries(layOutPrices(scanTable(name, argument)));
  const index = new SeriesIndex(name, series);
  const calendars: Calendar[] = [];
  const calendar = (column: number): Calendar => (calendars[column] ??= calendarOf(table, column));

  /** The row of a series' latest number in a column, up to a day. */
  function latestRow(each: Series, column: number, until = Infinity): number | undefined {
    const { serials, isSure } = calendar(each.dates);
    let latest: number | undefined;
    for (const i of each.rows) {
      if (!table.body.is(i, column, NUMBER) || table.body.value(i, column) === 0) continue;
      if (isSure && Math.floor(serials[i]) > until) continue;
      if (serials[i] >= (latest === undefined ? -Infinity : serials[latest])) latest = i;
    }
    return latest;
  }

  function lastPrice(wanted: string, until?: number): LastPrice {
    const each = index.find(wanted, true);
    const column = each.traded ?? each.column;
    const row = latestRow(each, column, until);
    if (row === undefined) {
      const when = until === undefined ? "" : ` on or before ${showDate(until)}`;
      throw new InputError(`${name} has no price for ${showCell(wanted)}${when}. Add its prices, or check the date.`);
    }
    const { serials, isSure } = calendar(each.dates);
    const price = priceAt(table.body, row, column, false);
    return { price, isAdjusted: each.traded === undefined, serial: isSure ? serials[row] : undefined };
  }

  function lastDate(): number | undefined {
    const last = series.reduce((latest, each) => {
      const row = calendar(each.dates).isSure ? latestRow(each, each.column) : undefined;
      return row === undefined ? latest : Math.max(latest, calendar(each.dates).serials[row]);
    }, 0);
    return Math.floor(last) || undefined;
  }

  function read({ names, until, signed = false }: PriceRequest = {}): Prices {
    const chosen = names?.map((each) => index.find(each, names.length === 1)) ?? index.all();
    requireFactorLimit(name, chosen.length);
    const grid = priceGrid(table, chosen, calendar, { until, signed });
    const { complete: periods, traded } = completePeriods(name, grid, signed);
    const serials = grid.isSure ? Float64Array.from(periods, (period) => grid.times[period]) : undefined;
    const renamed = (names ?? []).flatMap((wanted, k) => {
      const own = chosen[k].name;
      if (own !== undefined && nameKey(own) === nameKey(wanted)) return [];
      return `${name}: ${own === undefined ? "its one series" : showCell(own)} is taken for ${showCell(wanted)}.`;
    });
    return {
      prices: matrixOf(periods.map((period) => rowOf(grid.values, period))),
      names: names ?? (chosen[0].name === undefined ? undefined : chosen.map((each) => each.name!)),
      ...spellDates(table, grid, periods),
      serials,
      periodsPerYear: serials && frequencyOf(serials),
      notes: [...notes, ...renamed, ...notesOnPeriods(name, grid, periods, traded)],
    };
  }

  const names = series.flatMap((each) => each.name || []);
  return {
    names: names.length > 0 ? names : undefined,
    get lastDate() {
      return lastDate();
    },
    has: (wanted) => index.has(wanted),
    lastPrice,
    read,
  };
}
