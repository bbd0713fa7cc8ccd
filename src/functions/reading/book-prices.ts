import type { PositionList } from "../../cells/readers/positions/position-list";
import type { PriceFile } from "../../cells/readers/prices/price-file";
import { IN_A_YEAR } from "../../cells/values/duration";
import { groupBy, holdingsOf, type Underlying, underlyingsOf } from "../../engine/market/options/holding";
import { isOption } from "../../engine/market/position";
import { type Matrix, zeroMatrix } from "../../engine/math/matrix";
import type { BookScope, PlacedBook } from "./book-scope";
import { findExchangeRate, type Leg } from "./exchange-rates";
import { checkSpots, notesOnDates, notesOnSplits, requireUsableHistory } from "./history-checks";

/** Notes name this many vols and currencies. */
const MOST_NAMED = 6;

/** A risk factor, as a product of series in the prices. */
interface Factor {
  readonly name: string;
  readonly legs: readonly Leg[];
}

/** A book whose risk comes from the history of its underlyings, and of any vols and currencies that it depends on. */
export function onPrices(list: PositionList, file: PriceFile, { trades, isRandom = true }: BookScope): PlacedBook {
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
  const names = [...new Set(factors.flatMap(({ legs }) => legs.map(({ name }) => name)))];
  const history = file.read({ names, until: list.valuationDate });
  if (isRandom) requireUsableHistory(history, list.valuationDate);
  const { periodsPerYear = IN_A_YEAR.d } = history;
  const notes = [
    ...history.notes,
    ...checkSpots(file, spots, list.valuationDate),
    ...notesOnDates(history, periodsPerYear, list.valuationDate),
    // Over a month or more, a price often moves that far.
    ...(periodsPerYear >= IN_A_YEAR.w ? notesOnSplits(history, spots.length) : []),
    ...notesOnFactors(factors.slice(spots.length)),
  ];
  return {
    holdings: holdingsOf(underlyings, list.positions),
    factors: factors.map(({ name }) => name),
    market: {
      kind: "prices",
      prices: levelsOf(factors, names, history.prices),
      dates: history.serials,
      periodsPerYear,
    },
    dateLabels: history.dates,
    notes,
  };
}

/** The factors' levels, from those of the series that make them up. */
function levelsOf(factors: readonly Factor[], names: readonly string[], { rows, columns, values }: Matrix): Matrix {
  const levels = zeroMatrix(rows, factors.length);
  levels.values.fill(1);
  factors.forEach(({ legs }, j) => {
    for (const { name, power } of legs) {
      const column = names.indexOf(name);
      for (let i = 0; i < rows; i++) levels.values[i * factors.length + j] *= values[i * columns + column] ** power;
    }
  });
  return levels;
}

function notesOnFactors(others: readonly Factor[]): string[] {
  const named = others
    .slice(0, MOST_NAMED)
    .map(({ name }) => name)
    .join(", ");
  return named ? [`Also moving with the history: ${named}${others.length > MOST_NAMED ? " and more" : ""}.`] : [];
}
