import { randomBook, randomModel } from "./cases";
import { judge } from "./judge";
import { exactFigures, judgeMethod } from "./judge-method";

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

test("the judge of a named method finds fault with a VaR beyond its estimate, and with one beyond its figure", () => {
  const example = randomBook(1);
  const exact = exactFigures(example);
  const verdictAt = (share) => {
    const rows = { ...exact.rows, VaR: [exact.rows.VaR[0] + share * exact.spread] };
    return judgeMethod(example, { ...exact, rows }, "two-step")[0].verdict;
  };
  expect([0, 3e-7, 1e-4].map(verdictAt)).toEqual(["holds", "accurate", "wrong"]);
});

test.each([
  ["a root that sticks at the end of the interval", randomBook(1447), "haar-adaptive"],
  ["a root that sticks where the damping changes sides", randomBook(2208), "swift"],
  ["a VaR that is held at the end of the support", randomBook(1964), "swift"],
  ["gaps that close at a turning point", randomModel(80), "swift(fast)"],
])("%s is not taken for convergence", (_, example, method) => {
  const verdicts = judgeMethod(example, exactFigures(example), method).map(({ verdict }) => verdict);
  expect(verdicts).not.toContain("wrong");
  expect(verdicts.slice(0, 2)).toEqual(["holds", "holds"]);
});
