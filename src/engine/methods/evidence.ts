/** A value on one rung of a ladder, with the error that a finer rung would not show. */
export interface Step {
  readonly value: number;
  readonly doubt?: number;
}

/** The gaps that are still to come are taken to add up to this many times what the last ones suggest. */
const SAFETY = 1.5;
/** A gap can close by chance, so it is never taken for less than this share of the one before... */
const LEAST_RATIO = 1 / 12;
/** ...nor for less than the earlier ratio would give, up to this one. */
const SLOW_RATIO = 1 / 2;
/** On the finest rung, gaps that have twice shrunk by a ratio ρ leave no more than this times ρ of the last. */
const COLLAPSE = 16;

/** The error of the last of the values, where each gains digits on the one before. */
export function errorFromGap(steps: readonly Step[], rounding: number): number {
  const [gap] = gapsOf(steps);
  return orInfinity(SAFETY * Math.abs(gap) + (steps[steps.length - 1].doubt ?? 0) + rounding);
}

/**
 * The error of the last of the values, where each has twice the resolution of the one before. Gaps that shrink by a
 * ratio ρ and keep their sign add up to ρ/(1 − ρ) times the last. Gaps that grow, above the level of `rounding`, are a
 * feature that is only now coming into view, and no evidence at all.
 */
export function errorFromGaps(steps: readonly Step[], rounding: number, isFinest: boolean): number {
  const [gap, earlier, earliest] = gapsOf(steps);
  // A gap to a doubtful value is doubtful too, as when that was held at the end of the support.
  const doubts = steps.slice(-3).map(({ doubt = 0 }, k, last) => doubt * SLOW_RATIO ** (last.length - 1 - k));
  const doubt = Math.max(...doubts) + rounding;
  const ratio = Math.abs(gap) > doubt ? gap / earlier : 0;
  if (ratio >= 1) return Infinity;
  const earlierRatio = Math.abs(earlier / earliest) < SLOW_RATIO ? Math.abs(earlier / earliest) : SLOW_RATIO;
  const size = Math.max(Math.abs(gap), Math.abs(earlier) * Math.max(earlierRatio, isFinest ? 0 : LEAST_RATIO));
  const leastShare = isFinest ? Math.min(1, COLLAPSE * Math.max(Math.abs(ratio), earlierRatio)) : 1;
  return orInfinity(SAFETY * size * Math.max(leastShare, ratio / (1 - ratio)) + doubt);
}

/** The last three gaps, the latest first; NaN for one that is missing. */
function gapsOf(steps: readonly Step[]): number[] {
  const valueAt = (back: number): number => steps[steps.length - back]?.value ?? NaN;
  return [1, 2, 3].map((back) => valueAt(back) - valueAt(back + 1));
}

function orInfinity(error: number): number {
  return Number.isNaN(error) ? Infinity : error;
}
