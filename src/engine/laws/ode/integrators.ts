// Each carries u′ = slope(u) once over a unit of the independent variable, and can then give u anywhere along it.
import { countBelow } from "../../math/solvers/search";
import { reportProgress } from "../../progress";

export type Slope = (u: number) => number;

/** u at this share of the way; NaN if the solution was lost. */
export type Path = (share: number) => number;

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

export const LOST: Path = () => NaN;
/** A path keeps no more points than this, and takes the steps between two of them again. */
const KEPT_POINTS = 1024;

export function integrateEvenly(rule: StepRule, slope: Slope, start: number, steps: number): Path {
  const stride = Math.ceil(steps / KEPT_POINTS);
  // The change is summed apart from the start, beside which its small steps would lose their digits.
  let change = 0;
  const kept = [change];
  for (let step = 1; step <= steps; step++) {
    change += rule(slope, start + change, 1 / steps);
    if (!Number.isFinite(change)) return LOST;
    if (step % stride === 0) kept.push(change);
    if (step % 8192 === 0) reportProgress(step / steps);
  }
  return (share) => {
    const point = Math.floor((share * steps) / stride);
    let further = kept[point];
    for (let left = share * steps - point * stride; left > 0; left--) {
      further += rule(slope, start + further, Math.min(1, left) / steps);
    }
    return start + further;
  };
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

interface Point {
  readonly share: number;
  readonly u: number;
  readonly rate: number;
}

/** `allowed` gives the largest error that a step ending at u may have. */
export function integrateAdaptively(slope: Slope, start: number, allowed: (u: number) => number): Path {
  const slopes: number[] = [];
  const combine = (weights: number[]): number => weights.reduce((sum, weight, k) => sum + weight * slopes[k], 0);
  const stepFrom = ({ u, rate }: Point, h: number): number => {
    slopes[0] = rate;
    let next = u;
    for (let stage = 0; stage < STAGES.length; stage++) {
      next = u + h * combine(STAGES[stage]);
      slopes[stage + 1] = slope(next);
    }
    return next;
  };
  const points: Point[] = [{ share: 0, u: start, rate: slope(start) }];
  // A step from the last point before is shorter than one that was accepted from there.
  const path: Path = (share) => {
    const point = points[countBelow(points.length, (k) => points[k].share <= share) - 1];
    return point.share === share ? point.u : stepFrom(point, share - point.share);
  };
  let h = 0.125;
  for (let count = 0; count < MAX_ADAPTIVE_STEPS && h > 0; count++) {
    const last = points[points.length - 1];
    const left = 1 - last.share;
    h = Math.min(h, left);
    const u = stepFrom(last, h);
    const excess = Math.abs(h * combine(ERROR)) / allowed(u);
    if (excess <= 1) {
      points.push({ share: h === left ? 1 : last.share + h, u, rate: slopes[STAGES.length] });
      if (h === left) return path;
    }
    h *= Number.isNaN(excess) ? 0.2 : Math.min(5, Math.max(0.2, 0.9 * excess ** -0.2));
  }
  return LOST;
}
