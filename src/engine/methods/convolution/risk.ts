import type { Estimate, Measure } from "../method";

/** VaR and ES of a sum of terms. */
export interface Risk extends Readonly<Record<Measure, Estimate>> {
  /** How far VaR moves with the last digits of the confidence. No finer grid can lessen it. */
  readonly slack: number;
}

/** For the distance between two resolutions; the finer one is then good to about a sixteenth of it. */
export const AIM = 2e-5;
/** VaR is also held to the aim against so many widths of its own tail, which close to a bound is far below the loss's. */
export const TAIL_WIDTHS = 8;
/** Where the error is read, in fine steps from the answer: at one point the two readings might just happen to cross. */
export const PROBES = [0, -1.5, 1.5, -3, 3];
