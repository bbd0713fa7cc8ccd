import { readNumbers, readOptionalNumbers, readWord } from "../cells/readers/arguments";
import { isOmittedOrZero } from "../cells/table/block";
import { onlyValue } from "../cells/values/operand";
import { type Argument, type Range, type ResultTable, showCell } from "../cells/values/cell";
import { readCovariance } from "../cells/readers/covariance/covariance";
import { readHistory } from "../cells/readers/history";
import { correlationFor, readCorrelation } from "../cells/readers/covariance/correlation";
import { readMatrixList } from "../cells/readers/covariance/matrix-list";
import { matrixTable, modelBlock, returnsTable } from "../cells/results/named-tables";
import { readNames } from "../cells/readers/names";
import { openPrices, type Prices } from "../cells/readers/prices";
import { readWholeMarket } from "../cells/readers/greeks/market";
import { IN_A_YEAR } from "../cells/values/duration";
import { readVols } from "../cells/readers/covariance/vols";
import { InputError } from "../engine/errors";
import { fitModel, FITTED_MODEL_NAMES } from "../engine/market/calibration";
import { correlationOf, rescaled } from "../engine/market/correlation";
import { nearestCovariance } from "../engine/market/nearest-matrix";
import { returnsOf } from "../engine/market/returns";
import { sampleCovariance } from "../engine/math/linear/covariance";

const FEWEST_FOR_COVARIANCE = 2;

function checkDecay(decay: number): string | undefined {
  return decay >= 0 && decay <= 1 ? undefined : `${decay} is not a decay. Use a number between 0 and 1, such as 0.94.`;
}

function checkPeriods(count: number): string | undefined {
  return count >= 1 ? undefined : `${count} is too few. Give the number of prices a year: 252, 52 or 12, say.`;
}

function requireOneSeries({ prices, names }: Prices): void {
  if (prices.columns === 1) return;
  const first = names ? `, beginning with ${showCell(names[0])} and ${showCell(names[1])}` : "";
  throw new InputError(
    `prices has ${prices.columns} series${first}. A model describes one: select it, with its dates.`,
  );
}

function periodsInAYear({ dates, serials, periodsPerYear }: Prices): number {
  if (periodsPerYear !== undefined || !(dates ?? serials)) return periodsPerYear ?? IN_A_YEAR.d;
  throw new InputError(
    "periods_per_year is missing, and the dates do not show days, weeks, months or quarters. " +
      "Give the number of prices in a year.",
  );
}

/**
 * The returns of a price download, oldest first, with its names and dates. A date on which any series has a gap is
 * left out. Of open, high, low, close and volume, it takes the adjusted close, or else the close.
 * @customfunction
 * @param prices A column for each series, with names and dates if you have them; or a list of date, ticker and price.
 * @param [kind] "simple" (default), "log", or "change" for differences.
 * @param [names] The series wanted, in order, or a BOOK_DELTA result. Other columns then neither stop it nor shorten it.
 * @returns A history that the DG_ functions take as their market.
 * @example
 * =MKT_RETURNS({"Date","ACME";"2024-01-03",102;"2024-01-02",100})
 * gives 0.02
 */
export function MKT_RETURNS(prices: Range, kind?: Argument, names?: Argument): ResultTable {
  const chosen = readWord("kind", kind, ["simple", "log", "change"], {
    arithmetic: "simple",
    relative: "simple",
    ln: "log",
    logarithmic: "log",
    changes: "change",
    difference: "change",
    absolute: "change",
  });
  const wanted = isOmittedOrZero("names", names) ? undefined : readNames(names).names;
  const table = openPrices("prices", prices).read({ names: wanted, signed: chosen === "change" });
  return returnsTable(returnsOf(table.prices, chosen), table);
}

/**
 * The covariance matrix of a history of changes, per period: the sample covariance or, with a decay, the exponentially
 * weighted one of RiskMetrics, which is taken about a mean of 0.
 * @customfunction
 * @param history Factor changes, one row a period, oldest first unless its dates say otherwise.
 * @param [decay] The weight of each period relative to the next, such as 0.94.
 * @returns The matrix, with the history's names on two sides.
 * @example
 * =MKT_COVARIANCE({0.01,0.02;-0.02,-0.01;0.03,0.01;-0.01,0.01})
 * gives 0.000491667
 */
