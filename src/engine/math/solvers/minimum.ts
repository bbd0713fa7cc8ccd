import type { Interval } from "../interval";

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
const MAX_STEPS = 500;

export interface Minimum {
  readonly x: number;
  readonly value: number;
}

/** Brent's minimiser, golden sections with parabolic steps: a local minimum of `f` inside the interval. */
export function findMinimum(
  f: (x: number) => number,
  { low, high }: Interval,
  tolerance: number,
  start: number = low + GOLDEN_SECTION * (high - low),
): Minimum {
  let best: Minimum = { x: start, value: f(start) };
  let second = best;
  let third = best;
  let step = 0;
  let olderStep = 0;
  for (let count = 0; count < MAX_STEPS; count++) {
    const smallest = tolerance / 2 + 2 * Number.EPSILON * Math.abs(best.x);
    if (Math.max(best.x - low, high - best.x) <= 2 * smallest) break;

    const near = (best.x - second.x) * (best.value - third.value);
    const far = (best.x - third.x) * (best.value - second.value);
    const vertex = ((best.x - second.x) * near - (best.x - third.x) * far) / (2 * (far - near));
    const inside = best.x + vertex > low + smallest && best.x + vertex < high - smallest;
    if (inside && Math.abs(olderStep) > smallest && Math.abs(vertex) < Math.abs(olderStep) / 2) {
      [olderStep, step] = [step, vertex];
    } else {
      olderStep = (best.x < (low + high) / 2 ? high : low) - best.x;
      step = GOLDEN_SECTION * olderStep;
    }
    const x = best.x + (Math.abs(step) >= smallest ? step : step < 0 ? -smallest : smallest);
    const trial = { x, value: f(x) };
    if (trial.value <= best.value) {
      if (x < best.x) high = best.x;
      else low = best.x;
      [third, second, best] = [second, best, trial];
    } else {
      if (x < best.x) low = x;
      else high = x;
      if (trial.value <= second.value || second === best) [third, second] = [second, trial];
      else if (trial.value <= third.value || third === best || third === second) third = trial;
    }
  }
  return best;
}
