import { AsymmetricT } from "../../../src/engine/laws/asymmetric-t";
import { DF_RANGE, fitAsymmetricT } from "../../../src/engine/laws/asymmetric-t-fit";
import { Parzen, silvermanBandwidth } from "../../../src/engine/laws/parzen";
import { densityInPiece } from "../../../src/engine/laws/pieces";
import { rankShocks } from "../../../src/engine/laws/ranked-shocks";
import { STANDARD_NORMAL } from "../../../src/engine/laws/standard-normal";
import { historyWeights } from "../../../src/engine/math/linear/covariance";
import { normalQuantile } from "../../../src/engine/math/normal";
import { Random } from "../../../src/engine/math/random";
import { expectClose } from "../../support/call";

const ranked = (values, decay) => rankShocks(Float64Array.from(values), historyWeights(values.length, decay));

/** By a normal over the root of a chi-square, which is not how the law itself draws. */
function twoPieceSample(count, median, lower, upper, seed) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const z = random.normal();
    const { scale, df } = z < 0 ? lower : upper;
    return median + (scale * z) / Math.sqrt((2 * random.gamma(df / 2)) / df);
  });
}

function midpointRule(f, low, high, steps = 20000) {
  let sum = 0;
  for (let i = 0.5; i < steps; i++) sum += f(low + (i * (high - low)) / steps);
  return (sum * (high - low)) / steps;
}

const SHOCKS = twoPieceSample(60, 0, { scale: 0.8, df: 4 }, { scale: 0.7, df: 6 }, 1);

describe.each([
  ["normal", STANDARD_NORMAL],
  ["asymmetric t", new AsymmetricT(0.25, { scale: 0.8, df: 9 }, { scale: 0.5, df: 12 })],
  ["Parzen", new Parzen(ranked(SHOCKS), 0.4)],
  ["weighted Parzen", new Parzen(ranked(SHOCKS, 0.9), 0.4)],
])("the %s marginal", (_, marginal) => {
  test("has tails whose differences are the integrals of its density", () => {
    for (const order of [0, 1, 2]) {
      const integral = midpointRule((x) => x ** order * marginal.density(x), -1.5, 1);
      expectClose(marginal.tail(1, false)[order] - marginal.tail(-1.5, false)[order], integral, 1e-7, 1);
      expectClose(marginal.tail(-1.5, true)[order] - marginal.tail(1, true)[order], integral, 1e-7, 1);
    }
    expectClose(marginal.tail(0.3, true)[0] + marginal.tail(0.3, false)[0], 1, 1e-14);
  });

  test("has the moments of its density", () => {
    for (const order of [1, 2, 3, 4]) {
      const integral = midpointRule((x) => x ** order * marginal.density(x), -99.75, 100.25, 100000);
      expectClose(marginal.moment(order), integral, 1e-4, 1);
    }
  });

  test("draws from its own law", () => {
    const random = new Random(2);
    const draws = Array.from({ length: 40000 }, () => marginal.draw(random));
    for (const x of [-2, -0.5, 0.1, 1.2]) {
      const p = marginal.tail(x, false)[0];
      const share = draws.filter((draw) => draw <= x).length / draws.length;
      expectClose(share, p, 4, Math.sqrt((p * (1 - p)) / draws.length));
    }
  });

  test("is followed by its pieces to seven digits", () => {
    const { edges, coefficients } = marginal.pieces();
    for (let piece = 0; piece + 1 < edges.length; piece++) {
      const along = 0.37 * (edges[piece + 1] - edges[piece]);
      const density = marginal.density(edges[piece] + along);
      expectClose(densityInPiece(coefficients, piece, along), density, 1e-7, density + 1e-7);
    }
  });
});

describe("the asymmetric t fit", () => {
  test("recovers the parameters of simulated data", () => {
    const fit = fitAsymmetricT(ranked(twoPieceSample(240000, 0.1, { scale: 0.9, df: 3 }, { scale: 0.6, df: 7 }, 3)));
    expectClose(fit.median, 0.1, 0.015, 1);
    expectClose(fit.lower.scale, 0.9, 0.025);
    expectClose(fit.upper.scale, 0.6, 0.025);
    expectClose(fit.lower.df, 3, 0.06);
    expectClose(fit.upper.df, 7, 0.12);
    expect(fit.caution).toBeUndefined();
  });

  test("is a maximum of the weighted likelihood", () => {
    const values = twoPieceSample(2000, 0, { scale: 1, df: 4 }, { scale: 1, df: 5 }, 4);
    const shocks = ranked(values, 0.999);
    const { median, lower, upper } = fitAsymmetricT(shocks);
    const likelihood = (...halves) => {
      const law = new AsymmetricT(median, ...halves);
      return shocks.values.reduce((sum, x, i) => sum + shocks.weights[i] * Math.log(law.density(x)), 0);
    };
    for (const key of ["scale", "df"]) {
      for (const factor of [0.98, 1.02]) {
        expect(likelihood({ ...lower, [key]: lower[key] * factor }, upper)).toBeLessThan(likelihood(lower, upper));
        expect(likelihood(lower, { ...upper, [key]: upper[key] * factor })).toBeLessThan(likelihood(lower, upper));
      }
    }
  });

  test("swaps its halves when the shocks change sign", () => {
    const [fit, mirror] = [SHOCKS, SHOCKS.map((x) => -x)].map((values) => fitAsymmetricT(ranked(values.slice(1))));
    expectClose(mirror.median, -fit.median, 1e-12, 1);
    expectClose(mirror.lower.df, fit.upper.df, 1e-5);
    expectClose(mirror.upper.scale, fit.lower.scale, 1e-6);
  });

  test("stops short of two degrees of freedom, and says so", () => {
    const fit = fitAsymmetricT(ranked(twoPieceSample(2000, 0, { scale: 1, df: 1 }, { scale: 1, df: 5 }, 5)));
    expect(fit.lower.df).toBe(DF_RANGE.low);
    expect(fit.caution).toMatch(/as heavy as/);
    expect(fit.moment(4)).toBe(Infinity);
  });

  test("refuses a history that is mostly one value", () => {
    expect(() => fitAsymmetricT(ranked([...SHOCKS, ...new Array(400).fill(0)]))).toThrow(/stale prices/);
  });
});

describe("the Parzen fit", () => {
  const normalScores = Array.from({ length: 1000 }, (_, i) => normalQuantile((i + 0.5) / 1000));

  test("takes Silverman's bandwidth, as the half-width of a biweight", () => {
    expectClose(silvermanBandwidth(ranked(normalScores)), 2.6226 * 0.9 * 1000 ** -0.2, 1e-4);
  });

  test("recovers a known law, with a seventh of the squared bandwidth added to its variance", () => {
    const fit = new Parzen(ranked(normalScores), 0.5);
    const deviation = Math.sqrt(1 + 0.25 / 7);
    expectClose(fit.moment(2), deviation ** 2, 2e-3);
    for (const p of [0.01, 0.3, 0.95]) expectClose(fit.tail(deviation * normalQuantile(p), false)[0], p, 5e-3);
  });
});
