const BOOK = ["delta", "gamma", "market"] as const;
const BOOK_OPTIONS = ["horizon", "theta", "method", "factors"] as const;
const EXACT_BOOK_OPTIONS = ["horizon", "theta", "factors"] as const;
const MODEL_OPTIONS = ["horizon", "position", "method"] as const;
const GRID_AXES = ["row_factor", "row_deltas", "column_factor", "column_deltas"] as const;

const BOOK_MEASURE = [...BOOK, "confidence", ...BOOK_OPTIONS] as const;
const MODEL_MEASURE = ["model", "confidence", ...MODEL_OPTIONS] as const;
const SWIFT_MEASURE = ["model", "confidence", "horizon", "position", "scale"] as const;
const POSITIONS = ["positions", "market"] as const;
const VALUATION = ["as_of", "currency"] as const;
const POSITIONS_OPTIONS = ["factors", ...VALUATION] as const;
const POSITIONS_QUESTION = [...POSITIONS, "confidence", "horizon"] as const;
const POSITIONS_MEASURE = [...POSITIONS_QUESTION, "method", ...POSITIONS_OPTIONS] as const;
const POSITIONS_CURVE = [...POSITIONS, "loss", "horizon", "method", ...POSITIONS_OPTIONS] as const;
const SHARE_AXES = ["row_underlying", "row_shares", "column_underlying", "column_shares"] as const;

/**
 * The arguments, in order, of each worksheet function that the pane reads from a cell, calls or writes. A test holds
 * them to the functions' own doc comments.
 */
export const SIGNATURES = {
  DG_VAR: BOOK_MEASURE,
  DG_ES: BOOK_MEASURE,
  DG_REPORT: BOOK_MEASURE,
  DG_CDF: [...BOOK, "loss", ...BOOK_OPTIONS, "upper"],
  DG_PDF: [...BOOK, "loss", ...BOOK_OPTIONS],
  DG_COMPARE: [...BOOK, "confidence", ...EXACT_BOOK_OPTIONS],
  DG_GRID: [...BOOK, "confidence", ...GRID_AXES, "measure", ...BOOK_OPTIONS],
  DG_CONTRIB: [...BOOK, "confidence", ...EXACT_BOOK_OPTIONS, "method"],
  DG_LIMIT: [...BOOK, "confidence", "factor", "limit", "measure", ...EXACT_BOOK_OPTIONS, "method"],
  DG_HEDGE: [...BOOK, "confidence", "hedges", "measure", ...EXACT_BOOK_OPTIONS, "method"],
  DG_BACKTEST: ["delta", "gamma", "history", "confidence", "window", "theta", "method", "factors", "daily"],
  DG_FIT: ["delta", "gamma", "history", "factors"],
  DG_QQ: ["delta", "gamma", "history", "factors", "direction"],
  MODEL_VAR: MODEL_MEASURE,
  MODEL_ES: MODEL_MEASURE,
  MODEL_REPORT: MODEL_MEASURE,
  MODEL_CDF: ["model", "loss", ...MODEL_OPTIONS, "upper"],
  MODEL_PDF: ["model", "loss", ...MODEL_OPTIONS],
  MODEL_STOP_LOSS: ["model", "loss", ...MODEL_OPTIONS],
  MODEL_COMPARE: ["model", "confidence", "horizon", "position"],
  MODEL_SWEEP: ["model", "confidence", "parameter", "values", ...MODEL_OPTIONS],
  MODEL_FIT: ["prices", "name", "periods_per_year"],
  SWIFT_VAR: SWIFT_MEASURE,
  SWIFT_ES: SWIFT_MEASURE,
  BOOK_VAR: POSITIONS_MEASURE,
  BOOK_ES: POSITIONS_MEASURE,
  BOOK_REPORT: POSITIONS_MEASURE,
  BOOK_CDF: [...POSITIONS_CURVE, "upper"],
  BOOK_PDF: POSITIONS_CURVE,
  BOOK_POSITIONS: [...POSITIONS, ...VALUATION],
  BOOK_CONTRIB: [...POSITIONS_QUESTION, "by", ...POSITIONS_OPTIONS],
  BOOK_GRID: [...POSITIONS_QUESTION, ...SHARE_AXES, "measure", ...POSITIONS_OPTIONS],
  BOOK_HEDGE: [...POSITIONS_QUESTION, "hedges", "measure", ...POSITIONS_OPTIONS],
  BOOK_STRESS: [...POSITIONS, "scenarios", ...VALUATION],
  BOOK_BACKTEST: [...POSITIONS, "confidence", "window", "method", ...POSITIONS_OPTIONS, "daily"],
  BOOK_DELTA: ["table", "basis", "with_vol"],
  BOOK_GAMMA: ["table", "basis", "with_vol"],
  BOOK_THETA: ["table"],
  BOOK_COVARIANCE: POSITIONS,
  NCX2_QUANTILE: ["p", "df", "ncp", "method", "upper"],
  NCX2_ES: ["p", "df", "ncp"],
  NCX2_CDF: ["x", "df", "ncp", "upper"],
  NCX2_PDF: ["x", "df", "ncp"],
} as const;

export type FunctionName = keyof typeof SIGNATURES;
export type ArgumentName = (typeof SIGNATURES)[FunctionName][number];

/** Something for each of some arguments: their values, their texts, or what is wrong with them. */
export type Named<T> = { readonly [Name in ArgumentName]?: T };

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(SIGNATURES, name);
}

/** What a few functions call an argument that the others, and so the pane, know by another name. */
const USUAL_NAMES: Named<ArgumentName> = { history: "market", table: "positions" };

export function argumentsOf(name: FunctionName): ArgumentName[] {
  return SIGNATURES[name].map((argument) => USUAL_NAMES[argument] ?? argument);
}

export function inOrder<T>(name: FunctionName, named: Named<T>): (T | null)[] {
  return argumentsOf(name).map((argument) => named[argument] ?? null);
}

export function byName<T>(name: FunctionName, args: readonly (T | null)[]): Named<T> {
  return Object.fromEntries(argumentsOf(name).flatMap((argument, i) => (args[i] ? [[argument, args[i]]] : [])));
}
