import { NoValueError } from "../../errors";
import type { ScenarioTail } from "../../laws/scenario-tail";
import { requireFiniteLosses } from "../../losses/scenario-loss";
import { lossesWith } from "./trades";

/**
 * The cells of a what-if table on scenarios: the measure of `base` plus so many units of two trades, each given by the
 * loss of one unit in every scenario. Along a row, a cell costs a multiply-add and a comparison for each scenario.
 */
export function scenarioGrid(
  tail: ScenarioTail,
  base: Float64Array,
  rowUnit: Float64Array,
  columnUnit: Float64Array,
): (rowAmount: number, columnAmount: number) => number {
  const [baseSize, rowSize, columnSize] = [base, rowUnit, columnUnit].map(largestOf);
  const rowLosses = new Float64Array(base.length);
  let row = NaN;
  return (rowAmount, columnAmount) => {
    if (baseSize + Math.abs(rowAmount) * rowSize + Math.abs(columnAmount) * columnSize === Infinity) {
      throw new NoValueError(
        "The losses in this cell are too large for a number. Check the units of the table's sides.",
      );
    }
    if (rowAmount !== row) lossesWith({ base, units: [rowUnit] }, [(row = rowAmount)], rowLosses);
    return tail.ofSum(rowLosses, columnAmount, columnUnit);
  };
}

function largestOf(losses: Float64Array): number {
  requireFiniteLosses(losses);
  let largest = 0;
  for (let i = 0; i < losses.length; i++) largest = Math.max(largest, Math.abs(losses[i]));
  return largest;
}
