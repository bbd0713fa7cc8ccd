import { readConfidence, readConfidences, readFlag, readNumbers } from "../cells/readers/arguments";
import { readBook, readSingleBook } from "./reading/greeks-book";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { readMethod } from "../cells/spec/arguments";
import { readHorizon, readHorizons } from "../cells/spec/horizons";
import { compareMethods } from "../engine/analysis/compare";
import { doubtsAbout } from "../engine/analysis/doubts";
import { reportRows } from "../engine/analysis/report";
import { prepareBook } from "../engine/losses/books/delta-gamma";
import type { Horizon } from "../engine/losses/horizons/horizon";
import { type Distributions, spill } from "./spill";

function readDistributions(
  delta: Range,
  gamma: Argument,
  market: Range,
  horizon: Argument,
  theta: Argument,
  method: Argument,
  factors: Argument,
): Distributions<Float64Array, Horizon> {
  const { book, scenarios, periodsPerYear } = readBook(delta, gamma, market, theta, factors);
  const horizons = readHorizons(horizon, periodsPerYear);
  const solver = readMethod(method);
  const prepared = prepareBook(book);
  return { operands: [scenarios, horizons], solve: (deltas, time) => solver.solve(prepared.loss(time, deltas)) };
}

/**
 * Value-at-Risk of a delta-gamma book: the loss that is not exceeded with the given confidence. Excel's Data Tables do
 * not work with it: pass rows of deltas, or use DG_GRID.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names. Several rows are
 *   scenarios, and spill.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 *   Omitted, the Gamma column beside the deltas is used.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes with one
 *   row a period.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param [horizon] In the time unit of the other inputs; default 1. With a dated history, 10d or 2w too. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @returns The VaR; a loss is positive.
 * @example
 * =DG_VAR({1000,-500}, {-200,50;50,100}, {4,1;1,2}, 0.99)
 * gives 6174.01
 */
export function DG_VAR(
  delta: Range,
  gamma: Argument,
  market: Range,
  confidence: Range,
  horizon?: Argument,
  theta?: Argument,
  method?: Argument,
  factors?: Argument,
): ResultTable {
  const distributions = readDistributions(delta, gamma, market, horizon, theta, method, factors);
  return spill(distributions, readConfidences(confidence), (each, level) => each.measure("var", level).value);
}

/**
 * Expected Shortfall of a delta-gamma book: the mean loss beyond the VaR.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names. Several rows are
 *   scenarios, and spill.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 *   Omitted, the Gamma column beside the deltas is used.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes with one
 *   row a period.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param [horizon] In the time unit of the other inputs; default 1. With a dated history, 10d or 2w too. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @returns The ES; a loss is positive.
 * @example
 * =DG_ES({1000,-500}, {-200,50;50,100}, {4,1;1,2}, 0.975)
 * gives 6256.33
 */
export function DG_ES(
  delta: Range,
  gamma: Argument,
  market: Range,
  confidence: Range,
  horizon?: Argument,
  theta?: Argument,
  method?: Argument,
  factors?: Argument,
): ResultTable {
  const distributions = readDistributions(delta, gamma, market, horizon, theta, method, factors);
  return spill(distributions, readConfidences(confidence), (each, level) => each.measure("es", level).value);
}

/**
 * The probability that a delta-gamma book loses no more than the given amount.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names. Several rows are
 *   scenarios, and spill.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 *   Omitted, the Gamma column beside the deltas is used.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes with one
 *   row a period.
 * @param loss The loss, positive when money is lost. A range spills.
 * @param [horizon] In the time unit of the other inputs; default 1. With a dated history, 10d or 2w too. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @param [upper] TRUE for the probability of a greater loss, accurate however small it is.
 * @returns The probability.
 * @example
 * =DG_CDF({1000,-500}, {-200,50;50,100}, {4,1;1,2}, 3000)
 * gives 0.907432
 */
export function DG_CDF(
  delta: Range,
  gamma: Argument,
  market: Range,
  loss: Range,
  horizon?: Argument,
  theta?: Argument,
  method?: Argument,
  factors?: Argument,
  upper?: Argument,
): ResultTable {
  const distributions = readDistributions(delta, gamma, market, horizon, theta, method, factors);
  const isUpper = readFlag("upper", upper);
  return spill(distributions, readNumbers("loss", loss), (each, x) => each.probability(x, isUpper));
}

/**
 * The probability density of a delta-gamma book's loss.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names. Several rows are
 *   scenarios, and spill.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 *   Omitted, the Gamma column beside the deltas is used.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes with one
 *   row a period.
 * @param loss The loss, positive when money is lost. A range spills.
 * @param [horizon] In the time unit of the other inputs; default 1. With a dated history, 10d or 2w too. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @returns The density.
 * @example
 * =DG_PDF({1000,-500}, {-200,50;50,100}, {4,1;1,2}, 3000)
 * gives 0.0000589775
 */
export function DG_PDF(
  delta: Range,
  gamma: Argument,
  market: Range,
  loss: Range,
  horizon?: Argument,
  theta?: Argument,
  method?: Argument,
  factors?: Argument,
): ResultTable {
  const distributions = readDistributions(delta, gamma, market, horizon, theta, method, factors);
  return spill(distributions, readNumbers("loss", loss), (each, x) => each.density(x));
}

/**
 * VaR and ES of a delta-gamma book with the error estimate of each, the method, the moments and bounds of the loss,
 * its shape and convexity, and notes on anything assumed.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 *   Omitted, the Gamma column beside the deltas is used.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes with one
 *   row a period.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param [horizon] In the time unit of the other inputs; default 1. With a dated history, 10d or 2w too. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @returns Rows of a label and its values.
 * @example
 * =DG_REPORT({1000,-500}, {-200,50;50,100}, {4,1;1,2}, 0.99, 10, 25)
 * gives 31920.4
 */
export function DG_REPORT(
  delta: Range,
  gamma: Argument,
  market: Range,
  confidence: Range,
  horizon?: Argument,
  theta?: Argument,
  method?: Argument,
  factors?: Argument,
): ResultTable {
  const { book, notes, periodsPerYear } = readSingleBook(delta, gamma, market, theta, factors);
  const [level, time, solver] = [readConfidence(confidence), readHorizon(horizon, periodsPerYear), readMethod(method)];
  const prepared = prepareBook(book);
  const loss = prepared.loss(time);
  const doubts = doubtsAbout(book, time, loss, periodsPerYear);
  return reportRows(loss, solver, level, [...doubts, ...notes, ...prepared.notes]);
}

/**
 * VaR and ES of a delta-gamma book by every method that applies, with the error of each against the exact auto method,
 * relative to the larger of the exact value and the loss's standard deviation.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 *   Omitted, the Gamma column beside the deltas is used.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes with one
 *   row a period.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param [horizon] In the time unit of the other inputs; default 1. With a dated history, 10d or 2w too. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @returns A row for each method: name, VaR, ES, VaR's error, ES's error, a note.
 * @example
 * =DG_COMPARE({1000,-500}, {-200,50;50,100}, {4,1;1,2}, 0.99)
 * gives 6174.01
 */
export function DG_COMPARE(
  delta: Range,
  gamma: Argument,
  market: Range,
  confidence: Range,
  horizon?: Argument,
  theta?: Argument,
  factors?: Argument,
): ResultTable {
  const { book, periodsPerYear } = readSingleBook(delta, gamma, market, theta, factors);
  const [level, time] = [readConfidence(confidence), readHorizon(horizon, periodsPerYear)];
  return compareMethods(prepareBook(book).loss(time), level);
}
