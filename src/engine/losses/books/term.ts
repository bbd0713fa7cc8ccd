import type { Marginal } from "../../laws/marginal";
import { clamp, type Interval } from "../../math/interval";

/** One direction's part of the loss, linear·X + ½·curvature·X²: minus the π_i of Albanese, Jackson and Wiberg. */
export interface Term {
  readonly linear: number;
  readonly curvature: number;
  readonly marginal: Marginal;
}

/** A constant plus independent terms, and the probability with which the loss is that sum. */
export interface FittedPart {
  readonly weight: number;
  readonly constant: number;
  readonly terms: readonly Term[];
}

/** The law of a loss on fitted factors: a mixture, though most often of one part. */
export interface FittedLaw {
  readonly parts: readonly FittedPart[];
  /** Where the law departs from the paper's. */
  readonly remark?: string;
}

export function sizeOf({ linear, curvature }: Term): number {
  return Math.abs(linear) + Math.abs(curvature);
}

export function valueOf({ linear, curvature }: Term, shock: number): number {
  return shock * (curvature === 0 ? linear : linear + (curvature * shock) / 2);
}

/** The shock at which the term turns; infinite for a linear term. */
export function vertexOf({ linear, curvature }: Term): number {
  return curvature === 0 ? -Math.sign(linear) * Infinity : -linear / curvature;
}

/** The values that the term takes as its shock runs over an interval. */
export function rangeOver(term: Term, shocks: Interval): Interval {
  const atLow = valueOf(term, shocks.low);
  const atHigh = valueOf(term, shocks.high);
  const atVertex = valueOf(term, clamp(vertexOf(term), shocks));
  return { low: Math.min(atLow, atHigh, atVertex), high: Math.max(atLow, atHigh, atVertex) };
}

/**
 * The shock at which the term equals `value` while rising (`slope` 1) or falling (−1); the vertex if it never does.
 * Each root has the form in which nothing cancels, so a tiny curvature loses no digits.
 */
export function shockAt(term: Term, value: number, slope: number): number {
  const { linear, curvature } = term;
  const square = linear * linear + 2 * curvature * value;
  if (square <= 0) return vertexOf(term);
  const derivative = slope * Math.sqrt(square);
  if (slope * linear > 0) return (2 * value) / (linear + derivative);
  return curvature === 0 ? vertexOf(term) : (derivative - linear) / curvature;
}
