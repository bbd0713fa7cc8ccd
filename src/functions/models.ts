import { readConfidence, readConfidences, readFlag, readList, readNumbers } from "../cells/readers/arguments";
import { singleOperand } from "../cells/values/operand";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { requireRoomFor } from "../cells/results/exit-guard";
import { ifTaken, periodsPerYearOf, readMethod, readModel, readPosition, readSwift } from "../cells/spec/arguments";
import { readHorizon, readHorizons } from "../cells/spec/horizons";
import { priceModelNotes } from "../cells/spec/model-notes";
import { readSweep } from "../cells/spec/sweep";
import { compareMethods } from "../engine/analysis/compare";
import { reportRows } from "../engine/analysis/report";
import { attempt } from "../engine/attempt";
import type { Loss } from "../engine/losses/loss";
import type { Model } from "../engine/losses/models/model";
import type { Horizon } from "../engine/losses/horizons/horizon";
import type { Measure, Method } from "../engine/methods/method";
import { refuseStopLoss } from "../engine/methods/questions";
import { type Distributions, spill } from "./spill";

function readDistributions(
  model: Model,
  horizon: Argument,
  position: Argument,
  method: Method,
): Distributions<Model, Horizon> {
  const held = readPosition(ifTaken(model, "position", position));
  const horizons = readHorizons(ifTaken(model, "horizon", horizon), periodsPerYearOf(model));
  return {
    operands: [singleOperand("model", model), horizons],
    solve: (each, time) => method.solve(each.loss(time, held)),
  };
}

function readTime(model: Model, horizon: Argument): Horizon {
  return readHorizon(ifTaken(model, "horizon", horizon), periodsPerYearOf(model));
}

function readLoss(model: Model, horizon: Argument, position: Argument): Loss {
  return model.loss(readTime(model, horizon), readPosition(ifTaken(model, "position", position)));
}

function bySwift(name: "DG_VAR" | "DG_ES"): string {
  return `${name}(delta, gamma, market, confidence, horizon, theta, "swift")`;
}

/**
 * Value-at-Risk of a position under a price model, by Shannon wavelets (SWIFT).
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [scale] The wavelet scale m, for a resolution of 2^-m in the log-return (in the loss, for delta-gamma).
 *   Omitted, it is chosen.
 * @returns The VaR; a loss is positive.
 * @example
 * =SWIFT_VAR("merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)", 0.99, 1/12, 100)
 * gives 17.4876
 */
export function SWIFT_VAR(
  model: Range,
  confidence: Range,
  horizon?: Argument,
  position?: Argument,
  scale?: Argument,
): ResultTable {
  const distributions = readDistributions(readModel(model, bySwift("DG_VAR")), horizon, position, readSwift(scale));
  return spill(distributions, readConfidences(confidence), (each, level) => each.measure("var", level).value);
}

/**
 * Expected Shortfall of a position under a price model, by Shannon wavelets (SWIFT).
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [scale] The wavelet scale m, for a resolution of 2^-m in the log-return (in the loss, for delta-gamma).
 *   Omitted, it is chosen.
 * @returns The ES; a loss is positive.
 * @example
 * =SWIFT_ES("merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)", 0.99, 1/12, 100)
 * gives 20.9123
 */
export function SWIFT_ES(
  model: Range,
  confidence: Range,
  horizon?: Argument,
  position?: Argument,
  scale?: Argument,
): ResultTable {
  const distributions = readDistributions(readModel(model, bySwift("DG_ES")), horizon, position, readSwift(scale));
  return spill(distributions, readConfidences(confidence), (each, level) => each.measure("es", level).value);
}

/**
 * Value-at-Risk of a position under a price model: the loss that is not exceeded with the given confidence.
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @returns The VaR; a loss is positive.
 * @example
 * =MODEL_VAR("gbm(mu=0.08, sigma=0.2)", 0.99, 10/250, 1000000)
 * gives 86666.3
 */
export function MODEL_VAR(
  model: Range,
  confidence: Range,
  horizon?: Argument,
  position?: Argument,
  method?: Argument,
): ResultTable {
  const distributions = readDistributions(readModel(model), horizon, position, readMethod(method));
  return spill(distributions, readConfidences(confidence), (each, level) => each.measure("var", level).value);
}

/**
 * Expected Shortfall of a position under a price model: the mean loss beyond the VaR.
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param confidence The confidence level, such as 0.99 or 99. A range spills.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @returns The ES; a loss is positive.
 * @example
 * =MODEL_ES("gbm(mu=0.1, sigma=0.5)", 0.975, "exponential(rate=10)", 100)
 * gives 36.05
 */
export function MODEL_ES(
  model: Range,
  confidence: Range,
  horizon?: Argument,
  position?: Argument,
  method?: Argument,
): ResultTable {
  const distributions = readDistributions(readModel(model), horizon, position, readMethod(method));
  return spill(distributions, readConfidences(confidence), (each, level) => each.measure("es", level).value);
}

/**
 * The probability that a position loses no more than the given amount under a price model.
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param loss The loss, positive when money is lost. A range spills.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @param [upper] TRUE for the probability of a greater loss, accurate however small it is.
 * @returns The probability.
 * @example
 * =MODEL_CDF("merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)", 10, 1/12, 100)
 * gives 0.910609
 */
