import { readNumber } from "../cells/readers/arguments";
import { isOmittedOrZero } from "../cells/table/block";
import { type BookInput, readSingleBook } from "./reading/greeks-book";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { fitBook, quantilePairs } from "../engine/analysis/fit";
import { fitRows } from "../engine/analysis/fit-report";
import { InputError } from "../engine/errors";

function readFittedBook(delta: Range, gamma: Argument, history: Range, factors: Argument): BookInput {
  const law = isOmittedOrZero("factors", factors) ? [["asymmetric-t"]] : factors;
  return readSingleBook(delta, gamma, history, null, law, "history");
}

/**
 * The law fitted to a history along each canonical direction of a book, riskiest first: the direction's eigenvalue,
 * exposure and parameters. Then the binomial test of whether the directions are independent, as the fit assumes.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 * @param history The factor changes, one row a period, with at least 20 rows.
 * @param [factors] The law: asymmetric-t (default) or parzen; normal, t or t(df=5) to compare. Each takes mean and decay.
 * @returns A header, a row for each direction, a blank row, and the test.
 * @example
 * =DG_FIT(100, -20, {1.2;-0.4;0.3;-2.9;0.8;0.1;-0.7;1.9;-0.2;0.5;-1.3;0.4;-0.1;0.9;-0.6;0.2;-4.1;1.1;-0.3;0.6})
 * gives 1
 */
export function DG_FIT(delta: Range, gamma: Argument, history: Range, factors?: Argument): ResultTable {
  const { book, notes } = readFittedBook(delta, gamma, history, factors);
  const fit = fitBook(book);
  return fitRows(fit, [...notes, ...fit.notes]);
}

/**
 * The points of a Q-Q plot: the past shocks along one canonical direction of a book against the quantiles of the law
 * fitted to them, and of a normal law. All are in standard deviations. A good fit has Fitted close to Sample.
 *
 * @customfunction
 * @param delta First derivatives of the book's value: a row or a column, with or without names.
 * @param gamma Second derivatives: a square matrix, one triangle of it, its diagonal, or 0 for a linear book.
 * @param history The factor changes, one row a period, with at least 20 rows.
 * @param [factors] The law: asymmetric-t (default), parzen, normal, t or t(df=5). Each takes mean and decay.
 * @param [direction] The direction's number in DG_FIT; default 1, the one that carries most risk.
 * @returns A header, then Probability, Sample, Fitted and Normal for each period, from the lowest shock up.
 * @example
 * =DG_QQ(100, -20, {1.2;-0.4;0.3;-2.9;0.8;0.1;-0.7;1.9;-0.2;0.5;-1.3;0.4;-0.1;0.9;-0.6;0.2;-4.1;1.1;-0.3;0.6})
 * gives 0.025
 */
export function DG_QQ(
  delta: Range,
  gamma: Argument,
  history: Range,
  factors?: Argument,
  direction?: Argument,
): ResultTable {
  const position = readNumber("direction", direction, 1);
  const fit = fitBook(readFittedBook(delta, gamma, history, factors).book);
  const chosen = fit.directions[position - 1];
  if (!chosen) {
    throw new InputError(
      `direction is ${position}, but must be a whole number from 1 to ${fit.directions.length}, as DG_FIT lists them.`,
    );
  }
  const pairs = quantilePairs(fit, chosen);
  return [
    ["Probability", "Sample", "Fitted", "Normal"],
    ...pairs.map(({ probability, sample, fitted, normal }) => [probability, sample, fitted, normal]),
  ];
}
