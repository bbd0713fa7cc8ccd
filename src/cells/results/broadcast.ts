import { attempt } from "../../engine/attempt";
import { InputError } from "../../engine/errors";
import { reportProgress, watchProgress } from "../../engine/progress";
import type { ResultTable } from "../values/cell";
import type { Operand } from "../values/operand";
import { requireRoomFor } from "./exit-guard";

function commonSize(operands: readonly Operand<unknown>[], side: "rows" | "columns"): number {
  let first = operands[0];
  for (const operand of operands) {
    if (first[side] === 1) first = operand;
    else if (operand[side] !== 1 && operand[side] !== first[side]) {
      throw new InputError(
        `${first.name} has ${first[side]} ${side} but ${operand.name} has ${operand[side]}. ` +
          "Give them the same size, or make one a row and the other a column to get a table.",
      );
    }
  }
  return first[side];
}

/**
 * Applies `compute` cell by cell as Excel's own functions do: a single row or column is repeated to fit the others.
 * A cell that fails holds its error; if every cell fails, the first error is thrown.
 */
export function broadcast<Values extends unknown[]>(
  operands: { readonly [K in keyof Values]: Operand<Values[K]> },
  compute: (...values: Values) => number,
): ResultTable {
  const rows = commonSize(operands, "rows");
  const columns = commonSize(operands, "columns");
  requireRoomFor(rows, columns);
  const values = operands.map(() => undefined as unknown) as Values;
  let [i, j] = [0, 0];
  function computeCell(): number {
    for (let k = 0; k < operands.length; k++) {
      const each = operands[k];
      values[k] = each.at(each.rows > 1 ? i : 0, each.columns > 1 ? j : 0);
    }
    return compute(...values);
  }
  if (rows * columns === 1) return [[computeCell()]];

  const attemptCell = (): number | Error => attempt(computeCell);
  const table: ResultTable = [];
  for (i = 0; i < rows; i++) {
    const row: ResultTable[number] = [];
    for (j = 0; j < columns; j++) {
      row.push(watchProgress(undefined, attemptCell));
      reportProgress((i * columns + j + 1) / (rows * columns));
    }
    table.push(row);
  }
  if (table.every((row) => row.every((cell) => cell instanceof Error))) throw table[0][0];
  return table;
}
