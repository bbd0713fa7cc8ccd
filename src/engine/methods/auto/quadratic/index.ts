// The hot path of every what-if table: VaR and ES of a normal book from one contour, in storage that is used again.
// It tries a few contours, and leaves a book that needs more care to the general route.
import type { Quadratic } from "../../../losses/loss";
import { lazy } from "../../../math/lazy";
import { LEAN } from "../contour";
import { Hyperbola, Nodes } from "./nodes";
import { findTailSaddle, type TailSaddle } from "./saddle";
import { Sums } from "./sums";
import { Terms } from "./terms";

/** Of the larger of the result and the standard deviation. */
const TOLERANCE = 5e-11;
/** Every fourth node is enough to bring x close. */
const ROUGH_STRIDE = 4;
const MAX_PASSES = 5;
/** From this relative miss in the tail, its cubic Taylor polynomial in x leaves only rounding. */
const LAST_MISS = 5e-4;

/**
 * The first step is the largest at which the sum over every other node usually meets the tolerance; the full sum is
 * then good to rounding. Each shape is tried leaning to either side.
 */
const HYPERBOLAS = [
  lazy(() => new Hyperbola(LEAN, 0.058)),
  lazy(() => new Hyperbola(LEAN, 0.029)),
  lazy(() => new Hyperbola(LEAN / 4, 0.015)),
];

const terms = new Terms();
const nodes = new Nodes();
const sums = new Sums();

export interface QuadraticRisk {
  readonly valueAtRisk: number;
  readonly valueAtRiskError: number;
  readonly shortfall: number;
  readonly shortfallError: number;
  readonly deviation: number;
}

/** VaR and ES at an upper tail probability of at most a half; `undefined` unless the error estimate holds. */
export function quadraticRisk(quadratic: Quadratic, tail: number): QuadraticRisk | undefined {
  terms.load(quadratic);
  const saddle = findTailSaddle(terms, tail);
  if (!saddle) return undefined;
  const { crossing, sharpness, x } = saddle;
  // As wide as the pole at 0, the nearest pole of K and the integrand's own bell allow.
  const width = Math.min(2 * crossing, 1.7 * (1 / terms.highest - crossing), 4 / Math.sqrt(sharpness));
  // Far from the real axis the integrand behaves like e^(−sx), with x measured from the vertex.
  const decaying = x >= 0 ? 1 : -1;
  for (let attempt = 0; attempt < 2 * HYPERBOLAS.length; attempt++) {
    const hyperbola = HYPERBOLAS[attempt >> 1]();
    if (!nodes.lay(terms, hyperbola, attempt % 2 === 0 ? decaying : -decaying, crossing, width, x)) continue;
    const risk = riskAlongNodes(quadratic.constant, tail, saddle, hyperbola.step);
    if (risk) return risk;
  }
  return undefined;
}

/** Moves x to the quantile by Halley's method on the logarithm of the tail. */
function riskAlongNodes(constant: number, tail: number, saddle: TailSaddle, step: number): QuadraticRisk | undefined {
  let { x } = saddle;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    sums.take(nodes, x, pass === 0 ? ROUGH_STRIDE : 1);
    const miss = Math.log(sums.tail / tail);
    const hazard = sums.density / sums.tail;
    if (!(hazard > 0 && Math.abs(miss) < 1)) return undefined;
    const newton = miss / hazard;
    const move = newton / (1 + (newton * (hazard - sums.second / sums.density)) / 2);
    // What the cubic leaves out is at most its own last term times the largest |s·move|.
    const beyondCubic = Math.abs((sums.third * move * move * move) / 6) * Math.min(1, Math.abs(move) * sums.farthest);
    if (pass > 0 && Math.abs(miss) < LAST_MISS && beyondCubic < 1e-14 * sums.tail) {
      return finish(constant, tail, x, move, saddle.crossing, step);
    }
    x += move;
  }
  return undefined;
}

/** Carries the sums over the last short `move` by their Taylor series, and checks the error estimates. */
function finish(
  constant: number,
  tail: number,
  x: number,
  move: number,
  crossing: number,
  step: number,
): QuadraticRisk | undefined {
  const { density, second, third } = sums;
  const { deviation, vertex } = terms;
  const excess = sums.tail - tail - move * (density - move * (second / 2 - (move * third) / 6));
  const quantile = x + move + excess / density + vertex;
  const stopLoss =
    sums.stopLoss - move * (sums.tail - move * (density / 2 - move * (second / 6 - (move * third) / 24)));
  const valueAtRisk = constant + deviation * quantile;
  const shortfall = constant + deviation * (x + move + vertex + stopLoss / tail);

  // The terms fall by at least e^(−step/2) each, so the rest of the series is at most this.
  const rest = (2 * sums.lastTerm) / step;
  const rounding = 8 * Number.EPSILON * Math.abs(vertex);
  const valueAtRiskError = deviation * ((sums.tailChange + rest) / density + rounding);
  const shortfallError = deviation * ((sums.stopLossChange + rest / crossing) / tail + rounding);
  const holds =
    valueAtRiskError <= TOLERANCE * Math.max(deviation, Math.abs(valueAtRisk)) &&
    shortfallError <= TOLERANCE * Math.max(deviation, Math.abs(shortfall));
  return holds ? { valueAtRisk, valueAtRiskError, shortfall, shortfallError, deviation } : undefined;
}
