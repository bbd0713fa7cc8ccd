import { attempt } from "../../attempt";
import type { Loss } from "../../losses/loss";
import { spreadOf } from "../../losses/spread";
import { AUTO } from "../../methods/auto";
import type { Distribution, Measure } from "../../methods/method";

/** Delta-gamma suits a book if it is this close to full revaluation, as a share of the figure. */
const ACCEPTABLE_GAP = 0.05;
/** A gap within this many standard errors of that limit may be on either side of it. */
const NOISE = 2;

/** One measure by delta-gamma and by full revaluation. */
export interface Comparison {
  readonly measure: Measure;
  readonly deltaGamma: number;
  readonly revalued: number;
  readonly standardError: number;
  /** What the gap is a share of: the figure, or the loss's standard deviation where the figure is near 0. */
  readonly yardstick: number;
}

/** VaR, then ES; an error for one that either route cannot give. */
export function compareWithRevaluation(
  loss: Loss,
  revaluation: Distribution,
  confidence: number,
): (Comparison | Error)[] {
  const exact = AUTO.solve(loss);
  return (["var", "es"] as const).map((measure) =>
    attempt(() => {
      const { value: revalued, error: standardError } = revaluation.measure(measure, confidence);
      const yardstick = Math.max(Math.abs(revalued), spreadOf(loss), Number.MIN_VALUE);
      return { measure, deltaGamma: exact.measure(measure, confidence).value, revalued, standardError, yardstick };
    }),
  );
}

/** Says in a sentence whether delta-gamma suits the book, by the measure that it misses most surely. */
export function verdictOn(comparisons: readonly (Comparison | Error)[]): string {
  const failure = comparisons.find((each) => each instanceof Error);
  if (failure) return `No verdict: ${failure.message}`;
  const gaps = (comparisons as readonly Comparison[]).map(
    ({ measure, deltaGamma, revalued, standardError, yardstick }) => ({
      name: measure === "var" ? "VaR" : "ES",
      direction: deltaGamma > revalued ? "overstates" : "understates",
      size: Math.abs(deltaGamma - revalued) / yardstick,
      noise: (NOISE * standardError) / yardstick,
    }),
  );
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  if (gaps.every(({ size, noise }) => size + noise <= ACCEPTABLE_GAP)) {
    const largest = percent(Math.max(...gaps.map(({ size }) => size)));
    return `Delta-gamma suits this book: VaR and ES are within ${largest} of full revaluation.`;
  }
  const worst = gaps.reduce((a, b) => (b.size - b.noise > a.size - a.noise ? b : a));
  const finding = `it ${worst.direction} ${worst.name} by ${percent(worst.size)}`;
  if (worst.size - worst.noise > ACCEPTABLE_GAP) return `Delta-gamma does not suit this book: ${finding}. Use full-mc.`;
  const doubt = Number.isFinite(worst.noise) ? `, give or take ${percent(worst.noise)}` : "";
  return `Delta-gamma is borderline for this book: ${finding}${doubt}. Check with full-mc and more paths.`;
}
