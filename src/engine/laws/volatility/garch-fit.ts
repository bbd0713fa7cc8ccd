import { type Constraint, constrainedMinimum, type SmoothProblem } from "../../math/solvers/constrained-minimum";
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
  const { values, backcast } = moves;
  const parameters = new Float64Array(4);
  const sums = new Float64Array(16);
  const problem: SmoothProblem = {
    at(x) {
      parameters.set(x);
      sumMisfit(values, backcast, parameters, sums);
      return { x, value: sums[0], gradient: [sums[1], sums[2], sums[3], sums[4]] };
    },
    inverseCurvature(x) {
      parameters.set(x);
      sumInformation(values, backcast, parameters, sums);
      return inverseOn(sums, isAsymmetric ? [0, 1, 2, 3] : [0, 1, 3]);
    },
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

/**
 * Fills `sums` with ½ Σ (ln v + x²/v) and its gradient. Each derivative of v follows a recursion of its own with the
 * same beta. This loop and the next touch typed arrays alone and destructure nothing: with plain arrays about them, V8
 * compiled them in some runs to code that was three times slower.
 */
function sumMisfit(values: Float64Array, backcast: number, x: Float64Array, sums: Float64Array): void {
  const omega = x[0];
  const alpha = x[1];
  const gamma = x[2];
  const beta = x[3];
  let variance = omega + (alpha + gamma / 2 + beta) * backcast;
  let byOmega = 1;
  let byAlpha = backcast;
  let byGamma = backcast / 2;
  let byBeta = backcast;
  let omegaSlope = 0;
  let alphaSlope = 0;
  let gammaSlope = 0;
  let betaSlope = 0;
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
  sums[0] = (sum + Math.log(product)) / 2;
  sums[1] = omegaSlope / 2;
  sums[2] = alphaSlope / 2;
  sums[3] = gammaSlope / 2;
  sums[4] = betaSlope / 2;
}

/** Fills `sums` with Fisher's information, ½ Σ ∇v ∇vᵀ/v², row after row. */
function sumInformation(values: Float64Array, backcast: number, x: Float64Array, sums: Float64Array): void {
  const omega = x[0];
  const alpha = x[1];
  const gamma = x[2];
  const beta = x[3];
  let variance = omega + (alpha + gamma / 2 + beta) * backcast;
  let o = 1;
  let a = backcast;
  let g = backcast / 2;
  let b = backcast;
  sums.fill(0);
  for (let t = 0; t < values.length; t++) {
    const weight = 0.5 / (variance * variance);
    sums[0] += weight * o * o;
    sums[1] += weight * o * a;
    sums[2] += weight * o * g;
    sums[3] += weight * o * b;
    sums[5] += weight * a * a;
    sums[6] += weight * a * g;
    sums[7] += weight * a * b;
    sums[10] += weight * g * g;
    sums[11] += weight * g * b;
    sums[15] += weight * b * b;
    const move = values[t];
    const fall = 0.5 * (move - Math.abs(move)) * move;
    o = 1 + beta * o;
    a = move * move + beta * a;
    g = fall + beta * g;
    b = variance + beta * b;
    variance = omega + alpha * move * move + gamma * fall + beta * variance;
  }
  for (let i = 1; i < 4; i++) for (let k = 0; k < i; k++) sums[4 * i + k] = sums[4 * k + i];
}

/** The inverse of the `free` rows and columns, by Goodnight's sweeps, with zeros elsewhere. */
function inverseOn(matrix: Float64Array, free: readonly number[]): number[] {
  const inverse = Array.from(matrix, () => 0);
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
