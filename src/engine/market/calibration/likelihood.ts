import { NoValueError } from "../../errors";
import type { Interval } from "../../math/interval";
import { simplexMinimum } from "../../math/solvers/simplex";
import { reportProgress } from "../../progress";

/** In the mean log-likelihood: enough to tell maxima apart, and then to settle parameters to about five digits. */
const ROUGH_TOLERANCE = 1e-6;
const FINE_TOLERANCE = 1e-12;

/** A model's annual parameters, by the names and in the order of its spec. */
export type FittedParameters = Readonly<Record<string, number | readonly number[] | readonly (readonly number[])[]>>;

export interface Likelihood {
  /** The mean log-likelihood of an observation. */
  at(point: readonly number[]): number;
  readonly bounds: readonly Interval[];
  readonly starts: readonly (readonly number[])[];
  /** Whether the density has a spike here, which may be fitting a few observations. Any other local maximum is preferred. */
  degenerate?(point: readonly number[]): boolean;
}

/** The best of the local maxima that the starts lead to. Nothing is random, so equal data give equal fits. */
export function maximise({ at, bounds, starts, degenerate }: Likelihood): readonly number[] {
  const climb = (start: readonly number[], step: number, tolerance: number): ReturnType<typeof simplexMinimum> =>
    simplexMinimum((point) => -at(point), { start, bounds, step, tolerance });
  const maxima = starts.map((start, k) => {
    reportProgress(k / (starts.length + 1));
    return climb(start, 0.3, ROUGH_TOLERANCE);
  });
  const regular = maxima.filter(({ point }) => !degenerate?.(point));
  const best = (regular.length > 0 ? regular : maxima).reduce((a, b) => (b.value < a.value ? b : a));
  reportProgress(starts.length / (starts.length + 1));
  const { point, value, converged } = climb(best.point, 0.02, FINE_TOLERANCE);
  // Where parameters are not identified (jumps in normal data) the search creeps along a ridge, to no effect.
  if (Number.isFinite(value) && (converged || best.converged)) return point;
  throw new NoValueError("prices: the fit did not converge. Use a longer history, or a model with fewer parameters.");
}
