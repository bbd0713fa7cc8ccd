import { NoValueError } from "../../errors";
import type { FittedLoss } from "../../losses/loss";
import { spreadOf } from "../../losses/spread";
import { clamp } from "../../math/interval";
import { lazy } from "../../math/lazy";
import type { Distribution } from "../method";
import { MOST_POINTS } from "./grids";
import { type Risk, riskOf } from "./quantile";
import { sumOf } from "./sum";
import { pointReader } from "./tails";

const FIGURE = 1e-4;
/** A density is one derivative rougher than a probability, and is refused only where it is plainly unsettled. */
const DENSITY_FIGURE = 1e-3;

/** `auto` for a fitted loss at a fixed horizon. One convolution gives both VaR and ES. */
export function convolutionDistribution(loss: FittedLoss): Distribution {
  const sum = lazy(() => sumOf(loss));
  const reader = lazy(() => pointReader(sum(), loss.support));
  const notes = [...new Set(loss.marginals.flatMap((marginal) => marginal.caution ?? []))];
  let last: { confidence: number; risk: Risk } | undefined;
  return {
    measure(measure, confidence) {
      const { constant, unit, terms } = sum();
      if (last?.confidence !== confidence) last = { confidence, risk: riskOf(terms, confidence, constant / unit) };
      const value = clamp(constant + unit * last.risk[measure].value, loss.support);
      const error = unit * last.risk[measure].error;
      const isWithin = (yardstick: number): boolean => error <= FIGURE * yardstick;
      if (isWithin(Math.max(Math.abs(value), unit)) || isWithin(spreadOf(loss))) return { value, error, notes };
      throw unsettled(`${measure === "var" ? "VaR" : "ES"} at a confidence of ${confidence}`);
    },
    probability(x, upper) {
      const point = reader()(x, ["probability"], MOST_POINTS);
      if (!(point.probabilityError <= FIGURE)) throw unsettled(`probability at a loss of ${x}`);
      return upper ? point.upper : point.lower;
    },
    density(x) {
      const { density, densityError } = reader()(x, ["density"], MOST_POINTS);
      if (densityError <= DENSITY_FIGURE * Math.max(density, 1 / sum().unit)) return density;
      throw unsettled(`density at a loss of ${x}, where it may be infinite,`);
    },
  };
}

function unsettled(subject: string): NoValueError {
  return new NoValueError(
    `factors: under this fitted law the ${subject} does not settle on the finest grid. Use the mc method, or with ` +
      "parzen a wider bandwidth.",
  );
}
