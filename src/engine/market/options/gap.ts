import { type Horizon, typicalTime } from "../../losses/horizons/horizon";
import type { Loss } from "../../losses/loss";
import { filteredLoss } from "../../losses/scenario-loss";
import { spreadOf } from "../../losses/spread";
import { clamp } from "../../math/interval";
import { AUTO } from "../../methods/auto";
import type { Distribution, Measure } from "../../methods/method";
import { type Advice, compare, type Comparison, deviationOf } from "./comparison";
import { expiresBefore } from "./holding";
import { filteredMoves, isRepriced, type OptionBook, type RepricedBook } from "./option-book";
import { pairedSample } from "./paired-sample";
import { revalue, valuationsPerPath } from "./revaluation";
import { returnsOver, stepOver } from "./scenario-losses";
import { approximateLosses } from "./sensitivities";

/** The report's own revaluation has fewer paths for a larger book, to take about a second. */
const VALUATIONS = 5e6;
const PATHS = { low: 10_000, high: 100_000 };
const DRAWS = 3e7;
const FEWEST_PATHS = 1000;
/** The error of a gap on common paths is read from its spread over this many parts of them. */
const PARTS = 8;

/** Delta-gamma beside full revaluation, for VaR and for ES. */
export interface Gap {
  readonly comparisons: readonly (Comparison | Error)[];
  readonly advice: Advice;
  readonly notes: readonly string[];
}

/** `loss` is the book's under its law. `simulation` is the user's own full-mc, if that is the method. */
export function measureGap(
  book: OptionBook,
  loss: Loss,
  horizon: Horizon,
  confidence: number,
  simulation?: Distribution,
): Gap {
  if (isRepriced(book)) return onScenarios(book, loss, horizon, confidence);
  if (book.law.name !== "normal") return onCommonPaths(book, loss, horizon, confidence);
  const paths = pathsFor(book, horizon);
  const revaluation = simulation ?? revalue(book, horizon, { paths, seed: 1 });
  const exact = AUTO.solve(loss);
  return {
    comparisons: compare((measure) => {
      const { value: revalued, error: standardError } = revaluation.measure(measure, confidence);
      return { deltaGamma: exact.measure(measure, confidence).value, revalued, standardError };
    }, spreadOf(loss)),
    advice: { unsuited: "Use full-mc.", borderline: "Check with full-mc and more paths." },
    notes: [`Full revaluation used ${paths} paths.`],
  };
}

/** Every factor is drawn again at each expiry on the way, so a book with very many of those gets fewer paths still. */
function pathsFor(book: OptionBook, horizon: Horizon): number {
  const { holdings, factors, market } = book;
  const years = typicalTime(horizon) / market.periodsPerYear;
  const expiring = holdings.flatMap(({ lots }) => lots.filter((lot) => expiresBefore(lot, years)));
  const draws = factors.length * (new Set(expiring.map(({ maturity }) => maturity)).size + 1);
  const paths = clamp(VALUATIONS / valuationsPerPath(book), PATHS);
  return Math.round(Math.min(paths, Math.max(FEWEST_PATHS, DRAWS / draws)));
}

/** Both see the same scenarios, so the gap is that of the approximation alone, and has no noise. */
function onScenarios(book: RepricedBook, loss: Loss, horizon: Horizon, confidence: number): Gap {
  const step = stepOver(horizon, book.market.periodsPerYear);
  const returns = returnsOver(step, filteredMoves(book).scenarios);
  const approximate = AUTO.solve(filteredLoss(approximateLosses(book.holdings, returns, step.years)));
  const repriced = AUTO.solve(loss);
  const advice = "The figures here do not rely on it: every position is repriced.";
  return {
    comparisons: compare(
      (measure) => ({
        deltaGamma: approximate.measure(measure, confidence).value,
        revalued: repriced.measure(measure, confidence).value,
        standardError: 0,
      }),
      spreadOf(loss),
    ),
    advice: { unsuited: advice, borderline: advice },
    notes: [],
  };
}

/** full-mc is lognormal, so against another law it would measure the law. Here only the pricing differs. */
function onCommonPaths(book: OptionBook, loss: Loss, horizon: Horizon, confidence: number): Gap {
  const sample = pairedSample(book, horizon);
  const approximate = sample.approximate(book.holdings);
  const repriced = sample.correction(book.holdings).map((correction, i) => approximate[i] + correction);
  const gapOn = (measure: Measure, isTaken: (_: number, path: number) => boolean): number =>
    sample.measure(approximate.filter(isTaken), measure, confidence) -
    sample.measure(repriced.filter(isTaken), measure, confidence);
  const exact = AUTO.solve(loss);
  const advice =
    book.market.kind === "prices" ? "Leave factors out, to reprice." : "Give prices as market, to reprice.";
  return {
    comparisons: compare((measure) => {
      const deltaGamma = exact.measure(measure, confidence).value;
      const parts = new Float64Array(PARTS).map((_, part) => gapOn(measure, (_, path) => path % PARTS === part));
      const standardError = deviationOf(parts) / Math.sqrt(PARTS - 1);
      return { deltaGamma, revalued: deltaGamma - gapOn(measure, () => true), standardError };
    }, spreadOf(loss)),
    advice: { unsuited: advice, borderline: advice },
    notes: [
      `The gap was measured on ${approximate.length} paths of ${book.law.name === "t" ? "t" : "normal"} returns.`,
    ],
  };
}
