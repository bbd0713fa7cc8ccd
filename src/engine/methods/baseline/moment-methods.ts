import { InputError, NoValueError } from "../../errors";
import type { Loss, Moments } from "../../losses/loss";
import { dot } from "../../math/matrix";
import type { Method } from "../method";
import { asSet } from "../refine";
import { cornishFisher } from "./cornish-fisher";

function normalMoments(mean: number, standardDeviation: number): Moments {
  return { mean, standardDeviation, skewness: 0, excessKurtosis: 0 };
}

function momentMethod(name: string, momentsOf: (loss: Loss) => Moments): Method {
  return {
    name,
    solve(loss) {
      const moments = momentsOf(loss);
      const missing = [
        ["mean", moments.mean],
        ["variance", moments.standardDeviation],
        ["skewness", moments.skewness],
        ["kurtosis", moments.excessKurtosis],
      ].find(([, value]) => !Number.isFinite(value));
      if (!missing) return asSet(loss, name, () => cornishFisher(moments));
      throw new NoValueError(
        `method: ${name} needs the ${missing[0]} of the loss, but its tails are too heavy to have one. Use the auto method.`,
      );
    },
  };
}

/** The first-order term alone: a book without its gamma, or a position that is linear in its log-return. */
function linearMoments(loss: Loss): Moments {
  if (loss.kind === "mixed") {
    throw new InputError("method: delta-normal needs a fixed horizon. Use delta-gamma-normal, or the auto method.");
  }
  if (loss.kind !== "atomic" && loss.quadratic) {
    const { constant, linear } = loss.quadratic;
    const shockVariance = loss.kind === "student" ? loss.df / (loss.df - 2) : 1;
    return normalMoments(constant, Math.sqrt(shockVariance * dot(linear, linear)));
  }
  if (loss.kind === "transform") {
    const { offset, scale } = loss.payoff;
    const [mean, variance] = loss.variable.cumulants();
    return normalMoments(offset + scale * mean, scale * Math.sqrt(variance));
  }
  return loss.moments();
}

function firstTwo({ mean, standardDeviation }: Moments): Moments {
  return normalMoments(mean, standardDeviation);
}

export const DELTA_NORMAL = momentMethod("delta-normal", (loss) =>
  firstTwo(linearMoments(loss.withoutGamma?.() ?? loss)),
);

export const DELTA_GAMMA_NORMAL = momentMethod("delta-gamma-normal", (loss) => firstTwo(loss.moments()));

export const CORNISH_FISHER = momentMethod("cornish-fisher", (loss) => {
  const moments = loss.moments();
  return moments.standardDeviation === 0 ? firstTwo(moments) : moments;
});
