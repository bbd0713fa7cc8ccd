import { STANDARD_NORMAL } from "../../laws/standard-normal";
import type { Quadratic } from "../../losses/loss";
import { sizeOf, type Term, termsOf } from "../../losses/books/term";
import type { Marginal } from "../../laws/marginal";
import { EMPTY_SUM, joined, summarise } from "./bounds";

/** The bulk of a loss leaves out this much probability. */
export const BULK = 2 ** -9;

/** A term this far below the whole changes no digit of it. */
const LEAST_SIZE = 1e-20;

/** A loss as constant + unit·Σ terms, where the bulk of the sum has a width of about 1, and no more than its deviation. */
export interface Sum {
  readonly constant: number;
  readonly unit: number;
  /** From the narrowest up, which keeps most of the partial sums short. */
  readonly terms: readonly Term[];
}

/** Without `marginals`, the shocks are normal. */
export function sumOf({ quadratic, marginals }: { quadratic: Quadratic; marginals?: readonly Marginal[] }): Sum {
  const terms = termsOf(quadratic, (j) => marginals?.[j] ?? STANDARD_NORMAL).sort((a, b) => sizeOf(a) - sizeOf(b));
  if (terms.length === 0) return { constant: quadratic.constant, unit: 1, terms };
  const largest = sizeOf(terms[terms.length - 1]);
  const scaled = inUnits(terms, largest);
  const { variance } = summarise(scaled, BULK).reduce(joined, EMPTY_SUM);
  const ifNormal = scaled.reduce((sum, { linear, curvature }) => sum + linear ** 2 + curvature ** 2 / 2, 0);
  const unit = largest * Math.sqrt(Math.min(variance, ifNormal));
  return {
    constant: quadratic.constant,
    unit,
    terms: inUnits(terms, unit).filter((term) => sizeOf(term) > LEAST_SIZE),
  };
}

function inUnits(terms: readonly Term[], unit: number): Term[] {
  return terms.map(({ linear, curvature, marginal }) => ({
    linear: linear / unit,
    curvature: curvature / unit,
    marginal,
  }));
}