export function MKT_COVARIANCE(history: Range, decay?: Argument): ResultTable {
  const weighting = onlyValue(readOptionalNumbers("decay", decay, 0, checkDecay)) || undefined;
  const read = readHistory("history", history, FEWEST_FOR_COVARIANCE);
  return matrixTable(sampleCovariance(read.history, weighting), read.names);
}

/**
 * The correlation matrix of a history of changes, or of a covariance matrix. A factor that never moves is uncorrelated.
 * @customfunction
 * @param market Factor changes, one row a period; or their covariance matrix, or one triangle of it.
 * @returns The matrix, with names on two sides if the market has them.
 * @example
 * =MKT_CORRELATION({4,3;3,9})
 * gives 1
 */
export function MKT_CORRELATION(market: Range): ResultTable {
  const { market: read, names } = readWholeMarket("market", market);
  return matrixTable(correlationOf(read.kind === "history" ? sampleCovariance(read.history) : read.covariance), names);
}

/**
 * The covariance matrix of factors with these volatilities and correlations.
 * @customfunction
 * @param vols Each factor's standard deviation per unit of time, in the units of its delta, with or without names.
 * @param correlation A matrix or one triangle, matched by name; one number for every pair; or a blank for none.
 * @returns The matrix, with names on two sides if either argument has them.
 * @example
 * =MKT_FROM_VOLS({0.2,0.3}, {1,0.5;0.5,1})
 * gives 0.04
 */
export function MKT_FROM_VOLS(vols: Range, correlation: Argument): ResultTable {
  const given = readCorrelation(correlation);
  const read = readVols(vols, given);
  const matrix = correlationFor(given, "vols", read.vols.length, read.names);
  return matrixTable(rescaled(matrix, read.vols), read.names);
}

/**
 * Turns rows of factor, factor, value into a symmetric matrix, as for the covariance report of Open Source Risk Engine.
 * Either triangle will do. An entry that is not listed is 0.
 * @customfunction
 * @param list Three columns: factor, factor, value. Each line may also be in one cell.
 * @param [names] The factors wanted, in order: a row or a column of names, or a BOOK_DELTA result.
 * @returns The matrix, with names on two sides.
 * @example
 * =MKT_MATRIX({"EUR","EUR",4;"EUR","USD",1;"USD","USD",9})
 * gives 4
 */
export function MKT_MATRIX(list: Range, names?: Argument): ResultTable {
  const read = readMatrixList(list, names);
  return matrixTable(read.matrix, read.names);
}

/**
 * The valid covariance or correlation matrix nearest to one with negative eigenvalues, by Higham's method. Variances
 * are kept, and a valid matrix comes back unchanged.
 * @customfunction
 * @param matrix A covariance or correlation matrix, or one triangle of it, with or without names.
 * @returns The repaired matrix, with the same names.
 * @example
 * =MKT_REPAIR({1,1,0;1,1,1;0,1,1})
 * gives 1
 */
export function MKT_REPAIR(matrix: Range): ResultTable {
  const { covariance, names } = readCovariance("matrix", matrix);
  return matrixTable(nearestCovariance(covariance), names);
}

/**
 * Fits a price model to a history of prices by maximum likelihood. Parameters are per year, so give horizons in years
 * when you use the result.
 * @customfunction
 * @param prices One series of prices, with or without its name and dates.
 * @param name "gbm", "merton", "kou", "vg", or "regimes" (two states).
 * @param [periods_per_year] How many prices there are in a year. By default what the dates show, or 252 without dates.
 * @returns A block that the MODEL_ and SWIFT_ functions take as their model.
 * @example
 * =MODEL_FIT({100;101;99.5;102;101}, "gbm")
 * gives 0.658717
 */
export function MODEL_FIT(prices: Range, name: Range, periodsPerYear?: Argument): ResultTable {
  if (isOmittedOrZero("name", name)) {
    throw new InputError(`name is missing. Choose a model from: ${FITTED_MODEL_NAMES.join(", ")}.`);
  }
  const model = readWord("name", name, FITTED_MODEL_NAMES, { "variance gamma": "vg", "regime switching": "regimes" });
  const read = openPrices("prices", prices).read();
  requireOneSeries(read);
  const periods = isOmittedOrZero("periods_per_year", periodsPerYear)
    ? periodsInAYear(read)
    : onlyValue(readNumbers("periods_per_year", periodsPerYear, checkPeriods));
  return modelBlock(model, fitModel(model, returnsOf(read.prices, "log").values, 1 / periods));
}
