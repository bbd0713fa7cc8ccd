import { Random } from "../../src/engine/math/random";

/** Student's quantile at four degrees of freedom has a closed form (Shaw, 2006). */
function studentQuantile4(p) {
  const root = Math.sqrt(4 * p * (1 - p));
  return Math.sign(p - 0.5) * 2 * Math.sqrt(Math.cos(Math.acos(root) / 3) / root - 1);
}

function mixed(shocks, loadings) {
  return loadings[0].map((_, j) => shocks.reduce((sum, shock, k) => sum + shock * loadings[k][j], 0));
}

/** The simulated history of docs/fat-tails.md: two stocks, their index, and the relative change in volatility. */
export function exampleHistory() {
  const loadings = [
    [0.014, 0.008, 0.011, -0.02],
    [0.012, 0, 0, 0],
    [0, 0.016, 0, 0],
    [0, 0, 0, 0.08],
  ];
  const shocksOn = (day) => [2, 3, 5, 7].map((prime) => studentQuantile4((day * Math.sqrt(prime)) % 1) / Math.SQRT2);
  return Array.from({ length: 1000 }, (_, row) => mixed(shocksOn(row + 1), loadings));
}

/** Correlated, skewed and fat-tailed changes of about 1%, one row a period. */
export function fatHistory(periods, factors, seed, df = 5) {
  const random = new Random(seed);
  const shock = () => {
    const t = random.normal() / Math.sqrt((2 * random.gamma(df / 2)) / df);
    return t < 0 ? 1.2 * t : t;
  };
  return Array.from({ length: periods }, () => {
    const market = shock();
    return Array.from({ length: factors }, () => 0.005 * market + 0.007 * shock());
  });
}

export function firstColumns(table, count) {
  return table.map((row) => row.slice(0, count));
}
