import { type Matrix, rowOf, zeroMatrix } from "../../math/matrix";
import { isOption } from "../position";
import { pricerOf } from "../pricing";
import { type Holding, profitFrom } from "./holding";
import type { OptionBook } from "./option-book";
import { allRows, repricer } from "./repricing";

/** A shock cannot take a vol, or a spot as a share of today's, below these: an option then has its limiting value. */
const LEAST = { vol: 1e-4, spot: 1e-12 };

/** A market that changes at once. */
export interface Shock {
  /** Each factor's simple return. */
  readonly returns: Float64Array;
  /** What is added to each underlying's implied vols, after any move of its vol factor. */
  readonly volShifts: Float64Array;
}

/** The stretch of a history from one row of prices to a later one. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** The same relative move in every spot, and the same shift in every implied vol. Currencies stay. */
export function uniformShock({ holdings, factors }: OptionBook, spot: number, vol: number): Shock {
  return {
    returns: new Float64Array(factors.length).fill(spot, 0, holdings.length),
    volShifts: new Float64Array(holdings.length).fill(vol),
  };
}

/** Each holding's profit under a shock, with every option priced again and no time passing. */
export function stressProfits(holdings: readonly Holding[]): (shock: Shock) => number[] {
  const profits = holdings.map(profitFrom);
  return ({ returns, volShifts }) =>
    holdings.map(({ spot, lots, factor, volFactor, currencyFactor }, k) => {
      const moveOf = (each: number | undefined): number => (each === undefined ? 0 : returns[each]);
      const moved = spot * Math.max(LEAST.spot, 1 + returns[factor]);
      const value = lots.reduce((sum, lot) => {
        const vol = lot.vol * (1 + moveOf(volFactor)) + volShifts[factor];
        const pricer =
          isOption(lot) && vol !== lot.vol ? pricerOf({ ...lot, vol: Math.max(LEAST.vol, vol) }) : lot.pricer();
        return sum + lot.units * pricer.value(moved);
      }, 0);
      return profits[k](value, moveOf(currencyFactor));
    });
}

export function returnsBetween(prices: Matrix, { from, to }: Stretch): Float64Array {
  const before = rowOf(prices, from);
  return rowOf(prices, to).map((price, j) => (price - before[j]) / before[j]);
}

/** For each number of periods that the history holds, the stretch that long which would cost today's book most. */
export function worstStretches(holdings: readonly Holding[], prices: Matrix, lengths: readonly number[]): Stretch[] {
  const { rows, columns, values } = prices;
  const reprice = repricer(holdings, { scale: 1, years: 0 });
  return lengths
    .filter((length) => length < rows)
    .map((length) => {
      const moves = zeroMatrix(rows - length, columns);
      moves.values.forEach((_, at) => (moves.values[at] = Math.log(values[at + length * columns] / values[at])));
      const losses = reprice(allRows(moves));
      const from = losses.reduce((worst, loss, i) => (loss > losses[worst] ? i : worst), 0);
      return { from, to: from + length };
    });
}
