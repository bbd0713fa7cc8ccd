import { InputError } from "../../../engine/errors";
import { LIMITS } from "../../../engine/limits";
import { returnsOf } from "../../../engine/market/returns";
import { type Matrix, matrixOf, rowOf, zeroMatrix } from "../../../engine/math/matrix";
import { type Block, indices } from "../../table/block";
import { type Argument, type Cell, mayBeBlank, showCell, showCount } from "../../values/cell";
import { orderByDate } from "../../table/dates";
import { requireFactorLimit } from "../factor";
import { headingKey } from "../../table/header";
import { FactorIndex } from "../factor-index";
import { isGap } from "../../values/gaps";
import { completePeriods, type PriceGrid } from "./price-gaps";
import { layOutPrices, type PriceLayout } from "./price-layout";
import { choosePriceColumns, type PriceColumn } from "./price-series";

const NAME_HEADINGS = ["ticker", "symbol", "underlying", "ric", "isin", "security", "asset", "instrument", "name"];

/** The periods in which every series has a price, oldest first. Names and dates are there if the table had them. */
export interface Prices {
  readonly prices: Matrix;
  readonly names?: readonly string[];
  /** As the table spelt them. */
  readonly dates?: readonly (number | string)[];
  readonly dateHeading?: string;
}

/** Reads a price download. Only `signed` levels, such as interest rates, may be negative; 0 is always a gap. */
export function readPrices(argument: Argument, signed: boolean): Prices {
  const layout = layOutPrices(argument);
  const { head, body, dateColumn } = layout;
  const { periodOf, firstRows } = findOrder(body, dateColumn);
  const { names, count, columns, seriesOf } = findSeries(layout);
  if (firstRows.length * count > LIMITS.cellsIn) {
    throw new InputError(
      `prices: as a table of dates by names, this passes the limit of ${showCount(LIMITS.cellsIn)} cells.`,
    );
  }

  const values = zeroMatrix(firstRows.length, count);
  const columnOf = new Array<number>(count);
  for (let i = 0; i < body.rows; i++) {
    columns.forEach(({ column }, k) => {
      const series = seriesOf(i, k);
      columnOf[series] = column;
      const price = priceAt(body, i, column, signed);
      const place = periodOf[i] * count + series;
      const earlier = values.values[place];
      if (price !== 0 && earlier !== 0 && price !== earlier) {
        const date = showCell(body.at(i, dateColumn ?? 0));
        throw body.fault(
          i,
          column,
          `the date ${date} appears twice, with the prices ${earlier} and ${price}. Remove one row.`,
        );
      }
      values.values[place] ||= price;
    });
  }

  const grid: PriceGrid = { values, periods: body.select(firstRows), columnOf, names, dateColumn };
  const complete = completePeriods(grid);
  const prices = matrixOf(complete.map((period) => rowOf(values, period)));
  if (dateColumn === undefined) return { prices, names };
  const heading = head.rows > 0 ? head.at(head.rows - 1, dateColumn) : null;
  const dates = complete.map((period) => grid.periods.at(period, dateColumn) as number | string);
  return { prices, names, dates, dateHeading: typeof heading === "string" ? heading : undefined };
}

/** The price, or 0 for a gap. */
function priceAt(body: Block, i: number, j: number, signed: boolean): number {
  const price = isGap(body.at(i, j)) ? 0 : body.number(i, j);
  if (price >= 0 || signed) return price;
  throw body.fault(
    i,
    j,
    `${price} is not a price. If these are returns already, use them as they are; for levels that can be negative, ` +
      'use MKT_RETURNS with the kind "change".',
  );
}

/** Each row's period, counted from the oldest, and each period's first row. Rows with one date share a period. */
function findOrder(body: Block, dateColumn: number | undefined): { periodOf: number[]; firstRows: number[] } {
  const rows = indices(0, body.rows);
  if (dateColumn === undefined) return { periodOf: rows, firstRows: rows };
  const dates = body.column(dateColumn);
  const firstRowOf = new Map<Cell, number>();
  for (const i of rows) if (!firstRowOf.has(dates[i])) firstRowOf.set(dates[i], i);
  const distinct = [...firstRowOf.values()];
  const firstRows = orderByDate(body.select(distinct), dateColumn).map((k) => distinct[k]);
  requireUnscrambled(body, dateColumn, distinct, firstRows);
  const periods = new Map(firstRows.map((i, period) => [dates[i], period]));
  return { periodOf: dates.map((date) => periods.get(date) ?? 0), firstRows };
}

/** Excel in another locale reads 01/02 with day and month swapped, and leaves 13/02 as text. Sorting would hide it. */
function requireUnscrambled(body: Block, column: number, given: readonly number[], sorted: readonly number[]): void {
  const inOrder = given.every((i, k) => i === sorted[k]) || given.every((i, k) => i === sorted[sorted.length - 1 - k]);
  const text = given.find((i) => /^\d\d?[./-]\d\d?[./-]\d/.test(String(body.at(i, column))));
  if (inOrder || text === undefined || !given.some((i) => typeof body.at(i, column) === "number")) return;
  throw body.fault(
    text,
    column,
    `${showCell(body.at(text, column))} is text among Excel dates that are out of order, so Excel has probably ` +
      "swapped days and months. Import the file again, saying which comes first.",
  );
}

interface Series {
  readonly names?: readonly string[];
  readonly count: number;
  readonly columns: readonly PriceColumn[];
  /** The series to which row i's price in the kth of `columns` belongs. */
  seriesOf(i: number, k: number): number;
}

/** A series is a column or, in a long list of date, name and price, the rows with one name. */
function findSeries(layout: PriceLayout): Series {
  const { head, body, dateColumn, textColumns } = layout;
  const columns = choosePriceColumns(layout);
  requireFactorLimit("prices", columns.length);
  const factors = new FactorIndex("prices");
  const keys = textColumns.map((j) => (head.rows > 0 ? headingKey(head.at(head.rows - 1, j)) : ""));
  const heading = NAME_HEADINGS.find((each) => keys.includes(each));
  if (heading !== undefined && dateColumn !== undefined && columns.length === 1) {
    const j = textColumns[keys.indexOf(heading)];
    const series = body.column(j).map((name, i) => {
      if (!mayBeBlank(name) && typeof name !== "object") return factors.add(String(name));
      if (isGap(body.at(i, columns[0].column)) || body.at(i, columns[0].column) === 0) return 0;
      throw body.fault(i, j, `${showCell(name)} is not a name. Say whose price this is on every row.`);
    });
    return { names: factors.names, count: Math.max(1, factors.names.length), columns, seriesOf: (i) => series[i] };
  }
  const isNamed = columns.some(({ name }) => name);
  for (const { column, name } of isNamed ? columns : []) {
    if (!name)
      throw head.fault(head.rows - 1, column, "this column has no name. Name it, or leave it out of the range.");
    if (factors.find(name) !== undefined) {
      throw head.fault(head.rows - 1, column, `${showCell(name)} heads two columns. Give each series its own name.`);
    }
    factors.add(name);
  }
  return { names: isNamed ? factors.names : undefined, count: columns.length, columns, seriesOf: (_, k) => k };
}

/** The log-returns of a table that holds one series. */
export function readLogReturns(argument: Argument): Float64Array {
  const { prices, names } = readPrices(argument, false);
  if (prices.columns === 1) return returnsOf(prices, "log").values;
  const first = names ? `, beginning with ${showCell(names[0])} and ${showCell(names[1])}` : "";
  throw new InputError(
    `prices has ${prices.columns} series${first}. A model describes one: select it, with its dates.`,
  );
}
