import { readConfidence, readMeasure, readNumber } from "../cells/readers/arguments";
import { readSingleBook } from "./reading/greeks-book";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { readFactor, readPerFactor } from "../cells/readers/factor";
import { readHedges } from "../cells/readers/hedges/hedges";
import { readHorizon, readLength } from "../cells/spec/horizons";
import { type Contributions, contributionsByMeasure } from "../engine/analysis/contributions";
import { liquidityAdjustedShortfall } from "../engine/analysis/frtb";
import { bestHedge } from "../engine/analysis/hedge";
import { deltaLimits } from "../engine/analysis/limit";
import type { RiskQuestion } from "../engine/analysis/risk-question";
import { readGridAxes } from "../cells/readers/greeks/grid";
import { broadcast } from "../cells/results/broadcast";
import { readMethod } from "../cells/spec/arguments";
import { attempt } from "../engine/attempt";
import { whatIfGrid } from "../engine/analysis/grid";
import { contributionsOnScenarios, hedgeOnScenarios, onScenarios } from "../engine/analysis/scenarios/book";
import { InputError } from "../engine/errors";
import { lazy } from "../engine/math/lazy";
import { AUTO } from "../engine/methods/auto";
import { HISTORICAL } from "../engine/methods/baseline/historical";
import type { Measure, Method } from "../engine/methods/method";

function readQuestion(measure: Argument, confidence: Range, horizon: Argument, periodsPerYear?: number): RiskQuestion {
  return {
    measure: readMeasure(measure),
    confidence: readConfidence(confidence),
    horizon: readHorizon(horizon, periodsPerYear),
  };
}

/** Derivatives and searches would magnify the error of any other method. */
function readExactMethod(argument: Argument): Method {
  const method = readMethod(argument);
  if (method.name === AUTO.name || method.name === HISTORICAL.name) return method;
  throw new InputError(`method: this function takes auto or historical, not ${method.name}. DG_GRID takes any method.`);
}

/**
 * A what-if table: VaR or ES of a delta-gamma book with other deltas in one or two factors. It stands in for Excel's
 * Data Tables, which do not work with add-in functions.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes with one
 *   row a period.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param row_factor The factor whose delta varies down the rows: its name, or its position from 1.
 * @param row_deltas The deltas to put in its place: a row or a column.
 * @param [column_factor] The factor whose delta varies across the columns.
 * @param [column_deltas] The deltas to put in that factor's place: a row or a column.
 * @param [measure] var (default) or es.
 * @param [horizon] In the time unit of the other inputs; default 1. Or a random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [method] The method, such as cos, swift or mc(paths=100000); default auto, which is exact.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @returns A row for each of row_deltas and a column for each of column_deltas, numbers only.
 * @example
 * =DG_GRID({1000,-500}, {-200,50;50,100}, {4,1;1,2}, 0.99, 1, {-1000;0;1000}, 2, {-500,0,500})
 * gives 6998
 */
export function DG_GRID(
  delta: Range,
  gamma: Argument,
  market: Range,
  confidence: Range,
  rowFactor: Range,
  rowDeltas: Range,
  columnFactor?: Argument,
  columnDeltas?: Argument,
  measure?: Argument,
  horizon?: Argument,
  theta?: Argument,
  method?: Argument,
  factors?: Argument,
): ResultTable {
  const { book, names, periodsPerYear } = readSingleBook(delta, gamma, market, theta, factors);
  const { down, across } = readGridAxes(book.delta, names, rowFactor, rowDeltas, columnFactor, columnDeltas);
  const question = readQuestion(measure, confidence, horizon, periodsPerYear);
  const cell = whatIfGrid(book, question, readMethod(method), down.factor, across.factor);
  return broadcast([down.deltas, across.deltas], cell);
}

/**
 * Where a book's VaR and ES come from: for each factor, the derivative by its delta (marginal) and the share of its
 * delta and its row of gamma (component). The components and theta add up to the total.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param [horizon] In the time unit of the other inputs; default 1. Or a random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @param [method] auto (default) or, from a history, historical.
 * @returns A header, a row for each factor, then Theta and Total.
 * @example
 * =DG_CONTRIB({300,400}, 0, {1,0;0,1}, 0.99)
 * gives 1.39581
 */
export function DG_CONTRIB(
  delta: Range,
  gamma: Argument,
  market: Range,
  confidence: Range,
  horizon?: Argument,
  theta?: Argument,
  factors?: Argument,
  method?: Argument,
): ResultTable {
  const { book, names, periodsPerYear } = readSingleBook(delta, gamma, market, theta, factors);
  const question = readQuestion(null, confidence, horizon, periodsPerYear);
  const solver = readExactMethod(method);
  const smooth = lazy(() => contributionsByMeasure(book, question));
  const split = (measure: Measure): Contributions => {
    const scenarios = onScenarios(book, { ...question, measure }, solver);
    return scenarios ? contributionsOnScenarios(scenarios) : smooth()(measure);
  };
  const ofVar = split("var");
  // VaR has contributions even where ES is infinite.
  const ofEs = attempt(() => split("es"));
  const row = (
    label: string,
    marginal: (of: Contributions) => number | "",
    component: (of: Contributions) => number,
  ): ResultTable[number] => [
    label,
    ...[ofVar, ofEs].flatMap((of): ResultTable[number] =>
      of instanceof Error ? [of, of] : [marginal(of), component(of)],
    ),
  ];
  return [
    ["Factor", "Marginal VaR", "Component VaR", "Marginal ES", "Component ES"],
    ...names.map((name, i) =>
      row(
        name,
        (of) => of.marginals[i],
        (of) => of.components[i],
      ),
    ),
    row(
      "Theta",
      () => "",
      (of) => of.theta,
    ),
    row(
      "Total",
      () => "",
      (of) => of.total,
    ),
  ];
}

