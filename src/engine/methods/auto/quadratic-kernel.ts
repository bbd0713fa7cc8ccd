import type { Quadratic } from "../../losses/loss";
import { hasNearVertex } from "../../losses/quadratic";
import { normalQuantile } from "../../math/normal";
import { LEAN } from "./contour";

// The hot path of every what-if table: VaR and ES of a normal book from one contour, with no allocation. It makes
// one attempt on each side, and leaves a book that needs more care to the general route.

const STEP = 0.05;
const WIDTHS = 2;
const MAX_NODES = 400;
/** Every fourth node is enough to bring x close. */
const ROUGH_STRIDE = 4;
const TOLERANCE = 5e-11;
const NEGLIGIBLE = 1e-13;
const GROWTH = 4;
const MAX_SADDLE_STEPS = 30;
const MAX_PASSES = 4;
/** Halley's method triples the digits, so a step from this relative miss ends below rounding. */
const LAST_MISS = 2e-5;

const [SIN_LEAN, COS_LEAN] = [Math.sin(LEAN), Math.cos(LEAN)];
const COSH = Float64Array.from({ length: MAX_NODES }, (_, k) => Math.cosh(k * STEP));
const SINH = Float64Array.from({ length: MAX_NODES }, (_, k) => Math.sinh(k * STEP));

/** For each node: s, the exponent's rational part, and ds/(πi·s·√det), each as real and imaginary part. */
const NODE_SIZE = 6;
const nodes = new Float64Array(MAX_NODES * NODE_SIZE);
/** For each direction: l, and b²/2l or b²/2 according to whether its square is completed. */
const TERM_SIZE = 3;
let terms = new Float64Array(64 * TERM_SIZE);

/** The state of the calculation under way, in standard deviations and with x measured from the near vertex. */
const state = { size: 0, highest: 0, crossing: 0.5, width: 0.5, x: 0.5, count: 0 };
/** Sums over the nodes: P(L > x), the density and its slope, the stop-loss, and two of them from every other node. */
const sums = { tail: 0.5, density: 0.5, slope: 0.5, stopLoss: 0.5, coarseTail: 0.5, coarseStopLoss: 0.5, last: 0.5 };

export interface QuadraticRisk {
  readonly valueAtRisk: number;
  readonly valueAtRiskError: number;
  readonly shortfall: number;
  readonly shortfallError: number;
  readonly deviation: number;
}

/** VaR and ES at an upper tail probability of at most a half; `undefined` unless the error estimate holds. */
export function quadraticRisk({ constant, linear, curvature }: Quadratic, tail: number): QuadraticRisk | undefined {
  let variance = 0;
  for (let j = 0; j < linear.length; j++) variance += linear[j] * linear[j] + 0.5 * curvature[j] * curvature[j];
  const deviation = Math.sqrt(variance);
  const vertex = loadTerms(linear, curvature, deviation);
  if (!placeSaddle(tail)) return undefined;

  const start = state.x;
  const side = start >= 0 ? 1 : -1;
  if (!solve(side, start, tail) && !solve(-side, start, tail)) return undefined;
  const x = state.x + vertex;
  const rounding = 8 * Number.EPSILON * Math.abs(vertex);
  const valueAtRiskError = (Math.abs(sums.tail - sums.coarseTail) + sums.last) / sums.density + rounding;
  const shortfallError = (Math.abs(sums.stopLoss - sums.coarseStopLoss) + sums.last / state.crossing) / tail + rounding;
  if (!(Math.max(valueAtRiskError, shortfallError) <= TOLERANCE)) return undefined;
  return {
    valueAtRisk: constant + deviation * x,
    valueAtRiskError: deviation * valueAtRiskError,
    shortfall: constant + deviation * (x + sums.stopLoss / tail),
    shortfallError: deviation * shortfallError,
    deviation,
  };
}

