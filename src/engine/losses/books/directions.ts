import { InputError } from "../../errors";
import { fitAsymmetricT } from "../../laws/asymmetric-t-fit";
import type { Marginal } from "../../laws/marginal";
import { Parzen, silvermanBandwidth } from "../../laws/parzen";
import { rankShocks } from "../../laws/ranked-shocks";
import type { CanonicalBasis } from "../../math/linear/canonical";
import { historyWeights, sampleMean } from "../../math/linear/covariance";
import { type Matrix, rowOf, zeroMatrix } from "../../math/matrix";
import { ValueCache } from "../../math/value-cache";
import { reportProgress } from "../../progress";
import { mapped } from "../../math/mapped";
import type { Book, FactorLaw } from "./book";
import { bondsOf, bondsOfEquals } from "./bonds";
import { type Cluster, clusterTree, cumulantsOf, type Single } from "./clusters";
import type { Direction } from "./eigenspace";
import { type Grouping, groupingsOf } from "./groupings";

/** Narrower kernels would be lost in the rounding of the shocks that they sit on. */
const LEAST_BANDWIDTH = 1e-6;

/** A history along a book's canonical directions, and the laws fitted to it. It does not depend on delta. */
export class CanonicalHistory {
  readonly weights: Float64Array;
  readonly bytes: number;
  private readonly tree: readonly (Single | Cluster)[];
  private readonly fits = new WeakMap<Float64Array, Marginal>();

  constructor(
    history: Matrix,
    basis: CanonicalBasis,
    private readonly law: FactorLaw,
  ) {
    this.weights = historyWeights(history.rows, law.decay);
    const shocks = whitened(history, sampleMean(history, law.decay), basis);
    const singles = Array.from(basis.eigenvalues, (eigenvalue, index) => {
      const own = rowOf(shocks, index);
      return { index, eigenvalue, shocks: own, ...cumulantsOf(own, this.weights) };
    });
    this.tree = clusterTree(singles, this.weights);
    // The shocks, and as much again for each of their ranks, weights, cumulative weights, clusters and panels.
    this.bytes = 6 * shocks.values.byteLength;
  }

  /** For exposures at the horizon `time`, in the basis's own coordinates. */
  groupings(exposures: Float64Array, time: number, withIdle: boolean): Grouping[] {
    return groupingsOf(this.tree, bondsOf(this.tree, exposures, time, this.weights), exposures, time, withIdle);
  }

  /** The canonical directions for one period, idle ones included, however small the gamma that picks them. */
  canonical(exposures: Float64Array): Grouping {
    return groupingsOf(this.tree, bondsOfEquals(this.tree, exposures), exposures, 1, true)[0];
  }

  /** The whole book as one direction. */
  pooled(exposures: Float64Array, time: number): Grouping {
    const roots = this.tree.filter((node) => "members" in node);
    const bonds = new Map(roots.map((root) => [root, { weak: 1, tied: 0, aimed: 0 }]));
    return groupingsOf(this.tree, bonds, exposures, time, false)[0];
  }

  /** The fitted law of each direction's shocks, kept for as long as the direction is. */
  marginalsOf(directions: readonly Direction[]): Marginal[] {
    return mapped(directions, ({ shocks }, j) => {
      const known = this.fits.get(shocks);
      if (known) return known;
      reportProgress(j / directions.length);
      const marginal = fitLaw(this.law, shocks, this.weights);
      this.fits.set(shocks, marginal);
      return marginal;
    });
  }
}

function fitLaw(law: FactorLaw, shocks: Float64Array, weights: Float64Array): Marginal {
  const ranked = rankShocks(shocks, weights);
  if (law.name !== "parzen") return fitAsymmetricT(ranked);
  const bandwidth = law.bandwidth ?? silvermanBandwidth(ranked);
  if (bandwidth >= LEAST_BANDWIDTH) return new Parzen(ranked, bandwidth);
  throw new InputError(
    `factors: a bandwidth of ${bandwidth} is below ${LEAST_BANDWIDTH}. For no smoothing, use the historical method.`,
  );
}

/** x = A⁻¹(r − μ) of Albanese, Jackson and Wiberg, after (4): one row a direction, one column a period. */
function whitened(history: Matrix, mean: Float64Array, basis: CanonicalBasis): Matrix {
  const shocks = zeroMatrix(basis.eigenvalues.length, history.rows);
  const change = new Float64Array(history.columns);
  for (let period = 0; period < history.rows; period++) {
    reportProgress(period / history.rows);
    const row = rowOf(history, period);
    for (let i = 0; i < change.length; i++) change[i] = row[i] - mean[i];
    const shock = basis.whiten(change);
    for (let j = 0; j < shock.length; j++) shocks.values[j * history.rows + period] = shock[j];
  }
  return shocks;
}

const cache = new ValueCache<CanonicalHistory>(32 * 2 ** 20);

/** Equal gamma, history and law give the same fits again, whatever the deltas. */
export function canonicalHistory({ gamma, market, law }: Book, basis: CanonicalBasis): CanonicalHistory {
  if (market.kind !== "history") throw new InputError("market: a law can be fitted only to a history of changes.");
  const kind = law.name === "parzen" ? (law.bandwidth ?? -1) : -2;
  const key = [gamma.values, market.history.values, Float64Array.of(kind, law.decay ?? -1)];
  return cache.get(key, () => new CanonicalHistory(market.history, basis, law));
}
