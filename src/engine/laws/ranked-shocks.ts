import { dot } from "../math/matrix";

/** The past shocks along one direction, ascending, with weights that sum to 1. */
export interface RankedShocks {
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

export function rankShocks(shocks: Float64Array, weights: Float64Array): RankedShocks {
  if (weights.every((weight) => weight === weights[0])) return { values: shocks.slice().sort(), weights };
  const order = Array.from(shocks.keys())
    .filter((period) => weights[period] > 0)
    .sort((i, j) => shocks[i] - shocks[j]);
  return { values: Float64Array.from(order, (i) => shocks[i]), weights: Float64Array.from(order, (i) => weights[i]) };
}

/** The number of equally weighted periods that would be as precise (Kish). */
export function effectiveSize(weights: Float64Array): number {
  return 1 / dot(weights, weights);
}

/** Hazen's plotting positions: each shock stands at the middle of its own weight. */
export function plottingPositions({ weights }: RankedShocks): Float64Array {
  let below = 0;
  return weights.map((weight) => (below += weight) - weight / 2);
}

/**
 * A mean of the shocks about the quantile, under a biweight kernel as wide as its sampling error, after Harrell and
 * Davis (1982). A single order statistic would jerk about as a change of gamma turns the direction, and VaR with it.
 */
export function sampleQuantile({ values, weights }: RankedShocks, p: number): number {
  return dot(quantileShares(weights, p), values);
}

/** The share of each rank in that mean. */
export function quantileShares(weights: Float64Array, p: number): Float64Array {
  const reach = Math.min(p, 1 - p, Math.sqrt((7 * p * (1 - p)) / effectiveSize(weights)));
  const shares = new Float64Array(weights.length);
  let [below, covered] = [0, 0];
  for (let rank = 0; rank < weights.length && covered < 1; rank++) {
    below += weights[rank];
    const u = Math.max(-1, Math.min(1, (below - p) / reach));
    const integral = 1 / 2 + (u * (15 + u * u * (3 * u * u - 10))) / 16;
    shares[rank] = integral - covered;
    covered = integral;
  }
  return shares;
}
