import { attempt } from "../../attempt";
import type { Measure } from "../../methods/method";

/** Delta-gamma suits a book if it is this close to full revaluation, as a share of the figure. */
export const ACCEPTABLE_GAP = 0.05;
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

/** VaR, then ES; an error for one that either route cannot give. `spread` is the loss's standard deviation. */
export function compare(
  figuresOf: (measure: Measure) => Pick<Comparison, "deltaGamma" | "revalued" | "standardError">,
  spread: number,
): (Comparison | Error)[] {
  return (["var", "es"] as const).map((measure) =>
    attempt(() => {
      const figures = figuresOf(measure);
      return { measure, ...figures, yardstick: Math.max(Math.abs(figures.revalued), spread, Number.MIN_VALUE) };
    }),
  );
}

export function deviationOf(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
}

/** What to do if delta-gamma does not suit the book, and if it is borderline. */
export interface Advice {
  readonly unsuited: string;
  readonly borderline: string;
}

/** Says in a sentence whether delta-gamma suits the book, by the measure that it misses most surely, or may miss by most. */
export function verdictOn(comparisons: readonly (Comparison | Error)[], advice: Advice): string {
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
  const surest = gaps.reduce((a, b) => (b.size - b.noise > a.size - a.noise ? b : a));
  const isUnsuited = surest.size - surest.noise > ACCEPTABLE_GAP;
  const worst = isUnsuited ? surest : gaps.reduce((a, b) => (b.size + b.noise > a.size + a.noise ? b : a));
  const finding = `it ${worst.direction} ${worst.name} by ${percent(worst.size)}`;
  if (isUnsuited) return `Delta-gamma does not suit this book: ${finding}. ${advice.unsuited}`;
  const doubt = Number.isFinite(worst.noise) ? `, give or take ${percent(worst.noise)}` : "";
  return `Delta-gamma is borderline for this book: ${finding}${doubt}. ${advice.borderline}`;
}
