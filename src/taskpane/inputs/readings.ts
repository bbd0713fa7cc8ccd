import { counted } from "../../cells/values/counted";
import type { BookInput } from "../../functions/reading/greeks-book";
import { formatDate } from "../../report/format";
import type { Named } from "./signatures";

const MOST_NAMED = 6;
const SPACINGS: Readonly<Record<number, string>> = {
  1: "yearly",
  4: "quarterly",
  12: "monthly",
  52: "weekly",
  252: "daily",
};

/** `Oil, Gold and 3 more`. */
export function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return rest > 1 ? `${names.slice(0, MOST_NAMED).join(", ")} and ${rest} more` : names.join(", ");
}

/** `, from 3 Jan 2023 to 5 Dec 2024`, or that there are no dates. */
export function spanInWords(first?: number, last?: number): string {
  return first && last ? `, from ${formatDate(first)} to ${formatDate(last)}` : ", oldest first";
}

export function bookReadings({
  book: { gamma, market },
  names,
  serials,
  periodsPerYear = NaN,
}: BookInput): Named<string> {
  const { values, columns } = gamma;
  const hasCrossTerms = values.some((value, k) => value !== 0 && k % (columns + 1) !== 0);
  const period = `${SPACINGS[periodsPerYear] ?? "past"} change`;
  return {
    delta: `${counted(names.length, "factor")}: ${listed(names)}.`,
    gamma: hasCrossTerms
      ? "A matrix, with cross terms."
      : values.some(Boolean)
        ? "Each factor's own, with no cross terms."
        : "None: the book is linear.",
    market:
      market.kind === "covariance"
        ? "A covariance matrix, per unit of time."
        : `A history of ${counted(market.history.rows, period)}${spanInWords(serials?.[0], serials?.at(-1))}.`,
  };
}
