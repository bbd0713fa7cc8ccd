import { Random } from "../../../src/engine/math/random";
import { bytesOf, webLimitNotes } from "../../../src/taskpane/inputs/web-limit";

const random = new Random(5);
const table = (rows, columns, cell) => Array.from({ length: rows }, () => Array.from({ length: columns }, cell));

// The figures of docs/deployment.md.
test.each([
  ["a covariance", 23.5, () => 1.2e-4 * random.normal()],
  ["a return", 21.4, () => 0.018 * random.normal()],
  ["a price", 6.6, () => Number((150 * Math.exp(0.7 * random.normal())).toFixed(2))],
])("%s takes %p bytes", (_, bytes, cell) => {
  const range = table(200, 200, cell);
  const size = JSON.stringify(range).length;
  expect(size / 200 ** 2).toBeCloseTo(bytes, 0);
  expect(bytesOf(range) / size).toBeCloseTo(1, 2);
});

test("a note says when the inputs together are too large for Excel on the web", () => {
  const matrix = table(340, 340, () => 1.2e-4 * random.normal());
  expect(webLimitNotes([matrix])).toEqual([]);
  expect(webLimitNotes([matrix, matrix])).toEqual([expect.stringMatching(/about 5\.4 MB/)]);
});
