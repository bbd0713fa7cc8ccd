import { clamp, type Interval } from "../interval";
import { dot } from "../matrix";

const MAX_ITERATIONS = 200;
const MAX_BACKTRACKS = 30;
const MAX_DOUBLINGS = 40;
/** Armijo's share of the promised decrease that a step must deliver. */
const SUFFICIENT_DECREASE = 1e-4;
/** A step to a bound goes a little past it, so that rounding cannot leave it just short. */
const OVERSHOOT = 1 + 1e-12;

export interface BoxPoint {
  readonly x: Float64Array;
  readonly value: number;
}

export interface BoxSearch {
  readonly box: readonly Interval[];
  /** The step of the central differences that give the gradient at a point. */
  differenceStep(x: Float64Array): number;
  /** A gain below this ends the search. */
  readonly tolerance: number;
  /** The search ends at once when a coordinate grows beyond this. */
  readonly farthest: number;
}

/**
 * A local minimum inside a box, by BFGS with steps that bend at the bounds. The coordinates should be scaled
 * so that slopes and curvatures are of order one. `f` must have values slightly outside the box too.
 */
export function boxMinimum(f: (x: Float64Array) => number, start: Float64Array, search: BoxSearch): BoxPoint {
  const { box, tolerance, farthest } = search;
  const visit = (x: Float64Array): BoxPoint => {
    const inside = x.map((value, i) => clamp(value, box[i]));
    return { x: inside, value: f(inside) };
  };
  const gradientAt = ({ x }: BoxPoint): Float64Array => {
    const step = search.differenceStep(x);
    const moved = (i: number, by: number): number => f(x.map((value, k) => (k === i ? value + by : value)));
    return x.map((_, i) => (box[i].low === box[i].high ? 0 : (moved(i, step) - moved(i, -step)) / (2 * step)));
  };
  const identity = (): Float64Array[] => box.map((_, i) => start.map((__, k) => Number(k === i)));

  let point = visit(start);
  let gradient = gradientAt(point);
  let inverseHessian = identity();
  let stalls = 0;
  for (let count = 0; count < MAX_ITERATIONS && stalls < 2; count++) {
    if (stalls > 0) inverseHessian = identity();
    const next = lineSearch(visit, point, gradient, stepWithin(box, point.x, gradient, inverseHessian));
    stalls = point.value - next.value > tolerance ? 0 : stalls + 1;
    if (next.x.some((value) => Math.abs(value) > farthest)) return next;
    if (next === point) continue;

    const nextGradient = gradientAt(next);
    const step = next.x.map((value, i) => value - point.x[i]);
    updateInverseHessian(
      inverseHessian,
      step,
      nextGradient.map((slope, i) => slope - gradient[i]),
    );
    [point, gradient] = [next, nextGradient];
  }
  return point;
}

/**
 * Heads for the minimum of the quadratic model. A coordinate that meets a bound stays there, and the others head for
 * the minimum given that, so that nothing learnt about the curvature is lost.
 */
function stepWithin(
  box: readonly Interval[],
  x: Float64Array,
  gradient: Float64Array,
  inverseHessian: readonly Float64Array[],
): Float64Array {
  let inverse = inverseHessian;
  const hold = (i: number): void => {
    const pivot = inverse[i];
    if (!(pivot[i] > 0)) return;
    inverse = inverse.map((row, j) =>
      row.map((value, k) => (j === i || k === i ? 0 : value - (row[i] * pivot[k]) / pivot[i])),
    );
  };
  box.forEach(({ low, high }, i) => {
    if (gradient[i] > 0 ? x[i] <= low : x[i] >= high) hold(i);
  });
  let step: Float64Array = new Float64Array(x.length);
  // Along the way, the model's slope in the free coordinates is this share of the gradient.
  for (let leg = 0, left = 1; leg <= x.length; leg++) {
    const way = Float64Array.from(inverse, (row) => -left * dot(row, gradient));
    const rooms = way.map((move, i) => (move === 0 ? 1 : (box[i][move > 0 ? "high" : "low"] - x[i] - step[i]) / move));
    const share = Math.min(1, ...rooms);
    step = step.map((moved, i) => moved + share * way[i]);
    left *= 1 - share;
    if (!(left > 0)) break;
    const met = rooms.indexOf(share);
    step[met] *= OVERSHOOT;
    hold(met);
  }
  return step;
}

/** Halves a step that gains too little, and doubles one along which the function is still almost straight. */
function lineSearch(
  visit: (x: Float64Array) => BoxPoint,
  from: BoxPoint,
  gradient: Float64Array,
  direction: Float64Array,
): BoxPoint {
  const along = (length: number): BoxPoint => visit(from.x.map((value, i) => value + length * direction[i]));
  const deliveredShare = ({ x, value }: BoxPoint): number => {
    const promised = dot(gradient, x) - dot(gradient, from.x);
    return promised < 0 ? (value - from.value) / promised : 0;
  };
  if (!(dot(gradient, direction) < 0)) return from;
  let length = 1;
  let trial = along(length);
  for (let i = 0; i < MAX_DOUBLINGS && deliveredShare(trial) > 0.9; i++) {
    const further = along((length *= 2));
    if (!(further.value < trial.value)) break;
    trial = further;
  }
  for (let i = 0; i < MAX_BACKTRACKS && !(deliveredShare(trial) > SUFFICIENT_DECREASE); i++)
    trial = along((length /= 2));
  return trial.value < from.value ? trial : from;
}

function updateInverseHessian(inverse: Float64Array[], step: Float64Array, gradientChange: Float64Array): void {
  const curvature = dot(step, gradientChange);
  if (!(curvature > 1e-10 * Math.sqrt(dot(step, step) * dot(gradientChange, gradientChange)))) return;
  const image = Float64Array.from(inverse, (row) => dot(row, gradientChange));
  const stretch = 1 + dot(gradientChange, image) / curvature;
  inverse.forEach((row, i) => {
    for (let k = 0; k < row.length; k++) {
      row[k] += (stretch * step[i] * step[k] - image[i] * step[k] - step[i] * image[k]) / curvature;
    }
  });
}