export function MODEL_CDF(
  model: Range,
  loss: Range,
  horizon?: Argument,
  position?: Argument,
  method?: Argument,
  upper?: Argument,
): ResultTable {
  const distributions = readDistributions(readModel(model), horizon, position, readMethod(method));
  const isUpper = readFlag("upper", upper);
  return spill(distributions, readNumbers("loss", loss), (each, x) => each.probability(x, isUpper));
}

/**
 * The probability density of a position's loss under a price model.
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param loss The loss, positive when money is lost. A range spills.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @returns The density.
 * @example
 * =MODEL_PDF("merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)", 10, 1/12, 100)
 * gives 0.0226638
 */
export function MODEL_PDF(
  model: Range,
  loss: Range,
  horizon?: Argument,
  position?: Argument,
  method?: Argument,
): ResultTable {
  const distributions = readDistributions(readModel(model), horizon, position, readMethod(method));
  return spill(distributions, readNumbers("loss", loss), (each, x) => each.density(x));
}

/**
 * The stop-loss of a position under a price model: the mean of the amount by which the loss exceeds the given one.
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param loss The loss, positive when money is lost. A range spills.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @returns The mean excess over that loss, counting 0 where there is none.
 * @example
 * =MODEL_STOP_LOSS("merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)", 17.487638722454, 1/12, 100)
 * gives 0.034247
 */
export function MODEL_STOP_LOSS(
  model: Range,
  loss: Range,
  horizon?: Argument,
  position?: Argument,
  method?: Argument,
): ResultTable {
  const distributions = readDistributions(readModel(model), horizon, position, readMethod(method));
  return spill(distributions, readNumbers("loss", loss), (each, x) => each.stopLoss?.(x) ?? refuseStopLoss());
}

/**
 * VaR and ES of a position under a price model with the error estimate of each, the method, the moments and bounds of
 * the loss, its shape and convexity, and notes on anything assumed.
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @returns Rows of a label and its values.
 * @example
 * =MODEL_REPORT("merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)", 0.99, 1/12, 100)
 * gives 17.4876
 */
export function MODEL_REPORT(
  model: Range,
  confidence: Range,
  horizon?: Argument,
  position?: Argument,
  method?: Argument,
): ResultTable {
  const read = readModel(model);
  const loss = readLoss(read, horizon, position);
  const notes = read.takesPosition ? priceModelNotes(model, horizon, readTime(read, horizon)) : read.notes;
  return reportRows(loss, readMethod(method), readConfidence(confidence), notes);
}

/**
 * VaR and ES of a position under a price model by every method that applies, with the error of each against the exact
 * auto method, relative to the larger of the exact value and the loss's standard deviation.
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @returns A row for each method: name, VaR, ES, VaR's error, ES's error, a note.
 * @example
 * =MODEL_COMPARE("merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)", 0.99, 1/12, 100)
 * gives 17.4876
 */
export function MODEL_COMPARE(model: Range, confidence: Range, horizon?: Argument, position?: Argument): ResultTable {
  return compareMethods(readLoss(readModel(model), horizon, position), readConfidence(confidence));
}

/**
 * VaR and ES of a position as one parameter of its price model varies.
 *
 * @customfunction
 * @param model The model as text, such as merton(sigma=0.2, lambda=1, jump_mean=-0.1, jump_sd=0.15), or as a block of
 *   cells.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param parameter The name of the model's parameter to vary, such as sigma; for one item of a list, sigma[2].
 * @param values The values to give it: a row or a column.
 * @param [horizon] In the time unit of the model; default 1. Or 10d, 2w, 3m or 1y, for a yearly price model. Or a
 *   random horizon, such as exponential(mean=10).
 * @param [position] The position's value, negative if short; default 1. Or price(value, rate), or log(value) for a
 *   loss linear in the log-return.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact. saddlepoint
 *   and the other approximations promise nothing and can be far off; the report shows how far.
 * @returns A row for each value: the value, VaR, ES.
 * @example
 * =MODEL_SWEEP("merton(sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)", 0.99, "lambda", {1;5;10}, 1/12, 100)
 * gives 1
 */
export function MODEL_SWEEP(
  model: Range,
  confidence: Range,
  parameter: Range,
  values: Range,
  horizon?: Argument,
  position?: Argument,
  method?: Argument,
): ResultTable {
  const modelWith = readSweep(model, parameter);
  const list = readList("values", values);
  const [level, solver] = [readConfidence(confidence), readMethod(method)];
  requireRoomFor(list.rows, 3);
  const measures = spill(
    {
      operands: [list, singleOperand("model", modelWith)],
      solve: (value, build) => solver.solve(readLoss(build(value), horizon, position)),
    },
    { name: "measure", rows: 1, columns: 2, at: (_, j): Measure => (j === 0 ? "var" : "es") },
    (each, measure) => each.measure(measure, level).value,
  );
  return measures.map((row, i) => [attempt(() => list.at(i, 0)), ...row]);
}
