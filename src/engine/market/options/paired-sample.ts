import { ScenarioTail } from "../../laws/scenario-tail";
import type { Horizon } from "../../losses/horizons/horizon";
import { clamp } from "../../math/interval";
import { type Matrix, zeroMatrix } from "../../math/matrix";
import { Random } from "../../math/random";
import type { Measure } from "../../methods/method";
import type { Holding } from "./holding";
import { diffusionOf, type OptionBook } from "./option-book";
import { allRows, repricedLosses } from "./repricing";
import { approximateLosses } from "./sensitivities";
import { loadingsOf } from "./shocks";

/** Fewer paths for more factors, so that the sample takes at most 16 MB and about a second. */
const CELLS = 2e6;
const PATHS = { low: 2_000, high: 20_000 };
/** A random horizon is drawn this many times, and each draw serves as many paths as the next. */
const HORIZONS_DRAWN = 200;
/** A gap is measured no further out than where the tail holds this many paths. */
const LEAST_IN_TAIL = 20;
/** A normal or t return can fall below −100%, but a price cannot. */
const LOWEST_RETURN = -0.999;
const SEED = 1;

/** Paths on which two ways of valuing a book can be set side by side, so that little of their gap is noise. */
export interface PairedSample {
  /** The delta-gamma loss on each path. */
  approximate(holdings: readonly Holding[]): Float64Array;
  /** Repricing less delta-gamma on each path, for what `partOf` leaves of each holding at that path's horizon. */
  correction(holdings: readonly Holding[], partOf?: (holding: Holding, years: number) => Holding): Float64Array;
  measure(losses: Float64Array, measure: Measure, confidence: number): number;
}

/** Simple returns with the book's covariance and no mean: multivariate t under that law, and otherwise normal. */
export function pairedSample(book: OptionBook, horizon: Horizon): PairedSample {
  const random = new Random(SEED);
  const draws = typeof horizon === "number" ? 1 : HORIZONS_DRAWN;
  const rows = Math.ceil(clamp(CELLS / book.factors.length, PATHS) / draws);
  const drawReturns = returnSampler(book, random);
  const batches = Array.from({ length: draws }, () => {
    const years = (typeof horizon === "number" ? horizon : horizon.draw(random)) / book.market.periodsPerYear;
    return { years, returns: drawReturns(rows, years) };
  });
  const paths = rows * draws;
  const pooled = (lossesOf: (returns: Matrix, years: number) => Float64Array): Float64Array => {
    const losses = new Float64Array(paths);
    batches.forEach(({ returns, years }, k) => losses.set(lossesOf(returns, years), k * rows));
    return losses;
  };
  return {
    approximate: (holdings) => pooled((returns, years) => approximateLosses(holdings, returns, years)),
    correction: (holdings, partOf = (holding) => holding) =>
      pooled((returns, years) => {
        const parts = holdings.map((holding) => partOf(holding, years)).filter(({ lots }) => lots.length > 0);
        const moves = { ...returns, values: returns.values.map((each) => Math.log1p(Math.max(LOWEST_RETURN, each))) };
        const approximate = approximateLosses(parts, returns, years);
        return repricedLosses(parts, { scale: 1, years }, allRows(moves)).map((loss, i) => loss - approximate[i]);
      }),
    measure(losses, measure, confidence) {
      const level = clamp(confidence, { low: LEAST_IN_TAIL / paths, high: 1 - LEAST_IN_TAIL / paths });
      return new ScenarioTail({ rule: "filtered", count: losses.length }, measure, level).of(losses);
    },
  };
}

function returnSampler(book: OptionBook, random: Random): (rows: number, years: number) => Matrix {
  const { law } = book;
  const { motions, correlation } = diffusionOf(book);
  const { rank, shockOf } = loadingsOf(correlation);
  const independent = new Float64Array(rank);
  return (rows, years) => {
    const returns = zeroMatrix(rows, motions.length);
    for (let at = 0; at < returns.values.length; at += motions.length) {
      // A χ² is twice a gamma variable of half its degrees of freedom.
      const variance = law.name === "t" ? (years * (law.df - 2)) / (2 * random.gamma(law.df / 2)) : years;
      for (let k = 0; k < rank; k++) independent[k] = Math.sqrt(variance) * random.normal();
      for (let j = 0; j < motions.length; j++) returns.values[at + j] = motions[j].vol * shockOf(j, independent);
    }
    return returns;
  };
}
