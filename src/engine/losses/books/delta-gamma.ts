import { InputError } from "../../errors";
import { type CanonicalBasis, canonicalBasis } from "../../math/linear/canonical";
import { historyWeights, sampleCovariance, sampleMean } from "../../math/linear/covariance";
import { lazy } from "../../math/lazy";
import { dot, type Matrix, rowOf, timesVector, zeroMatrix } from "../../math/matrix";
import { zeroVector } from "../../math/vector";
import { certainLoss } from "../atomic";
import type { Book } from "./book";
import { type BookTerms, bookTail } from "./book-tail";
import { fittedBook } from "./fitted";
import type { Horizon } from "../horizons/horizon";
import type { FixedLoss, Loss, Quadratic } from "../loss";
import { mixedLoss } from "../horizons/mixture";
import { quadraticLoss } from "./quadratic";
import { studentLoss } from "./student";

/** Beyond these, the fourth powers that the methods need would leave the range of doubles. */
const LOSS_SIZES = { smallest: 1e-60, largest: 1e60 };

/** A diagonalised book. Its deltas, theta and horizon can change without another diagonalisation. */
export interface PreparedBook {
  readonly basis: CanonicalBasis;
  readonly covariance: Matrix;
  /** The factors' mean change per unit of time, unless it is zero. */
  readonly mean?: Float64Array;
  readonly notes: readonly string[];
  loss(horizon: Horizon, delta?: Float64Array, theta?: number): Loss;
}

export function prepareBook(book: Book): PreparedBook {
  const { gamma, market, law } = book;
  requireHistoryFor(book);
  const covariance = market.kind === "history" ? sampleCovariance(market.history, law.decay) : market.covariance;
  const basis = canonicalBasis(gamma, covariance);
  const underLaw = lawOf(book, basis);
  const mean = meanOf(book);
  const deltaDrift = mean && timesVector(gamma, mean);
  const exposureDrift = deltaDrift && basis.project(deltaDrift);
  const bend = mean && deltaDrift ? dot(mean, deltaDrift) / 2 : 0;

  function loss(horizon: Horizon, delta = book.delta, theta = book.theta): Loss {
    const terms: BookTerms = {
      drift: theta + (mean ? dot(delta, mean) : 0),
      bend,
      exposures: basis.project(delta),
      exposureDrift,
      eigenvalues: basis.eigenvalues,
    };
    requireOrdinarySize(terms, typeof horizon === "number" ? horizon : 1);
    const at = (time: number): FixedLoss => {
      // A t law's scale matrix is its covariance times (df − 2)/df.
      const quadratic = quadraticAt(terms, time, law.name === "t" ? (law.df - 2) / law.df : 1);
      return isConstant(quadratic) ? certainLoss(quadratic.constant) : underLaw(quadratic, time);
    };
    if (typeof horizon !== "number") {
      return mixedLoss(horizon, { at, samePayoff: true, levy: false, ...bookTail(terms, law, horizon) });
    }
    const fixed = at(horizon);
    if (mean) {
      fixed.withoutGamma = () => prepareBook({ ...book, delta, theta, gamma: zeroMatrix(gamma.rows) }).loss(horizon);
    }
    if (market.kind !== "history") return fixed;
    const scenarios = lazy(() => ({
      losses: historicalLosses({ ...book, delta, theta }, market.history, horizon),
      weights: law.decay === undefined ? undefined : historyWeights(market.history.rows, law.decay),
    }));
    return Object.assign(fixed, { scenarios });
  }
  return { basis, covariance, mean, notes: basis.notes, loss };
}

function lawOf(book: Book, basis: CanonicalBasis): (quadratic: Quadratic, time: number) => FixedLoss {
  const { law } = book;
  if (law.name === "normal") return quadraticLoss;
  return law.name === "t" ? (quadratic) => studentLoss(quadratic, law.df) : fittedBook(book, basis);
}

/** Albanese, Jackson and Wiberg (5) to (7) for ΔS = mean·t + √t·A·X, negated to give the loss. */
function quadraticAt(terms: BookTerms, time: number, varianceShare: number): Quadratic {
  const { drift, bend, exposures, exposureDrift, eigenvalues } = terms;
  const variance = time * varianceShare;
  const deviation = Math.sqrt(variance);
  const linear = zeroVector(exposures.length);
  const curvature = zeroVector(exposures.length);
  for (let j = 0; j < exposures.length; j++) {
    linear[j] = -deviation * (exposures[j] + (exposureDrift ? time * exposureDrift[j] : 0));
    curvature[j] = -variance * eigenvalues[j];
  }
  return { constant: 0 - time * (drift + time * bend), linear, curvature };
}

function isConstant({ linear, curvature }: Quadratic): boolean {
  for (let j = 0; j < linear.length; j++) if (linear[j] !== 0 || curvature[j] !== 0) return false;
  return true;
}

function requireOrdinarySize({ drift, exposures, eigenvalues }: BookTerms, time: number): void {
  let size = 0;
  for (let j = 0; j < exposures.length; j++) {
    size += Math.sqrt(time) * Math.abs(exposures[j]) + time * Math.abs(eigenvalues[j]);
  }
  if (size + time * Math.abs(drift) <= LOSS_SIZES.largest && (size === 0 || size >= LOSS_SIZES.smallest)) return;
  throw new InputError(
    `delta, gamma, market, horizon and theta give losses outside the range from ${LOSS_SIZES.smallest} to ` +
      `${LOSS_SIZES.largest}. Check their units.`,
  );
}

function requireHistoryFor({ market, law }: Book): void {
  if (market.kind === "history") return;
  const isFitted = law.name === "asymmetric-t" || law.name === "parzen";
  const need = isFitted ? law.name : law.mean === "sample" ? "mean=sample" : law.decay !== undefined ? "decay" : "";
  if (need === "") return;
  throw new InputError(
    `factors: ${need} needs a history, but market is a covariance matrix. Give the factor changes, one row a period.`,
  );
}

function meanOf({ market, law, delta }: Book): Float64Array | undefined {
  const mean = law.mean === "sample" ? market.kind === "history" && sampleMean(market.history, law.decay) : law.mean;
  if (!mean || mean.every((change) => change === 0)) return undefined;
  if (mean.length === delta.length) return mean;
  throw new InputError(
    `factors: mean has ${mean.length} values for ${delta.length} factors. Give one for each factor.`,
  );
}

/**
 * The loss under each period's changes, scaled by √t. They are used as they happened unless `law` has a mean, which
 * then takes the place of the history's own and scales with t.
 */
function historicalLosses(book: Book, history: Matrix, time: number): Float64Array {
  const { delta, gamma, theta, law } = book;
  const root = Math.sqrt(time);
  const mean = meanOf(book);
  const shift = sampleMean(history, law.decay).map((own, i) => (law.mean ? time * (mean?.[i] ?? 0) - root * own : 0));
  return new Float64Array(history.rows).map((_, period) => {
    const change = rowOf(history, period).map((move, i) => root * move + shift[i]);
    return -(theta * time + dot(delta, change) + dot(change, timesVector(gamma, change)) / 2);
  });
}
