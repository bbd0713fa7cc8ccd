import { attempt } from "../../engine/attempt";
import { InputError } from "../../engine/errors";
import { reportProgress, watchProgress } from "../../engine/progress";
import type { Table } from "../values/cell";
import { requireRoomFor } from "./exit-guard";

/** An argument whose values spill. `at` throws for a cell that cannot be read, so that only its own results fail. */
export interface Operand<T> {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  at(i: number, j: number): T;
}

export function singleOperand<T>(name: string, value: T): Operand<T> {
  return { name, rows: 1, columns: 1, at: () => value };
}

/** The value of an operand that may not spill, as in a report. */
export function onlyValue<T>(operand: Operand<T>): T {
  const count = operand.rows * operand.columns;
  if (count === 1) return operand.at(0, 0);
  throw new InputError(`${operand.name} holds ${count} values, but this function takes one. Select a single one.`);
}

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
): Table {
  const rows = commonSize(operands, "rows");
  const columns = commonSize(operands, "columns");
  requireRoomFor(rows, columns);
  const computeAt = (i: number, j: number): number =>
    compute(...(operands.map((each) => each.at(each.rows > 1 ? i : 0, each.columns > 1 ? j : 0)) as Values));
  if (rows * columns === 1) return [[computeAt(0, 0)]];

  const table: Table = [];
  for (let i = 0; i < rows; i++) {
    const row: Table[number] = [];
    for (let j = 0; j < columns; j++) {
      row.push(watchProgress(undefined, () => attempt(() => computeAt(i, j))));
      reportProgress((i * columns + j + 1) / (rows * columns));
    }
    table.push(row);
  }
  if (table.every((row) => row.every((cell) => cell instanceof Error))) throw table[0][0];
  return table;
}
