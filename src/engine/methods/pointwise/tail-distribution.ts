import { NoValueError } from "../../errors";
import type { Loss } from "../../losses/loss";
import { typicalLoss } from "../../losses/horizons/mixture";
import { bulkWidth, spreadOf } from "../../losses/spread";
import type { Distribution, Estimate, Measure } from "../method";
import { requireFiniteShortfall } from "../shortfall";
import type { Tails } from "../tails";
import { withBudget } from "./budget";
import { singularLoss } from "./kinks";
import { hasAtom } from "./mixed-tails";
import { type Quantile, solveQuantile } from "./quantile";

/** Probabilities and densities amplify errors more than quantiles do, and are allowed this many times the figure. */
const POINTWISE_ALLOWANCE = 100;

/** Rounding in a result, its diagonalisation included. */
export function roundingError(loss: Loss, value: number, width: number): number {
  const fixed = typicalLoss(loss);
  const terms = fixed.kind === "atomic" ? 0 : (fixed.quadratic?.linear.length ?? 0);
  return (32 + 2 * terms) * Number.EPSILON * Math.max(Math.abs(value), width);
}

/** VaR, ES, probabilities and density from exact tails. Whatever misses `figure` is refused. */
export function tailDistribution(
  name: string,
  loss: Loss,
  tails: Tails,
  figure: number,
): Distribution & Required<Pick<Distribution, "stopLoss">> {
  let last: { confidence: number; quantile: Quantile } | undefined;

  function refuse(what: string): never {
    throw new NoValueError(
      `${name} cannot reach its accuracy for this ${what}. Try less extreme inputs, or the method mc for an estimate with a standard error.`,
    );
  }

  function measure(which: Measure, confidence: number): Estimate {
    if (which === "es") requireFiniteShortfall(loss);
    if (last?.confidence !== confidence) last = { confidence, quantile: solveQuantile(loss, tails, confidence) };
    let { value, error } = last.quantile;
    if (which === "es" && error < Infinity) {
      // Ramponi (1). It is stationary in x at the quantile, and holds with atoms too.
      const point = tails(value, true);
      const tail = 1 - confidence;
      const slope = Math.min(1 + point.upper / tail, (Math.abs(point.upper - tail) + point.probabilityError) / tail);
      error = error * slope + point.stopLossError / tail + Number.EPSILON * Math.abs(value);
      value += point.stopLoss / tail;
    }
    const width = bulkWidth(loss);
    error += roundingError(loss, value, width);
    const holds = error <= figure * Math.max(Math.abs(value), width) || error <= figure * spreadOf(loss);
    return holds && Number.isFinite(value) ? { value, error } : refuse(which === "es" ? "ES" : "VaR");
  }

  return {
    measure: (which, confidence) => withBudget(() => measure(which, confidence)),
    probability(x, upper) {
      const point = withBudget(() => tails(x, false));
      const value = upper ? point.upper : point.lower;
      // A convolution, unlike a contour, is accurate in absolute terms only.
      const floor = typicalLoss(loss).kind === "fitted" ? 1e-13 : 1e-300;
      return point.probabilityError <= POINTWISE_ALLOWANCE * figure * value + floor ? value : refuse("probability");
    },
    density(x) {
      requireDensity(loss, x);
      const { density, densityError } = withBudget(() => tails(x, false));
      const allowed = POINTWISE_ALLOWANCE * figure * density + (figure * 1e-4) / bulkWidth(loss);
      return densityError <= allowed && Number.isFinite(densityError + density)
        ? density
        : refuse("density, which may be infinite here");
    },
    stopLoss(x) {
      requireFiniteShortfall(loss);
      const { stopLoss, stopLossError } = withBudget(() => tails(x, true));
      return stopLossError <= POINTWISE_ALLOWANCE * figure * stopLoss + 1e-300 ? stopLoss : refuse("stop-loss");
    },
  };
}

/** Refuses a density that does not exist at x, for which a method would give a plausible number. */
export function requireDensity(loss: Loss, x: number): void {
  if (loss.kind === "mixed") {
    if (loss.horizon.kind === "discrete") loss.horizon.times.forEach((time) => requireDensity(loss.at(time), x));
    else if (hasAtom(typicalLoss(loss)))
      throw new NoValueError("With no diffusion, the density under a random horizon is not available. Use the CDF.");
    return;
  }
  if (loss.kind === "atomic") {
    throw new NoValueError("This loss takes separate values only, so it has no density. Use the CDF.");
  }
  const isEdge = x === loss.support.low || x === loss.support.high;
  if (x !== singularLoss(loss) || !(isEdge || hasAtom(loss))) return;
  const directions = loss.quadratic?.curvature.filter((curvature) => curvature !== 0).length ?? 0;
  if (directions <= 2)
    throw new NoValueError(`The density is infinite or jumps at a loss of ${x}. Move the loss slightly.`);
}
