import { InputError } from "../errors";
import { AsymmetricT } from "../laws/asymmetric-t";
import type { Marginal } from "../laws/marginal";
import { plottingPositions, rankShocks } from "../laws/ranked-shocks";
import { STANDARD_NORMAL } from "../laws/standard-normal";
import type { Book } from "../losses/books/book";
import { prepareBook } from "../losses/books/delta-gamma";
import { canonicalHistory } from "../losses/books/directions";
import type { Direction } from "../losses/books/eigenspace";
import { remarkOn } from "../losses/books/groupings";
import { timesVector } from "../math/matrix";
import { normalQuantile } from "../math/normal";
import { findRoot } from "../math/solvers/roots";
import { reportProgress } from "../progress";

/** A book's canonical directions for one period, and the law of each. */
export interface BookFit {
  /** From the one that carries most risk down. */
  readonly directions: readonly Direction[];
  readonly weights: Float64Array;
  readonly notes: readonly string[];
  marginalOf(direction: Direction): Marginal;
}

export interface QuantilePair {
  readonly probability: number;
  readonly sample: number;
  readonly fitted: number;
  readonly normal: number;
}

const MAX_DOUBLINGS = 200;

/** The variance of the direction's P&L, were its shock normal. */
export function riskIn({ exposure, eigenvalue }: Direction): number {
  return exposure ** 2 + eigenvalue ** 2 / 2;
}

export function fitBook(book: Book): BookFit {
  const { delta, gamma, law, market } = book;
  if (market.kind !== "history") {
    throw new InputError("history is square, so it is a covariance matrix. Give the factor changes, one row a period.");
  }
  if (law.name === "filtered") {
    throw new InputError(
      "factors: filtered replays each factor's own past, and fits no law along the book's directions. MKT_VOLATILITY " +
        "shows what it fits, and DG_BACKTEST how well it holds. Here, choose asymmetric-t, parzen, normal or t.",
    );
  }
  const { basis, mean, notes } = prepareBook(book);
  const drift = mean && timesVector(gamma, mean);
  const exposures = basis.project(drift ? delta.map((part, i) => part + drift[i]) : delta);
  const history = canonicalHistory(book, basis);
  const isFitted = law.name === "parzen" || law.name === "asymmetric-t";
  const groupings = isFitted ? history.groupings(exposures, 1, true) : [history.canonical(exposures)];
  const likeliest = groupings.reduce((most, grouping) => (grouping.weight > most.weight ? grouping : most));
  const remark = isFitted && remarkOn(groupings);
  const directions = [...likeliest.directions].sort((a, b) => riskIn(b) - riskIn(a));
  if (directions.length === 0) throw new InputError("history: no factor ever changes, so there is nothing to fit.");
  return {
    directions: directions.map(oriented),
    weights: history.weights,
    notes: remark ? [...notes, remark] : notes,
    marginalOf(direction) {
      if (law.name === "normal") return STANDARD_NORMAL;
      if (law.name !== "t") return history.marginalsOf([direction])[0];
      const half = { df: law.df, scale: Math.sqrt(1 - 2 / law.df) };
      return new AsymmetricT(0, half, half);
    },
  };
}

/** A direction has no sign of its own. It is shown so that its lower tail loses through delta, or else is the longer. */
function oriented(direction: Direction): Direction {
  const { exposure, shocks } = direction;
  const isRightWayUp = exposure === 0 ? shocks.reduce((sum, x) => sum + x ** 3, 0) <= 0 : exposure > 0;
  return { ...direction, exposure: Math.abs(exposure), shocks: isRightWayUp ? shocks : shocks.map((x) => -x) };
}

/** The paper's Figure 1: each past shock against the quantile of the fitted law at the same probability. */
export function quantilePairs(fit: BookFit, direction: Direction): QuantilePair[] {
  const marginal = fit.marginalOf(direction);
  const shocks = rankShocks(direction.shocks, fit.weights);
  const positions = plottingPositions(shocks);
  // Under a fast decay, an old shock at the top has a position that rounds to 1, so the upper half counts from there.
  const fromTop = plottingPositions({ ...shocks, weights: shocks.weights.slice().reverse() }).reverse();
  return Array.from(positions, (probability, rank) => {
    reportProgress(rank / positions.length);
    const upper = probability > 0.5;
    const tail = upper ? fromTop[rank] : probability;
    const sample = shocks.values[rank];
    return {
      probability,
      sample,
      fitted: quantileOf(marginal, tail, upper, sample),
      normal: (upper ? -1 : 1) * normalQuantile(tail),
    };
  });
}

function quantileOf(marginal: Marginal, tail: number, upper: boolean, guess: number): number {
  const surplus = (x: number): number => (marginal.tail(x, upper)[0] - tail) * (upper ? -1 : 1);
  const side = surplus(guess) > 0 ? -1 : 1;
  let stride = side / 16;
  for (let count = 0; count < MAX_DOUBLINGS && side * surplus(guess + stride) < 0; count++) stride *= 2;
  return findRoot(surplus, { low: guess, high: guess + stride }, 1e-12);
}
