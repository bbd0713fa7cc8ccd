import fc from "fast-check";
import { Random } from "../../../../src/engine/math/random";
import { Largest } from "../../../../src/engine/methods/baseline/largest";
import { simulate } from "../../../../src/engine/methods/baseline/simulation";
import { watchProgress } from "../../../../src/engine/progress";
import { call, expectClose, rowsOf, value } from "../../../support/call";

/** Its VaR is −log(1 − confidence), and its ES one more. */
const EXPONENTIAL = { sampler: (random) => () => random.exponential() };
const rootMeanSquare = (values) => Math.sqrt(values.reduce((sum, x) => sum + x * x, 0) / values.length);

function counted() {
  const source = { runs: 0, sampler: (random) => (source.runs++, EXPONENTIAL.sampler(random)) };
  return source;
}

describe("Monte Carlo", () => {
  test.each([
    ["var", Math.log(20)],
    ["es", Math.log(20) + 1],
  ])("has an error in %s that matches its standard error, and falls with the root of the paths", (measure, truth) => {
    const errors = [1000, 16000].map((paths) => {
      const runs = Array.from({ length: 100 }, (_, seed) =>
        simulate(EXPONENTIAL, { paths, seed }).measure(measure, 0.95),
      );
      const actual = rootMeanSquare(runs.map((run) => run.value - truth));
      expectClose(rootMeanSquare(runs.map((run) => run.error)), actual, 0.2);
      return actual;
    });
    expectClose(errors[0] / errors[1], 4, 0.25);
  });

  test.each([0.01, 0.5, 0.99])("gives the order statistics of the whole sample at %f", (confidence) => {
    const sorted = Float64Array.from({ length: 5000 }, EXPONENTIAL.sampler(new Random(7))).sort();
    const beyond = sorted.subarray(Math.round(5000 * confidence));
    const simulation = simulate(EXPONENTIAL, { paths: 5000, seed: 7 });
    expect(simulation.measure("var", confidence).value).toBe(sorted[4999 - beyond.length]);
    expectClose(simulation.measure("es", confidence).value, beyond.reduce((a, b) => a + b) / beyond.length, 1e-11);
  });

  test("serves several confidences from one run, and any number of points from two", () => {
    const source = counted();
    const simulation = simulate(source, { paths: 50000, seed: 1 });
    for (const confidence of [0.999, 0.99, 0.95]) simulation.measure("es", confidence);
    expect(source.runs).toBe(1);
    const first = simulation.probability(1, true);
    for (const x of [0.5, 2, 3]) {
      expectClose(simulation.probability(x, true), Math.exp(-x), 0.05);
      expectClose(simulation.density(x), Math.exp(-x), 0.12);
    }
    expect(simulation.probability(1, true)).toBe(first);
    expect(source.runs).toBe(3);
  });

  test("keeps exactly the largest of any stream, ties and all", () => {
    const streams = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 300, size: "max" });
    const keepsLargest = (stream, share) => {
      const count = 1 + (share % stream.length);
      const largest = new Largest(count, stream.length);
      stream.forEach((x) => largest.add(x));
      expect([...largest.ascending()]).toEqual(stream.toSorted((a, b) => a - b).slice(-count));
    };
    fc.assert(fc.property(streams, fc.nat(), keepsLargest), { seed: 1 });
  });

  test("reports its progress", () => {
    const fractions = [];
    const run = () => simulate(EXPONENTIAL, { paths: 20000, seed: 1 }).measure("var", 0.9);
    watchProgress((fraction) => fractions.push(fraction), run);
    expect(fractions.at(-1)).toBeGreaterThan(0.9);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });

  test("refuses an infinite ES, and a quantile beyond its sample", () => {
    expect(() => call("DG_ES", 1, -1, 1, 0.99, "inverse-gamma(0.9, 1)", 0, "mc(1000)")).toThrow(/is infinite/);
    expect(() => call("DG_VAR", 1, -1, 1, 0.999, 1, 0, "mc(500)")).toThrow(/at least 1000/);
  });

  test("says where its error bars mean little", () => {
    const notes = (...args) => rowsOf(call("DG_REPORT", 1, ...args)).Notes[0];
    expect(notes(-1, 1, 0.99, 1, 0, "mc(5000)", "t(3.5)")).toMatch(/no finite variance/);
    expect(notes(1, 1, 0.99, 1, 0, "mc(5000)", "t(3.5)")).toBe("");
    expect(notes(-1, 1, 0.99, 1, 0, "mc(500)")).toMatch(/only about 5 losses/);
  });
});

describe("historical simulation", () => {
  // The changes −50 to 49, shuffled, so that a delta of 1 loses 50, 49, 48 and so on.
  const history = Array.from({ length: 100 }, (_, row) => [((37 * row) % 100) - 50]);
  const historical = (name, level, ...rest) => value(name, 1, 0, history, level, 1, 0, "historical", ...rest);

  test("takes the least loss that is exceeded no more often than allowed, and the mean of the quantiles above", () => {
    expect(historical("DG_VAR", 0.97)).toBe(47);
    expectClose(historical("DG_ES", 0.97), 49);
    expect(historical("DG_VAR", 0.975)).toBe(48);
    expectClose(historical("DG_ES", 0.975), (50 + 49 + 48 / 2) / 2.5);
    expectClose(historical("DG_CDF", 47), 0.97);
    expectClose(historical("DG_PDF", 10), 0.01);
  });

  test("weights the periods by their age", () => {
    const weights = history.map((_, row) => (0.97 ** (99 - row) * 0.03) / (1 - 0.97 ** 100));
    const above = (x) => weights.reduce((sum, weight, row) => sum + (-history[row][0] > x ? weight : 0), 0);
    const valueAtRisk = historical("DG_VAR", 0.9, "normal(decay=0.97)");
    expect(above(valueAtRisk)).toBeLessThanOrEqual(0.1);
    expect(above(valueAtRisk - 1)).toBeGreaterThan(0.1);
  });

  test("refuses a covariance matrix, and a confidence beyond the history", () => {
    expect(() => call("DG_VAR", 1, 0, 4, 0.99, 1, 0, "historical")).toThrow(/market is a history/);
    expect(() => historical("DG_VAR", 0.999)).toThrow(/100 periods cannot reach/);
  });
});
