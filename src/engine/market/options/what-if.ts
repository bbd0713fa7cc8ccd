import { whatIfGrid } from "../../analysis/grid";
import { bestHedge, type Hedge } from "../../analysis/hedge";
import { hedgedBook, type Instrument } from "../../analysis/instruments";
import { measureOf, type RiskQuestion } from "../../analysis/risk-question";
import { scenarioGrid } from "../../analysis/scenarios/grid";
import { scenarioHedge } from "../../analysis/scenarios/hedge";
import { InputError } from "../../errors";
import { ScenarioTail } from "../../laws/scenario-tail";
import type { Book } from "../../losses/books/book";
import { prepareBook } from "../../losses/books/delta-gamma";
import { clamp, type Interval, REAL_LINE } from "../../math/interval";
import { AUTO } from "../../methods/auto";
import { expiryCheck } from "./expiry";
import type { Holding } from "./holding";
import { filteredMoves, greeksBook, isRepriced, type OptionBook, type RepricedBook } from "./option-book";
import { scenarioLosses, stepOver } from "./scenario-losses";
import { exposuresOf } from "./sensitivities";
import { withinReach } from "./solve";

/** A search on Greeks takes minutes beyond this many instruments. */
const MOST_SEARCHED = 50;
const MAY_BE_LOCAL =
  "This measure need not be convex in the quantities, so its minimum, the best of several searches, may be only local. " +
  "That of ES under normal or t is global.";

/** Something that can be bought or sold: one share or one contract, and the least and most to buy. */
export interface Tradable {
  readonly name: string;
  readonly unit: Holding;
  readonly bounds: Interval;
}

export interface BookHedge {
  readonly quantities: Float64Array;
  readonly before: number;
  readonly after: number;
  readonly notes: readonly string[];
}

/** The measure after buying so many of each of two shares. */
export function bookGrid(
  book: OptionBook,
  question: RiskQuestion,
  down: Holding,
  across: Holding,
): (rowShares: number, columnShares: number) => number {
  if (isRepriced(book)) {
    const { tail, lossesOf } = scenariosFor(book, question);
    return scenarioGrid(tail, lossesOf(book.holdings), lossesOf([down]), lossesOf([across]));
  }
  const { measure, confidence, horizon } = question;
  const check = expiryCheck(book, withinReach(book, horizon), [down, across]);
  const cell = greeksGrid(book, question, down, across);
  return (rowShares, columnShares) => {
    check(measure, confidence, rowShares, columnShares);
    return cell(rowShares, columnShares);
  };
}

function greeksGrid(
  book: OptionBook,
  question: RiskQuestion,
  down: Holding,
  across: Holding,
): (a: number, b: number) => number {
  const greeks = greeksBook(book);
  const shares = [down, across].map((unit) => instrumentOf(book, { name: unit.name, unit, bounds: REAL_LINE }));
  // A foreign share has a cross gamma with its currency, so each cell is a book of its own.
  if (down.currencyFactor !== undefined || across.currencyFactor !== undefined) {
    return (a, b) => measureOf(prepareBook(hedgedBook(greeks, shares, Float64Array.of(a, b))), question);
  }
  const cell = whatIfGrid(greeks, question, AUTO, down.factor, across.factor);
  const deltaIn = (i: number, a: number, b: number): number =>
    greeks.delta[i] + a * shares[0].delta[i] + b * shares[1].delta[i];
  return (a, b) => cell(deltaIn(down.factor, a, b), deltaIn(across.factor, a, b));
}

