import { ValueCache } from "../../../src/engine/math/value-cache";

const keyOf = (...numbers) => [Float64Array.from(numbers)];
const fresh =
  (bytes = 0) =>
  () => ({ bytes });

test("equal numbers in another array find the same entry", () => {
  const cache = new ValueCache(1e6);
  expect(cache.get(keyOf(1, 2), fresh())).toBe(cache.get(keyOf(1, 2), fresh()));
});

test("a change in any one number is a different key, though the hash samples only some", () => {
  const cache = new ValueCache(1e8);
  const key = new Float64Array(600).fill(1);
  const original = cache.get([key], fresh());
  for (let i = 0; i < key.length; i++) {
    key[i] += Number.EPSILON;
    expect(cache.get([key], fresh())).not.toBe(original);
    key[i] = 1;
    expect(cache.get([key], fresh())).toBe(original);
  }
});

test("the least recently used entry goes when the bytes run out", () => {
  const cache = new ValueCache(1e6);
  const [first, second] = [1, 2, 1, 3].map((key) => cache.get(keyOf(key), fresh(4e5)));
  expect(cache.get(keyOf(1), fresh(4e5))).toBe(first);
  expect(cache.get(keyOf(2), fresh(4e5))).not.toBe(second);
});

test("an entry larger than the cache stays until the next one comes", () => {
  const cache = new ValueCache(1e6);
  const large = cache.get(keyOf(1), fresh(2e6));
  expect(cache.get(keyOf(1), fresh())).toBe(large);
  cache.get(keyOf(2), fresh());
  expect(cache.get(keyOf(1), fresh())).not.toBe(large);
});
