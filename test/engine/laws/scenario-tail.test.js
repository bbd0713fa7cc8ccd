import fc from "fast-check";
import { ScenarioTail } from "../../../src/engine/laws/scenario-tail";
import { RankedSample } from "../../../src/engine/methods/baseline/ranked-sample";
import { expectClose } from "../../support/call";
import { byRank, sum } from "../../support/scenarios";

const COUNT = 40;
const list = (limits) => fc.array(fc.integer(limits), { minLength: COUNT, maxLength: COUNT });
const vectors = fc.array(list({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 });
const confidences = fc.integer({ min: 2, max: 78 }).map((k) => k / 80);

test("vector after vector, ties and all, each rule gives what a sort gives", () => {
  const property = fc.property(vectors, confidences, list({ min: 1, max: 4 }), (all, confidence, masses) => {
    const weights = Float64Array.from(masses, (mass) => mass / sum(masses));
    for (const measure of ["var", "es"]) {
      const [filtered, equal, weighted] = [
        { rule: "filtered" },
        { rule: "historical" },
        { rule: "historical", weights },
      ].map((ranking) => new ScenarioTail({ ...ranking, count: COUNT }, measure, confidence));
      for (const losses of all.map((each) => Float64Array.from(each))) {
        const sorted = (sample) => sample.measure(measure, confidence).value;
        expectClose(filtered.of(losses), byRank(losses, confidence)[measure], 1e-12, 10);
        expectClose(equal.of(losses), sorted(RankedSample.ofLargest(losses.slice().sort(), COUNT)), 1e-12, 10);
        expectClose(weighted.of(losses), sorted(RankedSample.ofWeighted(losses, weights)), 1e-12, 10);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
