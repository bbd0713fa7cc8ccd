import { InputError } from "../../../engine/errors";
import { Block, indices } from "../../table/block";
import { onlyRow, withoutDateLines, withoutFootnote } from "../../table/captions";
import { layOut } from "../../table/lay-out";
import { FILLED, NUMBER } from "../../table/scan";
import { Table } from "../../table/table";
import type { Argument } from "../../values/cell";

/** One number a period, below any header: a block of one column, and one of dates if there are any. */
export interface Series {
  readonly values: Block;
  readonly dates?: Block;
}

/** A column or a row of numbers. Zeros are kept, since a P&L may be 0; only other arguments can show them to be blanks. */
export function readSeries(name: string, argument: Argument): Series {
  const given = onlyRow(withoutFootnote(withoutDateLines(Table.of(Block.of(name, argument)))));
  const { rows, columns } = given.body;
  if (rows === 0) throw new InputError(`${name} holds only a date. Select its numbers.`);
  const upright = (rows <= 2 && columns > 3) || rows === 1 ? given.transposed() : given;
  const { body, dates } = layOut(upright, {
    dates: upright.body.columns > 1 ? { areLevels: true, fewest: 1 } : undefined,
  });
  const sideways = body.transposed();
  const all = indices(0, body.columns);
  const numeric = all.filter((j) => sideways.has(j, NUMBER));
  if (numeric.length > 1 || all.length === 0) {
    throw new InputError(`${name} has ${numeric.length} columns of numbers. Select one, with or without its dates.`);
  }
  const column = numeric[0] ?? all.find((j) => sideways.has(j, FILLED)) ?? 0;
  return { values: body.select(undefined, [column]), dates: dates?.select(undefined, [0]) };
}
