import { momentOfSum } from "../../laws/marginal";
import type { CanonicalBasis } from "../../math/linear/canonical";
import type { Book } from "./book";
import { canonicalHistory } from "./directions";
import type { FittedLoss, Moments, Quadratic } from "../loss";
import { momentsFromCumulants } from "../moments";
import { rangeOver, sizeOf, type Term, valueOf } from "./term";

/**
 * The loss of a book whose canonical shocks are independent and follow laws fitted to its history: Albanese, Jackson
 * and Wiberg (3) and (5). `quadratic` is the loss at `time` in the coordinates of `basis`.
 */
export function fittedBook(book: Book, basis: CanonicalBasis): (quadratic: Quadratic, time: number) => FittedLoss {
  const history = canonicalHistory(book, basis);
  return ({ constant, linear }, time) => {
    const directions = history.directions(
      linear.map((slope) => -slope),
      false,
    );
    const terms = history.marginalsOf(directions).map((marginal, j) => ({
      linear: -directions[j].exposure,
      curvature: -directions[j].eigenvalue * time,
      marginal,
    }));
    return fittedLoss(constant, terms);
  };
}

/** A constant plus independent terms. */
export function fittedLoss(constant: number, terms: readonly Term[]): FittedLoss {
  const ranges = terms.map((term) => rangeOver(term, term.marginal.support));
  return {
    kind: "fitted",
    quadratic: {
      constant,
      linear: Float64Array.from(terms, (term) => term.linear),
      curvature: Float64Array.from(terms, (term) => term.curvature),
    },
    marginals: terms.map((term) => term.marginal),
    support: {
      low: ranges.reduce((sum, range) => sum + range.low, constant),
      high: ranges.reduce((sum, range) => sum + range.high, constant),
    },
    moments: () => momentsOf(constant, terms),
    sampler: (random) => () => {
      let loss = constant;
      for (const term of terms) loss += valueOf(term, term.marginal.draw(random));
      return loss;
    },
  };
}

/** Cumulants of independent terms add up. */
function momentsOf(constant: number, terms: readonly Term[]): Moments {
  const unit = Math.max(Number.MIN_VALUE, ...terms.map(sizeOf));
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
  const { standardDeviation, ...shape } = momentsFromCumulants([mean, variance, third, fourth]);
  return { ...shape, mean: constant + unit * mean, standardDeviation: unit * standardDeviation };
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
