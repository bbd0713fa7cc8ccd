// The hot path of every what-if: VaR and ES of a book on normal or t factors, from few contours and in storage that is
// used again. It leaves a book that needs more care to the general route.
import type { Loss } from "../../../losses/loss";
import { ellipticalBook, quadraticRisk } from "./fixed";
import { mixedRisk } from "./mixed";
import type { QuadraticRisk } from "./risk";

export { quadraticRisk };

/** `undefined` for any other loss, below the median, and unless the error estimates hold. */
export function bookRisk(loss: Loss, confidence: number): QuadraticRisk | undefined {
  if (confidence < 0.5 || loss.infiniteShortfall !== undefined) return undefined;
  if (loss.kind === "mixed") return mixedRisk(loss, 1 - confidence);
  const book = ellipticalBook(loss);
  return book && quadraticRisk(book.quadratic, 1 - confidence, book.df);
}
