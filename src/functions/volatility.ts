import { defaultNames } from "../cells/readers/factor";
import { readHistory } from "../cells/readers/history";
import { readFactorLaw } from "../cells/spec/factor-law";
import type { Argument, Range, ResultTable } from "../cells/values/cell";
import { InputError } from "../engine/errors";
import {
  type FilteredFactor,
  filterHistory,
  filterInWords,
  LEAST_MOVES_TO_FIT,
  logLikelihood,
  type VolatilityModel,
} from "../engine/laws/volatility/filter";
import { columnOf } from "../engine/math/matrix";

/** Zeros beyond this share of the periods make the volatility of a move differ visibly from that of a period. */
const MANY_ZEROS = 0.1;

function noteOn({ fit, moves }: FilteredFactor, asked: VolatilityModel, periods: number): string {
  if (moves === 0) return "It never changes.";
  const notes = [];
  if (fit.model !== asked) {
    notes.push(`${filterInWords({ model: fit.model })}: it has fewer than ${LEAST_MOVES_TO_FIT} changes to fit.`);
  }
  if (periods - moves > MANY_ZEROS * periods) {
    notes.push(`${periods - moves} of ${periods} changes are 0; the volatility is that of the others.`);
  }
  return notes.join(" ");
}

/**
 * Each factor's volatility for the next period, as the filtered law forecasts it, with the parameters behind it. After
 * a change x, the variance is omega + (alpha + gamma if x < 0)·x² + beta times the variance before.
 * @customfunction
 * @param history Factor changes, one row a period, oldest first unless its dates say otherwise.
 * @param [factors] filtered (default, which is GJR-GARCH), filtered(garch) or filtered(ewma, 0.94).
 * @returns A header, then for each factor its name, volatility per period, omega, alpha, gamma, beta, the
 *   log-likelihood and a note.
 * @example
 * =MKT_VOLATILITY({1.2;-0.4;0.3;-2.9;0.8;0.1;-0.7;1.9;-0.2;0.5;-1.3;0.4;-0.1;0.9;-0.6;0.2;-4.1;1.1;-0.3;0.6}, "filtered(ewma)")
 * gives 1.37954
 */
export function MKT_VOLATILITY(history: Range, factors?: Argument): ResultTable {
  const { history: changes, names = defaultNames(changes.columns) } = readHistory("history", history);
  const law = readFactorLaw(factors, changes.columns, "filtered");
  if (law.name !== "filtered") {
    throw new InputError(
      `factors: ${law.name} does not forecast volatility. Use filtered, filtered(garch) or filtered(ewma, 0.94).`,
    );
  }
  return [
    ["Factor", "Volatility", "Omega", "Alpha", "Gamma", "Beta", "Log-likelihood", "Note"],
    ...filterHistory(changes, law).factors.map((factor, j) => {
      const { omega, alpha, gamma, beta } = factor.fit;
      const likelihood = logLikelihood(columnOf(changes, j), factor.fit);
      const note = noteOn(factor, law.model, changes.rows);
      return [
        names[j],
        factor.volatility,
        omega,
        alpha,
        gamma,
        beta,
        Number.isFinite(likelihood) ? likelihood : "",
        note,
      ];
    }),
  ];
}
