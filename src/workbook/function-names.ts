import { plainName } from "./tokens";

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
