import { InputError } from "../../../engine/errors";
import type { Argument } from "../../values/cell";
import { requireFactorLimit } from "../factor";
import { Block } from "../../table/block";
import { layOut } from "../../table/lay-out";
import { Table } from "../../table/table";
import { nameTest } from "../../values/names";
import { asColumn, factorNames, withoutCaptions } from "../named";
import { asLine, fitColumns, withoutBlankEdges } from "../../table/padding";
import type { Correlation } from "./correlation";

/** A row or a column of standard deviations in the factors' own units, with their names or else the correlation's. */
export function readVols(
  argument: Argument,
  correlation: Correlation,
): { vols: Float64Array; names?: readonly string[] } {
  const other = typeof correlation === "number" ? undefined : correlation;
  const isName = other?.names && nameTest(other.names);
  const table = withoutCaptions(asColumn(layOut(Table.of(Block.of("vols", argument)), { isName }), isName), isName, 1);
  const own = table.body.columns === 1 ? factorNames(table) : undefined;
  const unnamed = own ? undefined : asLine(withoutBlankEdges(table.body));
  const line = own ? table.body.transposed() : (unnamed && other && fitColumns(unnamed, other.matrix.rows)) || unnamed;
  if (!line?.columns)
    throw new InputError("vols is not a row or a column of numbers. Give one volatility for each factor.");
  requireFactorLimit("vols", line.columns);
  const vols = line.numbers().values;
  vols.forEach((vol, j) => {
    if (line.at(0, j) === null) throw line.fault(0, j, "the volatility is missing. Enter it, or 0 for none.");
    if (vol < 0) throw line.fault(0, j, `a volatility cannot be ${vol}. Enter it without the sign.`);
  });
  return { vols, names: own ?? (other?.matrix.rows === vols.length ? other.names : undefined) };
}
