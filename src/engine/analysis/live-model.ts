import type { Book } from "../losses/books/book";
import { prepareBook } from "../losses/books/delta-gamma";
import { dot, type Matrix, rowOf, timesVector } from "../math/matrix";

/** A book with its gamma and its market frozen, from which plain formulas give VaR for any deltas. It is plain JSON. */
export interface LiveModel {
  /** The factors whose deltas may change. They come first among the deltas. */
  readonly names: readonly string[];
  readonly deltas: readonly number[];
  /** Whether a delta is cash in an underlying. */
  readonly isCash: boolean;
  /** The factors whose deltas cannot change without a change in gamma. */
  readonly locked: readonly number[];
  readonly confidence: number;
  readonly horizon: number;
  /** The horizons at which the frozen figures hold, ends included. */
  readonly horizons: { readonly low: number; readonly high?: number };
  /** Such as `day`; "" if the inputs do not say. */
  readonly period: string;
  readonly currency: string;
  readonly risk: Directions | Scenarios;
}

/**
 * Per unit of time, P&L = theta + mean·delta + Σ (b_j X_j + ½ eigenvalue_j X_j²), with b = loadings·delta and X normal
 * or t, of unit variance.
 */
export interface Directions {
  readonly kind: "directions";
  readonly df?: number;
  readonly theta: number;
  readonly eigenvalues: readonly number[];
  /** A row a direction. */
  readonly loadings: readonly (readonly number[])[];
  /** As in `BookTerms`: the mean change of each factor, and what gamma makes of it. */
  readonly drift?: { readonly mean: readonly number[]; readonly exposures: readonly number[]; readonly bend: number };
}

/** At r times the model's horizon, a scenario loses r·rest − √r·moves·delta. */
export interface Scenarios {
  readonly kind: "scenarios";
  /** Whose rule picks VaR from the ranked losses. */
  readonly rule: "filtered" | "historical";
  readonly rest: readonly number[];
  /** A row a scenario. */
  readonly moves: readonly (readonly number[])[];
  readonly weights?: readonly number[];
}

export function rowsOf(matrix: Matrix): number[][] {
  return Array.from({ length: matrix.rows }, (_, row) => [...rowOf(matrix, row)]);
}

export function directionsOf(book: Book, df?: number): Directions {
  const { basis, mean } = prepareBook(book);
  const byFactor = Array.from(book.delta, (_, i) => basis.project(book.delta.map((_, j) => Number(i === j))));
  // Factors without variance have no direction. The formulas need one, so they get one that bears no risk.
  const padded = (values: Float64Array): number[] => (values.length > 0 ? [...values] : [0]);
  const eigenvalues = padded(basis.eigenvalues);
  const pull = mean && timesVector(book.gamma, mean);
  return {
    kind: "directions",
    df,
    theta: book.theta,
    eigenvalues,
    loadings: eigenvalues.map((_, j) => byFactor.map((exposures) => exposures[j] ?? 0)),
    drift: pull && { mean: [...mean], exposures: padded(basis.project(pull)), bend: dot(mean, pull) / 2 },
  };
}

export function scenariosOf(book: Book, rule: Scenarios["rule"], horizon: number): Scenarios | undefined {
  const replay = prepareBook(book).replays?.[rule]?.(horizon);
  if (!replay) return undefined;
  const rest = replay.losses(new Float64Array(book.delta.length), book.theta);
  return {
    kind: "scenarios",
    rule,
    rest: [...rest],
    moves: rowsOf(replay.changes),
    weights: replay.weights && [...replay.weights],
  };
}
