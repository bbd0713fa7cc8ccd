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

function ladderOf(errors) {
  return {
    name: "test",
    figure: 1e-3,
    rungs: errors.length,
    at: jest.fn((rung) => outBy(errors[rung], `rung=${rung}`)),
  };
}

const climb = (errors) => refined(loss, ladderOf(errors)).measure("var", 0.99);

test("the answer is the method's own, from the first rung within the figure, with its distance as the error", () => {
  const { value, error, settings } = climb([0.1, 0.004, 0.0009, 0.0001]);
  expect([value, settings]).toEqual([VAR + 0.0009, "rung=2"]);
  expect(error).toBeCloseTo(0.0009, 12);
});

test("a lucky crossing at a coarse resolution does not stop the climb", () => {
  expect(climb([0.5, 0.0005, 0.1, 0.01, 0.001]).settings).toBe("rung=4");
});

test("a first rung that is far better than asked needs no second", () => {
  expect(climb([1e-9, 1e-12]).settings).toBe("rung=0");
});

test("a rung that has no answer is passed over", () => {
  expect(climb([null, NaN, 0.002, 0.0005]).settings).toBe("rung=3");
});

test("when the rungs run out, a number within the figure is given and any other refused", () => {
  expect(climb([0.1, 0.002]).settings).toBe("rung=1");
  expect(() => climb([0.1, 0.0024])).toThrow(/test cannot bring this VaR within 1e-3.*auto/);
});

test("probabilities and densities are refined too, on rungs that are built once", () => {
  const ladder = ladderOf([0.1, 0.001, 0.0001, 0]);
  const distribution = refined(loss, ladder);
  expect(distribution.probability(0, false)).toBe(0.5001);
  expect(distribution.density(0)).toBeCloseTo(0.39904228, 8);
  expect(ladder.at.mock.calls).toEqual([[0], [1], [2]]);
});

test("a setting gives its own number however far off, but never NaN", () => {
  expect(asSet(loss, "test", () => outBy(1)).measure("var", 0.99).error).toBeCloseTo(1, 12);
  expect(() => asSet(loss, "test", () => outBy(NaN)).measure("var", 0.99)).toThrow(NoValueError);
});

test("a biased series stops when it has settled, and the error is its bias", () => {
  const { settings, error } = settled(loss, ladderOf([0.3, 0.21, 0.2005, 0.2, 0.2])).measure("var", 0.99);
  expect(settings).toBe("rung=3");
  expect(error).toBeCloseTo(0.2, 12);
});

test.each(["cos", "swift", "hybrid"])("an answer of %s does not depend on what was asked before", (method) => {
  const ask = (confidences) => call("DG_ES", 1, -0.5, 1, [confidences], 1, 0, method, "t(5)")[0];
  expect(ask([0.999, 0.9, 0.99]).at(-1)).toBe(ask([0.99])[0]);
});
