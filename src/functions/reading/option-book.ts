import { requireFactorLimit } from "../../cells/readers/factor";
import { readPositions } from "../../cells/readers/positions";
import type { PositionList } from "../../cells/readers/positions/position-list";
import { holdsPrices, openPrices } from "../../cells/readers/prices";
import type { PriceFile } from "../../cells/readers/prices/price-file";
import { findSensitivityReport } from "../../cells/readers/sensitivities/sensitivity-report";
import { readFactorLaw } from "../../cells/spec/factor-law";
import { scanTable } from "../../cells/table/lines";
import type { Argument } from "../../cells/values/cell";
import { InputError } from "../../engine/errors";
import type { FactorLaw } from "../../engine/losses/books/book";
import { withFittedDf } from "../../engine/losses/books/law-fit";
import { type OptionBook, simpleReturns } from "../../engine/market/options/option-book";
import { onCorrelation } from "./book-correlation";
import { onPrices } from "./book-prices";
import type { BookScope, PlacedBook } from "./book-scope";
import { memoryOf } from "../../cells/values/memory";

/** The arguments that the BOOK_ functions share, unread. */
export interface BookArguments {
  readonly positions: Argument;
  readonly market: Argument;
  readonly factors?: Argument;
  readonly asOf?: Argument;
  readonly currency?: Argument;
}

/** The positions as read, and the price file if `market` is one. */
export interface OpenedBook {
  readonly args: BookArguments;
  readonly list: PositionList;
  readonly prices?: PriceFile;
}

export interface BookInput extends Pick<PlacedBook, "dateLabels" | "notes"> {
  readonly book: OptionBook;
  readonly list: PositionList;
}

/** Enough for a pane that goes between a book and a variant of it, and asks each for figures, a grid and a hedge. */
const priceFiles = memoryOf<PriceFile | undefined>(2);
const lists = memoryOf<PositionList>(2);
const books = memoryOf<BookInput>(4);

export function openBook(args: BookArguments): OpenedBook {
  const { positions, market, asOf, currency } = args;
  const prices = priceFiles(null, [market], () => (holdsPrices(market) ? openPrices("market", market) : undefined));
  const list = lists(prices, [positions, asOf, currency], () => {
    const cells = scanTable("positions", positions);
    if (findSensitivityReport(cells)) {
      throw new InputError(
        "positions is a sensitivity report, which has no vols. Use DG_VAR with BOOK_DELTA, BOOK_GAMMA and MKT_MATRIX.",
      );
    }
    return readPositions("positions", cells, { prices, asOf, currency, needsStockVols: !prices });
  });
  return { args, prices, list };
}

/** The positions with their risk factors and their law. Equal arguments give the same object, and so share its work. */
export function assembleBook(opened: OpenedBook, scope: BookScope = {}): BookInput {
  const { args, list, prices } = opened;
  const trades = scope.trades?.positions.map((each) => JSON.stringify(each));
  return books(list, [prices ? null : args.market, args.factors, scope.isRandom, trades], () =>
    placeBook(opened, scope),
  );
}

function placeBook({ args, list, prices }: OpenedBook, scope: BookScope): BookInput {
  const { notes, dateLabels, ...book } = prices
    ? onPrices(list, prices, scope)
    : onCorrelation(list, args.market, scope);
  requireFactorLimit("positions", book.factors.length);
  const law = readFactorLaw(args.factors, book.factors.length, prices ? "filtered" : "normal");
  if (!prices && needsHistory(law)) {
    throw new InputError(
      "factors: this law is taken from a history, but market is a correlation. Give prices, or choose normal or t(df=5).",
    );
  }
  const fitted = law.name === "t" ? withFittedDf(law, simpleReturns(book.market)) : law;
  return { book: { ...book, law: fitted }, list, dateLabels, notes: [...list.notes, ...notes] };
}

function needsHistory(law: FactorLaw): boolean {
  return (
    (law.name === "t" ? !!law.isFitted : law.name !== "normal") || law.decay !== undefined || law.mean === "sample"
  );
}

export function readOptionBook(args: BookArguments): BookInput {
  return assembleBook(openBook(args));
}
