import type { Cumulants, Moments } from "./loss";

export function momentsFromCumulants([mean, variance, third, fourth]: Cumulants): Moments {
  const standardDeviation = Math.sqrt(variance);
  return {
    mean,
    standardDeviation,
    skewness: third / variance / standardDeviation,
    excessKurtosis: fourth / variance / variance,
  };
}

/** From the mean and the second to fourth central moments, of which only the first `finiteOrders` exist. */
export function momentsFromCentral(central: ArrayLike<number>, finiteOrders: number): Moments {
  const [mean, second, third, fourth] = Array.from(central, (moment, i) => (i < finiteOrders ? moment : Infinity));
  const moments = momentsFromCumulants([finiteOrders < 1 ? NaN : mean, second, third, fourth - 3 * second * second]);
  return finiteOrders < 3 ? { ...moments, skewness: NaN, excessKurtosis: NaN } : moments;
}

/** How many of the orders 1 to 4 pass the test, counting until the first that fails. */
export function countOrders(isFinite: (order: number) => boolean): number {
  const firstInfinite = [1, 2, 3, 4].findIndex((order) => !isFinite(order));
  return firstInfinite < 0 ? 4 : firstInfinite;
}
