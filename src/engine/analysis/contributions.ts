import { NoValueError } from "../errors";
import type { Book } from "../losses/books/book";
import { type PreparedBook, prepareBook } from "../losses/books/delta-gamma";
import { typicalTime } from "../losses/horizons/horizon";
import { averageOverHorizon } from "../losses/horizons/average";
import { bulkWidth } from "../losses/spread";
import { rowOf } from "../math/matrix";
import { AUTO } from "../methods/auto";
import { withBudget } from "../methods/auto/budget";
import { kinkFinder } from "../methods/auto/kinks";
import { reportProgress, watchProgress } from "../progress";
import { conditionalMoments } from "./conditional-moments";
import { factorDeviations, measureOf, type RiskQuestion } from "./risk-question";

const HORIZON_TOLERANCE = 1e-8;
/** How far, as a share of their sizes, the components may miss the measure before they are refused. */
const LARGEST_GAP = { analytic: 1e-6, differences: 2e-2 };
/** A finite difference moves the loss by this share of its width: well above the error of a fitted law's measure. */
const BUMP = 0.002;

export interface Contributions {
  /** The derivative of the measure by each delta. */
  readonly marginals: Float64Array;
  /** Each factor's Euler share: that of its delta and its row of gamma. With `theta` they add up to `total`. */
  readonly components: Float64Array;
  readonly theta: number;
  readonly total: number;
}

type Shares = Omit<Contributions, "total">;

/** Splits a measure by Euler's theorem: it is homogeneous of degree one in the book's Greeks. */
export function contributions(book: Book, question: RiskQuestion): Contributions {
  const prepared = prepareBook(book);
  const width = bulkWidth(prepared.loss(question.horizon));
  if (width === 0) {
    throw new NoValueError(
      "The book has no market risk, so its measures have no derivatives. Check delta, gamma and market.",
    );
  }
  const total = measureOf(prepared, question);
  const isAnalytic = book.law.name === "normal" || book.law.name === "t";
  const { marginals, components, theta } = isAnalytic
    ? withBudget(() => byConditioning(book, prepared, question))
    : byDifferences(book, prepared, question, width);

  const gap = components.reduce((rest, component) => rest - component, total - theta);
  const gross = components.reduce((sum, component) => sum + Math.abs(component), 0);
  if (!(Math.abs(gap) <= LARGEST_GAP[isAnalytic ? "analytic" : "differences"] * (gross + width))) {
    throw new NoValueError(
      "The contributions cannot be computed accurately for this book. Try a less extreme confidence.",
    );
  }
  const closed = components.map((component) => component + (gross > 0 ? (gap * Math.abs(component)) / gross : 0));
  return { marginals, components: closed, theta, total };
}

/** A derivative of VaR is a mean given that the loss equals VaR; one of ES, given that the loss exceeds it. */
function byConditioning(book: Book, prepared: PreparedBook, question: RiskQuestion): Shares {
  const { horizon, measure, confidence } = question;
  const size = book.delta.length;
  const loss = prepared.loss(horizon);
  const x = AUTO.solve(loss).measure("var", confidence).value;
  const moments = conditionalMoments(book, prepared);
  const event = measure === "var" ? "at" : "beyond";
  const tolerances = new Array<number>(2 + 2 * size).fill(HORIZON_TOLERANCE);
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
    components: meanLosses.slice(2 + size),
    theta: book.theta === 0 ? 0 : book.theta * meanLosses[1],
  };
}

/** A fitted law has no transform, and is fitted afresh along each book's own directions. */
function byDifferences(book: Book, prepared: PreparedBook, question: RiskQuestion, width: number): Shares {
  const { delta, gamma, theta } = book;
  const slope = (step: number, at: (shift: number) => number): number =>
    watchProgress(undefined, () => (at(step) - at(-step)) / (2 * step));
  const deviations = factorDeviations(prepared, question.horizon);
  const marginals = new Float64Array(delta.length);
  const components = new Float64Array(delta.length);
  deviations.forEach((deviation, i) => {
    reportProgress(i / delta.length);
    if (deviation === 0) return;
    const bumped = (shift: number): Float64Array => delta.map((value, k) => (k === i ? value + shift : value));
    marginals[i] = slope((BUMP * width) / deviation, (shift) => measureOf(prepared, question, bumped(shift)));
    components[i] = delta[i] * marginals[i];

    const rowSize = deviation * rowOf(gamma, i).reduce((sum, value, k) => sum + Math.abs(value) * deviations[k], 0);
    if (rowSize === 0) return;
    components[i] += slope(BUMP * Math.min(1, width / rowSize), (shift) => {
      const share = (k: number): number =>
        (Number(k % gamma.columns === i) + Number(Math.floor(k / gamma.columns) === i)) / 2;
      const values = gamma.values.map((value, k) => value * (1 + shift * share(k)));
      return measureOf(prepareBook({ ...book, gamma: { ...gamma, values } }), question);
    });
  });
  if (typeof question.horizon === "number") return { marginals, components, theta: 0 - theta * question.horizon };
  const scaledTheta = (shift: number): number => measureOf(prepared, question, delta, theta * (1 + shift));
  return { marginals, components, theta: slope(BUMP, scaledTheta) };
}
