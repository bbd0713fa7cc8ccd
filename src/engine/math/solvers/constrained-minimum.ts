const MAX_ITERATIONS = 200;
const MAX_BACKTRACKS = 40;
/** Armijo's share of the promised decrease that a step must deliver. */
const SUFFICIENT_DECREASE = 1e-4;
/** A step may cross a constraint by this much, which is rounding. */
const CROSSING = 1e-13;
/** For variables of order one. */
const SAME_BASIN = 1e-3;

/** A vector, or a square matrix row after row. At this size plain arrays are made much faster than typed ones. */
type Numbers = readonly number[];

/** normal·x ≥ least. */
export interface Constraint {
  readonly normal: Numbers;
  readonly least: number;
}

export interface SmoothPoint {
  readonly x: Numbers;
  readonly value: number;
  readonly gradient: Numbers;
}

/** A smooth function of a handful of variables. */
export interface SmoothProblem {
  at(x: Numbers): SmoothPoint;
  /** An estimate of the inverse Hessian. A variable whose row and column are zero never moves. */
  inverseCurvature(x: Numbers): Numbers;
  readonly constraints: readonly Constraint[];
  /** A promised gain below this ends the search. */
  readonly tolerance: number;
}

/**
 * A local minimum under linear constraints, by BFGS from a start that meets them. Where progress ends the curvature is
 * estimated afresh, since a stale one can promise nothing on a slope. A search that arrives at a `known` minimum ends there.
 */
export function constrainedMinimum(problem: SmoothProblem, start: Numbers, known?: SmoothPoint): SmoothPoint {
  let point = problem.at(start);
  let inverse = problem.inverseCurvature(start);
  let isFresh = true;
  for (let count = 0; count < MAX_ITERATIONS; count++) {
    if (known && isInBasin(point, known)) return known;
    const { gradient } = point;
    const newton = times(inverse, gradient, -1);
    const next = lineSearch(problem, point, feasibleStep(problem.constraints, point.x, newton, inverse).step);
    if (!next && isFresh) break;
    inverse = next ? updated(inverse, point, next) : problem.inverseCurvature(point.x);
    isFresh = !next;
    point = next ?? point;
  }
  return point;
}

function isInBasin(point: SmoothPoint, minimum: SmoothPoint): boolean {
  return point.value >= minimum.value && point.x.every((value, i) => Math.abs(value - minimum.x[i]) < SAME_BASIN);
}

/**
 * The minimum of the quadratic model within the constraints, and what they cost it. If the free minimum `step` breaks
 * some, the answer lies on one of those, so each is tried in turn.
 */
function feasibleStep(
  constraints: readonly Constraint[],
  x: Numbers,
  step: Numbers,
  inverse: Numbers,
): { step: Numbers; cost: number } {
  let best: { step: Numbers; cost: number } | undefined;
  for (const constraint of constraints) {
    const { normal, least } = constraint;
    const shortfall = least - dot(normal, x) - dot(normal, step);
    if (shortfall <= CROSSING) continue;
    best ??= { step: plus(x, -1, x), cost: Infinity };
    const way = times(inverse, normal);
    const give = dot(normal, way);
    if (!(give > 0)) continue;
    const along = feasibleStep(
      constraints.filter((other) => other !== constraint),
      x,
      plus(step, shortfall / give, way),
      plusProduct(inverse, -1 / give, way, way),
    );
    const cost = along.cost + (shortfall * shortfall) / give;
    if (cost < best.cost) best = { step: along.step, cost };
  }
  return best ?? { step, cost: 0 };
}

function lineSearch(problem: SmoothProblem, from: SmoothPoint, step: Numbers): SmoothPoint | undefined {
  const promised = -dot(from.gradient, step);
  for (let count = 0, length = 1; count < MAX_BACKTRACKS && length * promised > problem.tolerance; count++) {
    const trial = problem.at(plus(from.x, length, step));
    const gain = from.value - trial.value;
    if (gain >= SUFFICIENT_DECREASE * length * promised) return trial;
    // To the bottom of the parabola through what is known, but by a tenth at least.
    length *= Math.max(0.1, (length * promised) / (2 * (length * promised - gain)) || 0);
  }
  return undefined;
}

/** Nocedal and Wright (6.17). */
function updated(inverse: Numbers, from: SmoothPoint, to: SmoothPoint): Numbers {
  const step = plus(to.x, -1, from.x);
  const change = plus(to.gradient, -1, from.gradient);
  const curvature = dot(step, change);
  // The function is straight or bends down here, so the next step may be bolder.
  if (!(curvature > 0)) return plus(inverse, 1, inverse);
  const image = times(inverse, change);
  const stretch = 1 + dot(change, image) / curvature;
  const halfway = plusProduct(inverse, -1 / curvature, step, plus(image, -stretch, step));
  return plusProduct(halfway, -1 / curvature, image, step);
}

/** Not the shared one, which sees so many kinds of array that it took as long as the function being minimised. */
function dot(a: Numbers, b: Numbers, offset = 0): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += a[offset + i] * b[i];
  return sum;
}

function times(matrix: Numbers, vector: Numbers, factor = 1): Numbers {
  const product = vector.slice();
  for (let i = 0; i < vector.length; i++) product[i] = factor * dot(matrix, vector, i * vector.length);
  return product;
}

/** a + factor·b. */
function plus(a: Numbers, factor: number, b: Numbers): Numbers {
  const sum = a.slice();
  for (let i = 0; i < a.length; i++) sum[i] += factor * b[i];
  return sum;
}

/** matrix + factor·a·bᵀ. */
function plusProduct(matrix: Numbers, factor: number, a: Numbers, b: Numbers): Numbers {
  const sum = matrix.slice();
  for (let i = 0; i < a.length; i++) for (let k = 0; k < b.length; k++) sum[i * b.length + k] += factor * a[i] * b[k];
  return sum;
}
