import {
  type Constraint,
  constrainedMinimum,
  type SmoothPoint,
  type SmoothProblem,
} from "../../math/solvers/constrained-minimum";
import type { Moves, Recursion } from "./recursion";

const LEAST_OMEGA = 1e-6;
const MOST_PERSISTENCE = 0.999;
/** On omega, alpha, gamma and beta: the variance stays positive, and a shock dies away. */
const CONSTRAINTS: readonly Constraint[] = [
  { normal: [1, 0, 0, 0], least: LEAST_OMEGA },
  { normal: [0, 1, 0, 0], least: 0 },
  { normal: [0, 1, 1, 0], least: 0 },
  { normal: [0, 0, 0, 1], least: 0 },
  { normal: [0, -1, -0.5, -1], least: -MOST_PERSISTENCE },
];
/** The likelihood has local maxima, so the search starts from each of these alphas and betas. */
const STARTS = [
  [0.05, 0.9],
  [0.02, 0.97],
  [0.15, 0.6],
  [0.1, 0.1],
];
/** A later start must be better by this much, so that rounding never chooses between equal fits. */
const BETTER_BY = 1e-6;
const TOLERANCE = 1e-9;
/** Added to the information's diagonal, as a share of it: moves of one size or sign leave it singular. */
const RIDGE = 1e-8;
const PRODUCT_RANGE = 1e200;

/**
 * The GARCH(1,1) recursion of greatest normal likelihood (Bollerslev), or with `isAsymmetric` that of Glosten,
 * Jagannathan and Runkle. `omega` is in the moves' own units.
 */
export function fitGarch(moves: Moves, isAsymmetric: boolean): Recursion {
  const problem: SmoothProblem = {
    at: (x) => misfitAt(moves, x),
    inverseCurvature: (x) => inverseOn(informationAt(moves, x), isAsymmetric ? [0, 1, 2, 3] : [0, 1, 3]),
    constraints: CONSTRAINTS,
    tolerance: TOLERANCE,
  };
  const [first, ...later] = STARTS.map(([a, b]) => [1 - a - b, a, 0, b]);
  let best = constrainedMinimum(problem, first);
  for (const start of later) {
    const found = constrainedMinimum(problem, start, best);
    if (found.value < best.value - BETTER_BY) best = found;
  }
  const [omega, alpha, gamma, beta] = best.x;
  const onBound = (value: number): number => (value < 1e-12 ? 0 : value);
  return {
    omega,
    alpha: onBound(alpha),
    gamma: isAsymmetric ? onBound(alpha + gamma) - onBound(alpha) : 0,
    beta: onBound(beta),
  };
}

/** ½ Σ (ln v + x²/v) and its gradient. Each derivative of v follows a recursion of its own with the same beta. */
function misfitAt({ values, backcast }: Moves, x: readonly number[]): SmoothPoint {
  const [omega, alpha, gamma, beta] = x;
  let variance = omega + (alpha + gamma / 2 + beta) * backcast;
  let [byOmega, byAlpha, byGamma, byBeta] = [1, backcast, backcast / 2, backcast];
  let [omegaSlope, alphaSlope, gammaSlope, betaSlope] = [0, 0, 0, 0];
  let sum = 0;
  // A logarithm costs more than all the rest of a period, so the variances are multiplied first.
  let product = 1;
  for (let t = 0; t < values.length; t++) {
    const move = values[t];
    const square = move * move;
    const fall = 0.5 * (move - Math.abs(move)) * move;
    const precision = 1 / variance;
    const surprise = square * precision;
    const weight = (1 - surprise) * precision;
    sum += surprise;
    product *= variance;
    if (product > PRODUCT_RANGE || product < 1 / PRODUCT_RANGE) {
      sum += Math.log(product);
      product = 1;
    }
    omegaSlope += weight * byOmega;
    alphaSlope += weight * byAlpha;
    gammaSlope += weight * byGamma;
    betaSlope += weight * byBeta;
    byOmega = 1 + beta * byOmega;
    byAlpha = square + beta * byAlpha;
    byGamma = fall + beta * byGamma;
    byBeta = variance + beta * byBeta;
    variance = omega + alpha * square + gamma * fall + beta * variance;
  }
  const gradient = [omegaSlope / 2, alphaSlope / 2, gammaSlope / 2, betaSlope / 2];
  return { x, value: (sum + Math.log(product)) / 2, gradient };
}

/** Fisher's information, ½ Σ ∇v ∇vᵀ/v², row after row. */
function informationAt({ values, backcast }: Moves, [omega, alpha, gamma, beta]: readonly number[]): number[] {
  let variance = omega + (alpha + gamma / 2 + beta) * backcast;
  let [o, a, g, b] = [1, backcast, backcast / 2, backcast];
  let [oo, oa, og, ob, aa, ag, ab, gg, gb, bb] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    const weight = 0.5 / (variance * variance);
    oo += weight * o * o;
    oa += weight * o * a;
    og += weight * o * g;
    ob += weight * o * b;
    aa += weight * a * a;
    ag += weight * a * g;
    ab += weight * a * b;
    gg += weight * g * g;
    gb += weight * g * b;
    bb += weight * b * b;
    const move = values[t];
    const fall = 0.5 * (move - Math.abs(move)) * move;
    o = 1 + beta * o;
    a = move * move + beta * a;
    g = fall + beta * g;
    b = variance + beta * b;
    variance = omega + alpha * move * move + gamma * fall + beta * variance;
  }
  return [oo, oa, og, ob, oa, aa, ag, ab, og, ag, gg, gb, ob, ab, gb, bb];
}

/** The inverse of the `free` rows and columns, by Goodnight's sweeps, with zeros elsewhere. */
function inverseOn(matrix: readonly number[], free: readonly number[]): number[] {
  const inverse = matrix.map(() => 0);
  for (const i of free) for (const k of free) inverse[4 * i + k] = matrix[4 * i + k] * (i === k ? 1 + RIDGE : 1);
  for (const p of free) {
    const pivot = inverse[4 * p + p];
    inverse[4 * p + p] = 1;
    for (const k of free) inverse[4 * p + k] /= pivot;
    for (const i of free) {
      if (i === p) continue;
      const factor = inverse[4 * i + p];
      inverse[4 * i + p] = 0;
      for (const k of free) inverse[4 * i + k] -= factor * inverse[4 * p + k];
    }
  }
  return inverse;
}
