import type { Interval } from "../math/interval";
import { dot } from "../math/matrix";
import type { Random } from "../math/random";
import { countBelow } from "../math/solvers/search";
import { type Marginal, momentOfSum, type PartialMoments } from "./marginal";
import { parzenPieces } from "./parzen-pieces";
import type { Pieces } from "./pieces";
import { effectiveSize, plottingPositions, quantileShares, type RankedShocks, sampleQuantile } from "./ranked-shocks";

/** The half-width of the biweight kernel that smooths as much as a normal kernel of deviation 1: (70√π)^(1/5). */
const BIWEIGHT_PER_NORMAL = (70 * Math.sqrt(Math.PI)) ** 0.2;
/** A factor that seldom moves has no interquartile range; its spread is taken to be this share of its deviation. */
const LEAST_SPREAD = 0.1;
const NORMAL_RANGE = 1.34;

/** Silverman (1986), (3.31): 0.9·min(deviation, interquartile range/1.34)·n^(−1/5), for shocks of deviation 1. */
export function silvermanBandwidth(shocks: RankedShocks): number {
  const range = sampleQuantile(shocks, 0.75) - sampleQuantile(shocks, 0.25);
  return bandwidthPerSpread(shocks.weights) * Math.max(LEAST_SPREAD, Math.min(1, range / NORMAL_RANGE));
}

/** That bandwidth's derivative by the shock of each period. */
export function silvermanGradient(shocks: Float64Array, weights: Float64Array): Float64Array {
  const order = Uint32Array.from(shocks.keys()).sort((i, j) => shocks[i] - shocks[j]);
  const ranked = (values: Float64Array): Float64Array => values.map((_, rank) => values[order[rank]]);
  const [lower, upper] = [0.25, 0.75].map((p) => quantileShares(ranked(weights), p));
  const shares = upper.map((share, rank) => (share - lower[rank]) / NORMAL_RANGE);
  const spread = dot(shares, ranked(shocks));
  const scale = spread > LEAST_SPREAD && spread < 1 ? bandwidthPerSpread(weights) : 0;
  const gradient = new Float64Array(shocks.length);
  order.forEach((period, rank) => (gradient[period] = scale * shares[rank]));
  return gradient;
}

function bandwidthPerSpread(weights: Float64Array): number {
  return BIWEIGHT_PER_NORMAL * 0.9 * effectiveSize(weights) ** -0.2;
}

function kernelMoment(order: number): number {
  return order % 2 === 1 ? 0 : 15 / ((order + 1) * (order + 3) * (order + 5));
}

/** The median of five uniform numbers has the biweight density. */
function kernelDraw(random: Random): number {
  const [a, b, c, d] = [random.uniform(), random.uniform(), random.uniform(), random.uniform()];
  const one = Math.max(Math.min(a, b), Math.min(c, d));
  const other = Math.min(Math.max(a, b), Math.max(c, d));
  return 2 * Math.max(Math.min(one, other), Math.min(Math.max(one, other), random.uniform())) - 1;
}

/** Albanese, Jackson and Wiberg (9): a kernel (15/16)(1 − u²)², of half-width `bandwidth`, on each past shock. */
export class Parzen implements Marginal {
  readonly support: Interval;
  /** The effective number of periods behind the law. */
  readonly periods: number;
  private readonly moments: number[] = [];
  /** The weight up to and including each shock; absent when the weights are equal. */
  private readonly cumulative?: Float64Array;

  constructor(
    private readonly shocks: RankedShocks,
    readonly bandwidth: number,
  ) {
    const { values, weights } = shocks;
    this.support = { low: values[0] - bandwidth, high: values[values.length - 1] + bandwidth };
    this.periods = effectiveSize(weights);
    if (weights.some((weight) => weight !== weights[0])) {
      this.cumulative = plottingPositions(shocks).map((position, i) => position + weights[i] / 2);
    }
  }

  tail(x: number, upper: boolean): PartialMoments {
    const { values, weights } = this.shocks;
    const reach = upper ? this.bandwidth : -this.bandwidth;
    let [mass, first, second] = [0, 0, 0];
    for (let rank = 0; rank < values.length; rank++) {
      const i = upper ? values.length - 1 - rank : rank;
      const end = values[i] + reach;
      // At s half-widths in from the kernel's outer end, its density is (15/16)s²(2 − s)².
      const s = Math.min(2, (end - x) / reach);
      if (s <= 0) break;
      const cube = weights[i] * s * s * s;
      const part = cube * (5 / 4 + s * (-15 / 16 + (3 / 16) * s));
      const depth = reach * cube * s * (15 / 16 + s * (-3 / 4 + (5 / 32) * s));
      const squareDepth = reach * reach * cube * s * s * (3 / 4 + s * (-5 / 8 + (15 / 112) * s));
      mass += part;
      first += end * part - depth;
      second += end * (end * part - 2 * depth) + squareDepth;
    }
    return [mass, first, second];
  }

  density(x: number): number {
    const { values, weights } = this.shocks;
    let sum = 0;
    const start = countBelow(values.length, (i) => values[i] <= x - this.bandwidth);
    for (let i = start; i < values.length && values[i] < x + this.bandwidth; i++) {
      sum += weights[i] * (1 - ((x - values[i]) / this.bandwidth) ** 2) ** 2;
    }
    return ((15 / 16) * sum) / this.bandwidth;
  }

  moment(order: number): number {
    const { values, weights } = this.shocks;
    return (this.moments[order] ??= momentOfSum(
      order,
      (k) => values.reduce((sum, value, i) => sum + weights[i] * value ** k, 0),
      (k) => kernelMoment(k) * this.bandwidth ** k,
    ));
  }

  draw(random: Random): number {
    const { cumulative } = this;
    const { values } = this.shocks;
    const u = random.uniform();
    const index = cumulative ? countBelow(values.length - 1, (i) => cumulative[i] < u) : Math.floor(u * values.length);
    return values[index] + this.bandwidth * kernelDraw(random);
  }

  pieces(): Pieces {
    return parzenPieces(this.shocks, this.bandwidth);
  }
}
