import { NoValueError } from "../../errors";

/** In units of `Variable.cost`: a few seconds of work, and a hundred times what an ordinary random horizon takes. */
const BUDGET = 2e8;
/** A node costs this much besides its transform. */
const NODE_COST = 10;

let left = Infinity;

/** Bounds the work of one question. Contours within quadratures within a root search would multiply their own caps. */
export function withBudget<T>(work: () => T): T {
  const outer = left;
  left = BUDGET;
  try {
    return work();
  } finally {
    left = outer;
  }
}

export function spendOnNodes(count: number, cost: number = 1): void {
  left -= count * (NODE_COST + cost);
  if (left >= 0) return;
  throw new NoValueError(
    "These inputs need more work than auto allows itself. Try less extreme ones, or the method mc for an estimate with a standard error.",
  );
}
