/** A stretch of the real line. Either end may be infinite. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

export const REAL_LINE: Interval = { low: -Infinity, high: Infinity };

export function clamp(x: number, { low, high }: Interval): number {
  return Math.min(high, Math.max(low, x));
}

export function mirrored({ low, high }: Interval): Interval {
  return { low: -high, high: -low };
}
