import { attempt } from "../attempt";
import type { Book } from "../losses/books/book";
import { type PreparedBook, prepareBook } from "../losses/books/delta-gamma";
import { typicalTime } from "../losses/horizons/horizon";
import { rowOf } from "../math/matrix";
import { AUTO } from "../methods/auto";
import type { Measure } from "../methods/method";
import { reportProgress, watchProgress } from "../progress";
import type { FactorPair } from "./conditional-moments";
import { factorDeviations, type RiskQuestion } from "./risk-question";

/** A finite difference moves the loss by this share of its width: well above the error of a fitted law's measure. */
const BUMP = 0.002;

/** A measure's derivatives. */
export interface Slopes {
  /** By each delta. */
  readonly marginals: Float64Array;
  /** By the scale of each factor's delta and its row of gamma: its Euler share. */
  readonly components: Float64Array;
  /** For each pair asked for, by the coefficient of ΔS_i·ΔS_j in the P&L. */
  readonly gammaMarginals: Float64Array;
  readonly thetaMarginal: number;
}

type Both = Record<Measure, number>;

/**
 * Central differences, for a law that is fitted afresh along each book's own directions. Each bumped book gives both
 * measures, and NaN for one that it does not have.
 */
export function slopesByDifferences(
  book: Book,
  prepared: PreparedBook,
  { confidence, horizon }: Omit<RiskQuestion, "measure">,
  pairs: readonly FactorPair[],
  width: number,
): (measure: Measure) => Slopes {
  const { delta, gamma, theta } = book;
  function measuresOf(bumped: PreparedBook, deltas = delta, carry = theta): Both {
    const distribution = AUTO.solve(bumped.loss(horizon, deltas, carry));
    const valueOf = (measure: Measure): number => {
      const estimate = attempt(() => distribution.measure(measure, confidence));
      return estimate instanceof Error ? NaN : estimate.value;
    };
    return { var: valueOf("var"), es: valueOf("es") };
  }
  function slope(step: number, at: (shift: number) => Both): Both {
    if (!(step > 0 && step < Infinity)) return { var: 0, es: 0 };
    const [up, down] = watchProgress(undefined, () => [at(step), at(-step)]);
    return { var: (up.var - down.var) / (2 * step), es: (up.es - down.es) / (2 * step) };
  }
  const alongGamma = (step: number, change: (row: number, column: number, value: number) => number): Both =>
    slope(step, (shift) => {
      const values = gamma.values.map(
        (value, at) => value + shift * change(Math.floor(at / gamma.columns), at % gamma.columns, value),
      );
      return measuresOf(prepareBook({ ...book, gamma: { ...gamma, values } }));
    });

  const deviations = factorDeviations(prepared, horizon);
  const byDelta = Array.from(deviations, (deviation, i) => {
    reportProgress(i / delta.length / 3);
    const bumped = (shift: number): Float64Array => delta.map((value, k) => (k === i ? value + shift : value));
    return slope((BUMP * width) / deviation, (shift) => measuresOf(prepared, bumped(shift)));
  });
  const byRow = Array.from(deviations, (deviation, i) => {
    reportProgress((1 + (2 * i) / delta.length) / 3);
    const size = deviation * rowOf(gamma, i).reduce((sum, value, k) => sum + Math.abs(value) * deviations[k], 0);
    const step = size === 0 ? 0 : BUMP * Math.min(1, width / size);
    return alongGamma(step, (row, column, value) => (value * (Number(row === i) + Number(column === i))) / 2);
  });
  // On a bad day ΔS² is some ten times its mean, so the step is that much shorter.
  const byPair = pairs.map(([i, j]) =>
    alongGamma(
      (BUMP * width) / (10 * deviations[i] * deviations[j]),
      (row, column) => Number(row === i && column === j) + Number(row === j && column === i),
    ),
  );
  const byTheta =
    typeof horizon === "number"
      ? { var: -horizon, es: -horizon }
      : slope((BUMP * width) / typicalTime(horizon), (shift) => measuresOf(prepared, delta, theta + shift));
  return (measure) => ({
    marginals: Float64Array.from(byDelta, (both) => both[measure]),
    components: delta.map((value, i) => value * byDelta[i][measure] + byRow[i][measure]),
    gammaMarginals: Float64Array.from(byPair, (both) => both[measure]),
    thetaMarginal: byTheta[measure],
  });
}
