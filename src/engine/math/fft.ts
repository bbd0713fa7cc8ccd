import FFT from "fft.js";

/** Plans up to this size are kept, some 3 MB in all. A larger one is built for its transform and dropped. */
const LARGEST_KEPT_PLAN = 2 ** 16;

const plans = new Map<number, FFT>();

function planFor(size: number): FFT {
  const plan = plans.get(size) ?? new FFT(size);
  if (size <= LARGEST_KEPT_PLAN) plans.set(size, plan);
  return plan;
}

/** The smallest power of two that is at least `count`, and at least 2. */
export function powerOfTwoAbove(count: number): number {
  return 2 ** Math.max(1, Math.ceil(Math.log2(count)));
}

/** X_k = Σ x_j e^(−2πijk/n). Complex vectors are interleaved (re, im, re, im, …), and n is a power of two. */
export function fft(vector: Float64Array, result: Float64Array = new Float64Array(vector.length)): Float64Array {
  planFor(vector.length / 2).transform(result, vector);
  return result;
}

/** x_j = (1/n) Σ X_k e^(2πijk/n). */
export function inverseFft(vector: Float64Array): Float64Array {
  const result = new Float64Array(vector.length);
  planFor(vector.length / 2).inverseTransform(result, vector);
  return result;
}

/** Multiplies entry `index` of a complex vector by re + i·im, in place. */
export function multiplyEntry(vector: Float64Array, index: number, re: number, im: number): void {
  const oldRe = vector[2 * index];
  const oldIm = vector[2 * index + 1];
  vector[2 * index] = oldRe * re - oldIm * im;
  vector[2 * index + 1] = oldRe * im + oldIm * re;
}

/** Multiplies `vector` by `factors` entry by entry, in place: a circular convolution, between two transforms. */
export function multiplyEntries(vector: Float64Array, factors: Float64Array): void {
  for (let j = 0; 2 * j < vector.length; j++) multiplyEntry(vector, j, factors[2 * j], factors[2 * j + 1]);
}

/**
 * The fractional transform X_k = Σ x_j e^(−2πijk·fraction), as a convolution of chirps of length 2n. This is Ramponi's
 * Section 3, except that the last chirp has a minus sign and the indices run from 0 to n − 1.
 */
export function fractionalFft(vector: Float64Array, fraction: number): Float64Array {
  const size = vector.length / 2;
  const chirp = new Float64Array(4 * size);
  for (let j = 0; j < 2 * size; j++) {
    const angle = Math.PI * ((Math.min(j, 2 * size - j) ** 2 * fraction) % 2);
    chirp[2 * j] = Math.cos(angle);
    chirp[2 * j + 1] = Math.sin(angle);
  }
  const padded = new Float64Array(4 * size);
  padded.set(vector);
  for (let j = 0; j < size; j++) multiplyEntry(padded, j, chirp[2 * j], -chirp[2 * j + 1]);
  const spectrum = fft(padded);
  multiplyEntries(spectrum, fft(chirp));
  const result = inverseFft(spectrum).slice(0, 2 * size);
  for (let k = 0; k < size; k++) multiplyEntry(result, k, chirp[2 * k], -chirp[2 * k + 1]);
  return result;
}

/**
 * X_k = x_0/2 + Σ x_j cos(πjk/n) + (−1)^k x_n/2 for k < n, from n + 1 real samples: the trapezoid rule for every
 * cosine coefficient at once. The even extension, read as n complex numbers, needs one transform of length n.
 */
export function cosineTransform(samples: Float64Array): Float64Array {
  const size = samples.length - 1;
  const packed = fft(new Float64Array(2 * size).map((_, j) => samples[Math.min(j, 2 * size - j)]));
  return new Float64Array(size).map((_, k) => {
    const mirror = (size - k) % size;
    const angle = (Math.PI * k) / size;
    const even = packed[2 * k] + packed[2 * mirror];
    const oddRe = packed[2 * k + 1] + packed[2 * mirror + 1];
    const oddIm = packed[2 * mirror] - packed[2 * k];
    return (even + oddRe * Math.cos(angle) + oddIm * Math.sin(angle)) / 4;
  });
}
