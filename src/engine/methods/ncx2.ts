import { InputError } from "../errors";
import { OneFactorLaw } from "../laws/one-factor";
import { typicalTime } from "../losses/horizons/horizon";
import type { FixedLoss, Loss } from "../losses/loss";
import { specEntry } from "../spec";
import { autoFigure } from "./pointwise/figure";
import { atomicTails } from "./pointwise/atomic-tails";
import { mixedTails } from "./pointwise/mixed-tails";
import { roundingError, tailDistribution } from "./pointwise/tail-distribution";
import type { Distribution, Method } from "./method";
import type { Tails } from "./tails";

const NAME = "ncx2";

/** Of the non-central chi-square's tails. */
const RELATIVE_ERROR = 5e-13;

/** The loss is constant + sign·W. */
interface OneFactorBook {
  readonly constant: number;
  readonly sign: 1 | -1;
  readonly law: OneFactorLaw;
}

function oneFactorBook(loss: FixedLoss): OneFactorBook {
  if (loss.kind !== "transform" || !loss.quadratic) {
    throw new InputError("method: ncx2 is the closed form for a delta-gamma book on one normal factor. Use auto here.");
  }
  const { constant, linear, curvature } = loss.quadratic;
  const curved = curvature.filter((each) => each !== 0);
  // However many directions have delta alone, together they are one normal shock.
  const straight = linear.filter((each, j) => each !== 0 && curvature[j] === 0);
  const directions = curved.length + Math.min(1, straight.length);
  if (directions > 1) {
    throw new InputError(
      `method: ncx2 is the closed form for one factor, but this book moves in ${directions} directions. Use auto.`,
    );
  }
  const bend = curved[0] ?? 0;
  return { constant, sign: bend < 0 ? -1 : 1, law: new OneFactorLaw(Math.hypot(...linear), Math.abs(bend)) };
}

function closedFormTails(loss: FixedLoss): Tails {
  if (loss.kind === "atomic" && loss.values.length === 1) return atomicTails(loss);
  const { constant, sign, law } = oneFactorBook(loss);
  return (x) => {
    const { below, above, density, excess, deficit } = law.at(sign * (x - constant));
    const [lower, upper, stopLoss] = sign > 0 ? [below, above, excess] : [above, below, deficit];
    return {
      lower,
      upper,
      density,
      stopLoss,
      probabilityError: RELATIVE_ERROR * Math.min(lower, upper),
      densityError: RELATIVE_ERROR * density,
      stopLossError: RELATIVE_ERROR * upper * (Math.abs(x - constant) + law.deviation),
    };
  };
}

function solve(loss: Loss): Distribution {
  const figure = autoFigure(loss);
  if (loss.kind === "mixed") {
    // A pair that makes no sense is refused now, and not at the first question.
    closedFormTails(loss.at(typicalTime(loss.horizon)));
    return tailDistribution(NAME, loss, mixedTails(loss, closedFormTails, figure / 20), figure);
  }
  const pointwise = tailDistribution(NAME, loss, closedFormTails(loss), figure);
  if (loss.kind === "atomic") return pointwise;
  const { constant, sign, law } = oneFactorBook(loss);
  return {
    ...pointwise,
    measure(measure, confidence) {
      const { quantile, meanBeyond } = law.cut(confidence, sign < 0);
      const value = constant + sign * (measure === "var" ? quantile : meanBeyond);
      return { value, error: 8 * roundingError(loss, value, law.deviation + Math.abs(constant)) };
    },
  };
}

export const NCX2_METHOD = specEntry({
  name: NAME,
  help: "The closed form for one normal factor, through the non-central chi-square.",
  parameters: [],
  create: (): Method => ({ name: NAME, solve }),
});
