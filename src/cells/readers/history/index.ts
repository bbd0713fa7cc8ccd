import type { Matrix } from "../../../engine/math/matrix";
import { layOut } from "../../table/lay-out";
import { scanTable } from "../../table/lines";
import { filledRows, rowsIn } from "../../table/padding";
import { Table } from "../../table/table";
import type { Argument } from "../../values/cell";
import { LEAST_HISTORY_ROWS, readChanges } from "./changes";
import { layOutHistory } from "./layout";

/** A history of factor changes on its own, oldest first. */
export function readHistory(
  name: string,
  argument: Argument,
  fewestRows = LEAST_HISTORY_ROWS,
): { history: Matrix; names?: string[]; notes: string[] } {
  const table = layOut(Table.of(scanTable(name, argument)), { dates: { areLevels: false, fewest: fewestRows } });
  const layout = layOutHistory(table);
  const { body } = layout;
  const names = layout.names();
  const columns = names || body.rows === 0 ? undefined : rowsIn(filledRows(body.transposed()));
  const { history, notes } = readChanges(body.select(undefined, columns), fewestRows);
  return { history, names, notes: [...layout.notes, ...notes] };
}
