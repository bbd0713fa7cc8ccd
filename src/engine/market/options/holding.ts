import { lazy } from "../../math/lazy";
import { type Contract, isOption, type Position } from "../position";
import { pricerOf } from "../pricing";
import type { Pricer } from "../pricing/pricer";

/** An underlying, and the places of its risks among a book's factors. */
export interface Underlying {
  readonly name: string;
  /** In its own currency, of which one unit is worth `exchangeRate` of the book's. */
  readonly spot: number;
  readonly exchangeRate: number;
  readonly factor: number;
  /** Present if its implied vols move. */
  readonly volFactor?: number;
  /** Present if its currency is not the book's. */
  readonly currencyFactor?: number;
}

/** The net amount of one contract, in units of the underlying; negative for a short. */
export interface Lot extends Contract {
  readonly units: number;
  pricer(): Pricer;
}

/** Everything that a book, or a part of one, holds on one underlying. */
export interface Holding extends Underlying {
  readonly lots: readonly Lot[];
}

export type Trade = Contract & Pick<Position, "units">;

export const SHARE: Trade = {
  units: 1,
  type: "stock",
  style: "european",
  strike: 0,
  maturity: 0,
  vol: 0,
  rate: 0,
  dividend: 0,
};

/** The items of each key, with the keys in order of first appearance. */
export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T, index: number) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  items.forEach((item, index) => {
    const key = keyOf(item, index);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  return groups;
}

/** Sums the units. What is left of trades that cancel, such as 0.1 + 0.2 − 0.3, is rounding and counts as nothing. */
export function netUnits(trades: readonly Pick<Trade, "units">[]): number {
  const net = trades.reduce((sum, { units }) => sum + units, 0);
  const gross = trades.reduce((sum, { units }) => sum + Math.abs(units), 0);
  return Math.abs(net) <= trades.length * Number.EPSILON * gross ? 0 : net;
}

/** Equal contracts net before anything else is done, so that a closed trade leaves no trace. */
export function holdingOf(underlying: Underlying, trades: readonly Trade[]): Holding {
  const contracts = groupBy(trades, ({ type, style, strike, maturity, vol, rate, dividend }) =>
    type === "stock" ? type : [type, style, strike, maturity, vol, rate, dividend].join(),
  );
  const lots = [...contracts.values()].map((equals): Lot => {
    const { type, style, strike, maturity, vol, rate, dividend } = equals[0];
    const contract = { type, style, strike, maturity, vol, rate, dividend };
    return { ...contract, units: netUnits(equals), pricer: lazy(() => pricerOf(contract)) };
  });
  return { ...underlying, lots: lots.filter(({ units }) => units !== 0) };
}

export function shareOf(underlying: Underlying): Holding {
  return holdingOf(underlying, [SHARE]);
}

/** The positions' underlyings, in order of first appearance: each one factor, in the book's currency. */
export function underlyingsOf(positions: readonly Pick<Position, "underlying" | "spot">[]): Underlying[] {
  const groups = groupBy(positions, ({ underlying }) => underlying);
  return [...groups].map(([name, [{ spot }]], factor) => ({ name, spot, exchangeRate: 1, factor }));
}

/** A holding for each of the underlyings, in their order, whether or not there are positions on it. */
export function holdingsOf(underlyings: readonly Underlying[], positions: readonly Position[]): Holding[] {
  const byName = groupBy(positions, ({ underlying }) => underlying);
  return underlyings.map((underlying) => holdingOf(underlying, byName.get(underlying.name) ?? []));
}

/** The sum of the lots' prices at this spot, `elapsed` years from now, in their own currency. */
export function valueOf(lots: readonly Lot[], spot: number, elapsed: number = 0): number {
  return lots.reduce((sum, lot) => sum + lot.units * lot.pricer().value(spot, elapsed), 0);
}

/** What the holding would fetch today, in its own currency. A future's price moves, but it has been settled. */
export function worthOf({ lots, spot }: Holding): number {
  return valueOf(
    lots.filter(({ type }) => type !== "future"),
    spot,
  );
}

/**
 * The profit in the book's currency, from the later value of the lots and the relative change in the exchange rate.
 * That change acts on the profit and on what the holding was worth, but not on the price of a future.
 */
export function profitFrom(holding: Holding): (value: number, currencyReturn: number) => number {
  const today = valueOf(holding.lots, holding.spot);
  const worth = holding.currencyFactor === undefined ? 0 : worthOf(holding);
  return (value, currencyReturn) =>
    holding.exchangeRate * ((value - today) * (1 + currencyReturn) + worth * currencyReturn);
}

/** Whether the lot is an option that is settled before this many years have passed. */
export function expiresBefore(lot: Contract, years: number): boolean {
  return isOption(lot) && lot.maturity < years;
}

/** The holding without the options that have been settled by then. */
export function livingAt(holding: Holding, years: number): Holding {
  return { ...holding, lots: holding.lots.filter((lot) => !expiresBefore(lot, years)) };
}
