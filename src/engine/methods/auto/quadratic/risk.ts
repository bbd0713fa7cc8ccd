import type { Nodes } from "./nodes";
import { Sums } from "./sums";

/** Of the larger of the result and the standard deviation: half of what normal books are promised, and a fifth for others. */
export const TOLERANCES = { normal: 5e-11, other: 2e-9 };
/** Every fourth node is enough to bring x close. */
const ROUGH_STRIDE = 4;
const MAX_PASSES = 6;
/** From this relative miss in the tail, its cubic Taylor polynomial in x leaves only rounding. */
const LAST_MISS = 5e-4;
/** After a relative miss above this, one of Halley's steps does not reach `LAST_MISS`. */
const ROUGH_MISS = 0.4;

const sums = new Sums();

export interface QuadraticRisk {
  readonly valueAtRisk: number;
  readonly valueAtRiskError: number;
  readonly shortfall: number;
  readonly shortfallError: number;
  /** The width of the loss's bulk, against which errors are measured where the result is smaller. */
  readonly deviation: number;
}

/** The risk, if its error estimates are within the tolerance. */
export function checked(risk: QuadraticRisk, tolerance: number): QuadraticRisk | undefined {
  const holds =
    risk.valueAtRiskError <= tolerance * Math.max(risk.deviation, Math.abs(risk.valueAtRisk)) &&
    risk.shortfallError <= tolerance * Math.max(risk.deviation, Math.abs(risk.shortfall));
  return holds && Number.isFinite(risk.shortfall) ? risk : undefined;
}

/** How the x of some nodes stands for a loss: that is constant + unit·(x + vertex). */
export interface Scale {
  readonly constant: number;
  readonly unit: number;
  readonly vertex: number;
  readonly deviation: number;
  readonly fatness: number;
}

/** Moves x to the quantile by Halley's method on the logarithm of the tail. */
export function riskAlong(nodes: Nodes, scale: Scale, tail: number, start: number): QuadraticRisk | undefined {
  let x = start;
  let isRough = true;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    sums.take(nodes, x, scale.fatness, isRough ? ROUGH_STRIDE : 1);
    const miss = Math.log(sums.tail / tail);
    const hazard = sums.density / sums.tail;
    if (!(hazard > 0 && Math.abs(miss) < 1)) return undefined;
    const newton = miss / hazard;
    const move = newton / (1 + (newton * (hazard - sums.second / sums.density)) / 2);
    // What the cubic leaves out is at most its own last term times the largest |u·move|.
    const beyondCubic = Math.abs((sums.third * move * move * move) / 6) * Math.min(1, Math.abs(move) * sums.farthest);
    if (!isRough && Math.abs(miss) < LAST_MISS && beyondCubic < 1e-14 * sums.tail) return finish(scale, tail, x, move);
    x += move;
    isRough = pass === 0 && Math.abs(miss) > ROUGH_MISS;
  }
  return undefined;
}

/** Carries the sums over the last short `move` by their Taylor series, and checks the error estimates. */
function finish(scale: Scale, tail: number, x: number, move: number): QuadraticRisk | undefined {
  const { density, second, third } = sums;
  const { constant, unit, vertex, deviation, fatness } = scale;
  const excess = sums.tail - tail - move * (density - move * (second / 2 - (move * third) / 6));
  const stopLoss =
    sums.stopLoss - move * (sums.tail - move * (density / 2 - move * (second / 6 - (move * third) / 24)));
  const rounding = 8 * Number.EPSILON * Math.abs(vertex);
  const risk = {
    valueAtRisk: constant + unit * (x + move + excess / density + vertex),
    valueAtRiskError: unit * (sums.tailError / density + rounding),
    shortfall: constant + unit * (x + move + vertex + stopLoss / tail),
    shortfallError: unit * (sums.stopLossError / tail + rounding),
    deviation,
  };
  return checked(risk, fatness === 0 ? TOLERANCES.normal : TOLERANCES.other);
}
