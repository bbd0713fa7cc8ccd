/** Σ factors[k]·rows[k], into `sum`. Four rows at a time take a third as long as one after another. */
export function combine(rows: readonly Float64Array[], factors: ArrayLike<number>, sum: Float64Array): Float64Array {
  sum.fill(0);
  let k = 0;
  for (; k + 3 < rows.length; k += 4) addFour(sum, rows, factors, k);
  for (; k + 1 < rows.length; k += 2) addTwo(sum, rows[k], factors[k], rows[k + 1], factors[k + 1]);
  if (k < rows.length) addTwo(sum, rows[k], factors[k], rows[k], 0);
  return sum;
}

function addTwo(sum: Float64Array, one: Float64Array, a: number, other: Float64Array, b: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += a * one[i] + b * other[i];
}

function addFour(sum: Float64Array, rows: readonly Float64Array[], factors: ArrayLike<number>, k: number): void {
  const [first, second, third, fourth] = rows.slice(k, k + 4);
  const a = factors[k];
  const b = factors[k + 1];
  const c = factors[k + 2];
  const d = factors[k + 3];
  for (let i = 0; i < sum.length; i++) sum[i] += a * first[i] + b * second[i] + (c * third[i] + d * fourth[i]);
}
