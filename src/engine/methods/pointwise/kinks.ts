import { typicalTime } from "../../losses/horizons/horizon";
import type { FixedLoss, MixedLoss } from "../../losses/loss";
import { lossAtLevel } from "../../losses/payoff";
import { nearVertex, quadraticCumulants } from "../../losses/books/quadratic";
import { bulkWidth } from "../../losses/spread";
import { findRoot } from "../../math/solvers/roots";

/** Tail probabilities of the horizon between which a crossing is looked for. */
const SCAN = [1e-16, 1e-10, 1e-6, 1e-3, 0.05, 0.25];

/** The loss at which the distribution is not smooth; NaN if there is none. */
export function singularLoss(loss: FixedLoss): number {
  if (loss.kind === "atomic") return loss.values[0];
  if (loss.kind !== "transform") return nearVertex(loss.quadratic);
  if (loss.quadratic) return nearVertex(loss.quadratic);
  return loss.variable.cusp === undefined ? NaN : lossAtLevel(loss.payoff, loss.variable.cusp);
}

function centralLoss(loss: FixedLoss): number {
  if (loss.kind === "transform") return lossAtLevel(loss.payoff, loss.variable.cumulants()[0]);
  return loss.kind === "atomic" ? NaN : quadraticCumulants(loss.quadratic)[0];
}

/**
 * For each x, the times at which P(L > x) has a kink or a steep step: where the loss's singular point passes x, and
 * where its bulk does so in much less than that time. A quadrature over the horizon converges slowly across either.
 */
export function kinkFinder({ horizon, at }: MixedLoss): (x: number) => number[] {
  if (horizon.kind === "discrete") return () => [];
  const times = [...SCAN.flatMap((p) => [horizon.quantile(p, false), horizon.quantile(p, true)]), typicalTime(horizon)]
    .filter((time) => time > 0 && time < 1e30)
    .sort((a, b) => a - b);
  const crossings = (feature: (loss: FixedLoss) => number): ((x: number) => number[]) => {
    const path = times.map((time) => feature(at(time)));
    return (x) =>
      times.slice(1).flatMap((high, i) => {
        const [before, after] = [path[i] - x, path[i + 1] - x];
        if (!(Math.sign(before) * Math.sign(after) <= 0 && after !== before && Number.isFinite(after - before)))
          return [];
        return [findRoot((time) => feature(at(time)) - x, { low: times[i], high }, 0, before, after)];
      });
  };
  const [singular, central] = [crossings(singularLoss), crossings(centralLoss)];
  const isSteep = (x: number, time: number): boolean => Math.abs(x) > 5 * bulkWidth(at(time));
  return (x) => [...singular(x), ...central(x).filter((time) => isSteep(x, time))];
}
