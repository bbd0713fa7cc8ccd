import { InputError } from "../../errors";
import type { Interval } from "../../math/interval";

/** The points k/2^scale, for `count` whole numbers k, that cover an interval. */
export interface Lattice extends Interval {
  readonly scale: number;
  readonly cell: number;
  readonly count: number;
}

/** The largest scale at which no more than `size` points cover the interval. */
export function finestScale({ low, high }: Interval, size: number): number {
  return Math.floor(Math.log2((size - 3) / (high - low)));
}

/** From ⌊2^m a⌋ to ⌈2^m b⌉. Algorithm 1 of Colldeforns-Papiol and Ortiz-Gracia misprints these as quotients. */
export function latticeOver({ low, high }: Interval, scale: number): Lattice {
  const cell = 2 ** -scale;
  const first = Math.floor(low / cell);
  const last = Math.ceil(high / cell);
  return { low: first * cell, high: last * cell, scale, cell, count: last - first + 1 };
}

/** Refuses a scale that the user set before its coefficients are allocated. */
export function requireAffordableScale(name: string, scale: number, interval: Interval, size: number): void {
  const finest = finestScale(interval, size);
  if (scale <= finest) return;
  throw new InputError(
    `scale: at ${scale}, ${name} needs more than its limit of ${size.toLocaleString("en-US")} wavelets for this ` +
      `loss. Use a scale of at most ${finest}, or omit it.`,
  );
}
