import { InputError } from "../../errors";
import { prepareBook } from "../../losses/books/delta-gamma";
import type { Horizon } from "../../losses/horizons/horizon";
import type { Loss } from "../../losses/loss";
import type { Distribution } from "../../methods/method";
import { returnsOf } from "../returns";
import { checkedForExpiry, expiryCheck } from "./expiry";
import { type BookMethod, isRevaluation } from "./methods";
import { filteredMoves, greeksBook, isRepriced, type OptionBook } from "./option-book";
import { revalue } from "./revaluation";
import { repricedLoss, scenarioLosses, stepOver } from "./scenario-losses";

/** No expansion around today's prices holds for this many years, so the number is probably in days. */
const LIKELY_DAYS = 5;

/** The book's loss under its law, at any horizon, and what the law had to assume. */
export interface BookLosses {
  at(horizon: Horizon): Loss;
  readonly notes: readonly string[];
}

export function bookLosses(book: OptionBook): BookLosses {
  if (!isRepriced(book)) {
    const prepared = prepareBook(greeksBook(book));
    return { at: (horizon) => prepared.loss(horizon), notes: prepared.notes };
  }
  const { holdings, market } = book;
  const { scenarios, notes } = filteredMoves(book);
  const history = returnsOf(market.prices, "log");
  const at = (horizon: Horizon): Loss => {
    const step = stepOver(horizon, market.periodsPerYear);
    return repricedLoss(book, step, (moves) => scenarioLosses(holdings, step, moves))(history, scenarios);
  };
  return { at, notes };
}

/** The book's loss distribution at any horizon, by this method. */
export function solveOptionBook(book: OptionBook, method: BookMethod): (horizon: Horizon) => Distribution {
  requireSuitable(book, method);
  if (isRevaluation(method)) return (horizon) => revalue(book, horizon, method);
  const losses = bookLosses(book);
  return (horizon) => {
    const distribution = method.solve(losses.at(withinReach(book, horizon)));
    return isRepriced(book) ? distribution : checkedForExpiry(distribution, expiryCheck(book, horizon));
  };
}

export function requireSuitable(book: OptionBook, method: BookMethod): void {
  if (!isRevaluation(method) || book.law.name === "normal") return;
  const cure = isRepriced(book)
    ? "Choose normal as factors, or leave method out: filtered reprices every position already."
    : "Choose normal as factors, or with prices filtered, which reprices every position.";
  throw new InputError(`method: full-mc simulates lognormal moves, and not ${book.law.name}. ${cure}`);
}

/** The horizon, unless it is too long for the delta-gamma approximation to mean anything. */
export function withinReach({ market }: OptionBook, horizon: Horizon): Horizon {
  if (market.kind === "prices" || typeof horizon !== "number" || horizon < LIKELY_DAYS) return horizon;
  throw new InputError(
    `horizon: ${horizon} looks like days, but with a correlation it is in years. For ${horizon} trading days, enter ` +
      `"${horizon}d"; for ${horizon} years, use the full-mc method.`,
  );
}
