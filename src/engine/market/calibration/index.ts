import { InputError } from "../../errors";
import { fitGbm } from "./gbm";
import { fitKou } from "./kou";
import type { FittedParameters } from "./likelihood";
import { fitMerton } from "./merton";
import { fitRegimes } from "./regimes";
import { meanAndVariance } from "./sample";
import { fitVarianceGamma } from "./variance-gamma";

const FITS = { gbm: fitGbm, merton: fitMerton, kou: fitKou, vg: fitVarianceGamma, regimes: fitRegimes };

export type FittedModelName = keyof typeof FITS;

export const FITTED_MODEL_NAMES = Object.keys(FITS) as FittedModelName[];

/** Fewer returns say nothing about tails. More take too long for a recalculation. */
const FEWEST_FOR_TAILS = 50;
const MOST_RETURNS = 100_000;

/** Maximum-likelihood parameters, per year, from log-returns over periods of `period` years, oldest first. */
export function fitModel(name: FittedModelName, logReturns: Float64Array, period: number): FittedParameters {
  const count = logReturns.length;
  const fewest = name === "gbm" ? 2 : FEWEST_FOR_TAILS;
  if (count < fewest) {
    throw new InputError(`prices: ${name} needs at least ${fewest + 1} prices, and there are ${count + 1}. Add more.`);
  }
  if (count > MOST_RETURNS) {
    throw new InputError(`prices: the limit for a fit is ${MOST_RETURNS.toLocaleString("en-US")} returns. Use fewer.`);
  }
  const { mean, variance } = meanAndVariance(logReturns);
  if (!(Math.sqrt(variance) > 1e-9 * Math.abs(mean))) {
    throw new InputError("prices: every return is the same, so there is no volatility to fit. Check the range.");
  }
  return FITS[name](logReturns, period);
}
