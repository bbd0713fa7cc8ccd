import { NoValueError } from "../../errors";
import { zeroVector } from "../vector";

/** Wilkinson's shift converges cubically: two sweeps for an eigenvalue are usual. */
const MAX_SWEEPS = 100;

/** A shift is lost beside far larger entries. After so many sweeps a coupling counts as 0 at the matrix's own rounding. */
const PATIENT_SWEEPS = 4;

/** A product of plane rotations, kept as a list: applying it to a vector costs n², while forming it would cost n³. */
export interface Rotations {
  /** The cosine and sine of each rotation in turn. */
  readonly turns: Float64Array;
  /** Pairs (top, bottom): each sweep rotates planes (i, i + 1) for i from bottom − 1 up to top. */
  readonly sweeps: readonly number[];
}

/** The implicit QL iteration, for entries of order 1. Leaves the eigenvalues in `diagonal`, in no order. */
export function diagonaliseTridiagonal(diagonal: Float64Array, offDiagonal: Float64Array): Rotations {
  const n = diagonal.length;
  const sweeps: number[] = [];
  let turns = zeroVector(Math.ceil(2.5 * n * n));
  let used = 0;
  for (let top = 0; top < n; top++) {
    for (let count = 0; ; count++) {
      const bottom = blockEnd(diagonal, offDiagonal, top, count < PATIENT_SWEEPS ? 1e-60 : Number.EPSILON);
      if (bottom === top) break;
      if (count === MAX_SWEEPS) throw new NoValueError("The eigenvalues of the matrix did not converge.");
      if (used + 2 * n > turns.length) {
        const full = turns;
        turns = zeroVector(full.length + n * n);
        turns.set(full);
      }
      sweep(diagonal, offDiagonal, top, bottom, turns, used);
      sweeps.push(top, bottom);
      used += 2 * (bottom - top);
    }
  }
  return { turns: turns.subarray(0, used), sweeps };
}

/** The test is relative, which spares small eigenvalues; its floor keeps the squares in a sweep from underflowing. */
function blockEnd(d: Float64Array, e: Float64Array, top: number, floor: number): number {
  let end = top;
  while (end < d.length - 1 && Math.abs(e[end]) > 1e-16 * (Math.abs(d[end]) + Math.abs(d[end + 1])) + floor) end++;
  return end;
}

function sweep(d: Float64Array, e: Float64Array, top: number, bottom: number, turns: Float64Array, at: number): void {
  const gap = (d[top + 1] - d[top]) / (2 * e[top]);
  const shift = d[top] - e[top] / (gap + (gap < 0 ? -1 : 1) * Math.sqrt(gap * gap + 1));
  let pivot = d[bottom] - shift;
  let cosine = 1;
  let sine = 1;
  let moved = 0;
  for (let i = bottom - 1; i >= top; i--) {
    const bulge = sine * e[i];
    const coupling = cosine * e[i];
    const square = bulge * bulge + pivot * pivot;
    const radius = square > 1e-290 ? Math.sqrt(square) : Math.hypot(bulge, pivot);
    e[i + 1] = radius;
    sine = radius === 0 ? 0 : bulge / radius;
    cosine = radius === 0 ? 1 : pivot / radius;
    const below = d[i + 1] - moved;
    const mixed = (d[i] - below) * sine + 2 * cosine * coupling;
    moved = sine * mixed;
    d[i + 1] = below + moved;
    pivot = cosine * mixed - coupling;
    turns[at++] = cosine;
    turns[at++] = sine;
  }
  d[top] -= moved;
  e[top] = pivot;
  e[bottom] = 0;
}

/** From the tridiagonal matrix's coordinates to those of its eigenvectors, in place. */
export function rotate({ turns, sweeps }: Rotations, vector: Float64Array): void {
  let at = 0;
  for (let s = 0; s < sweeps.length; s += 2) {
    const top = sweeps[s];
    let carried = vector[sweeps[s + 1]];
    for (let i = sweeps[s + 1] - 1; i >= top; i--, at += 2) {
      const entry = vector[i];
      vector[i + 1] = turns[at + 1] * entry + turns[at] * carried;
      carried = turns[at] * entry - turns[at + 1] * carried;
    }
    vector[top] = carried;
  }
}

/** The inverse of `rotate`. */
export function rotateBack({ turns, sweeps }: Rotations, vector: Float64Array): void {
  let at = turns.length - 2;
  for (let s = sweeps.length - 2; s >= 0; s -= 2) {
    const bottom = sweeps[s + 1];
    let carried = vector[sweeps[s]];
    for (let i = sweeps[s]; i < bottom; i++, at -= 2) {
      const entry = vector[i + 1];
      vector[i] = turns[at] * carried + turns[at + 1] * entry;
      carried = turns[at] * entry - turns[at + 1] * carried;
    }
    vector[bottom] = carried;
  }
}
