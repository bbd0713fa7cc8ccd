import gammaln from "@stdlib/math-base-special-gammaln";
import type { Interval } from "../math/interval";
import { columnOf, type Matrix } from "../math/matrix";
import { findMinimum } from "../math/solvers/minimum";
import { shocksOf } from "./volatility/filter";

/** Near 2 a t law of given variance collapses to a point; above 200 no history can tell it from a normal one. */
export const FITTED_DF: Interval = { low: 2.1, high: 200 };
const PRODUCT_RANGE = 1e200;

/**
 * The degrees of freedom of greatest likelihood for a t law of variance 1, on all the factors' standardised changes.
 * Every factor of a multivariate t has the same df, so this composite likelihood (Lindsay) needs no inverse of the
 * covariance, which may be singular. With a `decay` each change is standardised by the EWMA of those before it, as the
 * forecast is. Zeros are left out, since a stale price would pass for a sharp peak.
 */
export function fitDegreesOfFreedom(history: Matrix, decay?: number): number {
  const series = Array.from({ length: history.columns }, (_, j) => {
    const changes = columnOf(history, j);
    return decay === undefined ? standardised(changes) : shocksOf(changes, { model: "ewma", decay });
  });
  const count = series.reduce((sum, shocks) => sum + shocks.length, 0);
  const misfit = (df: number): number =>
    ((df + 1) / 2) * series.reduce((sum, shocks) => sum + logKernel(shocks, 1 / (df - 2)), 0) -
    count * (gammaln((df + 1) / 2) - gammaln(df / 2) - Math.log(df - 2) / 2);
  const inverses = { low: 1 / FITTED_DF.high, high: 1 / FITTED_DF.low };
  const inside = findMinimum((inverse) => misfit(1 / inverse), inverses, 1e-7);
  return [FITTED_DF.high, FITTED_DF.low].find((df) => misfit(df) <= inside.value) ?? 1 / inside.x;
}

/** The changes that are not zero, about their mean; none if they are all alike. */
function standardised(changes: Float64Array): Float64Array {
  const moves = changes.filter((change) => change !== 0);
  const mean = moves.reduce((sum, move) => sum + move, 0) / moves.length;
  const deviation = Math.sqrt(moves.reduce((sum, move) => sum + (move - mean) ** 2, 0) / (moves.length - 1));
  return deviation > 1e-12 * Math.abs(mean) ? moves.map((move) => (move - mean) / deviation) : new Float64Array(0);
}

/** Σ ln(1 + precision·z²), with one logarithm for many terms. */
function logKernel(shocks: Float64Array, precision: number): number {
  let sum = 0;
  let product = 1;
  for (let t = 0; t < shocks.length; t++) {
    product *= 1 + precision * shocks[t] * shocks[t];
    if (product < PRODUCT_RANGE) continue;
    sum += Math.log(product);
    product = 1;
  }
  return sum + Math.log(product);
}
