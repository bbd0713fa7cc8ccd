import { covarianceRoot } from "../../math/linear/covariance-root";
import type { Matrix } from "../../math/matrix";

/** How correlated standard normals are made of independent ones. */
export interface Loadings {
  /** How many independent ones it takes. */
  readonly rank: number;
  shockOf(factor: number, independent: Float64Array): number;
}

export function loadingsOf(correlation: Matrix): Loadings {
  const { order, upper } = covarianceRoot(correlation);
  const rows = new Array<{ first: number; weights: Float64Array }>(correlation.rows);
  order.forEach((factor, i) => {
    const column = new Float64Array(Math.min(i + 1, upper.rows)).map((_, k) => upper.values[k * upper.columns + i]);
    // Without its leading zeros, the root of uncorrelated factors costs n and not n².
    const first = Math.max(0, column.findIndex(Boolean));
    rows[factor] = { first, weights: column.subarray(first) };
  });
  return {
    rank: upper.rows,
    shockOf(factor, independent) {
      const { first, weights } = rows[factor];
      let shock = 0;
      for (let k = 0; k < weights.length; k++) shock += weights[k] * independent[first + k];
      return shock;
    },
  };
}
