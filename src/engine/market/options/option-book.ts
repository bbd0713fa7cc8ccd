import { type Filter, filterHistory } from "../../laws/volatility/filter";
import type { Book, FactorLaw, Market } from "../../losses/books/book";
import { prepareBook } from "../../losses/books/delta-gamma";
import { type Matrix, matrixOf, rowOf } from "../../math/matrix";
import { perObject } from "../../math/per-object";
import { rescaled } from "../correlation";
import { returnsOf } from "../returns";
import type { Holding } from "./holding";
import { sensitivitiesOf } from "./sensitivities";
import type { Motion } from "./underlying-vol";

/** How each factor moves in a year, and how they move together. */
export interface Diffusion {
  readonly motions: readonly Motion[];
  readonly correlation: Matrix;
}

/** The factors' levels, a row a period, oldest first. Dates are serial numbers. */
export interface PriceHistory {
  readonly kind: "prices";
  readonly prices: Matrix;
  readonly dates?: ArrayLike<number>;
  readonly periodsPerYear: number;
}

/** Where the risk comes from. A horizon counts its periods, which with a correlation are years. */
export type BookMarket = PriceHistory | (Diffusion & { readonly kind: "correlation"; readonly periodsPerYear: 1 });

/** Positions and their market. The factors are the holdings' spots, in order, and then any vols and currencies. */
export interface OptionBook {
  readonly holdings: readonly Holding[];
  readonly factors: readonly string[];
  readonly market: BookMarket;
  readonly law: FactorLaw;
}

/** A book whose positions are priced again in each scenario. Under any other law, its Greeks stand for it. */
export interface RepricedBook extends OptionBook {
  readonly market: PriceHistory;
  readonly law: FactorLaw & Filter;
}

export function isRepriced(book: OptionBook): book is RepricedBook {
  return book.law.name === "filtered" && book.market.kind === "prices";
}

/** The log returns, each at the next period's volatility. */
export const filteredMoves = perObject(({ market, law }: RepricedBook) =>
  filterHistory(returnsOf(market.prices, "log"), law),
);

/** The book as its Greeks in the factors' simple returns, with theta per period. */
export const greeksBook = perObject(({ holdings, factors, market, law }: OptionBook): Book => {
  const { delta, gamma, theta } = sensitivitiesOf(holdings, factors, "return");
  return { delta, gamma, theta: theta / market.periodsPerYear, market: simpleReturns(market), law };
});

export function simpleReturns(market: BookMarket): Market {
  if (market.kind === "prices") return { kind: "history", history: returnsOf(market.prices, "simple") };
  const vols = market.motions.map(({ vol }) => vol);
  return { kind: "covariance", covariance: rescaled(market.correlation, vols) };
}

/** The vols and correlations that the book's law takes from its market. A mean in the law is the drift. */
export function diffusionOf(book: OptionBook): Diffusion {
  const { market, law } = book;
  if (market.kind === "correlation" && !law.mean) return market;
  const { covariance, mean } = prepareBook(
    greeksBook({ ...book, holdings: [], law: { name: "normal", decay: law.decay, mean: law.mean } }),
  );
  const deviations = book.factors.map((_, i) => Math.sqrt(rowOf(covariance, i)[i]));
  return {
    motions: deviations.map((deviation, i) => ({
      vol: deviation * Math.sqrt(market.periodsPerYear),
      drift: (mean?.[i] ?? 0) * market.periodsPerYear,
    })),
    correlation: rescaled(
      covariance,
      deviations.map((deviation) => (deviation > 0 ? 1 / deviation : 0)),
    ),
  };
}

/** The covariance of changes in the spots, per year. */
export function priceCovariance(book: OptionBook): Matrix {
  const { motions, correlation } = diffusionOf(book);
  const scaled = rescaled(
    correlation,
    motions.map(({ vol }, i) => vol * (book.holdings[i]?.spot ?? 0)),
  );
  const size = book.holdings.length;
  return matrixOf(book.holdings.map((_, i) => rowOf(scaled, i).subarray(0, size)));
}
