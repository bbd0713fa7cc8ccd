import { STANDARD_NORMAL } from "../../laws/standard-normal";
import type { Quadratic } from "../../losses/loss";
import { type FittedPart, sizeOf, type Term } from "../../losses/books/term";
import { mapped } from "../../math/mapped";
import { EMPTY_SUM, joined, summarise } from "./bounds";

/** The bulk of a loss leaves out this much probability. */
export const BULK = 2 ** -9;

/** A term this far below the whole changes no digit of it. */
const LEAST_SIZE = 1e-20;

/** A loss as constant + unit·Y, where the bulk of Y has a width of about 1, and no more than its deviation. */
export interface Sum {
  readonly constant: number;
  readonly unit: number;
  /** The law of Y. The terms of each run from the narrowest up, which keeps most of the partial sums short. */
  readonly parts: readonly FittedPart[];
}

export function sumOf(parts: readonly FittedPart[]): Sum {
  const [{ constant }] = parts;
  const unit = Math.min(...mapped(parts, ({ terms }) => widthOf(terms))) || 1;
  return {
    constant,
    unit,
    parts: mapped(parts, (part) => ({
      weight: part.weight,
      constant: (part.constant - constant) / unit,
      terms: inUnits(part.terms, unit)
        .filter((term) => sizeOf(term) > LEAST_SIZE)
        .sort((a, b) => sizeOf(a) - sizeOf(b)),
    })),
  };
}

/** A book on normal factors. */
export function normalPart({ constant, linear, curvature }: Quadratic): FittedPart {
  const terms = Array.from(linear, (slope, j) => ({
    linear: slope,
    curvature: curvature[j],
    marginal: STANDARD_NORMAL,
  }));
  return { weight: 1, constant, terms };
}

function widthOf(terms: readonly Term[]): number {
  const largest = terms.reduce((most, term) => Math.max(most, sizeOf(term)), 0);
  if (largest === 0) return 0;
  const scaled = inUnits(terms, largest).filter((term) => sizeOf(term) > 0);
  const { variance } = summarise(scaled, BULK).reduce(joined, EMPTY_SUM);
  const ifNormal = scaled.reduce((sum, { linear, curvature }) => sum + linear ** 2 + curvature ** 2 / 2, 0);
  return largest * Math.sqrt(Math.min(variance, ifNormal));
}

function inUnits(terms: readonly Term[], unit: number): Term[] {
  return mapped(terms, ({ linear, curvature, marginal }) => ({
    linear: linear / unit,
    curvature: curvature / unit,
    marginal,
  }));
}
