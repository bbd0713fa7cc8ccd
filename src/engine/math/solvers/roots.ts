import { NoValueError } from "../../errors";
import type { Interval } from "../interval";

const MAX_STEPS = 400;

/**
 * Brent's method: a root of `f` within `tolerance` plus rounding, given opposite signs at the ends of `bracket`.
 * Pass `atLow` and `atHigh` where they are known already.
 */
export function findRoot(
  f: (x: number) => number,
  bracket: Interval,
  tolerance: number = 0,
  atLow: number = f(bracket.low),
  atHigh: number = f(bracket.high),
): number {
  if (!(Math.sign(atLow) * Math.sign(atHigh) <= 0)) throw new NoValueError("No root lies in the interval searched.");
  let [previous, atPrevious] = [bracket.low, atLow];
  let [best, atBest] = [bracket.high, atHigh];
  let [opposite, atOpposite] = [previous, atPrevious];
  let step = best - previous;
  let olderStep = step;
  for (let count = 0; count < MAX_STEPS; count++) {
    if (atBest > 0 === atOpposite > 0) {
      [opposite, atOpposite] = [previous, atPrevious];
      step = olderStep = best - previous;
    }
    if (Math.abs(atOpposite) < Math.abs(atBest)) {
      [previous, atPrevious] = [best, atBest];
      [best, atBest] = [opposite, atOpposite];
      [opposite, atOpposite] = [previous, atPrevious];
    }
    const smallest = 2 * Number.EPSILON * Math.abs(best) + tolerance / 2 + Number.MIN_VALUE;
    const half = (opposite - best) / 2;
    if (atBest === 0 || Math.abs(half) <= smallest) return best;

    const secant = (atBest * (previous - best)) / (atBest - atPrevious);
    const otherSecant = (atBest * (opposite - best)) / (atBest - atOpposite);
    // Neville's rule turns the two secants into inverse quadratic interpolation.
    const guess =
      previous === opposite ? secant : (atOpposite * secant - atPrevious * otherSecant) / (atOpposite - atPrevious);
    const inside = guess / half > 0 && Math.abs(guess) < 1.5 * Math.abs(half) - smallest / 2;
    const shrinking = Math.abs(olderStep) >= smallest && Math.abs(guess) < Math.abs(olderStep) / 2;
    [olderStep, step] = inside && shrinking ? [step, guess] : [half, half];
    [previous, atPrevious] = [best, atBest];
    best += Math.abs(step) > smallest ? step : Math.sign(half) * smallest;
    atBest = f(best);
    if (Number.isNaN(atBest)) break;
  }
  throw new NoValueError("The search for a root did not converge.");
}
