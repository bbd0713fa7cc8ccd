import type { PriceFile } from "../../cells/readers/prices/price-file";
import { InputError } from "../../engine/errors";

/** EURUSD, EUR/USD, EURUSD=X, EURUSD Curncy. */
const PAIR = /^([a-z]{3})[\s/._-]?([a-z]{3})(?:=x?|\s+(?:\w+\s+)?curncy)?$/i;

/** A series of the prices, or its reciprocal. */
export interface Leg {
  readonly name: string;
  readonly power: 1 | -1;
}

/** What one unit of a currency is worth in another: the product of its legs, and its latest value. */
export interface ExchangeRate {
  readonly name: string;
  readonly legs: readonly Leg[];
  readonly rate: number;
}

/** From a series for the pair, either way round; or else from two that meet in a third currency. */
export function findExchangeRate(file: PriceFile, from: string, to: string, until: number | undefined): ExchangeRate {
  const pairs = (file.names ?? []).flatMap((name) => {
    const [, first, second] = PAIR.exec(name) ?? [];
    return first ? [{ name, first: first.toUpperCase(), second: second.toUpperCase() }] : [];
  });
  const leg = (a: string, b: string): Leg | undefined => {
    const direct = pairs.find(({ first, second }) => first === a && second === b);
    const pair = direct ?? pairs.find(({ first, second }) => first === b && second === a);
    return pair && { name: pair.name, power: direct ? 1 : -1 };
  };
  const routes = [
    [leg(from, to)],
    ...pairs.flatMap(({ first, second }) => [first, second]).map((via) => [leg(from, via), leg(via, to)]),
  ];
  const legs = routes.find((route): route is Leg[] => route.every(Boolean));
  if (!legs) {
    throw new InputError(
      `market: some positions are in the currency ${from}, but there is no series ${from}${to} or ${to}${from} to turn ` +
        `them into ${to}. Add one to the prices.`,
    );
  }
  const rate = legs.reduce((product, { name, power }) => product * file.lastPrice(name, until).price ** power, 1);
  return { name: `${from}${to}`, legs, rate };
}