/** The quantities within their bounds that minimise the measure. */
export function bookHedge(book: OptionBook, question: RiskQuestion, tradables: readonly Tradable[]): BookHedge {
  if (isRepriced(book)) {
    const { tail, lossesOf } = scenariosFor(book, question);
    const instruments = tradables.map(({ name, unit, bounds }) => ({ name, bounds, losses: lossesOf([unit]) }));
    return scenarioHedge(tail, lossesOf(book.holdings), instruments);
  }
  const { measure, confidence, horizon } = question;
  expiryCheck(book, withinReach(book, horizon))(measure, confidence);
  const instruments = tradables.map((tradable) => instrumentOf(book, tradable));
  const greeks = greeksBook(book);
  const isGlobal = isConvex(greeks, instruments, question);
  const hedge =
    (isGlobal && neutralHedge(greeks, instruments, question)) || searchedHedge(greeks, instruments, question);
  const bought = tradables.map(({ unit }, k) => ({
    ...unit,
    lots: unit.lots.map((lot) => ({ ...lot, units: lot.units * hedge.quantities[k] })),
  }));
  expiryCheck({ ...book, holdings: [...book.holdings, ...bought] }, horizon)(measure, confidence);
  return { ...hedge, notes: isGlobal ? [] : [MAY_BE_LOCAL] };
}

/**
 * With no mean, the loss has the same law if every delta changes sign. A convex measure is then least with no delta at
 * all, which needs no search if each factor has a share of its own and the bounds allow it.
 */
function neutralHedge(book: Book, instruments: readonly Instrument[], question: RiskQuestion): Hedge | undefined {
  const isShareOf = ({ delta, gamma, theta, crossGamma }: Instrument, i: number): boolean =>
    theta === 0 && !crossGamma?.length && delta.every((value, j) => (value !== 0) === (j === i) && gamma[j] === 0);
  if (book.law.mean || instruments.length !== book.delta.length || !instruments.every(isShareOf)) return undefined;
  const quantities = book.delta.map((delta, i) => -delta / instruments[i].delta[i]);
  if (quantities.some((quantity, i) => clamp(quantity, instruments[i].bounds) !== quantity)) return undefined;
  const prepared = prepareBook(book);
  const after = measureOf(prepared, question, new Float64Array(quantities.length));
  return { quantities, before: measureOf(prepared, question), after };
}

function searchedHedge(book: Book, instruments: readonly Instrument[], question: RiskQuestion): Hedge {
  if (instruments.length <= MOST_SEARCHED) return bestHedge(book, instruments, question);
  throw new InputError(
    `hedges: there are ${instruments.length} instruments, and under this law the limit is ${MOST_SEARCHED}. List the ` +
      "likeliest ones, or use filtered with prices.",
  );
}

/** Under normal or t factors ES is convex in the quantities, and so is the VaR of a linear book at a fixed horizon. */
function isConvex({ law, gamma }: Book, instruments: readonly Instrument[], question: RiskQuestion): boolean {
  if (law.name !== "normal" && law.name !== "t") return false;
  const isBent =
    gamma.values.some(Boolean) || instruments.some((each) => each.gamma.some(Boolean) || each.crossGamma?.length);
  return question.measure === "es" || (!isBent && question.confidence >= 0.5 && typeof question.horizon === "number");
}

function scenariosFor(
  book: RepricedBook,
  { measure, confidence, horizon }: RiskQuestion,
): { tail: ScenarioTail; lossesOf(holdings: readonly Holding[]): Float64Array } {
  const step = stepOver(horizon, book.market.periodsPerYear);
  const { scenarios } = filteredMoves(book);
  return {
    tail: new ScenarioTail({ rule: "filtered", count: scenarios.rows }, measure, confidence),
    lossesOf: (holdings) => scenarioLosses(holdings, step, scenarios),
  };
}

function instrumentOf({ factors, market }: OptionBook, { name, unit, bounds }: Tradable): Instrument {
  const { deltas, gammas, theta } = exposuresOf(unit, "return");
  const [delta, gamma] = [new Float64Array(factors.length), new Float64Array(factors.length)];
  for (const { i, value } of deltas) delta[i] = value;
  for (const { i, j, value } of gammas) if (i === j) gamma[i] = value;
  const crossGamma = gammas.filter(({ i, j, value }) => i !== j && value !== 0);
  return { name, delta, gamma, crossGamma, theta: theta / market.periodsPerYear, bounds };
}
