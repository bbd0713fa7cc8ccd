import type { ScenarioTail } from "../../laws/scenario-tail";
import { requireFiniteLosses } from "../../losses/scenario-loss";

/**
 * The cells of a what-if table on scenarios: the measure of `base` plus so many units of two trades, each given by the
 * loss of one unit in every scenario. A cell costs two multiply-adds and one comparison a scenario.
 */
export function scenarioGrid(
  tail: ScenarioTail,
  base: Float64Array,
  rowUnit: Float64Array,
  columnUnit: Float64Array,
): (rowAmount: number, columnAmount: number) => number {
  const losses = new Float64Array(base.length);
  return (rowAmount, columnAmount) => {
    if (!Number.isFinite(combine(losses, base, rowAmount, rowUnit, columnAmount, columnUnit))) {
      requireFiniteLosses(losses);
    }
    return tail.of(losses);
  };
}

/** Fills `losses`, and returns their sum. */
function combine(
  losses: Float64Array,
  base: Float64Array,
  a: number,
  first: Float64Array,
  b: number,
  second: Float64Array,
): number {
  let sum = 0;
  for (let i = 0; i < losses.length; i++) sum += losses[i] = base[i] + a * first[i] + b * second[i];
  return sum;
}