/** Returns the near vertex. Directions without curvature are merged into one. */
function loadTerms(linear: Float64Array, curvature: Float64Array, deviation: number): number {
  if (terms.length < (linear.length + 1) * TERM_SIZE) terms = new Float64Array((linear.length + 1) * TERM_SIZE);
  let [size, vertex, flat, highest] = [0, 0, 0, 0];
  for (let j = 0; j < linear.length; j++) {
    const b = linear[j] / deviation;
    const l = curvature[j] / deviation;
    if (l === 0) {
      flat += 0.5 * b * b;
      continue;
    }
    const isNear = hasNearVertex(b, l);
    terms[size++] = l;
    vertex -= terms[size++] = isNear ? (0.5 * b * b) / l : 0;
    terms[size++] = isNear ? 0 : 0.5 * b * b;
    highest = Math.max(highest, l);
  }
  if (flat > 0) {
    terms[size++] = 0;
    terms[size++] = 0;
    terms[size++] = flat;
  }
  state.size = size;
  state.highest = highest;
  return vertex;
}

/**
 * Finds the saddle s of K(s) − sx − log s and a first x together, by Newton's method in log s on the saddle-point
 * estimate of the tail, exp(K − sx) / (s·√(2π(K″ + 1/s²))).
 */
function placeSaddle(tail: number): boolean {
  const { size, highest } = state;
  const z = -normalQuantile(tail);
  const logTail = Math.log(tail);
  const normalSaddle = z / 2 + Math.sqrt((z * z) / 4 + 1);
  let [low, high] = [0, 1 / highest];
  let s = normalSaddle / (1 + normalSaddle * highest);
  for (let count = 0; count < MAX_SADDLE_STEPS; count++) {
    let [rational, first, second, determinant, logDeterminant] = [0, -1 / s, 1 / (s * s), 1, 0];
    for (let j = 0; j < size; j += TERM_SIZE) {
      const l = terms[j];
      const inverse = 1 / (1 - l * s);
      const near = terms[j + 1] * inverse;
      const far = terms[j + 2] * inverse;
      rational += s * (near + far * s);
      first += inverse * (0.5 * l + near) + far * s * (1 + inverse);
      second += inverse * inverse * (0.5 * l * l + 2 * (l * near + far));
      determinant *= inverse;
      if (determinant > 1e100 || determinant < 1e-100) {
        logDeterminant += Math.log(determinant);
        determinant = 1;
      }
    }
    const sharpness = s * s * second;
    const miss = 0.5 * (logDeterminant + Math.log(determinant / (2 * Math.PI * sharpness))) + rational - s * first - logTail;
    if (Math.abs(miss) < 0.03) {
      state.crossing = s;
      state.x = first;
      state.width = Math.min(s, 1 / highest - s, WIDTHS / Math.sqrt(second));
      return true;
    }
    if (miss > 0) low = s;
    else high = s;
    const next = s * Math.exp(miss / Math.max(0.5, sharpness - 1));
    s = next > low && next < high ? next : (low + high) / 2;
  }
  return false;
}

/** Lays the contour on one side, and moves x to the quantile by Halley's method on the logarithm of the tail. */
function solve(side: number, start: number, tail: number): boolean {
  state.x = start;
  if (!layNodes(side * SIN_LEAN)) return false;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    sumNodes(pass === 0 ? ROUGH_STRIDE : 1);
    const miss = Math.log(sums.tail / tail);
    const hazard = sums.density / sums.tail;
    const newton = miss / hazard;
    const step = newton / (1 + (newton * (sums.slope / sums.density + hazard)) / 2);
    if (!(hazard > 0 && Math.abs(miss) < 1)) return false;
    state.x += step;
    if (pass > 0 && Math.abs(miss) < LAST_MISS) {
      const change = step * (sums.tail - (step * sums.density) / 2);
      sums.stopLoss -= change;
      sums.coarseStopLoss -= change;
      return true;
    }
  }
  return false;
}

