import { momentOfSum } from "../../laws/marginal";
import type { Interval } from "../../math/interval";
import type { CanonicalBasis } from "../../math/linear/canonical";
import { copyOf } from "../../math/vector";
import { mapped } from "../../math/mapped";
import type { Book } from "./book";
import { type CanonicalHistory, canonicalHistory } from "./directions";
import { type Grouping, remarkOn } from "./groupings";
import type { Cumulants, FittedLoss, Moments, Quadratic } from "../loss";
import { momentsFromCumulants } from "../moments";
import { type FittedPart, rangeOver, sizeOf, type Term, valueOf } from "./term";

/**
 * The loss of a book whose canonical shocks are independent and follow laws fitted to its history: Albanese, Jackson
 * and Wiberg (3) and (5), but for the directions that `bondsOf` holds together. `quadratic` is the loss at `time` in the
 * coordinates of `basis`.
 */
export function fittedBook(book: Book, basis: CanonicalBasis): (quadratic: Quadratic, time: number) => FittedLoss {
  const history = canonicalHistory(book, basis);
  return (quadratic, time) => lossOver(history.groupings(exposuresOf(quadratic), time, false), history, quadratic);
}

/** The same book with one law fitted to its whole P&L, which assumes no independence. */
export function pooledLoss(book: Book, basis: CanonicalBasis, quadratic: Quadratic, time: number): FittedLoss {
  const history = canonicalHistory(book, basis);
  return lossOver([history.pooled(exposuresOf(quadratic), time)], history, quadratic);
}

export function exposuresOf({ linear }: Quadratic): Float64Array {
  const exposures = copyOf(linear);
  for (let j = 0; j < linear.length; j++) exposures[j] = -linear[j];
  return exposures;
}

function lossOver(groupings: readonly Grouping[], history: CanonicalHistory, quadratic: Quadratic): FittedLoss {
  const parts = mapped(groupings, ({ weight, directions }) => ({
    weight,
    constant: directions.reduce((rest, { carry = 0 }) => rest - carry, quadratic.constant),
    terms: mapped(history.marginalsOf(directions), (marginal, j) => ({
      linear: -directions[j].exposure,
      curvature: 0 - directions[j].eigenvalue,
      marginal,
    })),
  }));
  return mixtureOf(quadratic, parts, remarkOn(groupings));
}

/** A constant plus independent terms. */
export function fittedLoss(constant: number, terms: readonly Term[]): FittedLoss {
  const linear = Float64Array.from(terms, (term) => term.linear);
  const curvature = Float64Array.from(terms, (term) => term.curvature);
  return mixtureOf({ constant, linear, curvature }, [{ weight: 1, constant, terms }]);
}

function mixtureOf(quadratic: Quadratic, parts: readonly FittedPart[], remark?: string): FittedLoss {
  const supports = mapped(parts, supportOf);
  return {
    kind: "fitted",
    quadratic,
    parts,
    remark,
    support: {
      low: Math.min(...mapped(supports, ({ low }) => low)),
      high: Math.max(...mapped(supports, ({ high }) => high)),
    },
    moments: () => momentsOf(parts),
    sampler: (random) => () => {
      let chosen = 0;
      let left = parts.length === 1 ? 0 : random.uniform();
      while (chosen < parts.length - 1 && left >= parts[chosen].weight) left -= parts[chosen++].weight;
      let loss = parts[chosen].constant;
      for (const term of parts[chosen].terms) loss += valueOf(term, term.marginal.draw(random));
      return loss;
    },
  };
}

export function supportOf({ constant, terms }: FittedPart): Interval {
  const support = { low: constant, high: constant };
  for (const term of terms) {
    const { low, high } = rangeOver(term, term.marginal.support);
    support.low += low;
    support.high += high;
  }
  return support;
}

/** The parts' moments about the common mean add up by their weights. */
function momentsOf(parts: readonly FittedPart[]): Moments {
  const unit = Math.max(Number.MIN_VALUE, ...parts[0].terms.map(sizeOf));
  const cumulants = parts.map(({ terms }) => cumulantsOf(terms, unit));
  const means = parts.map(({ constant }, k) => constant + unit * cumulants[k][0]);
  const mean = parts.reduce((sum, { weight }, k) => sum + weight * means[k], 0);
  let [variance, third, fourth] = [0, 0, 0];
  cumulants.forEach(([, ownVariance, ownThird, ownFourth], k) => {
    const { weight } = parts[k];
    const shift = (means[k] - mean) / unit;
    variance += weight * (ownVariance + shift ** 2);
    third += weight * (ownThird + shift * (3 * ownVariance + shift ** 2));
    const central = ownFourth + 3 * ownVariance ** 2 + shift * (4 * ownThird + shift * (6 * ownVariance + shift ** 2));
    fourth += weight * (Number.isFinite(ownFourth) ? central : ownFourth);
  });
  const { standardDeviation, ...shape } = momentsFromCumulants([0, variance, third, fourth - 3 * variance ** 2]);
  return { ...shape, mean, standardDeviation: unit * standardDeviation };
}

/** Cumulants of independent terms add up. */
function cumulantsOf(terms: readonly Term[], unit: number): Cumulants {
  let [mean, variance, third, fourth] = [0, 0, 0, 0];
  for (const term of terms) {
    const raw = [0, 1, 2, 3, 4].map((order) => rawMoment(term, unit, order));
    const central = (order: number): number => {
      if (!Number.isFinite(raw[order])) return Infinity;
      return momentOfSum(
        order,
        (k) => raw[k],
        (k) => (-raw[1]) ** k,
      );
    };
    mean += raw[1];
    variance += central(2);
    third += Number.isFinite(raw[3]) ? central(3) : NaN;
    fourth += central(4) - 3 * central(2) ** 2;
  }
  return [mean, variance, third, fourth];
}

/** E(term/unit)^order, by the binomial theorem. A linear term needs only the shock's moment of the same order. */
function rawMoment({ linear, curvature, marginal }: Term, unit: number, order: number): number {
  if (curvature === 0) return (linear / unit) ** order * marginal.moment(order);
  return momentOfSum(
    order,
    (k) => (curvature / unit / 2) ** k * marginal.moment(order + k),
    (k) => (linear / unit) ** k,
  );
}
