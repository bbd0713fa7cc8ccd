import { dot } from "../../math/matrix";
import { chiSquareTest, likelihoodRatio, type RatioTest } from "./ratio-test";

const LAGS = 4;
/** A regressor with less than this share of its length outside the span of the others adds nothing to the rank. */
const COLLINEAR = 1e-9;

/** Christoffersen (1998): a first-order Markov chain of breaches against independent ones. */
export function independenceRatio(breached: readonly boolean[]): number {
  const transitions = [0, 0, 0, 0];
  for (let t = 1; t < breached.length; t++) transitions[2 * Number(breached[t - 1]) + Number(breached[t])]++;
  const [calmCalm, calmBreach, breachCalm, breachBreach] = transitions;
  const from = [calmCalm + calmBreach, breachCalm + breachBreach];
  const to = [calmCalm + breachCalm, calmBreach + breachBreach];
  const ifIndependent = from.flatMap((row) => to.map((column) => (row * column) / (breached.length - 1)));
  return likelihoodRatio(transitions, ifIndependent);
}

/** Kupiec's time until first failure, and Haas's sum of it over every gap. Without a breach there is neither. */
export function waitingTests(
  breached: readonly boolean[],
  tail: number,
): { firstFailure?: RatioTest; timeBetweenFailures?: RatioTest } {
  const periods = breached.flatMap((isBreach, t) => (isBreach ? [t + 1] : []));
  if (periods.length === 0) return {};
  const ratios = periods.map((period, k) => {
    const wait = period - (periods[k - 1] ?? 0);
    return likelihoodRatio([1, wait - 1], [wait * tail, wait * (1 - tail)]);
  });
  const sum = ratios.reduce((total, ratio) => total + ratio);
  return { firstFailure: chiSquareTest(ratios[0], 1), timeBetweenFailures: chiSquareTest(sum, ratios.length) };
}

/**
 * Engle and Manganelli (2004): whether a constant, the last four breaches and VaR itself predict the next breach. The
 * regression is by Gram and Schmidt, which drops a regressor that repeats others, as a constant VaR does.
 */
export function dynamicQuantileTest(
  breached: readonly boolean[],
  valueAtRisk: Float64Array,
  tail: number,
): RatioTest | undefined {
  const hits = Float64Array.from(breached, (isBreach) => Number(isBreach) - tail);
  const lagged = (lag: number): Float64Array => hits.slice(LAGS - lag, hits.length - lag);
  const regressors = [
    lagged(0).fill(1),
    ...Array.from({ length: LAGS }, (_, k) => lagged(k + 1)),
    valueAtRisk.slice(LAGS),
  ];
  if (hits.length - LAGS <= regressors.length) return undefined;
  const axes: Float64Array[] = [];
  for (const regressor of regressors) {
    const rest = [...axes, ...axes].reduce((left, axis) => {
      const along = dot(left, axis);
      return left.map((value, t) => value - along * axis[t]);
    }, regressor);
    const length = Math.sqrt(dot(rest, rest));
    if (length > COLLINEAR * Math.sqrt(dot(regressor, regressor))) axes.push(rest.map((value) => value / length));
  }
  const explained = axes.reduce((sum, axis) => sum + dot(axis, lagged(0)) ** 2, 0);
  return chiSquareTest(explained / (tail * (1 - tail)), axes.length);
}
