import { InputError } from "../../errors";
import { type CanonicalBasis, canonicalBasis } from "../../math/linear/canonical";
import { sampleCovariance, sampleMean } from "../../math/linear/covariance";
import { lazy } from "../../math/lazy";
import { dot, type Matrix, timesVector, zeroMatrix } from "../../math/matrix";
import { zeroVector } from "../../math/vector";
import { certainLoss } from "../atomic";
import { filteredLoss } from "../scenario-loss";
import type { Book, FactorLaw } from "./book";
import { type BookTerms, bookTail } from "./book-tail";
import { fittedBook } from "./fitted";
import { notesOnFit, withFittedDf } from "./law-fit";
import type { Horizon } from "../horizons/horizon";
import type { FixedLoss, Loss, Quadratic, Scenarios } from "../loss";
import { mixedLoss } from "../horizons/mixture";
import { quadraticLoss } from "./quadratic";
import { filteredReplays, historicalReplays, type Replay, type Replays } from "./replay";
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
  /** With a history: its scenarios as they happened, and under the filtered law that law's. */
  readonly replays?: { readonly historical: Replays; readonly filtered?: Replays };
}

export function prepareBook(given: Book): PreparedBook {
  const book = { ...given, law: withFittedDf(given.law, given.market) };
  const { gamma, market, law } = book;
  requireHistoryFor(book);
  if (law.name === "filtered" && market.kind === "history") return prepareFiltered(book, market.history, law);
  const covariance = market.kind === "history" ? sampleCovariance(market.history, law.decay) : market.covariance;
  const basis = canonicalBasis(gamma, covariance);
  const underLaw = lawOf(book, basis);
  const mean = meanOf(book);
  const deltaDrift = mean && timesVector(gamma, mean);
  const exposureDrift = deltaDrift && basis.project(deltaDrift);
  const bend = mean && deltaDrift ? dot(mean, deltaDrift) / 2 : 0;
  const historical = market.kind === "history" ? historicalReplays(book, market.history, mean) : undefined;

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
    if (historical) fixed.scenarios = lazy(() => scenariosOf(historical(horizon), delta, theta));
    return fixed;
  }
  return {
    basis,
    covariance,
    mean,
    notes: [...basis.notes, ...notesOnFit(law)],
    loss,
    replays: historical && { historical },
  };
}

/** Scenarios need no diagonalisation, so it waits until someone asks for the book's convexity. */
function prepareFiltered(book: Book, history: Matrix, law: FactorLaw & { name: "filtered" }): PreparedBook {
  const { at: filtered, notes } = filteredReplays(book.gamma, history, law);
  const historical = historicalReplays(book, history);
  const covariance = lazy(() => sampleCovariance(history));
  const basis = lazy(() => canonicalBasis(book.gamma, covariance()));
  return {
    get basis() {
      return basis();
    },
    get covariance() {
      return covariance();
    },
    notes,
    replays: { historical, filtered },
    loss(horizon, delta = book.delta, theta = book.theta) {
      return filteredLoss(scenariosOf(filtered(horizon), delta, theta), {
        scenarios: typeof horizon === "number" ? lazy(() => scenariosOf(historical(horizon), delta, theta)) : undefined,
        withoutGamma: () => prepareBook({ ...book, delta, theta, gamma: zeroMatrix(delta.length) }).loss(horizon),
        curvature: () => basis().eigenvalues.map((eigenvalue) => -eigenvalue),
      });
    },
  };
}

function scenariosOf({ losses, weights, periods }: Replay, delta: Float64Array, theta: number): Scenarios {
  return { losses: losses(delta, theta), weights, periods };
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
  const isFitted = law.name !== "normal" && law.name !== "t";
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
