import type { Book } from "../../losses/books/book";
import { columnOf, type Matrix, matrixOf } from "../../math/matrix";
import { isOption } from "../position";
import { returnsOf } from "../returns";
import { shareOf } from "./holding";
import { filteredMoves, greeksBook, isRepriced, type OptionBook } from "./option-book";
import { scenarioLosses, stepOver } from "./scenario-losses";
import { exposuresOf } from "./sensitivities";

/** A book at one horizon, in a form that stays exact when cash is put into its underlyings' shares. */
export type BookView = {
  readonly underlyings: readonly string[];
  /** The price of one share, in the book's currency. */
  readonly spots: Float64Array;
  /** In the market's periods, which with a correlation are years. */
  readonly horizon: number;
  readonly periodsPerYear: number;
  /** Empty if unknown. */
  readonly currency: string;
} & (ScenarioView | GreeksView);

/** A scenario loses its entry of `losses`, less the cash put into each underlying times its return. */
export interface ScenarioView {
  readonly kind: "scenarios";
  readonly rule: "filtered" | "historical";
  readonly losses: Float64Array;
  /** A row a scenario and a column an underlying: simple, over the horizon, and in the book's currency. */
  readonly returns: Matrix;
  /** Each underlying's delta, as cash. */
  readonly deltas: Float64Array;
}

export interface GreeksView {
  readonly kind: "greeks";
  /** On the return basis, with theta per period. */
  readonly book: Book;
  /** The underlyings, then any vols and currencies. */
  readonly factors: readonly string[];
  /** In periods; infinite without options. Delta-gamma does not hold beyond it. */
  readonly firstExpiry: number;
  /** Whether each underlying is in another currency, so that its shares change more than its own delta. */
  readonly foreign: readonly boolean[];
}

/** With `isHistorical`, a repriced book is seen on its history as it happened, as the method historical sees it. */
export function viewOf(book: OptionBook, horizon: number, currency: string, isHistorical: boolean): BookView {
  const { holdings, factors, market } = book;
  const { periodsPerYear } = market;
  const spots = Float64Array.from(holdings, ({ spot, exchangeRate }) => spot * exchangeRate);
  const basics = { underlyings: holdings.map(({ name }) => name), spots, horizon, periodsPerYear, currency };
  if (!isRepriced(book)) {
    const options = holdings.flatMap(({ lots }) => lots.filter(isOption));
    const firstExpiry = options.reduce((first, { maturity }) => Math.min(first, maturity), Infinity) * periodsPerYear;
    const foreign = holdings.map(({ currencyFactor }) => currencyFactor !== undefined);
    return { ...basics, kind: "greeks", book: greeksBook(book), factors, firstExpiry, foreign };
  }
  const step = stepOver(horizon, periodsPerYear);
  const moves = isHistorical ? returnsOf(book.market.prices, "log") : filteredMoves(book).scenarios;
  const series = matrixOf(
    holdings.map((holding, k) => scenarioLosses([shareOf(holding)], step, moves).map((loss) => -loss / spots[k])),
  );
  return {
    ...basics,
    kind: "scenarios",
    rule: isHistorical ? "historical" : "filtered",
    losses: scenarioLosses(holdings, step, moves),
    returns: matrixOf(Array.from({ length: moves.rows }, (_, i) => columnOf(series, i))),
    deltas: Float64Array.from(holdings, (holding) => exposuresOf(holding, "return").deltas[0].value),
  };
}
