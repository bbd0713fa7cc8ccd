import { NoValueError } from "../../errors";
import { averageOverHorizon } from "../../losses/horizons/average";
import type { FixedLoss, MixedLoss } from "../../losses/loss";
import type { Sample } from "../../math/quadrature/tanh-sinh";
import type { Tails } from "../tails";
import { kinkFinder, singularLoss } from "./kinks";

const MAX_KEPT_TIMES = 1000;

export function hasAtom(loss: FixedLoss): boolean {
  return loss.kind === "atomic" || (loss.kind === "transform" && loss.variable.hasAtom === true);
}

/** Each quantity is the average over the horizon of its value at a fixed time: Colldeforns-Papiol and Ortiz-Gracia (76). */
export function mixedTails(loss: MixedLoss, tailsOf: (loss: FixedLoss) => Tails, tolerance: number): Tails {
  const kinksAt = kinkFinder(loss);
  const kept = new Map<number, { tails: Tails; singular: number; movesAtom: boolean }>();
  function atTime(time: number): { tails: Tails; singular: number; movesAtom: boolean } {
    const known = kept.get(time);
    if (known) return known;
    const fixed = loss.at(time);
    const movesAtom = hasAtom(fixed) && loss.horizon.kind === "continuous";
    const entry = { tails: tailsOf(fixed), singular: singularLoss(fixed), movesAtom };
    if (kept.size < MAX_KEPT_TIMES) kept.set(time, entry);
    return entry;
  }

  // Rounding can swamp the loss at such a time. The rule can do without one node there, but not without the density.
  const isAbsurdlyLong = (time: number): boolean =>
    loss.horizon.kind === "continuous" && loss.horizon.probability(time, true) < 1e-30;

  return (x, withStopLoss) => {
    let isDensityKnown = true;
    const sample = (time: number): Sample => {
      const { tails, singular, movesAtom } = atTime(time);
      // A node within rounding of a kink has next to no weight, but must not sit on an infinite density.
      const point = tails(
        x === singular && loss.horizon.kind === "continuous" ? x * (1 + 2 * Number.EPSILON) : x,
        withStopLoss,
      );
      if (point.densityError === Infinity && isAbsurdlyLong(time)) throw new NoValueError("The horizon is too long.");
      isDensityKnown &&= !movesAtom && point.densityError < Infinity;
      const closeness = x === 0 ? 0 : Math.min(1, (Number.EPSILON * Math.abs(x)) / Math.abs(x - singular)) || 0;
      const density = isDensityKnown ? point.density : 1;
      return {
        values: [point.lower, point.upper, density, withStopLoss ? point.stopLoss - (loss.runaway?.at(time) ?? 0) : 1],
        errors: [
          point.probabilityError,
          point.probabilityError,
          isDensityKnown ? point.densityError + closeness * density : Infinity,
          withStopLoss ? point.stopLossError : 0,
        ],
      };
    };
    const { values, errors } = averageOverHorizon(
      loss.horizon,
      sample,
      [tolerance, tolerance, 10 * tolerance, tolerance],
      kinksAt(x),
    );
    const [lower, upper] = values;
    const smaller = Math.min(lower, upper);
    return {
      lower: lower <= upper ? smaller : 1 - smaller,
      upper: lower <= upper ? 1 - smaller : smaller,
      probabilityError: errors[lower <= upper ? 0 : 1],
      density: isDensityKnown ? values[2] : 0,
      densityError: isDensityKnown ? errors[2] : Infinity,
      stopLoss: withStopLoss ? values[3] + (loss.runaway?.mean() ?? 0) : NaN,
      stopLossError: errors[3],
    };
  };
}
