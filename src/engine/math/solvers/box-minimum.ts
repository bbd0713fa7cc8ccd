import { clamp, type Interval } from "../interval";
import { dot } from "../matrix";

const MAX_ITERATIONS = 200;
const MAX_BACKTRACKS = 30;
const MAX_DOUBLINGS = 40;
/** Armijo's share of the promised decrease that a step must deliver. */
const SUFFICIENT_DECREASE = 1e-4;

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
 * A local minimum inside a box, by BFGS on the coordinates that no bound holds back. The coordinates should be scaled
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
  let [held, stalls] = ["", 0];
  for (let count = 0; count < MAX_ITERATIONS && stalls < 2; count++) {
    const isHeld = box.map(({ low, high }, i) => (gradient[i] > 0 ? point.x[i] <= low : point.x[i] >= high));
    // What was learnt about the curvature holds for one set of free coordinates, and not at all after a stall.
    if (String(isHeld) !== held || stalls > 0) inverseHessian = identity();
    held = String(isHeld);
    const free = (vector: Float64Array): Float64Array => vector.map((value, i) => (isHeld[i] ? 0 : value));
    const downhill = free(gradient);
    const next = lineSearch(
      visit,
      point,
      gradient,
      free(Float64Array.from(inverseHessian, (row) => -dot(row, downhill))),
    );
    stalls = point.value - next.value > tolerance ? 0 : stalls + 1;
    if (next.x.some((value) => Math.abs(value) > farthest)) return next;
    if (next === point) continue;

    const nextGradient = gradientAt(next);
    const step = next.x.map((value, i) => value - point.x[i]);
    updateInverseHessian(inverseHessian, step, free(nextGradient.map((slope, i) => slope - gradient[i])));
    [point, gradient] = [next, nextGradient];
  }
  return point;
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
