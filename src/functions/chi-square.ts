import { readFlag, readNumbers } from "../cells/readers/arguments";
import { broadcast } from "../cells/results/broadcast";
import { type Operand } from "../cells/values/operand";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { readSpec } from "../cells/spec";
import { NoValueError } from "../engine/errors";
import { ChiSquare } from "../engine/laws/chi-square/law";
import { CHI_SQUARE_METHODS } from "../engine/laws/chi-square/methods";
import { chiSquareShortfall } from "../engine/laws/chi-square/quantile";
import { ODE_DISTRIBUTIONS } from "../engine/laws/ode/equations";
import { ODE_METHODS } from "../engine/laws/ode/methods";

/** Beyond this the law is narrower than a cell's fifteen digits can show. */
const LARGEST_PARAMETER = 1e30;
/** A column of p against a row of laws comes back to each law, and to the sweep that goes with it. */
const MOST_LAWS_KEPT = 32;

function readProbabilities(p: Range): Operand<number> {
  return readNumbers("p", p, (value) =>
    value >= 0 && value <= 1 ? undefined : `${value} is not a probability. Use a number between 0 and 1, such as 0.99.`,
  );
}

/** Spills `compute` over its first argument, df and ncp. */
function spill(
  first: Operand<number>,
  df: Range,
  ncp: Range,
  compute: (law: ChiSquare, value: number) => number,
): ResultTable {
  const dfs = readNumbers("df", df, (value) =>
    value > 0 && value <= LARGEST_PARAMETER
      ? undefined
      : `${value} is not a number of degrees of freedom. Use a number above 0 and up to ${LARGEST_PARAMETER}.`,
  );
  const ncps = readNumbers("ncp", ncp, (value) =>
    value >= 0 && value <= LARGEST_PARAMETER
      ? undefined
      : `${value} is not a non-centrality. Use the sum of the squared means, from 0 to ${LARGEST_PARAMETER}.`,
  );
  const laws: ChiSquare[] = [];
  return broadcast([first, dfs, ncps], (value: number, freedom: number, noncentrality: number) => {
    const known = laws.find((law) => law.df === freedom && law.ncp === noncentrality);
    const law = known ?? new ChiSquare(freedom, noncentrality);
    if (!known && laws.push(law) > MOST_LAWS_KEPT) laws.shift();
    return compute(law, value);
  });
}

/** The result at a p of 0 or 1, which is an end of the support. */
function atEnd(end: number, p: number): number {
  if (Number.isFinite(end)) return end;
  throw new NoValueError(`p: the result is infinite at ${p === 0 ? "0 (or a blank)" : p}. Use a p between 0 and 1.`);
}

/**
 * The quantile of the non-central chi-square distribution, to 12 digits in either tail.
 * @customfunction
 * @param p The probability below the quantile, or above it with upper. A range spills.
 * @param df Degrees of freedom, above 0. They need not be whole.
 * @param ncp Non-centrality: the sum of the squared means, 0 or more.
 * @param [method] auto (default), bisection, brent, sankaran, pearson, euler(steps), rk4(steps) or rk45(tolerance).
 * @param [upper] TRUE if p is the probability above the quantile, which reaches tails that 1 - p cannot.
 * @returns The x with P(X <= x) = p.
 * @example
 * =NCX2_QUANTILE(0.99, 1, 5)
 * gives 20.8156
 */
export function NCX2_QUANTILE(p: Range, df: Range, ncp: Range, method?: Argument, upper?: Argument): ResultTable {
  const solve = readSpec("method", method, CHI_SQUARE_METHODS, "auto");
  const above = readFlag("upper", upper);
  return spill(readProbabilities(p), df, ncp, (law, level) =>
    level > 0 && level < 1 ? solve(law, level, above) : atEnd((level === 0) === above ? Infinity : 0, level),
  );
}

/**
 * The distribution function of the non-central chi-square distribution. Each tail keeps its relative accuracy,
 * however small it is.
 * @customfunction
 * @param x The value. A range spills.
 * @param df Degrees of freedom, above 0. They need not be whole.
 * @param ncp Non-centrality: the sum of the squared means, 0 or more.
 * @param [upper] TRUE for the probability above x.
 * @returns P(X <= x), or with upper P(X > x).
 * @example
 * =NCX2_CDF(3, 2, 1.5)
 * gives 0.551314
 */
export function NCX2_CDF(x: Range, df: Range, ncp: Range, upper?: Argument): ResultTable {
  const above = readFlag("upper", upper);
  return spill(readNumbers("x", x), df, ncp, (law, value) => law.probability(value, above));
}

/**
 * The density of the non-central chi-square distribution.
 * @customfunction
 * @param x The value. A range spills.
 * @param df Degrees of freedom, above 0. They need not be whole.
 * @param ncp Non-centrality: the sum of the squared means, 0 or more.
 * @returns The density at x.
 * @example
 * =NCX2_PDF(3, 2, 1.5)
 * gives 0.130899
 */
export function NCX2_PDF(x: Range, df: Range, ncp: Range): ResultTable {
  return spill(readNumbers("x", x), df, ncp, (law, value) => law.density(value));
}

/**
 * The Expected Shortfall of the non-central chi-square distribution: its mean above the p quantile.
 * @customfunction
 * @param p The probability below the quantile, such as 0.99. A range spills.
 * @param df Degrees of freedom, above 0. They need not be whole.
 * @param ncp Non-centrality: the sum of the squared means, 0 or more.
 * @returns The mean of X above its p quantile.
 * @example
 * =NCX2_ES(0.99, 1, 5)
 * gives 24.1194
 */
export function NCX2_ES(p: Range, df: Range, ncp: Range): ResultTable {
  return spill(readProbabilities(p), df, ncp, (law, level) =>
    level < 1 ? chiSquareShortfall(law, level) : atEnd(Infinity, level),
  );
}

/**
 * A quantile found by solving the differential equation dq/dp = 1/density(q), as in Medina Leva's thesis.
 * @customfunction
 * @param p The probability below the quantile. A range spills.
 * @param distribution normal, t(df) or ncx2(df, ncp).
 * @param [method] rk45(tolerance) (default), rk4(steps) or euler(steps). Steps are equal in probability, from the median (the mean, for ncx2) to p.
 * @returns The x with P(X <= x) = p.
 * @example
 * =ODE_QUANTILE(0.95, "normal", "euler(steps=900)")
 * gives 1.641601
 */
export function ODE_QUANTILE(p: Range, distribution: Range, method?: Argument): ResultTable {
  const equation = readSpec("distribution", distribution, ODE_DISTRIBUTIONS);
  const solve = readSpec("method", method, ODE_METHODS, "rk45");
  return broadcast([readProbabilities(p)], (level: number) =>
    level > 0 && level < 1
      ? solve(equation, level, false)
      : atEnd(equation.quantile(level === 0 ? -Infinity : Infinity), level),
  );
}
