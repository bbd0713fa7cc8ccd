import { add, affine, complex, type Complex, log1p } from "../../math/complex";
import { REAL_LINE } from "../../math/interval";
import { lazy } from "../../math/lazy";
import { findRoot } from "../../math/solvers/roots";
import type { AnalyticVariable, Cumulants, Moments, Quadratic, StudentLoss } from "../loss";
import { countOrders, momentsFromCentral } from "../moments";
import {
  drawQuadratic,
  logDeterminantPart,
  nearVertex,
  quadraticCost,
  quadraticCumulants,
  quadraticStrip,
  quadraticSupport,
  rationalPart,
} from "./quadratic";

const MAX_DOUBLINGS = 400;

/** The loss of a book on multivariate t factors, with `quadratic` in units of the scale matrix. */
export function studentLoss(quadratic: Quadratic, df: number): StudentLoss {
  return {
    kind: "student",
    quadratic,
    df,
    support: quadraticSupport(quadratic),
    excess: (x, extraDf) => excessVariable(quadratic, df, x, df + extraDf),
    moments: () => studentMoments(quadratic, df),
    sampler: (random) => () => drawQuadratic(quadratic, random, Math.sqrt(df / (2 * random.gamma(df / 2)))),
  };
}

/**
 * Colldeforns-Papiol and Ortiz-Gracia (73): K(s) = −½ Σ log(1 − l s) − (mixingDf/2) log(1 − 2A(s)/df), with A the
 * rational part of the normal book's exponent. (1 − 2A/df)/s stays in the lower half-plane while s is in the upper
 * one, so the principal logarithm is the right branch and every singularity is real.
 */
function excessVariable(quadratic: Quadratic, df: number, x: number, mixingDf: number): AnalyticVariable {
  const gap = nearVertex(quadratic) - x;
  const cumulant = (s: Complex): Complex => {
    const mixing = log1p(affine(rationalPart(quadratic, s, gap), -2 / df));
    return add(logDeterminantPart(quadratic, s), affine(mixing, -mixingDf / 2));
  };
  const cumulants = lazy(() => excessCumulants(quadratic, df, x, mixingDf));
  const strip = lazy(() => {
    const room = (s: number): number => 1 - (2 * rationalPart(quadratic, complex(s), gap).re) / df;
    const poles = quadraticStrip(quadratic);
    const unit = 1 / Math.sqrt(cumulants()[1]);
    return { low: firstZero(room, -unit, poles.low), high: firstZero(room, unit, poles.high) };
  });
  return {
    cumulant,
    exponent: (s, level) => add(cumulant(s), affine(s, -level)),
    cumulants,
    get strip() {
      return strip();
    },
    support: REAL_LINE,
    cusp: 0,
    cost: 2 + quadraticCost(quadratic),
  };
}

/** Where a concave function that is 1 at the origin first reaches zero on the way to `pole`; else `pole`. */
function firstZero(f: (s: number) => number, unit: number, pole: number): number {
  const last = pole * (1 - 4 * Number.EPSILON);
  let inner = 0;
  for (let doublings = 0; doublings < MAX_DOUBLINGS && inner !== last; doublings++) {
    const outer = Math.sign(unit) * Math.min(Math.abs(unit) * 2 ** doublings, Math.abs(last));
    // The arctangent tames the plunge towards the pole, which would slow the interpolation.
    if (f(outer) <= 0) return findRoot((s) => Math.atan(f(s)), { low: inner, high: outer });
    inner = outer;
  }
  return pole;
}

/** The normal book's cumulants split into the parts that come from curvature alone and those that involve b². */
function splitCumulants(quadratic: Quadratic): { curved: Cumulants; sloped: Cumulants } {
  let [second, third, fourth] = [0, 0, 0];
  quadratic.linear.forEach((b, j) => {
    const l = quadratic.curvature[j];
    second += b * b;
    third += 3 * b * b * l;
    fourth += 12 * b * b * l * l;
  });
  const linear = new Float64Array(quadratic.linear.length);
  return { curved: quadraticCumulants({ ...quadratic, constant: 0, linear }), sloped: [0, second, third, fourth] };
}

/** By Faà di Bruno's formula for −(mixingDf/2) log(1 − g), where g = 2A/df has the derivatives g1 to g4 at zero. */
function excessCumulants(quadratic: Quadratic, df: number, x: number, mixingDf: number): Cumulants {
  const { curved, sloped } = splitCumulants(quadratic);
  const [g1, g2, g3, g4] = [quadratic.constant - x, ...sloped.slice(1)].map((derivative) => (2 * derivative) / df);
  const shape = mixingDf / 2;
  return [
    curved[0] + shape * g1,
    curved[1] + shape * (g2 + g1 ** 2),
    curved[2] + shape * (g3 + 3 * g1 * g2 + 2 * g1 ** 3),
    curved[3] + shape * (g4 + 4 * g1 * g3 + 3 * g2 ** 2 + 12 * g1 ** 2 * g2 + 6 * g1 ** 4),
  ];
}

/**
 * Given w = df/χ², the loss is a normal book whose n-th cumulant is curved_n·w^n + sloped_n·w^(n−1). Its central
 * moments are polynomials in w, and E w^k = Π df/(df − 2i) over i from 1 to k.
 */
function studentMoments(quadratic: Quadratic, df: number): Moments {
  const { curved, sloped } = splitCumulants(quadratic);
  const powerMeans = [1];
  for (let k = 1; k <= 4; k++) powerMeans.push((powerMeans[k - 1] * df) / (df - 2 * k));
  const meanOfProduct = (...polynomials: number[][]): number =>
    polynomials
      .reduce(multiplyPolynomials)
      .reduce((sum, term, k) => (term === 0 ? sum : sum + term * powerMeans[k]), 0);

  const shift = [-curved[0] * powerMeans[1], curved[0]];
  const second = [0, sloped[1], curved[1]];
  const third = [0, 0, sloped[2], curved[2]];
  const fourth = [0, 0, 0, sloped[3], curved[3]];
  const central = [
    quadratic.constant + curved[0] * powerMeans[1],
    meanOfProduct(second) + meanOfProduct(shift, shift),
    meanOfProduct(third) + 3 * meanOfProduct(second, shift) + meanOfProduct(shift, shift, shift),
    meanOfProduct(fourth) +
      3 * meanOfProduct(second, second) +
      4 * meanOfProduct(third, shift) +
      6 * meanOfProduct(second, shift, shift) +
      meanOfProduct(shift, shift, shift, shift),
  ];
  const degree = curved[1] > 0 ? 2 : 1;
  return momentsFromCentral(
    central,
    countOrders((order) => degree * order < df),
  );
}

function multiplyPolynomials(a: number[], b: number[]): number[] {
  const product = new Array<number>(a.length + b.length - 1).fill(0);
  a.forEach((left, i) => b.forEach((right, j) => (product[i + j] += left * right)));
  return product;
}
