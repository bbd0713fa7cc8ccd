import { attempt } from "../../engine/attempt";
import { InputError } from "../../engine/errors";
import type { Book } from "../../engine/losses/books/book";
import { reordered } from "../../engine/math/linear/symmetry";
import { readNumber } from "../../cells/readers/arguments";
import type { Operand } from "../../cells/values/operand";
import type { Argument } from "../../cells/values/cell";
import { defaultNames } from "../../cells/readers/factor";
import { checkBasis } from "../../cells/readers/greeks/units";
import type { Timeline } from "../../cells/readers/history/layout";
import { nameTest } from "../../cells/values/names";
import { withFittedDf } from "../../engine/losses/books/law-fit";
import { openDelta, readScenarios } from "../../cells/readers/greeks/delta";
import { agreeOnFactors, gammaPositions } from "../../cells/readers/greeks/factors";
import { openGamma, readGamma } from "../../cells/readers/greeks/gamma";
import { readFactorLaw } from "../../cells/spec/factor-law";
import { openMarket, readMarket } from "../../cells/readers/greeks/market";

/** The timeline is that of a history. */
export interface BookInput extends Timeline {
  /** Its factors are in delta's order, and its delta is that of the first scenario. */
  readonly book: Book;
  /** The user's names, or else `Factor 1` and so on. */
  readonly names: readonly string[];
  readonly scenarios: Operand<Float64Array>;
  /** What was assumed in reading, for a report to tell. */
  readonly notes: readonly string[];
}

/** Reads a book as an analyst keeps it. `marketName` is what the function calls its third argument. */
export function readBook(
  delta: Argument,
  gamma: Argument,
  market: Argument,
  theta?: Argument,
  factors?: Argument,
  marketName = "market",
): BookInput {
  const marketRange = openMarket(marketName, market);
  const deltaRange = openDelta(delta, marketRange);
  const known = deltaRange.names ?? marketRange.names;
  const isName = known && nameTest([...known, ...(marketRange.names ?? [])]);
  const { range: gammaRange, basis } = openGamma(gamma, deltaRange, isName, marketRange.most);
  const { count, names, marketCells, marketPositions } = agreeOnFactors(deltaRange, gammaRange, marketRange);

  const scenarios = readScenarios(deltaRange, count);
  const order = gammaPositions(gammaRange, names);
  const curvature = readGamma(gammaRange, count);
  const changes = readMarket(marketRange.kind, marketCells, marketPositions);
  const notes = [
    ...checkBasis(basis ?? deltaRange.basis, marketRange, changes),
    ...[deltaRange, gammaRange, curvature, marketRange, changes].flatMap((step) => step?.notes ?? []),
  ];
  if (marketPositions && gammaRange && !gammaRange.names)
    notes.push("gamma has no names: it is read in delta's order.");
  if (order && !marketRange.names) notes.push(`${marketName} has no names: it is read in delta's order.`);

  // A scenario that cannot be read fails in its own cell, and not for all.
  const first = attempt(() => scenarios.at(0, 0));
  if (first instanceof Error && scenarios.rows * scenarios.columns === 1) throw first;
  const book: Book = {
    delta: first instanceof Error ? new Float64Array(count) : first,
    gamma: order ? reordered(curvature.gamma, order) : curvature.gamma,
    theta: readNumber("theta", theta, 0),
    market: changes.market,
    law: withFittedDf(readFactorLaw(factors, count), changes.market),
  };
  const isUsed = (greek: string): boolean =>
    /gamma/i.test(greek) ? gammaRange !== undefined : /theta/i.test(greek) && book.theta !== 0;
  const unused = deltaRange.otherGreeks.filter((greek) => !isUsed(greek));
  if (unused.length > 0) notes.push(`These Greeks stand beside the deltas and are not used: ${unused.join(", ")}.`);
  const { dates, serials, periodsPerYear } = marketRange.timeline;
  return { book, names: names ?? defaultNames(count), scenarios, notes, dates, serials, periodsPerYear };
}

/** As `readBook`, for a function that takes one set of deltas. */
export function readSingleBook(...args: Parameters<typeof readBook>): BookInput {
  const input = readBook(...args);
  const count = input.scenarios.rows * input.scenarios.columns;
  if (count === 1) return input;
  throw new InputError(
    `delta holds ${count} scenarios for the ${input.names.length}-factor market, but this function takes one. ` +
      "Give one delta for each factor.",
  );
}
