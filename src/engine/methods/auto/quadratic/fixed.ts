import type { FixedLoss, Quadratic } from "../../../losses/loss";
import { pathsFor } from "./hyperbola";
import { NEGLIGIBLE, Nodes } from "./nodes";
import { type QuadraticRisk, riskAlong } from "./risk";
import { Saddle } from "./saddle";
import { Sums } from "./sums";
import { Terms } from "./terms";

/** A relative error above each of these allows twice the step again. */
const COARSE = { twice: 1e-6, fourTimes: 1e-2 };
/** Where a sum ends, as a share of its allowed error. Far below it, so that a search sees a smooth function. */
const LAST_TERM = 1e-3;

const terms = new Terms();
const saddle = new Saddle();
const nodes = new Nodes();
const sums = new Sums();

/** A book at a fixed horizon on normal factors, for which `df` is infinite, or on t factors. */
export interface EllipticalBook {
  readonly quadratic: Quadratic;
  readonly df: number;
}

export function ellipticalBook(loss: FixedLoss): EllipticalBook | undefined {
  if (loss.kind === "student") return loss;
  return loss.kind === "transform" && loss.quadratic ? { quadratic: loss.quadratic, df: Infinity } : undefined;
}

/** VaR and ES at an upper tail probability of at most a half; `undefined` unless the error estimate holds. */
export function quadraticRisk(quadratic: Quadratic, tail: number, df: number = Infinity): QuadraticRisk | undefined {
  terms.load(quadratic, df);
  if (!saddle.findForTail(terms, tail)) return undefined;
  const { deviation, vertex, fatness } = terms;
  const scale = { constant: quadratic.constant, unit: deviation, vertex, deviation, fatness };
  for (const path of pathsFor(df)) {
    const risk = nodes.lay(terms, path, saddle, 1, NEGLIGIBLE) && riskAlong(nodes, scale, tail, saddle.x);
    if (risk) return risk;
  }
  return undefined;
}

/** P(L > x), E(L − x)⁺ and the density, with estimates of the errors in the first two. */
export interface UpperTail {
  readonly tail: number;
  readonly stopLoss: number;
  readonly density: number;
  readonly tailError: number;
  readonly stopLossError: number;
}

/**
 * The upper tail at a loss, with no more work than it takes to find it to the share `tolerance` of itself, or of
 * `yardstick` if that is larger. The errors say what was reached; `undefined` if no path serves.
 */
export function upperTail(
  { quadratic, df }: EllipticalBook,
  loss: number,
  tolerance: number,
  yardstick: number,
): UpperTail | undefined {
  terms.load(quadratic, df);
  const { deviation, vertex, fatness } = terms;
  const x = (loss - quadratic.constant) / deviation - vertex;
  const logFloor = Math.log(LAST_TERM * tolerance * yardstick);
  if (!saddle.findAt(terms, x, logFloor)) return undefined;
  if (saddle.logBound < logFloor) {
    const tailError = Math.exp(saddle.logBound);
    const stopLossError = (deviation * tailError * saddle.base) / (saddle.crossing * (1 - fatness));
    return { tail: 0, stopLoss: 0, density: 0, tailError, stopLossError };
  }

  const estimate = Math.exp(saddle.logEstimate());
  const allowed = tolerance * Math.max(estimate, yardstick);
  const share = Math.min(1, allowed / estimate);
  const stride = share > COARSE.fourTimes ? 4 : share > COARSE.twice ? 2 : 1;
  let best: UpperTail | undefined;
  for (const path of pathsFor(df)) {
    if (!nodes.lay(terms, path, saddle, stride, LAST_TERM * share)) continue;
    sums.take(nodes, x, fatness, 1);
    // The rounding of x moves the tail too.
    const tailError = sums.tailError + 8 * Number.EPSILON * Math.abs(vertex * sums.density);
    if (!(tailError < (best?.tailError ?? Infinity))) continue;
    const stopLossError = deviation * (sums.stopLossError + 8 * Number.EPSILON * Math.abs(vertex * sums.tail));
    const [stopLoss, density] = [deviation * sums.stopLoss, sums.density / deviation];
    best = { tail: sums.tail, stopLoss, density, tailError, stopLossError };
    if (sums.tailError <= allowed) break;
  }
  return best;
}
