import { randomBook, randomModel } from "./cases";
import { judge } from "./judge";

function verdictsOf(draw, count, isWanted) {
  const cases = Array.from({ length: count }, (_, i) => ({ seed: i + 1, ...draw(i + 1) })).filter(isWanted);
  return cases.map((example) => ({ seed: example.seed, ...judge(example) }));
}

test.each([
  ["books", randomBook, 400, ({ kind }) => kind === "book, normal"],
  ["models", randomModel, 200, ({ kind }) => !kind.includes("horizon")],
])("random %s agree with a second route, within the error estimate", (_, draw, count, isWanted) => {
  const verdicts = verdictsOf(draw, count, isWanted);
  expect(verdicts.filter(({ verdict }) => verdict !== "holds" && verdict !== "unchecked")).toEqual([]);
  expect(verdicts.filter(({ verdict }) => verdict === "holds").length).toBeGreaterThan(0.8 * count);
});

test("the judge finds fault with a book that is off by a part in a billion", () => {
  const example = randomBook(1);
  const shifted = { ...example, route: (x) => example.route(x + 1e-9 * Math.max(example.spread, Math.abs(x))) };
  expect([judge(example).verdict, judge(shifted).verdict]).toEqual(["holds", "wrong"]);
});
