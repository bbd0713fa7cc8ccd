// Each carries u′ = slope(u) over one unit of the independent variable, and gives NaN if the solution is lost.
import { reportProgress } from "../../progress";

export type Slope = (u: number) => number;

/** The change in u over one step of length h. */
export type StepRule = (slope: Slope, u: number, h: number) => number;

/** Medina Leva (26). */
export const eulerStep: StepRule = (slope, u, h) => h * slope(u);

/** The classic four stages, Medina Leva's Table 3. */
export const rungeKuttaStep: StepRule = (slope, u, h) => {
  const k1 = slope(u);
  const k2 = slope(u + (h / 2) * k1);
  const k3 = slope(u + (h / 2) * k2);
  const k4 = slope(u + h * k3);
  return (h / 6) * (k1 + 2 * k2 + 2 * k3 + k4);
};

export function integrateEvenly(rule: StepRule, slope: Slope, start: number, steps: number): number {
  // The change is summed apart from the start, beside which its small steps would lose their digits.
  let change = 0;
  for (let step = 1; step <= steps; step++) {
    change += rule(slope, start + change, 1 / steps);
    if (!Number.isFinite(change)) return NaN;
    if (step % 8192 === 0) reportProgress(step / steps);
  }
  return start + change;
}

const MAX_ADAPTIVE_STEPS = 20_000;

/** Dormand and Prince's pair. The last row is the fifth-order result, and `ERROR` its lead over the fourth-order one. */
const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

/** `allowed` gives the largest error that a step ending at u may have. */
export function integrateAdaptively(slope: Slope, start: number, allowed: (u: number) => number): number {
  const slopes = [slope(start)];
  const combine = (weights: number[]): number => weights.reduce((sum, weight, k) => sum + weight * slopes[k], 0);
  let u = start;
  let left = 1;
  let h = 0.125;
  for (let count = 0; count < MAX_ADAPTIVE_STEPS && h > 0; count++) {
    h = Math.min(h, left);
    let next = u;
    for (let stage = 0; stage < STAGES.length; stage++) {
      next = u + h * combine(STAGES[stage]);
      slopes[stage + 1] = slope(next);
    }
    const excess = Math.abs(h * combine(ERROR)) / allowed(next);
    if (excess <= 1) {
      if (h === left) return next;
      [u, left, slopes[0]] = [next, left - h, slopes[STAGES.length]];
    }
    h *= Number.isNaN(excess) ? 0.2 : Math.min(5, Math.max(0.2, 0.9 * excess ** -0.2));
  }
  return NaN;
}
