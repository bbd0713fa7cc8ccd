import { NoValueError } from "../../errors";
import type { Interval } from "../../math/interval";

/** Beyond this share of unchanged prices, the best fit describes the ties and not the market. */
const MAX_TIED_SHARE = 0.25;
/** How many periods on either side of an unchanged price show the size of a tick. */
const TICK_WINDOW = 10;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** The median absolute deviation of a standard normal. */
const NORMAL_MAD = 0.6744897501960817;
const BIN_WIDTH = 0.05;

/**
 * The logarithm of a diffusion's standard deviation over one period, in a sample's units. The likelihood of a mixture
 * is unbounded as one component narrows onto one observation (Kiefer and Wolfowitz 1956), hence the floor.
 */
export const LOG_DIFFUSION: Interval = { low: Math.log(0.1), high: Math.log(1000) };

export function isAtFloor(logDiffusion: number): boolean {
  return logDiffusion < LOG_DIFFUSION.low + 0.01;
}

/** Log-returns as centre + scale·value, with a centre and scale that outliers do not move. */
export interface Sample {
  readonly values: Float64Array;
  readonly centre: number;
  readonly scale: number;
  /** The standard deviation of `values`. */
  readonly deviation: number;
}

export function meanAndVariance(values: Float64Array): { readonly mean: number; readonly variance: number } {
  const mean = values.reduce((sum, x) => sum + x, 0) / values.length;
  return { mean, variance: values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / values.length };
}

export function standardise(logReturns: Float64Array): Sample {
  const returns = spreadTies(logReturns);
  const deviation = Math.sqrt(meanAndVariance(returns).variance);
  const centre = median(returns);
  const scale = Math.max(median(returns.map((x) => Math.abs(x - centre))) / NORMAL_MAD, deviation / 10);
  return { values: returns.map((x) => (x - centre) / scale), centre, scale, deviation: deviation / scale };
}

function median(values: Float64Array): number {
  const sorted = values.slice().sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * A rounded price that stays put has moved by less than a tick. As exact zeros such returns would draw a spike from
 * any model that has one, so they are spread evenly over one tick: the smallest move seen nearby.
 */
function spreadTies(returns: Float64Array): Float64Array {
  const share = returns.filter((x) => x === 0).length / returns.length;
  if (share > MAX_TIED_SHARE) {
    throw new NoValueError(
      `prices: the price is unchanged in ${Math.round(100 * share)}% of the periods, so this model's likelihood has ` +
        "no useful maximum. Leave out days without trading, use weekly prices, or fit gbm.",
    );
  }
  const moves = returns.filter((x) => x !== 0).map(Math.abs);
  let ties = 0;
  return returns.map((x, t) => {
    if (x !== 0) return x;
    const movesBefore = t - ties++;
    const tick = Math.min(...moves.subarray(Math.max(0, movesBefore - TICK_WINDOW), movesBefore + TICK_WINDOW));
    return tick * (((ties * GOLDEN_RATIO) % 1) - 0.5);
  });
}

/**
 * The mean of a smooth function over the values, from a few hundred evaluations however many values there are.
 * Each narrow bin gives way to its two-point Gauss rule, which keeps its first three moments.
 */
export function binnedMean(values: Float64Array): (f: (x: number) => number) => number {
  const sorted = values.slice().sort();
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (end < sorted.length && sorted[end] - sorted[first] < BIN_WIDTH) end++;
    const bin = sorted.subarray(first, end);
    const share = bin.length / sorted.length;
    const { mean, variance } = meanAndVariance(bin);
    if (variance === 0) {
      nodes.push(mean);
      weights.push(share);
      continue;
    }
    const lean = bin.reduce((sum, x) => sum + (x - mean) ** 3, 0) / (2 * bin.length * variance);
    const reach = Math.sqrt(variance + lean ** 2);
    nodes.push(mean + lean - reach, mean + lean + reach);
    weights.push((share * (1 + lean / reach)) / 2, (share * (1 - lean / reach)) / 2);
  }
  return (f) => nodes.reduce((sum, x, k) => sum + weights[k] * f(x), 0);
}