/**
 * The lowest and highest delta in one factor that keep VaR or ES within a limit. Use it in place of Goal Seek, which
 * does not work with custom functions.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param factor The factor whose delta is free: its name, or its position from 1.
 * @param limit The largest VaR or ES allowed.
 * @param [measure] var (default) or es.
 * @param [horizon] In the time unit of the other inputs; default 1. Or a random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @param [method] auto (default) or, from a history, historical.
 * @returns One row: the lowest and the highest delta, or the word unbounded.
 * @example
 * =DG_LIMIT({300,400}, 0, {1,0;0,1}, 0.99, 1, 2000)
 * gives -760.995
 */
export function DG_LIMIT(
  delta: Range,
  gamma: Argument,
  market: Range,
  confidence: Range,
  factor: Range,
  limit: Range,
  measure?: Argument,
  horizon?: Argument,
  theta?: Argument,
  factors?: Argument,
  method?: Argument,
): ResultTable {
  const { book, names, periodsPerYear } = readSingleBook(delta, gamma, market, theta, factors);
  const question = readQuestion(measure, confidence, horizon, periodsPerYear);
  const [free, most] = [readFactor("factor", factor, names), readNumber("limit", limit)];
  const { low, high } = deltaLimits(book, question, free, most, readExactMethod(method));
  return [[low, high].map((end) => (Number.isFinite(end) ? end : "unbounded"))];
}

/**
 * The quantities of hedging instruments that minimise a book's VaR or ES, within their bounds.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes.
 * @param confidence The confidence level, such as 0.99 or 99.
 * @param hedges A table with the header name, factor, delta and, if wanted, gamma, theta, min, max: the Greeks of one
 *   unit, and the bounds on the quantity. Rows with one name are one instrument. For no bound, type none.
 * @param [measure] var (default) or es.
 * @param [horizon] In the time unit of the other inputs; default 1. Or a random horizon, such as exponential(mean=10).
 * @param [theta] The change in the book's value per unit of time; default 0.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @param [method] auto (default) or, from a history, historical.
 * @returns A row for each instrument with its quantity, then the measure Before and After. On scenarios, Notes
 *   follows if the hedge is overfitted or its minimum may be only local.
 * @example
 * =DG_HEDGE({300,400}, 0, {1,0.5;0.5,1}, 0.99, {"name","factor","delta";"Future",1,10})
 * gives -50
 */
export function DG_HEDGE(
  delta: Range,
  gamma: Argument,
  market: Range,
  confidence: Range,
  hedges: Range,
  measure?: Argument,
  horizon?: Argument,
  theta?: Argument,
  factors?: Argument,
  method?: Argument,
): ResultTable {
  const { book, names, periodsPerYear } = readSingleBook(delta, gamma, market, theta, factors);
  const instruments = readHedges(hedges, names);
  const question = readQuestion(measure, confidence, horizon, periodsPerYear);
  const scenarios = onScenarios(book, question, readExactMethod(method));
  const { quantities, before, after, notes } = scenarios
    ? hedgeOnScenarios(scenarios, instruments)
    : { notes: [], ...bestHedge(book, instruments, question) };
  return [
    ...instruments.map(({ name }, k) => [name, quantities[k]]),
    ["Before", before],
    ["After", after],
    ...(notes.length > 0 ? [["Notes", notes.join(" ")]] : []),
  ];
}

/**
 * Basel's liquidity-adjusted Expected Shortfall at 97.5% (MAR33.4), from each factor's liquidity horizon.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 * @param market The covariance matrix of the factor changes per unit of time, or a history of those changes.
 * @param liquidity_days Each factor's liquidity horizon in days: 10, 20, 40, 60 or 120. With or without names.
 * @param ten_days The base horizon of ten days in market's unit of time: 10 for daily data, 10/250 for annual.
 *   With a dated history, 10d too.
 * @param [factors] The law of the factor changes: normal (default), t(df=5) or, from a history, filtered (which holds
 *   in backtests), t, asymmetric-t or parzen.
 * @param [method] auto (default) or, from a history, historical.
 * @returns The liquidity-adjusted ES.
 * @example
 * =FRTB_ES({300,400}, 0, {1,0;0,1}, {10,40}, 10)
 * gives 6316.40
 */
export function FRTB_ES(
  delta: Range,
  gamma: Argument,
  market: Range,
  liquidityDays: Range,
  tenDays: Range,
  factors?: Argument,
  method?: Argument,
): ResultTable {
  const { book, names, periodsPerYear } = readSingleBook(delta, gamma, market, null, factors);
  const days = readPerFactor("liquidity_days", liquidityDays, names);
  return [
    [
      liquidityAdjustedShortfall(
        book,
        readLength("ten_days", tenDays, periodsPerYear),
        days,
        names,
        readExactMethod(method),
      ),
    ],
  ];
}
