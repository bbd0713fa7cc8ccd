import { showCell } from "../../values/cell";
import { showDate } from "../../values/dates";
import { FactorIndex } from "../factor-index";
import type { PriceFile } from "../prices";
import { signedCurrency, statedCurrency } from "./currency";

import type { Instrument } from "./instrument";
import { isPricePaid, ownPrice } from "./own-price";
import type { PositionList } from "./position-list";
import type { Row } from "./row";

/** Spots of one underlying may differ by the first share as rounding, and by the second as quotes a moment apart. */
const SAME_SPOT = { rounded: 1e-6, quoted: 2e-3 };
/** A close that is older than this many days gets a note. */
const FRESH_DAYS = 5;

/** What all positions on one underlying share. */
export interface Underlying {
  readonly name: string;
  readonly instruments: readonly Instrument[];
  /** Absent if nothing gives one. */
  readonly spot?: number;
  /** Whether the spot came from outside the table. */
  readonly isBorrowed: boolean;
  readonly currency?: string;
}

export interface SpotSources {
  readonly prices?: PriceFile;
  readonly valuationDate?: number;
  readonly hedging?: PositionList;
}

/** Gathers rows by underlying, in order of first appearance, and finds the spot and the currency of each. */
export function gatherUnderlyings(
  name: string,
  instruments: readonly Instrument[],
  sources: SpotSources,
): Underlying[] {
  const index = new FactorIndex(name);
  const groups: Instrument[][] = [];
  for (const instrument of instruments) (groups[index.add(instrument.underlying)] ??= []).push(instrument);
  const signs = new Set(instruments.flatMap(({ row }) => signedCurrency(row) ?? []));
  const currencyOf = (row: Row): string | undefined =>
    statedCurrency(row) ?? (signs.size > 1 ? signedCurrency(row) : undefined);
  const hedged = new Map(sources.hedging?.positions.map((position) => [index.find(position.underlying), position]));
  const underlyings = groups.map((group, k): Underlying => {
    const held = hedged.get(k);
    if (held)
      return { name: held.underlying, instruments: group, spot: held.spot, isBorrowed: true, currency: held.currency };
    const own = spotInTable(index.names[k], group, sources.prices?.has(index.names[k]) ?? false);
    const spot = own ?? lastClose(index.names[k], group, sources, groups.length === 1);
    return {
      name: index.names[k],
      instruments: group,
      spot,
      isBorrowed: own === undefined,
      currency: oneCurrency(group, currencyOf),
    };
  });
  requireDistinct(underlyings);
  return underlyings;
}

interface Quote {
  readonly row: Row;
  readonly price: number;
  readonly column: number;
}

/** A column of spots, or else a stock's own price, or else the lowest of its futures'. */
function spotInTable(name: string, group: readonly Instrument[], hasClose: boolean): number | undefined {
  const stated = group.flatMap(({ row }): Quote | [] => {
    const [column] = row.columns("spot");
    const price = column === undefined ? undefined : row.optional("spot", column);
    return price === undefined ? [] : { row, price, column };
  });
  const own = (type: Instrument["type"]): Quote[] =>
    group.flatMap(({ row, type: its }) => {
      const quote = its === type ? ownPrice(row) : undefined;
      return quote && !(hasClose && isPricePaid(row, quote)) ? { row, ...quote } : [];
    });
  const quotes = stated.length > 0 ? stated : own("stock");
  if (quotes.length === 0) return own("future").sort((a, b) => a.price - b.price)[0]?.price;
  const [first] = quotes;
  const beyond = (share: number): Quote | undefined =>
    quotes.find(({ price }) => Math.abs(price - first.price) > share * first.price);
  if (!beyond(SAME_SPOT.rounded)) return first.price;
  const odd = beyond(SAME_SPOT.quoted);
  if (odd)
    throw odd.row.fault(
      odd.column,
      `the spot of ${name} is ${odd.price} here but ${first.price} above. Give it one spot.`,
    );
  for (const { row } of quotes)
    row.notes.push("The underlying's prices differ slightly, and the middle one is its spot.");
  return quotes.map(({ price }) => price).sort((a, b) => a - b)[quotes.length >> 1];
}

function lastClose(
  name: string,
  group: readonly Instrument[],
  { prices, valuationDate }: SpotSources,
  isAlone: boolean,
): number | undefined {
  // The download of one stock's prices need not name it.
  if (!prices || !(prices.has(name) || (isAlone && (prices.names?.length ?? 1) === 1))) return undefined;
  const { price, isAdjusted, serial } = prices.lastPrice(name, valuationDate);
  const isStale = serial !== undefined && valuationDate !== undefined && valuationDate - serial > FRESH_DAYS;
  const close = isAdjusted ? "an adjusted close, which may not be the price as traded" : "the last close";
  for (const { row } of group) row.notes.push(`The spot is ${close}${isStale ? `, of ${showDate(serial)}` : ""}.`);
  return price;
}

function oneCurrency(group: readonly Instrument[], currencyOf: (row: Row) => string | undefined): string | undefined {
  let first: string | undefined;
  for (const { row, underlying } of group) {
    const currency = currencyOf(row);
    first ??= currency;
    if (currency === undefined || currency === first) continue;
    throw row.fault(
      "currency",
      `the currency of ${underlying} is ${currency} here but ${first} above. Give each listing its own name.`,
    );
  }
  return first;
}

/** A stray mark in a name would make two underlyings of one, which then would not net. */
function requireDistinct(underlyings: readonly Underlying[]): void {
  const seen = new Map<string, string>();
  for (const { name, spot, instruments } of underlyings) {
    const letters = name.normalize("NFKD").replace(/[^\p{L}\p{N}]/gu, "");
    const key = `${letters.toLowerCase()} ${spot}`;
    const twin = seen.get(key);
    seen.set(key, name);
    if (twin === undefined || spot === undefined) continue;
    const [{ row, nameColumn }] = instruments;
    const cause = `${showCell(name)} has the letters and the spot of ${showCell(twin)}`;
    throw row.fault(nameColumn, `${cause}. Spell them alike, or tell them apart by a letter.`);
  }
}
