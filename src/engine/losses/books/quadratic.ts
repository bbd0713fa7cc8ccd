import { add, type Complex } from "../../math/complex";
import type { Interval } from "../../math/interval";
import type { Random } from "../../math/random";
import type { AnalyticVariable, Cumulants, Quadratic, TransformLoss } from "../loss";
import { momentsFromCumulants } from "../moments";
import { IDENTITY_PAYOFF } from "../payoff";

/**
 * A term's square is completed only if its vertex lies within this many standard deviations of the factor. Beyond,
 * dividing by the curvature would lose digits, and the vertex has probability below 1e-300 anyway.
 */
const FARTHEST_VERTEX = 40;

export function hasNearVertex(linear: number, curvature: number): boolean {
  return curvature !== 0 && Math.abs(linear) <= FARTHEST_VERTEX * Math.abs(curvature);
}

/** The constant, plus the value at its vertex of each term whose vertex is near. */
export function nearVertex({ constant, linear, curvature }: Quadratic): number {
  let vertex = constant;
  for (let j = 0; j < linear.length; j++) {
    if (hasNearVertex(linear[j], curvature[j])) vertex -= (0.5 * linear[j] * linear[j]) / curvature[j];
  }
  return vertex;
}

/** The range of the quadratic: bounded on one side if the curvatures share a sign and no term is purely linear. */
export function quadraticSupport({ constant, linear, curvature }: Quadratic): Interval {
  let low = constant;
  let high = constant;
  for (let j = 0; j < linear.length; j++) {
    if (linear[j] === 0 && curvature[j] === 0) continue;
    const atVertex = (-0.5 * linear[j] * linear[j]) / curvature[j];
    low += curvature[j] > 0 ? atVertex : -Infinity;
    high += curvature[j] < 0 ? atVertex : Infinity;
  }
  return { low, high };
}

/** Between the poles 1/l_j nearest to zero. */
export function quadraticStrip({ curvature }: Quadratic): Interval {
  let lowest = 0;
  let highest = 0;
  for (let j = 0; j < curvature.length; j++) {
    lowest = Math.min(lowest, curvature[j]);
    highest = Math.max(highest, curvature[j]);
  }
  return { low: lowest < 0 ? 1 / lowest : -Infinity, high: highest > 0 ? 1 / highest : Infinity };
}

/** For standard normal X_j: κ_n = ½ (n − 1)! Σ l^n + ½ n! Σ b² l^(n−2). */
export function quadraticCumulants({ constant, linear, curvature }: Quadratic): Cumulants {
  let [first, second, third, fourth] = [constant, 0, 0, 0];
  for (let j = 0; j < linear.length; j++) {
    const bb = linear[j] * linear[j];
    const l = curvature[j];
    first += 0.5 * l;
    second += bb + 0.5 * l * l;
    third += l * (3 * bb + l * l);
    fourth += l * l * (12 * bb + 3 * l * l);
  }
  return [first, second, third, fourth];
}

/** −½ Σ log(1 − l_j s), with the branch followed factor by factor: one logarithm, counting turns about the origin. */
export function logDeterminantPart({ curvature }: Pick<Quadratic, "curvature">, s: Complex): Complex {
  let re = 1;
  let im = 0;
  let turns = 0;
  let logScale = 0;
  for (let j = 0; j < curvature.length; j++) {
    const factorRe = 1 - curvature[j] * s.re;
    const factorIm = -curvature[j] * s.im;
    const nextIm = re * factorIm + im * factorRe;
    re = re * factorRe - im * factorIm;
    // Each factor turns by less than π, so a change of half-plane against its direction crosses the cut.
    if (factorIm > 0 && im >= 0 && nextIm < 0) turns++;
    else if (factorIm < 0 && im < 0 && nextIm >= 0) turns--;
    im = nextIm;
    const size = Math.abs(re) + Math.abs(im);
    if (size > 1e30 || size < 1e-30) {
      logScale += Math.log(size);
      re /= size;
      im /= size;
    }
  }
  return {
    re: -0.5 * logScale - 0.25 * Math.log(re * re + im * im),
    im: -0.5 * Math.atan2(im + 0, re) - Math.PI * turns,
  };
}

/**
 * (c − level)·s + Σ ½ b_j² s² / (1 − l_j s). A term with a near vertex is written as (b²/2l)(s/(1 − ls) − s), and its
 * −s joins the first product, so that nothing cancels for large s. `gap` is `nearVertex` less the level.
 */
export function rationalPart({ linear, curvature }: Quadratic, s: Complex, gap: number): Complex {
  let re = gap;
  let im = 0;
  for (let j = 0; j < linear.length; j++) {
    const b = linear[j];
    if (b === 0) continue;
    const l = curvature[j];
    const factorRe = 1 - l * s.re;
    const factorIm = l * s.im;
    const weight = (0.5 * b * b) / (factorRe * factorRe + factorIm * factorIm);
    if (hasNearVertex(b, l)) {
      re += (weight / l) * factorRe;
      im += (weight / l) * factorIm;
    } else {
      re += weight * (s.re * factorRe - s.im * factorIm);
      im += weight * s.im;
    }
  }
  return { re: re * s.re - im * s.im, im: re * s.im + im * s.re };
}

/** The quadratic in standard normal variables: Ortiz-Gracia and Oosterlee (4). */
export function quadraticVariable(quadratic: Quadratic): AnalyticVariable {
  const vertex = nearVertex(quadratic);
  const exponent = (s: Complex, level: number): Complex =>
    add(logDeterminantPart(quadratic, s), rationalPart(quadratic, s, vertex - level));
  return {
    exponent,
    cumulant: (s) => exponent(s, 0),
    cumulants: () => quadraticCumulants(quadratic),
    strip: quadraticStrip(quadratic),
    support: quadraticSupport(quadratic),
    cusp: cuspOf(quadratic, vertex),
    cost: quadraticCost(quadratic),
  };
}

export function quadraticCost({ linear }: Quadratic): number {
  return 2 + linear.length / 4;
}

function cuspOf({ linear, curvature }: Quadratic, vertex: number): number | undefined {
  for (let j = 0; j < linear.length; j++) {
    if (linear[j] !== 0 && !hasNearVertex(linear[j], curvature[j])) return undefined;
  }
  return vertex;
}

/** One draw of the quadratic with X_j = stretch·Z_j. */
export function drawQuadratic({ constant, linear, curvature }: Quadratic, random: Random, stretch: number): number {
  let loss = constant;
  for (let j = 0; j < linear.length; j++) {
    const shock = stretch * random.normal();
    loss += shock * (linear[j] + 0.5 * curvature[j] * shock);
  }
  return loss;
}

/** The loss of a book on normal factors. */
export function quadraticLoss(quadratic: Quadratic): TransformLoss {
  const variable = quadraticVariable(quadratic);
  return {
    kind: "transform",
    quadratic,
    variable,
    payoff: IDENTITY_PAYOFF,
    support: variable.support,
    moments: () => momentsFromCumulants(variable.cumulants()),
    sampler: (random) => () => drawQuadratic(quadratic, random, 1),
  };
}
