import { NoValueError } from "../errors";
import type { Book } from "../losses/books/book";
import { type PreparedBook, prepareBook } from "../losses/books/delta-gamma";
import { typicalTime } from "../losses/horizons/horizon";
import { averageOverHorizon } from "../losses/horizons/average";
import { bulkWidth } from "../losses/spread";
import { lazy } from "../math/lazy";
import { dot, rowOf } from "../math/matrix";
import { AUTO } from "../methods/auto";
import { withBudget } from "../methods/pointwise/budget";
import { kinkFinder } from "../methods/pointwise/kinks";
import type { Measure } from "../methods/method";
import { conditionalMoments, type FactorPair } from "./conditional-moments";
import { type Slopes, slopesByDifferences } from "./differences";
import { type Gradient, parzenGradients } from "./parzen-gradient";
import { measureOf, type RiskQuestion } from "./risk-question";

const HORIZON_TOLERANCE = 1e-8;
/** How far, as a share of their sizes, the components may miss the measure before they are refused. */
const LARGEST_GAP = { analytic: 1e-6, onePass: 3e-4, differences: 2e-2 };

/** The components and `theta` add up to `total`. */
export interface Contributions extends Pick<Slopes, "marginals" | "components"> {
  readonly theta: number;
  readonly total: number;
}

/** Splits a measure by Euler's theorem: it is homogeneous of degree one in the book's Greeks. */
export function contributions(
  book: Book,
  question: RiskQuestion,
  pairs: readonly FactorPair[] = [],
): Contributions & Slopes {
  return contributionsByMeasure(book, question, pairs)(question.measure);
}

/** The same for either measure. Under a fitted law the two share most of their work. */
export function contributionsByMeasure(
  book: Book,
  asked: Omit<RiskQuestion, "measure">,
  pairs: readonly FactorPair[] = [],
): (measure: Measure) => Contributions & Slopes {
  const { confidence, horizon } = asked;
  const prepared = prepareBook(book);
  const width = bulkWidth(prepared.loss(horizon));
  if (width === 0) {
    throw new NoValueError(
      "The book has no market risk, so its measures have no derivatives. Check delta, gamma and market.",
    );
  }
  const inOnePass = lazy(() => {
    if (typeof horizon !== "number") return undefined;
    const gradients = parzenGradients(book, prepared, horizon, confidence);
    return gradients && ((measure: Measure) => slopesOf(gradients(measure), book, horizon, pairs));
  });
  const byDifferences = lazy(() => slopesByDifferences(book, prepared, asked, pairs, width));

  return (measure) => {
    const question = { measure, confidence, horizon };
    const total = measureOf(prepared, question);
    /** With what the components miss shared out among them, unless that is too much. */
    function closed(slopes: Slopes | undefined, largestGap: number): (Contributions & Slopes) | undefined {
      if (!slopes || slopes.gammaMarginals.some(Number.isNaN)) return undefined;
      const theta = book.theta === 0 ? 0 : book.theta * slopes.thetaMarginal;
      const gap = slopes.components.reduce((rest, component) => rest - component, total - theta);
      const gross = slopes.components.reduce((sum, component) => sum + Math.abs(component), 0);
      if (!(Math.abs(gap) <= largestGap * (gross + width))) return undefined;
      const components = slopes.components.map((share) => share + (gross > 0 ? (gap * Math.abs(share)) / gross : 0));
      return { ...slopes, components, theta, total };
    }
    const found =
      book.law.name === "normal" || book.law.name === "t"
        ? closed(
            withBudget(() => byConditioning(book, prepared, question, pairs)),
            LARGEST_GAP.analytic,
          )
        : (closed(inOnePass()?.(measure), LARGEST_GAP.onePass) ??
          closed(byDifferences()(measure), LARGEST_GAP.differences));
    if (found) return found;
    throw new NoValueError(
      "The contributions cannot be computed accurately for this book. Try a less extreme confidence.",
    );
  };
}

function slopesOf({ delta, gamma }: Gradient, book: Book, time: number, pairs: readonly FactorPair[]): Slopes {
  return {
    marginals: delta,
    components: delta.map((slope, i) => book.delta[i] * slope + dot(rowOf(book.gamma, i), rowOf(gamma, i))),
    gammaMarginals: Float64Array.from(pairs, ([i, j]) => 2 * rowOf(gamma, i)[j]),
    thetaMarginal: -time,
  };
}

/** A derivative of VaR is a mean given that the loss equals VaR; one of ES, given that the loss exceeds it. */
function byConditioning(
  book: Book,
  prepared: PreparedBook,
  question: RiskQuestion,
  pairs: readonly FactorPair[],
): Slopes {
  const { horizon, measure, confidence } = question;
  const size = book.delta.length;
  const loss = prepared.loss(horizon);
  const x = AUTO.solve(loss).measure("var", confidence).value;
  const moments = conditionalMoments(book, prepared, pairs);
  const event = measure === "var" ? "at" : "beyond";
  const tolerances = new Array<number>(2 + 2 * size + pairs.length).fill(HORIZON_TOLERANCE);
  const { values, errors } =
    loss.kind === "mixed"
      ? averageOverHorizon(
          loss.horizon,
          (time) => moments(loss.at(time), time, x, event),
          tolerances,
          kinkFinder(loss)(x),
        )
      : moments(loss, typicalTime(horizon), x, event);
  const mass = (errors?.[0] ?? 0) <= LARGEST_GAP.analytic * values[0] ? values[0] : NaN;
  const meanLosses = Float64Array.from(values, (value) => 0 - value / mass);
  return {
    marginals: meanLosses.slice(2, 2 + size),
    components: meanLosses.slice(2 + size, 2 + 2 * size),
    gammaMarginals: meanLosses.slice(2 + 2 * size),
    thetaMarginal: meanLosses[1],
  };
}
