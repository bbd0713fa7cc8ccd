import { NoValueError } from "../../../src/engine/errors";
import { MODELS } from "../../../src/engine/losses/models/registry";
import { asSet, refined, settled } from "../../../src/engine/methods/refine";
import { call } from "../../support/call";

const loss = MODELS.find(({ name }) => name === "normal")
  .create({ mean: 0, sd: 1 })
  .loss();
const VAR = 2.3263478740408408;

/** An approximation of the standard normal law whose 99% VaR is out by `error`. */
function outBy(error, settings) {
  return {
    measure() {
      if (error === null) throw new NoValueError("Too coarse.");
      return { value: VAR + error, settings };
    },
    probability: () => 0.5 + error,
    density: () => 1 / Math.sqrt(2 * Math.PI) + error,
  };
}

function rungsOf(errors) {
  return { rungs: errors.length, at: jest.fn((rung) => outBy(errors[rung], `rung=${rung}`)) };
}

const ladderOf = (errors, more) => ({ name: "test", figure: 1e-3, ...rungsOf(errors), ...more });
const climb = (errors, more) => refined(loss, ladderOf(errors, more)).measure("var", 0.99);
const geometric = (first, ratio, count) => Array.from({ length: count }, (_, rung) => first * ratio ** rung);

test.each([0.1, 0.25, 0.5, 0.8, -0.5])(
  "gaps that shrink by %p give an estimate that covers the error, closely",
  (ratio) => {
    const { value, error } = climb(geometric(0.3, ratio, 40));
    expect(error).toBeLessThan(1e-3 * VAR);
    expect(error / Math.abs(value - VAR)).toBeGreaterThan(1);
    expect(error / Math.abs(value - VAR)).toBeLessThan(20);
  },
);

test("the method's limit is the answer, wherever the truth may lie", () => {
  expect(climb(geometric(0.3, 0.1, 9).map((error) => error + 0.2)).value).toBeCloseTo(VAR + 0.2, 3);
});

test.each([
  ["two rungs that agree by chance", [0.5, 0.1, 0.1001, 0.02, 0.004, 0.0008, 0.0002, 0.00004]],
  ["small gaps that grow", [0.1, 0.10001, 0.10003, 0.10007, 0.03, 0.002, 0.0001, 0, 0]],
  ["small gaps that hardly shrink", [0.1, 0.0999, 0.099801, 0.01, 0.001, 0.0001, 0, 0]],
  ["rungs that have no answer", [null, NaN, 0.002, 0.0005, 0.0001, 0]],
])("%s do not stop the climb", (_, errors) => {
  expect(Math.abs(climb(errors).value - VAR)).toBeLessThan(1e-3);
});

test("no rung is trusted before the first that can see all of the law", () => {
  expect(climb([0.2, 0.2, 0.2, 0, 0, 0], { firstTrusted: 3 }).value).toBe(VAR);
});

test("a doubt counts where the gaps show nothing, and a bound needs no gap", () => {
  const claiming = (claim) => ({
    at: (rung) => ({ measure: () => ({ value: VAR, settings: `rung=${rung}`, ...claim }) }),
  });
  expect(() => climb([0, 0, 0], claiming({ doubt: 0.01 }))).toThrow(NoValueError);
  expect(climb([0, 0, 0], claiming({ bound: 1e-6 }))).toMatchObject({
    settings: "rung=0",
    error: expect.closeTo(1e-6, 12),
  });
});

test("a method that ripples gives its own number, and its distance from its steady sums as the error", () => {
  const { value, error, settings } = climb([0.5, 0.0005, 0.1, 0.01, 0.001], { steady: rungsOf([0, 0, 0]) });
  expect([value, settings]).toEqual([VAR + 0.001, "rung=4"]);
  expect(error).toBeCloseTo(0.001001, 12);
});

test("when the rungs run out, a number within the figure is given and any other refused", () => {
  expect(climb(geometric(0.005, 0.5, 3)).settings).toBe("rung=2");
  expect(() => climb(geometric(0.01, 0.5, 3))).toThrow(/test cannot bring this VaR within 1e-3.*auto/);
});

test("probabilities and densities are refined too, on rungs that are built once", () => {
  const ladder = ladderOf([0.1, 0.001, 0.00001, 0, 0, 0]);
  const distribution = refined(loss, ladder);
  expect(distribution.probability(0, false)).toBe(0.5);
  expect(distribution.density(0)).toBeCloseTo(0.39894228, 8);
  expect(ladder.at.mock.calls).toEqual([[0], [1], [2], [3]]);
});

test("a setting gives its own number however far off, claims nothing, and is never NaN", () => {
  const unchecked = { error: NaN, isUnchecked: true };
  expect(asSet(loss, "test", () => outBy(1)).measure("var", 0.99)).toMatchObject({ value: VAR + 1, ...unchecked });
  expect(() => asSet(loss, "test", () => outBy(NaN)).measure("var", 0.99)).toThrow(NoValueError);
  expect(settled(loss, ladderOf([0.2, 0.2, 0.2])).measure("var", 0.99)).toMatchObject({
    value: VAR + 0.2,
    ...unchecked,
  });
});

test.each(["cos", "swift", "hybrid"])("an answer of %s does not depend on what was asked before", (method) => {
  const ask = (confidences) => call("DG_ES", 1, -0.5, 1, [confidences], 1, 0, method, "t(5)")[0];
  expect(ask([0.999, 0.9, 0.99]).at(-1)).toBe(ask([0.99])[0]);
});
