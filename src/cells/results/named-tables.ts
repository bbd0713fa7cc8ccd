import type { FittedParameters } from "../../engine/market/calibration/likelihood";
import { type Matrix, rowOf } from "../../engine/math/matrix";
import { indices } from "../table/block";
import type { ResultTable } from "../values/cell";
import type { Prices } from "../readers/prices";

/** A square matrix, with its names on two sides if it has any. */
export function matrixTable(matrix: Matrix, names?: readonly string[]): ResultTable {
  const rows = indices(0, matrix.rows).map((i) => Array.from(rowOf(matrix, i)));
  return names ? [["", ...names], ...rows.map((row, i) => [names[i], ...row])] : rows;
}

/** Returns under the prices' names, each beside the date on which it ends. */
export function returnsTable(returns: Matrix, { names, dates, dateHeading = "Date" }: Prices): ResultTable {
  const rows = indices(0, returns.rows).map((i): ResultTable[number] => {
    const values = Array.from(rowOf(returns, i));
    return dates ? [dates[i + 1], ...values] : values;
  });
  return names ? [dates ? [dateHeading, ...names] : [...names], ...rows] : rows;
}

/** A model as a spec block: a list runs along its row, and a matrix repeats its name on each row. */
export function modelBlock(name: string, parameters: FittedParameters): ResultTable {
  const rows = Object.entries(parameters).flatMap(([parameter, value]): ResultTable => {
    if (typeof value === "number") return [[parameter, value]];
    return value.every((each) => typeof each === "number")
      ? [[parameter, ...value]]
      : value.map((row) => [parameter, ...row]);
  });
  return [["model", name], ...rows];
}
