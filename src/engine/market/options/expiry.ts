import { NoValueError } from "../../errors";
import type { Horizon } from "../../losses/horizons/horizon";
import { lazy } from "../../math/lazy";
import type { Distribution, Measure } from "../../methods/method";
import { ACCEPTABLE_GAP, deviationOf } from "./comparison";
import { expiresBefore, type Holding } from "./holding";
import type { OptionBook } from "./option-book";
import { pairedSample } from "./paired-sample";

/** An option that expires at the horizon itself counts too, though the two times may differ by rounding. */
const JUST_AFTER = 1 + 1e-9;
/** A random horizon outlasts its quantile at this upper tail too seldom to move a figure. */
const RARELY = 1e-4;
/** Where a whole curve is asked for, the options must not matter at any of these. */
const CURVE_LEVELS = [0.01, 0.5, 0.99];

/** Throws if expiring options matter to the measure, for the book with so many units of each trade added. */
export type ExpiryCheck = (measure: Measure, confidence: number, ...amounts: number[]) => void;

/**
 * Delta-gamma takes an option to go on hedging, and decaying, after it has expired. Whether that matters is measured:
 * on common paths, the figure by delta-gamma against the figure with just those options settled at their expiry.
 */
export function expiryCheck(book: OptionBook, horizon: Horizon, trades: readonly Holding[] = []): ExpiryCheck {
  if (!expiresWithin(book, longestLikely(horizon, 1 - RARELY))) return () => {};
  const prepared = lazy(() => {
    const sample = pairedSample(book, horizon);
    const units = trades.map((trade) => sample.approximate([trade]));
    return {
      sample,
      units,
      base: sample.approximate(book.holdings),
      correction: sample.correction(book.holdings, expiringPart),
    };
  });
  return (measure, confidence, ...amounts) => {
    const { sample, units, base, correction } = prepared();
    const approximate = base.map((loss, i) => amounts.reduce((sum, amount, k) => sum + amount * units[k][i], loss));
    const settled = approximate.map((loss, i) => loss + correction[i]);
    const [wrong, right] = [approximate, settled].map((losses) => sample.measure(losses, measure, confidence));
    if (Math.abs(wrong - right) <= ACCEPTABLE_GAP * Math.max(Math.abs(right), deviationOf(settled))) return;
    throw refusal(book);
  };
}

/** The same distribution, but refusing what expiring options would make wrong. */
export function checkedForExpiry(distribution: Distribution, check: ExpiryCheck): Distribution {
  const checkCurve = lazy(() => CURVE_LEVELS.forEach((level) => check("var", level)));
  return {
    ownLoss: distribution.ownLoss,
    measure(measure, confidence) {
      const estimate = distribution.measure(measure, confidence);
      check(measure, confidence);
      return estimate;
    },
    probability(loss, upper) {
      checkCurve();
      return distribution.probability(loss, upper);
    },
    density(loss) {
      checkCurve();
      return distribution.density(loss);
    },
  };
}

/** Whether any option expires within this many periods. */
export function expiresWithin({ holdings, market }: OptionBook, periods: number): boolean {
  return holdings.some((holding) => expiringPart(holding, periods / market.periodsPerYear).lots.length > 0);
}

export function longestLikely(horizon: Horizon, coverage: number): number {
  if (typeof horizon === "number") return horizon;
  return horizon.kind === "discrete" ? horizon.support.high : horizon.quantile(coverage, false);
}

function expiringPart(holding: Holding, years: number): Holding {
  return { ...holding, lots: holding.lots.filter((lot) => expiresBefore(lot, years * JUST_AFTER)) };
}

function refusal({ holdings, market }: OptionBook): NoValueError {
  const first = ({ lots }: Holding): number =>
    lots.reduce((least, lot) => (expiresBefore(lot, least) ? lot.maturity : least), Infinity);
  const soonest = holdings.reduce((a, b) => (first(b) < first(a) ? b : a));
  const cure =
    market.kind === "prices"
      ? "Leave factors out, so that filtered reprices them, or use the method full-mc of BOOK_VAR."
      : "Reprice them: use the method full-mc of BOOK_VAR, or give prices as market.";
  return new NoValueError(
    `horizon: options expire within it, first on ${soonest.name}, and delta-gamma cannot describe that. ${cure}`,
  );
}
