import { gramMatrix } from "./cross-products";
import { type Matrix, zeroMatrix } from "../matrix";
import { ValueCache } from "../value-cache";

const CACHED_FROM_FACTORS = 8;

const cache = new ValueCache<{ covariance: Matrix; bytes: number }>(16 * 2 ** 20);

/** The weight of each period, newest last, summing to 1: equal, or falling by `decay` with each period of age. */
export function historyWeights(rows: number, decay: number = 1): Float64Array {
  const weights = new Float64Array(rows);
  let total = 0;
  for (let row = rows - 1, weight = 1; row >= 0; row--, weight *= decay) {
    weights[row] = weight;
    total += weight;
  }
  for (let row = 0; row < rows; row++) weights[row] /= total;
  return weights;
}

/** The weighted mean of each column. It sums distances from the newest row, so a constant column's mean is exact. */
export function sampleMean({ rows, columns, values }: Matrix, decay?: number): Float64Array {
  const weights = historyWeights(rows, decay);
  const newest = values.subarray((rows - 1) * columns);
  const shift = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < columns; j++) shift[j] += weights[row] * (values[row * columns + j] - newest[j]);
  }
  return shift.map((distance, j) => newest[j] + distance);
}

/** About the sample mean with divisor n − 1; with `decay`, the RiskMetrics estimate: weights that sum to 1, about zero. */
export function sampleCovariance(history: Matrix, decay?: number): Matrix {
  // For a few factors, looking a history up takes as long as its covariance.
  if (history.columns < CACHED_FROM_FACTORS) return computeCovariance(history, decay);
  const key = [history.values, Float64Array.of(history.columns, decay ?? -1)];
  const { covariance } = cache.get(key, () => {
    const covariance = computeCovariance(history, decay);
    return { covariance, bytes: covariance.values.byteLength };
  });
  return { ...covariance, values: covariance.values.slice() };
}

function computeCovariance(history: Matrix, decay?: number): Matrix {
  const { rows, columns, values } = history;
  const centre = decay === undefined ? sampleMean(history) : new Float64Array(columns);
  const weights = decay === undefined ? new Float64Array(rows).fill(1 / (rows - 1)) : historyWeights(rows, decay);
  const series = zeroMatrix(columns, rows);
  for (let row = 0; row < rows; row++) {
    const root = Math.sqrt(weights[row]);
    for (let j = 0; j < columns; j++) series.values[j * rows + row] = root * (values[row * columns + j] - centre[j]);
  }
  return gramMatrix(series);
}
