import { prepareBook } from "../../../../src/engine/losses/books/delta-gamma";
import { quadraticLoss } from "../../../../src/engine/losses/books/quadratic";
import { matrixOf } from "../../../../src/engine/math/matrix";
import { Random } from "../../../../src/engine/math/random";
import { AUTO } from "../../../../src/engine/methods/auto";
import { circleRisk } from "../../../../src/engine/methods/convolution/circle/risk";
import { riskOf } from "../../../../src/engine/methods/convolution/quantile";
import { normalPart, sumOf } from "../../../../src/engine/methods/convolution/sum";
import { expectClose } from "../../../support/call";
import { fatHistory } from "../../../support/histories";

const MEASURES = ["var", "es"];

test.each([2, 3, 7, 40])("%i normal terms on a circle agree with the contour integral", (count) => {
  const random = new Random(count);
  const draw = (size) => Float64Array.from({ length: count }, () => size * random.normal());
  const quadratic = { constant: 0, linear: draw(1), curvature: draw(0.4) };
  const { unit, parts } = sumOf([normalPart(quadratic)]);
  for (const confidence of [0.1, 0.95, 0.999]) {
    const risk = circleRisk(parts, confidence, 0);
    for (const measure of MEASURES) {
      const wanted = AUTO.solve(quadraticLoss(quadratic)).measure(measure, confidence).value / unit;
      expectClose(risk[measure].value, wanted, 1, risk[measure].error);
      expectClose(risk[measure].value, wanted, 2e-6, Math.max(1, Math.abs(wanted)));
    }
  }
});

describe.each(["parzen", "asymmetric-t"])("under %s", (name) => {
  test.each([
    [3, "short", -1],
    [6, "mixed", 0],
    [12, "long", 1],
  ])("%i factors with %s gamma on a circle agree with the lattices", (count, _, sign) => {
    const random = new Random(count);
    const gammas = Array.from({ length: count }, () => 2e4 * (sign + random.normal() / (sign ? 3 : 1)));
    const book = {
      delta: Float64Array.from(gammas, () => 1000 * random.normal()),
      gamma: matrixOf(gammas.map((gamma, i) => gammas.map((_, j) => (i === j ? gamma : 0)))),
      theta: 0,
      market: { kind: "history", history: matrixOf(fatHistory(400, count, count, 3.5)) },
      law: { name },
    };
    const { parts } = sumOf(prepareBook(book).loss(1).parts);
    for (const confidence of [0.9, 0.99]) {
      const [quick, slow] = [circleRisk(parts, confidence, 0), riskOf(parts, confidence, 0)];
      for (const measure of MEASURES) {
        expectClose(quick[measure].value, slow[measure].value, 1, quick[measure].error + slow[measure].error);
      }
    }
  });
});

test("the circle gives no answer close to a bound, where the density is not smooth", () => {
  const quadratic = { constant: 0, linear: Float64Array.of(0, 0), curvature: Float64Array.of(-1, -0.5) };
  expect(circleRisk(sumOf([normalPart(quadratic)]).parts, 0.999, 0)).toBeUndefined();
});
