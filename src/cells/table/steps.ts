/** From each value to the next. A step to or from NaN is NaN, and so neither rises nor falls. */
export function stepsOf(values: readonly number[]): number[] {
  return values.slice(1).map((value, i) => value - values[i]);
}
