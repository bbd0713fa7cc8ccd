import type { Matrix } from "../../../engine/math/matrix";

/** What one pass shows of a column of changes. Zeros may be gaps, so they are set aside in all but the last two. */
export interface Profile {
  readonly count: number;
  readonly mean: number;
  /** The sum of squared distances from the mean, and of squared steps from each value to the next. */
  readonly deviations: number;
  readonly steps: number;
  readonly least: number;
  readonly greatest: number;
  /** The row of the first value that is not 0. */
  readonly start: number;
  readonly longestRunOfZeros: number;
}

export function profileOf({ rows, columns, values }: Matrix, j: number): Profile {
  let start = 0;
  while (start < rows && values[start * columns + j] === 0) start++;
  // Sums about the first value keep the digits of a level that hardly moves.
  const origin = start < rows ? values[start * columns + j] : 0;
  // One declaration each: destructuring would box every number of this loop.
  let count = 0;
  let sum = 0;
  let squares = 0;
  let steps = 0;
  let last = origin;
  let least = origin;
  let greatest = origin;
  let run = 0;
  let longestRunOfZeros = start;
  for (let k = start * columns + j; k < values.length; k += columns) {
    const value = values[k];
    if (value === 0) {
      if (++run > longestRunOfZeros) longestRunOfZeros = run;
      continue;
    }
    run = 0;
    count++;
    sum += value - origin;
    squares += (value - origin) * (value - origin);
    steps += (value - last) * (value - last);
    last = value;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  const shift = count > 0 ? sum / count : 0;
  const deviations = Math.max(0, squares - sum * shift);
  return { count, mean: origin + shift, deviations, steps, least, greatest, start, longestRunOfZeros };
}

/** The root mean square of the values that are not 0. */
export function sizeOf({ count, mean, deviations }: Profile): number {
  return count > 0 ? Math.sqrt(mean * mean + deviations / count) : 0;
}
