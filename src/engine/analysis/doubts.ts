import type { Book } from "../losses/books/book";
import type { Horizon } from "../losses/horizons/horizon";
import type { Loss } from "../losses/loss";

const TRADING_DAYS = 252;

function isCorrelation({ market }: Book): boolean {
  if (market.kind !== "covariance" || market.covariance.rows < 2) return false;
  const { rows, values } = market.covariance;
  return values.every((value, k) => k % (rows + 1) !== 0 || Math.abs(value - 1) < 1e-9);
}

/** Theta pays for gamma, so it alone may be large. Only a mean loss beyond the risk shows it to be in another unit. */
function isSwampedByTheta({ theta }: Book, horizon: Horizon, loss: Loss): boolean {
  if (theta === 0) return false;
  const { mean, standardDeviation } = loss.moments();
  const carry = typeof horizon === "number" ? theta * horizon : mean;
  return standardDeviation > 0 && Math.min(Math.abs(carry), Math.abs(mean)) > standardDeviation;
}

/** Notes on inputs that are valid, but likelier to be a slip of units. `periodsPerYear` is that of a dated history. */
export function doubtsAbout(book: Book, horizon: Horizon, loss: Loss, periodsPerYear?: number): string[] {
  const isFraction = book.market.kind === "history" && typeof horizon === "number" && horizon < 1;
  const period = periodsPerYear === TRADING_DAYS ? "day" : "period";
  return [
    isCorrelation(book) &&
      "market has only ones on its diagonal, like a correlation matrix. If it is one, use MKT_FROM_VOLS(vols, correlation).",
    isFraction &&
      (periodsPerYear ?? TRADING_DAYS) === TRADING_DAYS &&
      `horizon is a fraction of a ${period}: it counts the history's rows, not years, so ten ${period}s are 10.`,
    isSwampedByTheta(book, horizon, loss) &&
      "theta over the horizon is larger than the standard deviation of the loss. Check that it is per unit of " +
        "market's time: per day, for a daily history.",
  ].filter((note) => note !== false);
}
