// A loss is bounded, convex or concave by the signs of its eigenvalues and by whether any delta lies where there is no
// gamma. These functions tell a true zero, which rounding has blurred, from a number that is merely small.
import type { Matrix } from "../matrix";
import { zeroVector } from "../vector";

/** Sixteen roundings cover inputs that have passed through a cell's fifteen digits. */
const ROUNDING = 16 * Number.EPSILON;

/** No exposure above this share of the whole is ever cleared, so clearing stays within the promised accuracy. */
const LARGEST_CLEARED_SHARE = 1e-10;

/** A second look costs n² for each eigenvalue. It ends after so many true zeros in a row, or when this is spent. */
const ZEROS_IN_A_ROW = 4;
const SECOND_LOOK_BUDGET = 3e7;

function norm(values: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += values[i] * values[i];
  if (squares > 1e-280 && squares < 1e280) return Math.sqrt(squares);
  return values.reduce((length, value) => (value === 0 ? length : Math.hypot(length, value)), 0);
}

/** How far rounding may move a result that is summed from `values` over `factors` factors. */
export function roundingLevel(values: Float64Array, factors: number): number {
  return ROUNDING * Math.sqrt(factors) * norm(values);
}

export interface SettledEigenvalues {
  readonly eigenvalues: Float64Array;
  /** How far rounding may have moved each of them. */
  readonly noise: number;
}

/**
 * Sets to 0 the eigenvalues that rounding explains. One that is tiny because its factor has a tiny gamma, or because
 * the market hardly moves that way, survives: it is measured again along its `direction`, where nothing cancels.
 */
export function settleEigenvalues(
  computed: Float64Array,
  { gamma, gammaNoise, deviations }: { gamma: Matrix; gammaNoise: number; deviations: Float64Array },
  direction: (x: Float64Array) => Float64Array,
): SettledEigenvalues {
  const n = gamma.rows;
  const noise = Math.max(gammaNoise, roundingLevel(computed, n));
  const eigenvalues = zeroVector(computed.length);
  for (let j = 0; j < computed.length; j++) if (Math.abs(computed[j]) > noise) eigenvalues[j] = computed[j];
  if (noise === 0 || !eigenvalues.includes(0)) return { eigenvalues, noise };

  // A direction leans towards that of an eigenvalue λ by noise/λ, and so picks up a curvature of noise²/λ.
  const borrowed = eigenvalues.reduce((sum, value) => (value === 0 ? sum : sum + noise * Math.abs(noise / value)), 0);
  const doubtful = Array.from(computed.keys())
    .filter((j) => eigenvalues[j] === 0)
    .sort((i, j) => Math.abs(computed[j]) - Math.abs(computed[i]))
    .slice(0, SECOND_LOOK_BUDGET / (n * n));
  const axis = new Float64Array(computed.length);
  let zeros = 0;
  for (const j of doubtful) {
    axis.fill(0)[j] = 1;
    const move = direction(axis);
    const { curvature, gross } = curvatureAlong(move, gamma);
    const squaredLength = move.reduce(
      (sum, change, i) => (change === 0 ? sum : sum + (change / deviations[i]) ** 2),
      0,
    );
    const isReal = Math.abs(curvature) > Math.min(borrowed, noise * squaredLength) + ROUNDING * n * (gross + noise);
    if (isReal) eigenvalues[j] = curvature;
    zeros = isReal ? 0 : zeros + 1;
    if (zeros === ZEROS_IN_A_ROW) break;
  }
  return { eigenvalues, noise };
}

/** moveᵀ·gamma·move, and the same sum with no cancellation. */
function curvatureAlong(move: Float64Array, { rows: n, values }: Matrix): { curvature: number; gross: number } {
  let curvature = 0;
  let gross = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const term = move[i] * values[i * n + j] * move[j];
      curvature += term;
      gross += Math.abs(term);
    }
  }
  return { curvature, gross };
}

/** Clears the exposures along zero eigenvalues, in place, if together they are no more than rounding leaks into them. */
export function clearNullExposures(
  exposures: Float64Array,
  eigenvalues: Float64Array,
  eigenvalueNoise: number,
  deltaNoise: number,
): void {
  let stray = 0;
  let leak = 0;
  for (let j = 0; j < exposures.length; j++) {
    if (eigenvalues[j] === 0) stray = Math.max(stray, Math.abs(exposures[j]));
    else leak += Math.abs(exposures[j] * (eigenvalueNoise / eigenvalues[j]));
  }
  if (stray > deltaNoise + Math.min(leak, LARGEST_CLEARED_SHARE * norm(exposures))) return;
  for (let j = 0; j < exposures.length; j++) if (eigenvalues[j] === 0) exposures[j] = 0;
}
