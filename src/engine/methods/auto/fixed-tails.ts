import type { StudentLoss, TransformLoss } from "../../losses/loss";
import { levelAtLoss, slopeAtLevel } from "../../losses/payoff";
import type { TailPoint, Tails } from "../tails";
import { normalPartsTails } from "./normal-parts";
import {
  type Bounded,
  densityAt,
  probabilitiesAndDensityAt,
  type Probabilities,
  probabilitiesAt,
  stopLossAt,
} from "./variable-tails";

const NOTHING: Bounded = { value: 0, error: 0 };
const NOT_ASKED: Bounded = { value: NaN, error: 0 };
/** How far past an atom at zero the level is moved, so that the atom counts as not exceeded. */
const PAST_AN_ATOM = 1e-80;

function pointOf(probabilities: Probabilities, density: Bounded, stopLoss: Bounded): TailPoint {
  return {
    lower: probabilities.lower,
    upper: probabilities.upper,
    probabilityError: probabilities.probabilityError,
    density: Math.max(0, density.value),
    densityError: density.error,
    stopLoss: stopLoss.value,
    stopLossError: stopLoss.error,
  };
}

function times({ value, error }: Bounded, factor: number): Bounded {
  return { value: value === 0 ? 0 : value * factor, error: error === 0 ? 0 : error * factor };
}

const ABOVE_ALL = pointOf({ lower: 1, upper: 0, probabilityError: 0 }, NOTHING, NOTHING);

function belowAll(loss: TransformLoss | StudentLoss, x: number, withStopLoss: boolean): TailPoint {
  const stopLoss = withStopLoss ? { value: loss.moments().mean - x, error: 0 } : NOT_ASKED;
  return pointOf({ lower: 0, upper: 1, probabilityError: 0 }, NOTHING, stopLoss);
}

export function transformTails(loss: TransformLoss): Tails {
  const { variable, payoff } = loss;
  const byParts = variable.normalParts && normalPartsTails(variable.normalParts(), payoff);
  return (x, withStopLoss) => {
    let level = levelAtLoss(payoff, x);
    if (variable.hasAtom && level === variable.cusp) level += Math.abs(level) * Number.EPSILON + PAST_AN_ATOM;
    if (level >= variable.support.high) return ABOVE_ALL;
    if (level <= variable.support.low) return belowAll(loss, x, withStopLoss);
    if (byParts) return byParts(x, withStopLoss);
    const [probabilities, density] = probabilitiesAndDensityAt(variable, level);
    const stopLoss = withStopLoss ? times(stopLossAt(variable, level, payoff.growth), payoff.scale) : NOT_ASKED;
    return pointOf(probabilities, times(density, 1 / slopeAtLevel(payoff, level)), stopLoss);
  };
}

/** Each quantity is one contour integral of an excess variable, with no quadrature over the mixing chi-square. */
export function studentTails(loss: StudentLoss): Tails {
  const { df, support } = loss;
  return (x, withStopLoss) => {
    if (x >= support.high) return ABOVE_ALL;
    if (x <= support.low) return belowAll(loss, x, withStopLoss);
    const stopLoss = withStopLoss ? times(stopLossAt(loss.excess(x, -2), 0, 0), df / (df - 2)) : NOT_ASKED;
    return pointOf(probabilitiesAt(loss.excess(x, 0), 0), densityAt(loss.excess(x, 2), 0), stopLoss);
  };
}
