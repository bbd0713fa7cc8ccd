import { plainName, type Token } from "./tokens";

const FAMILIES = {
  DG: "VAR ES CDF PDF REPORT COMPARE GRID CONTRIB LIMIT HEDGE FIT QQ BACKTEST",
  SWIFT: "VAR ES",
  MODEL: "VAR ES CDF PDF REPORT COMPARE SWEEP FIT STOP_LOSS",
  NCX2: "QUANTILE CDF PDF ES",
  ODE: "QUANTILE",
  BOOK: "DELTA GAMMA THETA COVARIANCE VAR ES CDF PDF REPORT POSITIONS CONTRIB GRID HEDGE STRESS BACKTEST",
  MKT: "RETURNS COVARIANCE FROM_VOLS REPAIR MATRIX CORRELATION VOLATILITY",
  VAR: "BACKTEST",
  FRTB: "ES",
};

// Spelt out, because importing the functions would put the engine in the pane, and a prefix would claim a user's
// own BOOK_VALUE. A test keeps the list complete.
const NAMES = new Set(
  Object.entries(FAMILIES).flatMap(([family, members]) => members.split(" ").map((member) => `${family}_${member}`)),
);

/** Whether a function's name, as a cell or a file spells it, is one of Tailsheet's. */
export function isTailsheetFunction(name: string): boolean {
  return NAMES.has(plainName(name));
}

/**
 * Whose function a token of a stored formula calls, or passes by name, as to `MAP`: Tailsheet's, another add-in's, or
 * neither. `isDefined` tells a user's own name, such as Book_VaR.
 */
export function addInOf({ kind, text }: Token, isDefined: (name: string) => boolean): "ours" | "other" | null {
  if ((kind !== "function" && kind !== "reference") || /^_xlpm\./i.test(text)) return null;
  if (isTailsheetFunction(text) && (kind === "function" || !isDefined(text))) return "ours";
  return /^(_xleta\.)?(_xldudf_|_xll\.)/i.test(text) ? "other" : null;
}
