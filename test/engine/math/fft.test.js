import { cosineTransform, fft, fractionalFft, inverseFft, powerOfTwoAbove } from "../../../src/engine/math/fft";
import { Random } from "../../../src/engine/math/random";

function noise(length) {
  const random = new Random(length);
  return new Float64Array(length).map(() => random.normal());
}

function directSum(vector, fraction) {
  return vector.map((_, index) => {
    let sum = 0;
    for (let j = 0; 2 * j < vector.length; j++) {
      const angle = 2 * Math.PI * j * (index >> 1) * fraction + (index % 2) * (Math.PI / 2);
      sum += vector[2 * j] * Math.cos(angle) + vector[2 * j + 1] * Math.sin(angle);
    }
    return sum;
  });
}

function expectClose(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(Math.max(...actual.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(1e-11);
}

describe.each([2, 4, 8, 64])("at length %i", (size) => {
  const vector = noise(2 * size);

  test("the FFT is the direct sum, and its inverse undoes it", () => {
    expectClose(fft(vector), directSum(vector, 1 / size));
    expectClose(inverseFft(fft(vector)), vector);
  });

  test("the fractional FFT is the direct sum at any fraction", () => {
    for (const fraction of [0.0007, 0.31]) expectClose(fractionalFft(vector, fraction), directSum(vector, fraction));
  });

  test("the cosine transform is the trapezoid rule", () => {
    const samples = noise(size + 1);
    const rule = (k) =>
      samples.reduce((sum, x, j) => sum + (j % size === 0 ? 0.5 : 1) * x * Math.cos((Math.PI * j * k) / size), 0);
    expectClose(
      cosineTransform(samples),
      Array.from({ length: size }, (_, k) => rule(k)),
    );
  });
});

test("a length is rounded up to a power of two that fft.js accepts", () => {
  expect([0, 1, 2, 3, 1024, 1025].map(powerOfTwoAbove)).toEqual([2, 2, 2, 4, 1024, 2048]);
});
