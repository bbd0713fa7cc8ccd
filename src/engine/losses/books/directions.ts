import { InputError } from "../../errors";
import { fitAsymmetricT } from "../../laws/asymmetric-t-fit";
import type { Marginal } from "../../laws/marginal";
import { Parzen, silvermanBandwidth } from "../../laws/parzen";
import { rankShocks } from "../../laws/ranked-shocks";
import type { CanonicalBasis } from "../../math/linear/canonical";
import { historyWeights, sampleMean } from "../../math/linear/covariance";
import { dot, type Matrix, rowOf, zeroMatrix } from "../../math/matrix";
import { ValueCache } from "../../math/value-cache";
import { reportProgress } from "../../progress";
import type { Book, FactorLaw } from "./book";
import { Eigenspace, groupEigenvalues } from "./eigenspace";

/** Narrower kernels would be lost in the rounding of the shocks that they sit on. */
const LEAST_BANDWIDTH = 1e-6;

/** An exposure below this share of the whole is rounding, and gives no axis to turn to. */
const LEAST_EXPOSURE = 1e-12;

/** A canonical direction of a book on a history. Per period, its P&L is exposure·x + ½·eigenvalue·x². */
export interface Direction {
  readonly eigenvalue: number;
  readonly exposure: number;
  /** The x of each period, oldest first, about their mean. */
  readonly shocks: Float64Array;
}

/** A history along a book's canonical directions, and the laws fitted to it. It does not depend on delta. */
class CanonicalHistory {
  readonly weights: Float64Array;
  readonly bytes: number;
  private readonly eigenspaces: Eigenspace[];
  private readonly fits = new WeakMap<Float64Array, Marginal>();

  constructor(
    history: Matrix,
    basis: CanonicalBasis,
    private readonly law: FactorLaw,
  ) {
    this.weights = historyWeights(history.rows, law.decay);
    const shocks = whitened(history, sampleMean(history, law.decay), basis);
    this.eigenspaces = groupEigenvalues(basis.eigenvalues).map(
      (members) => new Eigenspace(members, basis.eigenvalues, shocks, this.weights),
    );
    // The shocks, and as much again for each of their ranks, weights and cumulative weights.
    this.bytes = 4 * shocks.values.byteLength;
  }

  /** For exposures in the basis's own coordinates. Directions with no delta and no gamma come only on request. */
  directions(exposures: Float64Array, withIdle: boolean): Direction[] {
    const rounding = LEAST_EXPOSURE * Math.sqrt(dot(exposures, exposures));
    return this.eigenspaces.flatMap((space) => space.directions(exposures, rounding, withIdle));
  }

  /** The fitted law of each direction's shocks, kept for as long as the direction is. */
  marginalsOf(directions: readonly Direction[]): Marginal[] {
    return directions.map(({ shocks }, j) => {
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
