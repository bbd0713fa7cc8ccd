import fc from "fast-check";
import { buffersOf, packRange, unpackRange } from "../../../src/functions/runtime/workers/packed-range";
import { atOnce, inSlices } from "../../../src/functions/runtime/workers/slices";

const cell = fc.oneof(
  fc.double(),
  fc.string({ unit: "binary" }),
  fc.constantFrom(-0, "", "\ud83d", "\ude00", null, undefined, true, false, { code: "#N/A" }),
);

test("any cells in rows of any widths come back as they were", () => {
  const filler = Array(2000).fill(0.5);
  fc.assert(
    fc.property(fc.array(fc.array(cell)), (rows) => {
      const range = [...rows, filler];
      const packed = atOnce(packRange(range));
      expect(buffersOf(packed)).not.toEqual([]);
      expect(atOnce(unpackRange(packed))).toStrictEqual(range);
    }),
    { seed: 15, numRuns: 50 },
  );
});

test.each([[null], [undefined], [3], [[[1, "a"]]], [Array(3000).fill(1)]])(
  "what is small or no range travels as it is: case %#",
  (argument) => expect(atOnce(unpackRange(atOnce(packRange(argument))))).toBe(argument),
);

test("a large range comes back the same through slices, but not in one task", async () => {
  const range = Array.from({ length: 3 }, (_, i) => [`Row ${i}`, ...Array(70_000).fill(i), { code: i }]);
  let rows;
  const unpacked = inSlices(packRange(range))
    .then((packed) => inSlices(unpackRange(packed)))
    .then((result) => (rows = result));
  for (let turn = 0; turn < 100; turn++) await Promise.resolve();
  expect(rows).toBeUndefined();
  await unpacked;
  expect(JSON.stringify(rows)).toBe(JSON.stringify(range));
});
