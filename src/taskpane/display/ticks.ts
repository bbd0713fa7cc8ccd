import type { Interval } from "../../engine/math/interval";

/** The smallest of 1, 2 and 5 times a power of ten that is at least `size`. */
export function roundUp(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return tidy(power * ([1, 2, 5].find((step) => step * power >= size * (1 - 1e-12)) ?? 10));
}

/** Drops the binary dust that arithmetic leaves on a decimal, as in 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** Round numbers within the interval, at most `count` + 1 of them. */
export function ticks({ low, high }: Interval, count: number): number[] {
  if (!(high > low)) return [low];
  const step = roundUp((high - low) / count);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => tidy((first + i) * step) + 0);
}

/** `count` equally spaced numbers, both ends included. */
export function spaced({ low, high }: Interval, count: number): number[] {
  return Array.from({ length: count }, (_, i) => tidy((low * (count - 1 - i) + high * i) / (count - 1)));
}

export function extent(values: readonly (number | null)[]): Interval {
  const numbers = values.filter((value) => value !== null);
  // Years of daily figures are too many to spread into one call.
  return {
    low: numbers.reduce((low, value) => Math.min(low, value), Infinity),
    high: numbers.reduce((high, value) => Math.max(high, value), -Infinity),
  };
}

export function nearestIndex(values: readonly number[], target: number): number {
  return values.reduce((best, value, i) => (Math.abs(value - target) < Math.abs(values[best] - target) ? i : best), 0);
}
