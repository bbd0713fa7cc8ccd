import { InputError } from "../../engine/errors";
import { Block } from "../table/block";
import { onlyRow, withoutEmptyLines } from "../table/captions";
import { headingKey } from "../table/header";
import { VALUE } from "../table/scan";
import { Table } from "../table/table";
import { type Argument, mayBeBlank, showCell } from "../values/cell";
import { NAME_HEADINGS } from "../values/labels";
import { FactorIndex } from "./factor-index";

/** A row or a column of names, or the names beside a table of numbers such as BOOK_DELTA's. A repeat counts once. */
export function readNames(names: Argument): FactorIndex {
  // A title cannot be told from a name whose delta is 0.
  const filled = withoutEmptyLines(Table.of(Block.of("names", names)));
  const row = onlyRow(filled);
  const { body } = row.body.rows === 1 && !row.body.has(0, VALUE) ? withoutEmptyLines(row) : filled;
  const isRow = body.rows === 1 && (body.kind(0, 0) !== "text" || body.columns > 2 || body.kind(0, 1) === "text");
  const block =
    isRow || (body.columns > 1 && body.kind(0, 1) === "text" && body.kind(1, 0) === "number")
      ? body.transposed()
      : body;
  const factors = new FactorIndex("names");
  for (let i = 0; i < block.rows; i++) {
    const name = block.at(i, 0);
    const isHeading = i === 0 && NAME_HEADINGS.includes(headingKey(name).replace(/s$/, ""));
    if (mayBeBlank(name) || (block.rows > 1 && (isHeading || (block.columns > 1 && block.kind(i, 1) === "text"))))
      continue;
    if (typeof name === "object") throw block.fault(i, 0, `${showCell(name)} is not a name. Mend that cell first.`);
    factors.add(String(name));
  }
  if (factors.names.length === 0) throw new InputError("names holds no name. Select names, or a BOOK_DELTA result.");
  return factors;
}
