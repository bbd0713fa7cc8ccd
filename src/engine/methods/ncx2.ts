import { InputError } from "../errors";
import { ChiSquare } from "../laws/chi-square/law";
import { CHI_SQUARE_METHODS, type ChiSquareMethod } from "../laws/chi-square/methods";
import { MAX_STEPS } from "../laws/ode/methods";
import { OneFactorLaw, type SquareQuantile } from "../laws/one-factor";
import { typicalTime } from "../losses/horizons/horizon";
import type { FixedLoss, Loss } from "../losses/loss";
import { defaultsOf, specEntry } from "../spec";
import { autoFigure } from "./pointwise/figure";
import { atomicTails } from "./pointwise/atomic-tails";
import { mixedTails } from "./pointwise/mixed-tails";
import { roundingError, tailDistribution } from "./pointwise/tail-distribution";
import type { Distribution, Method } from "./method";
import type { Tails } from "./tails";
import { settingsText } from "./transform/parameters";

const NAME = "ncx2";

/** Of the non-central chi-square's tails. */
const RELATIVE_ERROR = 5e-13;

/** Beyond this root of the non-centrality, taking it from the root of a quantile leaves fewer than nine digits. */
const FARTHEST_CENTRE = 1e6;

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

/** The book's quantile by the user's route to the chi-square's. */
function routeFor(law: OneFactorLaw, method: ChiSquareMethod): SquareQuantile {
  if (!(law.centre <= FARTHEST_CENTRE)) {
    throw new InputError(
      "method: this book has no gamma to speak of, so its loss is normal and not a chi-square. Omit quantile.",
    );
  }
  const square = new ChiSquare(1, law.centre ** 2);
  return (p, upper) => method(square, p, upper);
}

function solve(loss: Loss, route?: ChiSquareMethod, settings?: string): Distribution {
  const figure = autoFigure(loss);
  if (loss.kind === "mixed") {
    // A pair that makes no sense is refused now, and not at the first question.
    closedFormTails(loss.at(typicalTime(loss.horizon)));
    if (route) {
      throw new InputError(
        "method: at a random horizon the loss is a mixture, whose quantile is not a chi-square's. Omit quantile, or fix the horizon.",
      );
    }
    return tailDistribution(NAME, loss, mixedTails(loss, closedFormTails, figure / 20), figure);
  }
  const pointwise = tailDistribution(NAME, loss, closedFormTails(loss), figure);
  if (loss.kind === "atomic") return pointwise;
  const { constant, sign, law } = oneFactorBook(loss);
  const squareQuantile = route && routeFor(law, route);
  return {
    ...pointwise,
    measure(measure, confidence) {
      const { quantile, meanBeyond } = law.cut(confidence, sign < 0, squareQuantile);
      const value = constant + sign * (measure === "var" ? quantile : meanBeyond);
      if (route) return { value, error: NaN, isUnchecked: true, settings };
      return { value, error: 8 * roundingError(loss, value, law.deviation + Math.abs(constant)) };
    },
  };
}

interface Settings {
  readonly quantile?: string;
  readonly steps?: number;
}

function routeOf({ quantile = "auto", steps }: Settings): ChiSquareMethod | undefined {
  const [entry] = CHI_SQUARE_METHODS.filter(({ name }) => name === quantile);
  if (steps !== undefined && !entry.parameters.some(({ name }) => name === "steps")) {
    throw new InputError("steps is for quantile=euler and quantile=rk4. Name one of them, or omit steps.");
  }
  return quantile === "auto" ? undefined : entry.create({ ...defaultsOf(entry), steps });
}

export const NCX2_METHOD = specEntry<Method, Settings>({
  name: NAME,
  help: "The closed form for one normal factor, through the non-central chi-square.",
  parameters: [
    {
      name: "quantile",
      help: "How the chi-square's quantile is found: any method of NCX2_QUANTILE, such as rk4 on the quantile equation.",
      kind: "word",
      words: CHI_SQUARE_METHODS.map(({ name }) => name),
      default: "auto",
    },
    {
      name: "steps",
      help: "For euler and rk4: equal steps in probability. Omitted, they are refined.",
      kind: "integer",
      min: 1,
      max: MAX_STEPS,
    },
  ],
  create(settings) {
    const [route, text] = [routeOf(settings), settingsText({ quantile: settings.quantile, steps: settings.steps })];
    return { name: NAME, solve: (loss) => solve(loss, route, text) };
  },
});
