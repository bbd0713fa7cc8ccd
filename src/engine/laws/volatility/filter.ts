import { columnOf, type Matrix, zeroMatrix } from "../../math/matrix";
import { ValueCache } from "../../math/value-cache";
import { reportProgress } from "../../progress";
import { fitGarch } from "./garch-fit";
import { type Moves, movesOf, type Recursion, variancesOf } from "./recursion";

export const VOLATILITY_MODELS = ["gjr", "garch", "ewma", "none"] as const;
export type VolatilityModel = (typeof VOLATILITY_MODELS)[number];

/** RiskMetrics' decay for daily changes. */
export const USUAL_DECAY = 0.94;
/** Fewer moves than this cannot tell three or four parameters apart. */
export const LEAST_MOVES_TO_FIT = 100;
/** No variance counts as less than this share of the mean square, so that a calm spell cannot blow up the next move. */
const VARIANCE_FLOOR = 0.01;

/** A factor's recursion, with `omega` in the squared units of its changes, and the model that really gave it. */
export interface VolatilityFit extends Recursion {
  readonly model: VolatilityModel;
}

export interface Filter {
  readonly model: VolatilityModel;
  readonly decay?: number;
  /** Each factor's parameters, if they are held from an earlier history and not to be fitted to this one. */
  readonly fits?: readonly VolatilityFit[];
}

export interface FilteredFactor {
  readonly fit: VolatilityFit;
  /** The forecast for the next period. */
  readonly volatility: number;
  /** How many of its changes are not zero. */
  readonly moves: number;
}

export interface FilteredHistory {
  /** Each past change at the next period's volatility, in its own row and column. Calls share it: do not write to it. */
  readonly scenarios: Matrix;
  readonly factors: readonly FilteredFactor[];
  readonly notes: readonly string[];
}

/** By factor, so that books on other sets of factors share the fits. It holds 1,000 factors of 1,000 periods. */
const fitCache = new ValueCache<Recursion & { bytes: number }>(16 * 2 ** 20, 2048);
const historyCache = new ValueCache<FilteredHistory & { bytes: number }>(16 * 2 ** 20);

function fitMoves(moves: Moves, { model, decay = USUAL_DECAY }: Filter): VolatilityFit {
  const meanSquare = moves.scale ** 2;
  if (model === "none") return { model, omega: meanSquare, alpha: 0, gamma: 0, beta: 0 };
  if (model === "ewma" || moves.values.length < LEAST_MOVES_TO_FIT) {
    return { model: "ewma", omega: 0, alpha: 1 - decay, gamma: 0, beta: decay };
  }
  const isAsymmetric = model === "gjr";
  const { omega, alpha, gamma, beta } = fitCache.get([moves.values, Float64Array.of(Number(isAsymmetric))], () => ({
    ...fitGarch(moves, isAsymmetric),
    bytes: 0,
  }));
  return { model, omega: omega * meanSquare, alpha, gamma, beta };
}

function inUnitsOf({ scale }: Moves, fit: Recursion): Recursion {
  return { ...fit, omega: scale > 0 ? fit.omega / scale ** 2 : 0 };
}

function floored(variance: number): number {
  return variance < VARIANCE_FLOOR ? VARIANCE_FLOOR : variance;
}

/** Each factor's parameters. */
export function fitHistory(history: Matrix, filter: Filter): VolatilityFit[] {
  return Array.from({ length: history.columns }, (_, j) => fitMoves(movesOf(columnOf(history, j)), filter));
}

/** The changes that are not zero, each in units of the volatility that was forecast for it. */
export function shocksOf(changes: Float64Array, filter: Filter): Float64Array {
  const moves = movesOf(changes);
  const variances = variancesOf(moves, inUnitsOf(moves, fitMoves(moves, filter)));
  return moves.values.map((move, t) => move / Math.sqrt(floored(variances[t])));
}

/**
 * Filtered historical simulation (Barone-Adesi, Giannopoulos and Vosper; Hull and White): each change is divided by the
 * volatility of its own day and multiplied by tomorrow's. It stays in its row, so factors keep their bad days together.
 */
export function filterHistory(history: Matrix, filter: Filter): FilteredHistory {
  const { model, decay = USUAL_DECAY, fits = [] } = filter;
  const held = fits.flatMap((fit) => [VOLATILITY_MODELS.indexOf(fit.model), fit.omega, fit.alpha, fit.gamma, fit.beta]);
  const settings = Float64Array.from([history.columns, VOLATILITY_MODELS.indexOf(model), decay, ...held]);
  return historyCache.get([settings, history.values], () => ({
    ...filterAfresh(history, filter),
    bytes: history.values.byteLength,
  }));
}

function filterAfresh(history: Matrix, filter: Filter): FilteredHistory {
  const { rows, columns } = history;
  const scenarios = zeroMatrix(rows, columns);
  // The factors take turns with these: a backtest filters thousands of windows, and collecting arrays was its main cost.
  const [column, room, path] = [rows, rows, rows + 1].map((length) => new Float64Array(length));
  const factors = Array.from({ length: columns }, (_, j): FilteredFactor => {
    reportProgress(j / columns);
    const changes = columnOf(history, j, column);
    const moves = movesOf(changes, room);
    const fit = filter.fits?.[j] ?? fitMoves(moves, filter);
    const variances = variancesOf(moves, inUnitsOf(moves, fit), path);
    const count = moves.values.length;
    const forecast = floored(variances[count]);
    rescale(changes, variances, forecast, scenarios.values.subarray(j), columns);
    return { fit, volatility: moves.scale * Math.sqrt(forecast), moves: count };
  });
  const short = factors.filter(({ fit, moves }) => moves > 0 && fit.model !== filter.model).length;
  const note =
    `${short === 1 ? "One factor has" : `${short} factors have`} fewer than ${LEAST_MOVES_TO_FIT} changes that are ` +
    `not 0, too few to fit ${filter.model}, so EWMA with a decay of ${USUAL_DECAY} filters ${short === 1 ? "it" : "them"}.`;
  return { scenarios, factors, notes: short > 0 ? [note] : [] };
}

/** Writes each change at the `forecast` variance, `stride` apart. There is a variance for each that is not zero. */
function rescale(
  changes: Float64Array,
  variances: Float64Array,
  forecast: number,
  target: Float64Array,
  stride: number,
): void {
  for (let t = 0, move = 0; t < changes.length; t++) {
    if (changes[t] !== 0) target[t * stride] = changes[t] * Math.sqrt(forecast / floored(variances[move++]));
  }
}

/** What forecasts the volatility, for a report. */
export function filterInWords({ model, decay = USUAL_DECAY }: Filter): string {
  return { gjr: "GJR-GARCH", garch: "GARCH", ewma: `EWMA with a decay of ${decay}`, none: "no filter" }[model];
}

/** The normal log-likelihood of the changes that are not zero, in their own units. */
export function logLikelihood(changes: Float64Array, fit: Recursion): number {
  const moves = movesOf(changes);
  const variances = variancesOf(moves, inUnitsOf(moves, fit));
  return moves.values.reduce(
    (sum, x, t) => sum - (Math.log(2 * Math.PI * variances[t] * moves.scale ** 2) + (x * x) / variances[t]) / 2,
    0,
  );
}
