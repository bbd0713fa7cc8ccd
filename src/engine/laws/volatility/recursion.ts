/** The variance after a change x is omega + (alpha + gamma·[x < 0])·x² + beta times the variance before it. */
export interface Recursion {
  readonly omega: number;
  readonly alpha: number;
  readonly gamma: number;
  readonly beta: number;
}

/** A factor's changes without its zeros, which would make a stale price's next move look like a huge shock. */
export interface Moves {
  /** Oldest first, in units of `scale`. */
  readonly values: Float64Array;
  /** Their root mean square; no mean is subtracted. */
  readonly scale: number;
  /** The variance before the first of them, in the same units. */
  readonly backcast: number;
}

/** The start that Sheppard's arch package uses, so that fits can be reconciled with it. */
const BACKCAST = { decay: 0.94, periods: 75 };

/** The moves are kept in `room`, which is as long as the changes. */
export function movesOf(changes: Float64Array, room: Float64Array = new Float64Array(changes.length)): Moves {
  let count = 0;
  let squares = 0;
  for (let t = 0; t < changes.length; t++) {
    if (changes[t] !== 0) room[count++] = changes[t];
    squares += changes[t] * changes[t];
  }
  if (squares === 0) return { values: room.subarray(0, 0), scale: 0, backcast: 0 };
  const scale = Math.sqrt(squares / count);
  for (let t = 0; t < count; t++) room[t] /= scale;
  let sum = 0;
  let total = 0;
  for (let t = 0, weight = 1; t < Math.min(count, BACKCAST.periods); t++, weight *= BACKCAST.decay) {
    sum += weight * room[t] * room[t];
    total += weight;
  }
  return { values: room.subarray(0, count), scale, backcast: sum / total };
}

/** The variance before each move, and then after the last. `omega` is in the moves' own units. */
export function variancesOf(
  { values, backcast }: Moves,
  { omega, alpha, gamma, beta }: Recursion,
  variances: Float64Array = new Float64Array(values.length + 1),
): Float64Array {
  let variance = omega + (alpha + gamma / 2 + beta) * backcast;
  for (let t = 0; t < values.length; t++) {
    variances[t] = variance;
    const x = values[t];
    // min(x, 0)·x without a branch, which the processor would guess wrongly every other time.
    variance = omega + (alpha * x + (gamma * (x - Math.abs(x))) / 2) * x + beta * variance;
  }
  variances[values.length] = variance;
  return variances;
}
