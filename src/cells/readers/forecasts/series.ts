import { InputError } from "../../../engine/errors";
import { Block, indices } from "../../table/block";
import { withoutDateLines, withoutFootnote } from "../../table/captions";
import type { Argument } from "../../values/cell";
import { isEmptyRow } from "../../table/padding";
import { findDateColumns, looksLikeDate } from "../../table/date-column";
import { isGap } from "../../values/gaps";

/** One number a period, below any header: a block of one column, and one of dates if there are any. */
export interface Series {
  readonly values: Block;
  readonly dates?: Block;
}

/** A column or a row of numbers. Zeros are kept, since a P&L may be 0; only other arguments can show them to be blanks. */
export function readSeries(name: string, argument: Argument): Series {
  const given = withoutFootnote(withoutDateLines(Block.of(name, argument)));
  if (given.rows === 0) throw new InputError(`${name} holds only a date. Select its numbers.`);
  const block = (given.rows <= 2 && given.columns > 3) || given.rows === 1 ? given.transposed() : given;
  const sideways = block.transposed();
  const [dateColumn] = block.columns > 1 ? findDateColumns(block) : [];
  const others = indices(0, block.columns).filter((j) => j !== dateColumn);
  const rows = indices(0, block.rows);
  const numeric = others.filter((j) => rows.some((i) => block.isNonZero(i, j)));
  if (numeric.length > 1 || others.length === 0) {
    throw new InputError(`${name} has ${numeric.length} columns of numbers. Select one, with or without its dates.`);
  }
  const column = numeric[0] ?? others.find((j) => !isEmptyRow(sideways, j)) ?? others[0];
  const firstValue = rows.find((i) => block.isNonZero(i, column)) ?? block.rows;
  const isHeading = (i: number): boolean =>
    block
      .row(i)
      .some(
        (cell, j) =>
          block.kind(i, j) === "text" && !isGap(cell) && (j === column || j === dateColumn) && !looksLikeDate(cell),
      );
  const start = rows.slice(0, firstValue).reduce((below, i) => (isHeading(i) ? i + 1 : below), 0);
  if (dateColumn === undefined) return { values: block.select(rows.slice(start), [column]) };
  const periods = rows.slice(start).filter((i) => block.isNonZero(i, column) || looksLikeDate(block.at(i, dateColumn)));
  return { values: block.select(periods, [column]), dates: block.select(periods, [dateColumn]) };
}
