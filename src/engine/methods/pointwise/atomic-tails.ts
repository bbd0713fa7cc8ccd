import type { AtomicLoss } from "../../losses/loss";
import type { Tails } from "../tails";

export function atomicTails({ values, probabilities }: AtomicLoss): Tails {
  return (x) => {
    let [lower, upper, stopLoss] = [0, 0, 0];
    values.forEach((value, i) => {
      if (value <= x) lower += probabilities[i];
      else [upper, stopLoss] = [upper + probabilities[i], stopLoss + probabilities[i] * (value - x)];
    });
    return {
      lower: Math.min(1, lower),
      upper: Math.min(1, upper),
      probabilityError: 0,
      density: 0,
      densityError: 0,
      stopLoss,
      stopLossError: Number.EPSILON * stopLoss,
    };
  };
}
