import { NoValueError } from "../errors";
import type { Book } from "../losses/books/book";
import { prepareBook } from "../losses/books/delta-gamma";
import { pooledLoss } from "../losses/books/fitted";
import { typicalTime } from "../losses/horizons/horizon";
import { AUTO } from "../methods/auto";
import type { RiskQuestion } from "./risk-question";

/** A gain is refused when independence makes more than this share of it, and more than this share of the measure. */
const MOST_PHANTOM = { ofGain: 1 / 3, ofMeasure: 0.01 };

/**
 * Under a fitted law, gamma that is bought or sold can cut a book into more independent directions, and that alone thins
 * its tail. A search for the least risk is drawn to it. So the gain is set beside that of one law for the whole P&L.
 */
export function requireRealGain(book: Book, hedged: Book, { measure, confidence, horizon }: RiskQuestion): void {
  if (book.law.name !== "parzen" && book.law.name !== "asymmetric-t") return;
  const time = typicalTime(horizon);
  const [before, after] = [book, hedged].map((each) => {
    const prepared = prepareBook(each);
    const loss = prepared.loss(time);
    return loss.kind === "fitted"
      ? { loss, pooled: () => pooledLoss(each, prepared.basis, loss.quadratic, time) }
      : undefined;
  });
  if (!before || !after) return;
  const [cutsBefore, cutsAfter] = [before, after].map(({ loss }) =>
    loss.parts.reduce((sum, { weight, terms }) => sum + weight * terms.length, 0),
  );
  if (cutsAfter <= cutsBefore) return;

  const [from, to, pooledFrom, pooledTo] = [before.loss, after.loss, before.pooled(), after.pooled()].map(
    (loss) => AUTO.solve(loss).measure(measure, confidence).value,
  );
  const phantom = from - to - (pooledFrom - pooledTo);
  if (phantom <= Math.max(MOST_PHANTOM.ofGain * (from - to), MOST_PHANTOM.ofMeasure * Math.abs(from))) return;
  throw new NoValueError(
    `factors: under ${book.law.name}, much of this hedge's gain comes from the law, which takes the directions that its ` +
      "gamma sets apart to be independent. The history does not bear that out. Use filtered as factors.",
  );
}
