import {
  add,
  affine,
  complex,
  type Complex,
  divide,
  exp,
  expm1,
  log,
  modulus,
  multiply,
  sqrt,
  subtract,
} from "../complex";
import type { Matrix } from "../matrix";

/** With the norm scaled to ½, the first term left out is below 1e-17. */
const TAYLOR_TERMS = 14;
const MAX_SQUARINGS = 1100;

/** A square complex matrix, row after row, with real and imaginary parts side by side. */
type Interleaved = Float64Array;

function multiplyInto(product: Interleaved, a: Interleaved, b: Interleaved, size: number): void {
  const stride = 2 * size;
  for (let row = 0; row < size * stride; row += stride) {
    for (let column = 0; column < stride; column += 2) {
      let re = 0;
      let im = 0;
      for (let i = row, j = column; i < row + stride; i += 2, j += stride) {
        re += a[i] * b[j] - a[i + 1] * b[j + 1];
        im += a[i] * b[j + 1] + a[i + 1] * b[j];
      }
      product[row + column] = re;
      product[row + column + 1] = im;
    }
  }
}

/**
 * The logarithm of the sum of one row of exp(time·rates + diag(diagonal)), by scaling and squaring. Each square is
 * brought back to size 1, so the result may lie far outside the range of doubles.
 */
export function logExponentialRowSum(rates: Matrix, time: number, diagonal: readonly Complex[], row: number): Complex {
  const size = rates.rows;
  if (size === 2 && rates.values[1] * rates.values[2] > 0) return twoByTwo(rates, time, diagonal, row);
  const shift = diagonal.reduce((a, b) => (b.re > a.re ? b : a));
  const scaled: Interleaved = new Float64Array(2 * size * size);
  rates.values.forEach((rate, k) => (scaled[2 * k] = rate * time));
  let norm = 0;
  diagonal.forEach(({ re, im }, i) => {
    const at = 2 * i * (size + 1);
    norm = Math.max(norm, 2 * Math.abs(scaled[at]) + Math.abs(re - shift.re) + Math.abs(im - shift.im));
    scaled[at] += re - shift.re;
    scaled[at + 1] = im - shift.im;
  });
  const squarings = Math.max(0, Math.ceil(Math.log2(2 * norm)));
  if (!(squarings <= MAX_SQUARINGS)) return complex(NaN, NaN);

  let power: Interleaved = new Float64Array(scaled.length);
  let spare: Interleaved = new Float64Array(scaled.length);
  for (let term = TAYLOR_TERMS + 1; term >= 1; term--) {
    multiplyInto(spare, scaled, power, size);
    const weight = 2 ** -squarings / term;
    for (let k = 0; k < power.length; k++) power[k] = weight * spare[k];
    for (let k = 0; k < power.length; k += 2 * (size + 1)) power[k] += 1;
  }
  let logSize = 0;
  for (let i = 0; i < squarings; i++) {
    multiplyInto(spare, power, power, size);
    [power, spare] = [spare, power];
    let largest = 0;
    for (let k = 0; k < power.length; k++) largest = Math.max(largest, Math.abs(power[k]));
    for (let k = 0; k < power.length; k++) power[k] /= largest;
    logSize = 2 * logSize + Math.log(largest);
  }

  let [re, im] = [0, 0];
  for (let k = 2 * size * row; k < 2 * size * (row + 1); k += 2) [re, im] = [re + power[k], im + power[k + 1]];
  const logSum = log(complex(re, im));
  return complex(logSum.re + logSize + shift.re, logSum.im + shift.im);
}

/**
 * The same from the two eigenvalues, as in Ramponi's Proposition 4.2. With h half the difference of the diagonal
 * entries and r the root of h² plus the product of the other two, they are the second entry plus h ± r.
 */
function twoByTwo({ values }: Matrix, time: number, diagonal: readonly Complex[], row: number): Complex {
  const [out, back] = [values[1 + row] * time, values[2 - row] * time];
  const [own, other] = [row, 1 - row].map((i) => affine(diagonal[i], 1, values[3 * i] * time));
  const half = affine(subtract(own, other), 0.5);
  const root = sqrt(affine(multiply(half, half), 1, out * back));
  // (r + h)(r − h) is known, so the smaller of the two is never formed by subtraction.
  const [sum, difference] = [add(root, half), subtract(root, half)];
  const isSumLarger = modulus(sum) >= modulus(difference);
  const smaller = divide(complex(out * back), isSumLarger ? sum : difference);
  const leading = add(isSumLarger ? own : other, smaller);

  const gap = affine(root, -2);
  const spread = modulus(gap) < 1e-17 ? complex(1) : divide(expm1(gap), gap);
  return add(leading, log(add(exp(gap), multiply(spread, affine(isSumLarger ? sum : smaller, 1, out)))));
}
