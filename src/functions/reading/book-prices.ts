import type { PositionList } from "../../cells/readers/positions/position-list";
import type { PriceFile, Prices } from "../../cells/readers/prices/price-file";
import { showDate } from "../../cells/values/dates";
import { counted } from "../../cells/values/counted";
import { IN_A_YEAR } from "../../cells/values/duration";
import { InputError } from "../../engine/errors";
import { groupBy, holdingsOf, type Underlying, underlyingsOf } from "../../engine/market/options/holding";
import { isOption } from "../../engine/market/position";
import { zeroMatrix } from "../../engine/math/matrix";
import type { BookScope, PlacedBook } from "./book-scope";
import { findExchangeRate, type Leg } from "./exchange-rates";

/** As for any other history. */
const LEAST_PERIODS = 20;
/** The last price may be this many days older than one period without being stale: a long weekend. */
const DAYS_CLOSED = 4;

/** A risk factor, as a product of series in the prices. */
interface Factor {
  readonly name: string;
  readonly legs: readonly Leg[];
}

/** A book whose risk comes from the history of its underlyings, and of any vols and currencies that it depends on. */
export function onPrices(list: PositionList, file: PriceFile, { trades }: BookScope): PlacedBook {
  // A row of quantity 0 needs no history, and must not shorten that of the others.
  const open = [...list.positions.filter(({ units }) => units !== 0), ...(trades?.positions ?? [])];
  const positions = open.length > 0 ? open : list.positions;
  const rowsOf = groupBy(positions, ({ underlying }) => underlying);
  const plain = (name: string): Factor => ({ name, legs: [{ name, power: 1 }] });
  const spots = underlyingsOf(positions);
  const vols = spots.filter(({ name }) => rowsOf.get(name)!.some(isOption) && file.has(`${name} vol`));
  const currencyOf = (name: string): string | undefined => rowsOf.get(name)![0].currency;
  const base = list.currency;
  const foreign = [...new Set(spots.map(({ name }) => currencyOf(name)))].filter(
    (currency): currency is string => base !== undefined && currency !== undefined && currency !== base,
  );
  const rates = foreign.map((currency) => findExchangeRate(file, currency, base!, list.valuationDate));
  const factors = [...spots.map(({ name }) => plain(name)), ...vols.map(({ name }) => plain(`${name} vol`)), ...rates];

  const underlyings = spots.map((each): Underlying => {
    const [vol, rate] = [vols.indexOf(each), foreign.indexOf(currencyOf(each.name) ?? "")];
    return {
      ...each,
      volFactor: vol < 0 ? undefined : spots.length + vol,
      currencyFactor: rate < 0 ? undefined : spots.length + vols.length + rate,
      exchangeRate: rates[rate]?.rate ?? 1,
    };
  });
  const history = readFactors(file, factors, list.valuationDate);
  const periodsPerYear = periodsPerYearOf(history);
  const notes = [...history.notes, ...notesOnDates(history, periodsPerYear, list.valuationDate)];
  const moving = factors.slice(spots.length).map(({ name }) => name);
  if (moving.length > 0)
    notes.push(
      `Also moving with the history: ${moving.slice(0, 6).join(", ")}${moving.length > 6 ? " and more" : ""}.`,
    );
  return {
    holdings: holdingsOf(underlyings, list.positions),
    factors: factors.map(({ name }) => name),
    market: { kind: "prices", prices: history.prices, dates: history.serials, periodsPerYear },
    dateLabels: history.dates,
    notes,
  };
}

/** The factors' levels in the periods that all of their series share. */
function readFactors(file: PriceFile, factors: readonly Factor[], until: number | undefined): Prices {
  const names = [...new Set(factors.flatMap(({ legs }) => legs.map(({ name }) => name)))];
  const series = file.read({ names, until });
  const { rows, columns, values } = series.prices;
  if (rows <= LEAST_PERIODS) {
    const upTo = until === undefined ? "" : ` up to ${showDate(until)}`;
    throw new InputError(
      `market: the book's series share only ${counted(rows, "price")}${upTo}, and it takes at least ` +
        `${LEAST_PERIODS + 1}. Give a longer history.`,
    );
  }
  const prices = zeroMatrix(rows, factors.length);
  prices.values.fill(1);
  factors.forEach(({ legs }, j) => {
    for (const { name, power } of legs) {
      const column = names.indexOf(name);
      for (let i = 0; i < rows; i++) prices.values[i * factors.length + j] *= values[i * columns + column] ** power;
    }
  });
  return { ...series, prices };
}

/** Options decay by the calendar, so a period's length must be known. */
function periodsPerYearOf({ periodsPerYear, serials }: Prices): number {
  if (periodsPerYear !== undefined || !serials) return periodsPerYear ?? IN_A_YEAR.d;
  const days = (serials[serials.length - 1] - serials[0]) / (serials.length - 1);
  throw new InputError(
    `market: the prices are ${Number(days.toPrecision(2))} days apart on average, so they are not daily, weekly, ` +
      "monthly, quarterly or yearly. Give one price a period.",
  );
}

function notesOnDates({ serials }: Prices, periodsPerYear: number, valuationDate: number | undefined): string[] {
  if (!serials) return ["The prices have no dates, so they are taken to be daily, oldest first."];
  const last = serials[serials.length - 1];
  if (valuationDate === undefined || valuationDate - last <= 366 / periodsPerYear + DAYS_CLOSED) return [];
  return [
    `The history ends on ${showDate(last)}, ${Math.round(valuationDate - last)} days before the valuation date, so it ` +
      "knows nothing of the volatility since.",
  ];
}
