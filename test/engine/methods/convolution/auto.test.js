import { AsymmetricT } from "../../../../src/engine/laws/asymmetric-t";
import { Parzen } from "../../../../src/engine/laws/parzen";
import { rankShocks } from "../../../../src/engine/laws/ranked-shocks";
import { STANDARD_NORMAL } from "../../../../src/engine/laws/standard-normal";
import { fittedLoss } from "../../../../src/engine/losses/books/fitted";
import { quadraticLoss } from "../../../../src/engine/losses/books/quadratic";
import { historyWeights } from "../../../../src/engine/math/linear/covariance";
import { Random } from "../../../../src/engine/math/random";
import { AUTO } from "../../../../src/engine/methods/auto";
import { convolution } from "../../../../src/engine/methods/convolution/method";
import { convolutionTails } from "../../../../src/engine/methods/convolution/tails";
import { expectClose } from "../../../support/call";
import FIXTURES from "./fixtures.json";

const parzenOf = (shocks, bandwidth) =>
  new Parzen(rankShocks(Float64Array.from(shocks), historyWeights(shocks.length)), bandwidth);

function termOf({ linear, curvature, t, parzen }) {
  const half = ([scale, df]) => ({ scale, df });
  const marginal = t
    ? new AsymmetricT(t.median, half(t.lower), half(t.upper))
    : parzenOf(parzen.shocks, parzen.bandwidth);
  return { linear, curvature, marginal };
}

/** The promise is kept, and the error estimate covers the truth but for the reference's own error. */
function expectHonest({ value, error }, wanted, width) {
  const yardstick = Math.max(Math.abs(wanted), width);
  expect(Math.abs(value - wanted)).toBeLessThanOrEqual(error + 1e-9 * yardstick);
  expect(error).toBeLessThanOrEqual(1e-4 * yardstick);
}

describe.each(FIXTURES)("against nested quadrature, with $name", ({ terms, risks }) => {
  const loss = fittedLoss(0, terms.map(termOf));
  const width = Math.sqrt(terms.reduce((sum, { linear, curvature }) => sum + linear ** 2 + curvature ** 2 / 2, 0));

  test.each(risks)("VaR and ES at $confidence lie within their error estimates", (risk) => {
    for (const measure of ["var", "es"]) {
      expectHonest(AUTO.solve(loss).measure(measure, risk.confidence), risk[measure], width);
    }
  });

  test.each(risks)("the tail and the stop-loss at the VaR for $confidence are right", (risk) => {
    const tail = 1 - risk.confidence;
    expectClose(AUTO.solve(loss).probability(risk.var, true), tail, 1e-4);
    expectClose(risk.var + convolutionTails(loss)(risk.var, true).stopLoss / tail, risk.es, 1e-4);
  });

  test("the paper's own rule reaches its figure too, within its own error estimate", () => {
    const { confidence, es } = risks[1];
    expectHonest(convolution({}).solve(loss).measure("es", confidence), es, width);
    expectHonest(convolution({}).solve(loss).measure("var", confidence), risks[1].var, width);
  });
});

describe("on normal marginals, against the contour integral", () => {
  const cases = [1, 2, 3, 10, 100].flatMap((count) => [-1, 0, 1].map((sign) => [count, sign]));

  test.each(cases)("%i terms with curvatures of sign %i, spread over three decades", (count, sign) => {
    const random = new Random(10 * count + sign);
    const terms = Array.from({ length: count }, () => {
      const size = 1000 ** -random.uniform();
      const curvature = size * (sign || Math.sign(random.normal()));
      return { linear: size * random.normal(), curvature, marginal: STANDARD_NORMAL };
    });
    const loss = fittedLoss(0.5, terms);
    const exact = AUTO.solve(quadraticLoss(loss.quadratic));
    const convolved = AUTO.solve(loss);
    for (const confidence of [0.02, 0.9, 0.9999, 0.999999]) {
      for (const measure of ["var", "es"]) {
        const wanted = exact.measure(measure, confidence).value;
        expectHonest(convolved.measure(measure, confidence), wanted, loss.moments().standardDeviation);
      }
    }
    const x = exact.measure("var", 0.95).value;
    expectClose(convolved.probability(x, false), 0.95, 1e-5);
    expectClose(convolved.density(x), exact.density(x), 1e-4);
    const moments = quadraticLoss(loss.quadratic).moments();
    for (const key of Object.keys(moments)) expectClose(loss.moments()[key], moments[key], 1e-9);
  });
});

describe("a fitted loss", () => {
  const heavy = new AsymmetricT(0, { scale: 0.4, df: 2.1 }, { scale: 0.6, df: 4 });
  const light = new AsymmetricT(0, { scale: 0.9, df: 9 }, { scale: 0.9, df: 9 });

  test("has its VaR at the lower end of a gap across which the CDF equals the confidence", () => {
    const marginal = parzenOf([...Array.from({ length: 99 }, (_, i) => i / 98), 9], 0.1);
    const alone = { linear: 1, curvature: 0, marginal };
    for (const terms of [[alone], [alone, { linear: 0, curvature: 1e-9, marginal }]]) {
      const distribution = AUTO.solve(fittedLoss(0, terms));
      expectClose(distribution.measure("var", 0.99).value, 1.1, 1e-4);
      expectClose(distribution.measure("es", 0.99).value, 9, 1e-6);
    }
  });

  test("admits that rounding decides a VaR at the edge of a gap in two terms", () => {
    const gapped = parzenOf([...Array.from({ length: 99 }, (_, i) => i / 98), 9], 0.5);
    const terms = [gapped, parzenOf([-0.5, 0, 0.5], 0.5)].map((marginal) => ({ linear: 1, curvature: 0, marginal }));
    const { value, error, notes } = AUTO.solve(fittedLoss(0, terms)).measure("var", 0.99);
    expectClose(value, 2.5, error, 1);
    expect(error).toBeLessThan(0.05);
    expect(notes.join()).toMatch(/edge of a gap/);
  });

  test("keeps the digits of a thin tail when the other tail is very heavy", () => {
    const terms = [
      { linear: 0.6, curvature: 0.14, marginal: heavy },
      { linear: 0.05, curvature: -0.001, marginal: heavy },
      { linear: 0.3, curvature: -0.03, marginal: light },
    ];
    const distribution = AUTO.solve(fittedLoss(0, terms));
    const x = distribution.measure("var", 1e-6).value;
    expectClose(distribution.probability(x, false), 1e-6, 1e-4);
    const slope = (distribution.probability(x * 0.99, false) - distribution.probability(x * 1.01, false)) / (-0.02 * x);
    expectClose(distribution.density(x), slope, 2e-3);
  });

  test("gives the same answer whatever was asked before", () => {
    const solve = () => AUTO.solve(fittedLoss(0, FIXTURES[0].terms.map(termOf)));
    const used = solve();
    [-3, 0.9, 40].forEach((x) => used.probability(x, true));
    used.measure("es", 0.9);
    expect([used.probability(1, true), used.measure("var", 0.99)]).toEqual([
      solve().probability(1, true),
      solve().measure("var", 0.99),
    ]);
  });

  test("has a VaR that is smooth enough in delta for finite differences", () => {
    const [first, second] = FIXTURES[4].terms.map(termOf);
    const at = (shift) =>
      AUTO.solve(fittedLoss(0, [first, { ...second, linear: second.linear + shift }])).measure("var", 0.99).value;
    const slope = (step) => (at(step) - at(-step)) / (2 * step);
    expectClose(slope(1e-4), slope(3e-3), 1e-3);
  });
});
