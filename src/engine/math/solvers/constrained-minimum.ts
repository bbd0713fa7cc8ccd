import { dot } from "../matrix";

const MAX_ITERATIONS = 200;
const MAX_BACKTRACKS = 40;
/** Armijo's share of the promised decrease that a step must deliver. */
const SUFFICIENT_DECREASE = 1e-4;
/** A step may cross a constraint by this much, which is rounding. */
const CROSSING = 1e-13;

type Rows = readonly (readonly number[])[];

/** normal·x ≥ least. */
export interface Constraint {
  readonly normal: readonly number[];
  readonly least: number;
}

export interface SmoothPoint {
  readonly x: readonly number[];
  readonly value: number;
  readonly gradient: readonly number[];
}

/** A smooth function of a handful of variables. */
export interface SmoothProblem {
  at(x: readonly number[]): SmoothPoint;
  /** An estimate of the inverse Hessian. A variable whose row and column are zero never moves. */
  inverseCurvature(x: readonly number[]): Rows;
  readonly constraints: readonly Constraint[];
  /** A promised gain below this ends the search. */
  readonly tolerance: number;
}

/**
 * A local minimum under linear constraints, by BFGS from a start that meets them. Where progress ends the curvature is
 * estimated afresh, since a stale one can promise nothing on a slope.
 */
export function constrainedMinimum(problem: SmoothProblem, start: readonly number[]): SmoothPoint {
  let point = problem.at(start);
  let inverse = problem.inverseCurvature(start);
  let isFresh = true;
  for (let count = 0; count < MAX_ITERATIONS; count++) {
    const { gradient } = point;
    const newton = inverse.map((row) => -dot(row, gradient));
    const next = lineSearch(problem, point, feasibleStep(problem.constraints, point.x, newton, inverse).step);
    if (!next && isFresh) break;
    inverse = next ? updated(inverse, point, next) : problem.inverseCurvature(point.x);
    isFresh = !next;
    point = next ?? point;
  }
  return point;
}

/**
 * The minimum of the quadratic model within the constraints, and what they cost it. If the free minimum `step` breaks
 * some, the answer lies on one of those, so each is tried in turn.
 */
function feasibleStep(
  constraints: readonly Constraint[],
  x: readonly number[],
  step: readonly number[],
  inverse: Rows,
): { step: readonly number[]; cost: number } {
  let best: { step: readonly number[]; cost: number } | undefined;
  for (const constraint of constraints) {
    const { normal, least } = constraint;
    const shortfall = least - dot(normal, x) - dot(normal, step);
    if (shortfall <= CROSSING) continue;
    best ??= { step: x.map(() => 0), cost: Infinity };
    const way = inverse.map((row) => dot(row, normal));
    const give = dot(normal, way);
    if (!(give > 0)) continue;
    const along = feasibleStep(
      constraints.filter((other) => other !== constraint),
      x,
      step.map((move, i) => move + (shortfall * way[i]) / give),
      inverse.map((row, i) => row.map((value, k) => value - (way[i] * way[k]) / give)),
    );
    const cost = along.cost + (shortfall * shortfall) / give;
    if (cost < best.cost) best = { step: along.step, cost };
  }
  return best ?? { step, cost: 0 };
}

function lineSearch(problem: SmoothProblem, from: SmoothPoint, step: readonly number[]): SmoothPoint | undefined {
  const promised = -dot(from.gradient, step);
  for (let count = 0, length = 1; count < MAX_BACKTRACKS && length * promised > problem.tolerance; count++) {
    const trial = problem.at(from.x.map((value, i) => value + length * step[i]));
    const gain = from.value - trial.value;
    if (gain >= SUFFICIENT_DECREASE * length * promised) return trial;
    // To the bottom of the parabola through what is known, but by a tenth at least.
    length *= Math.max(0.1, (length * promised) / (2 * (length * promised - gain)) || 0);
  }
  return undefined;
}

/** Nocedal and Wright (6.17). */
function updated(inverse: Rows, from: SmoothPoint, to: SmoothPoint): Rows {
  const step = to.x.map((value, i) => value - from.x[i]);
  const change = to.gradient.map((slope, i) => slope - from.gradient[i]);
  const curvature = dot(step, change);
  // The function is straight or bends down here, so the next step may be bolder.
  if (!(curvature > 0)) return inverse.map((row) => row.map((value) => 2 * value));
  const image = inverse.map((row) => dot(row, change));
  const stretch = 1 + dot(change, image) / curvature;
  return inverse.map((row, i) =>
    row.map((value, k) => value + (stretch * step[i] * step[k] - image[i] * step[k] - step[i] * image[k]) / curvature),
  );
}