/** Evaluates the transform at each node until the terms have died. False if they grow or last too long. */
function layNodes(sine: number): boolean {
  const { size, crossing, width, x } = state;
  let [firstSize, firstExponent] = [0, 0];
  for (let k = 0; k < MAX_NODES; k++) {
    const sRe = crossing + width * sine * (COSH[k] - 1);
    const sIm = width * COS_LEAN * SINH[k];
    let sumRe = 0;
    let sumIm = 0;
    let productRe = 1;
    let productIm = 0;
    let logScale = 0;
    let sign = 1;
    for (let j = 0; j < size; j += TERM_SIZE) {
      const re = 1 - terms[j] * sRe;
      const im = terms[j] * sIm;
      const inverse = 1 / (re * re + im * im);
      const topRe = inverse * (terms[j + 1] + terms[j + 2] * sRe);
      const topIm = inverse * terms[j + 2] * sIm;
      sumRe += topRe * re - topIm * im;
      sumIm += topRe * im + topIm * re;
      // The product is of conjugates. Each time that it crosses the cut, its square root changes sign.
      const nextIm = productRe * im + productIm * re;
      productRe = productRe * re - productIm * im;
      if (im > 0 ? productIm >= 0 && nextIm < 0 : productIm < 0 && nextIm >= 0) sign = -sign;
      productIm = nextIm;
      if (j % (16 * TERM_SIZE) === 15 * TERM_SIZE) {
        const scale = Math.abs(productRe) + Math.abs(productIm);
        logScale += Math.log(scale);
        productRe /= scale;
        productIm /= scale;
      }
    }
    // 1/√det = √(conjugate of det) / |det|.
    const modulus = Math.sqrt(productRe * productRe + productIm * productIm);
    const larger = Math.sqrt(0.5 * (modulus + Math.abs(productRe)));
    const smaller = (0.5 * Math.abs(productIm)) / larger;
    const rootRe = productRe >= 0 ? larger : smaller;
    const rootIm = (productIm < 0 ? -1 : 1) * (productRe >= 0 ? smaller : larger);
    const share = ((k === 0 ? 0.5 : 1) * sign * width * STEP) / (Math.PI * modulus * (sRe * sRe + sIm * sIm));
    const alongRe = share * (COS_LEAN * COSH[k] * sRe - sine * SINH[k] * sIm);
    const alongIm = -share * (COS_LEAN * COSH[k] * sIm + sine * SINH[k] * sRe);

    const at = k * NODE_SIZE;
    nodes[at] = sRe;
    nodes[at + 1] = sIm;
    nodes[at + 2] = sumRe * sRe - sumIm * sIm - 0.5 * logScale;
    nodes[at + 3] = sumRe * sIm + sumIm * sRe;
    nodes[at + 4] = alongRe * rootRe - alongIm * rootIm;
    nodes[at + 5] = alongRe * rootIm + alongIm * rootRe;
    if (k % 2 !== 0) continue;

    const exponent = nodes[at + 2] - sRe * x;
    if (k === 0) firstExponent = exponent;
    const termSize = Math.exp(exponent - firstExponent) * (Math.abs(nodes[at + 4]) + Math.abs(nodes[at + 5]));
    if (k === 0) firstSize = termSize;
    if (!(termSize < firstSize * Math.exp(GROWTH))) return false;
    if (termSize < NEGLIGIBLE * firstSize) {
      state.count = k + 1;
      return modulus < Infinity;
    }
  }
  return false;
}

function sumNodes(stride: number): void {
  const { count, x } = state;
  let tail = 0;
  let density = 0;
  let slope = 0;
  let stopLoss = 0;
  let evenTail = 0;
  let evenStopLoss = 0;
  let last = 0;
  for (let k = 0; k < count; k += stride) {
    const at = k * NODE_SIZE;
    const sRe = nodes[at];
    const sIm = nodes[at + 1];
    const size = Math.exp(nodes[at + 2] - sRe * x);
    const phase = nodes[at + 3] - sIm * x;
    const cosine = size * Math.cos(phase);
    const sine = size * Math.sin(phase);
    const re = cosine * nodes[at + 4] - sine * nodes[at + 5];
    const im = cosine * nodes[at + 5] + sine * nodes[at + 4];
    const overS = (re * sRe + im * sIm) / (sRe * sRe + sIm * sIm);
    tail += re;
    stopLoss += overS;
    density += re * sRe - im * sIm;
    slope -= re * (sRe * sRe - sIm * sIm) - 2 * im * sRe * sIm;
    if (k % 2 === 0) {
      evenTail += re;
      evenStopLoss += overS;
    }
    last = Math.abs(re) + Math.abs(im);
  }
  sums.tail = stride * tail;
  sums.density = stride * density;
  sums.slope = stride * slope;
  sums.stopLoss = stride * stopLoss;
  sums.coarseTail = 2 * evenTail;
  sums.coarseStopLoss = 2 * evenStopLoss;
  // The terms fall by at least e^(−STEP/2) each, so the rest of the series is at most this.
  sums.last = (2 * last) / STEP;
}
