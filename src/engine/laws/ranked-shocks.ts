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
  return 1 / weights.reduce((sum, weight) => sum + weight * weight, 0);
}

/** Hazen's plotting positions: each shock stands at the middle of its own weight. */
export function plottingPositions({ weights }: RankedShocks): Float64Array {
  let below = 0;
  return weights.map((weight) => (below += weight) - weight / 2);
}

/** Linear between the plotting positions, so that it is continuous in the data and changes sign with them. */
export function sampleQuantile(shocks: RankedShocks, p: number): number {
  const { values } = shocks;
  const positions = plottingPositions(shocks);
  const next = positions.findIndex((position) => position >= p);
  if (next <= 0) return values[next === 0 ? 0 : values.length - 1];
  const share = (positions[next] - p) / (positions[next] - positions[next - 1]);
  return values[next] - share * (values[next] - values[next - 1]);
}
