import { InputError } from "../../../engine/errors";
import { readList } from "../arguments";
import { isOmittedOrZero } from "../../table/block";
import { type Operand, singleOperand } from "../../values/operand";
import type { Argument } from "../../values/cell";
import { readFactor } from "../factor";

/** One side of a what-if table. */
export interface GridAxis {
  readonly factor: number;
  readonly deltas: Operand<number>;
}

/** The sides of a what-if table. With no second factor it has one column, which leaves the book's deltas as they are. */
export function readGridAxes(
  delta: Float64Array,
  names: readonly string[],
  rowFactor: Argument,
  rowDeltas: Argument,
  columnFactor: Argument,
  columnDeltas: Argument,
): { down: GridAxis; across: GridAxis } {
  const down = { factor: readFactor("row_factor", rowFactor, names), deltas: readList("row_deltas", rowDeltas) };
  if (isOmittedOrZero("column_factor", columnFactor)) {
    if (!isOmittedOrZero("column_deltas", columnDeltas)) {
      throw new InputError("column_factor is missing. Name the factor that column_deltas are for, or leave both out.");
    }
    return { down, across: { factor: down.factor, deltas: singleOperand("delta", delta[down.factor]) } };
  }
  const factor = readFactor("column_factor", columnFactor, names);
  if (factor === down.factor) {
    throw new InputError(`column_factor: ${names[factor]} is the row_factor too. Choose another, or leave it out.`);
  }
  const list = readList("column_deltas", columnDeltas);
  return { down, across: { factor, deltas: { ...list, rows: 1, columns: list.rows, at: (_, j) => list.at(j, 0) } } };
}
