/** Point `i` of the `order` + 1 Chebyshev extrema on [0, 1], ascending. Doubling the order keeps them all. */
export function chebyshevPoint(i: number, order: number): number {
  return (1 - Math.cos((Math.PI * i) / order)) / 2;
}

const cosineTables = new Map<number, Float64Array>();

function cosinesOf(order: number): Float64Array {
  const cosines = cosineTables.get(order) ?? new Float64Array(2 * order).map((_, k) => Math.cos((Math.PI * k) / order));
  cosineTables.set(order, cosines);
  return cosines;
}

/** The coefficients of the polynomial through values at those points. */
export function chebyshevSeries(values: Float64Array): Float64Array {
  const order = values.length - 1;
  const cosines = cosinesOf(order);
  const series = new Float64Array(order + 1);
  for (let k = 0; k <= order; k++) {
    let sum = (values[0] + (k % 2 === 0 ? values[order] : -values[order])) / 2;
    for (let i = 1; i < order; i++) sum += values[i] * cosines[(i * k) % (2 * order)];
    series[k] = ((k === 0 || k === order ? 1 : 2) * sum) / order;
  }
  return series;
}

/** That polynomial at x in [0, 1], by Clenshaw's recurrence. */
export function chebyshevValue(series: Float64Array, x: number): number {
  const twice = 2 - 4 * x;
  let next = 0;
  let afterNext = 0;
  for (let k = series.length - 1; k > 0; k--) {
    const term = series[k] + twice * next - afterNext;
    afterNext = next;
    next = term;
  }
  return series[0] + (twice / 2) * next - afterNext;
}
