import { copyOf, zeroVector } from "../../../src/engine/math/vector";

test("vectors of any length start as zeros and never overlap", () => {
  const vectors = Array.from({ length: 300 }, (_, length) => {
    const vector = zeroVector(length);
    expect([...vector]).toEqual(Array(length).fill(0));
    return vector.fill(length);
  });
  vectors.forEach((vector, length) => expect([...vector]).toEqual(Array(length).fill(length)));
});

test("a copy is independent of its original", () => {
  const original = zeroVector(20).fill(1);
  const copy = copyOf(original);
  original.fill(2);
  expect([...copy]).toEqual(Array(20).fill(1));
});
