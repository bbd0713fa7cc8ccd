import { dot, type Matrix, rowOf } from "../matrix";

/** Relative to the largest multiplier, for a problem whose entries are of order one. */
const LEAST_GAIN = 1e-11;
const LEAST_PIVOT = 1e-9;
/** Harris's allowance: a variable may pass its bound by this much, if that permits a larger pivot. */
const OVERSHOOT = 1e-13;
const STEPS_PER_VARIABLE = 50;

/** Maximise gains·x within low ≤ x ≤ high, leaving Σ x_j·(row j of `columns`) as it is at the start. */
export interface LinearProgram {
  readonly columns: Matrix;
  readonly gains: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** Within the bounds. */
  readonly start: Float64Array;
  /** A variable for each equation. Together their columns form a triangle with no zero on its diagonal. */
  readonly basis: readonly number[];
}

/**
 * The equations' multipliers at the optimum, which solve the dual program; nothing if there is no optimum, or rounding
 * keeps it out of reach. Dantzig's revised simplex method with bounds, for many variables and few equations.
 */
export function optimalMultipliers(program: LinearProgram): Float64Array | undefined {
  const { columns, gains, low, high } = program;
  const x = program.start.slice();
  const basis = [...program.basis];
  const inverse = basis.map((_, i) => Float64Array.from(basis, (__, k) => Number(i === k)));
  const imageOf = (j: number): number[] => inverse.map((row) => dot(row, rowOf(columns, j)));
  basis.forEach((j, i) => pivot(inverse, imageOf(j), i));

  const multipliers = new Float64Array(basis.length);
  const rates = new Float64Array(x.length);
  let isPriced = false;
  let leastGain = 0;
  for (let step = 0; step < STEPS_PER_VARIABLE * x.length; step++) {
    if (!isPriced) {
      // Correcting the last multipliers, twice, keeps the inverse's rounding errors out of them.
      for (let pass = 0; pass < 2; pass++) {
        const misses = basis.map((j) => gains[j] - dot(multipliers, rowOf(columns, j)));
        misses.forEach((miss, i) => addMultiple(multipliers, miss, inverse[i]));
      }
      price(program, multipliers, rates);
      for (const j of basis) rates[j] = 0;
      leastGain = LEAST_GAIN * Math.max(1, ...multipliers.map(Math.abs));
    }
    let entering = -1;
    for (let j = 0, best = leastGain; j < x.length; j++) {
      if (Math.abs(rates[j]) <= best || (rates[j] > 0 ? x[j] >= high[j] : x[j] <= low[j])) continue;
      best = Math.abs(rates[j]);
      entering = j;
    }
    if (entering < 0) return multipliers;

    const sign = Math.sign(rates[entering]);
    const image = imageOf(entering);
    const boundOf = (i: number): number => (sign * image[i] > 0 ? low : high)[basis[i]];
    const roomOf = (i: number): number => Math.max(0, (x[basis[i]] - boundOf(i)) / (sign * image[i]));
    const blocking = [...basis.keys()].filter((i) => Math.abs(image[i]) > LEAST_PIVOT);
    const reach = Math.min(...blocking.map((i) => roomOf(i) + OVERSHOOT / Math.abs(image[i])));
    const far = (sign > 0 ? high : low)[entering];
    const ownRoom = Math.abs(far - x[entering]);
    if (Math.min(reach, ownRoom) === Infinity) return undefined;
    // A variable that crosses to its other bound changes neither the basis nor the prices.
    isPriced = ownRoom <= reach;
    const leaving = isPriced
      ? -1
      : blocking.filter((i) => roomOf(i) <= reach).reduce((a, b) => (Math.abs(image[b]) > Math.abs(image[a]) ? b : a));
    const move = sign * (isPriced ? ownRoom : roomOf(leaving));
    basis.forEach((j, i) => (x[j] -= move * image[i]));
    x[entering] = isPriced ? far : x[entering] + move;
    if (isPriced) continue;
    x[basis[leaving]] = boundOf(leaving);
    basis[leaving] = entering;
    pivot(inverse, image, leaving);
  }
  return undefined;
}

/** What one unit more of each variable gains, once the basis has made up for it. */
function price({ columns, gains }: LinearProgram, multipliers: Float64Array, rates: Float64Array): void {
  const { values } = columns;
  const size = multipliers.length;
  for (let j = 0; j < rates.length; j++) {
    let rate = gains[j];
    for (let i = 0; i < size; i++) rate -= multipliers[i] * values[j * size + i];
    rates[j] = rate;
  }
}

function pivot(inverse: Float64Array[], image: readonly number[], place: number): void {
  const row = inverse[place];
  for (let k = 0; k < row.length; k++) row[k] /= image[place];
  image.forEach((entry, i) => i === place || entry === 0 || addMultiple(inverse[i], -entry, row));
}

function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * source[k];
}
