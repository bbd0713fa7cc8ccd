import { InputError } from "../../../engine/errors";
import { type Block, indices } from "../../table/block";
import { onlyRow, withoutDateLines, withoutEmptyLines } from "../../table/captions";
import { CONVINCING_RUN, type DateHints, findDateColumns } from "../../table/date-columns";
import { layOut } from "../../table/lay-out";
import { withHeaderOfCodes, withoutRemarks } from "../../table/periods";
import { NUMBER, VALUE, WORD } from "../../table/scan";
import { Table } from "../../table/table";
import { ErrorCell, showCell } from "../../values/cell";

const DATES_OF_PRICES: DateHints = { areLevels: true, fewest: 1 };

function runsAcross(block: Block): boolean {
  if (block.rows === 1) return true;
  if (block.columns <= 2 || findDateColumns(block, DATES_OF_PRICES).length > 0) return false;
  const top = block.select(indices(0, Math.min(block.rows, 3)));
  const isNamedRow = block.is(0, 0, WORD) && block.is(0, 1, NUMBER);
  return (
    findDateColumns(top.transposed(), DATES_OF_PRICES).length === 1 ||
    (isNamedRow && block.columns > Math.max(CONVINCING_RUN, block.rows))
  );
}

function withoutFoot(table: Table): Table {
  const { body } = table;
  const last = indices(0, body.rows).findLast((i) => body.has(i, NUMBER)) ?? body.rows;
  return table.without(indices(last + 1, body.rows), "a note");
}

/** A table with a row a period, or in a long list a row a period and a name, whichever way the periods ran. */
export function layOutPrices(cells: Block): Table {
  const filled = onlyRow(withoutEmptyLines(withoutDateLines(Table.of(cells))));
  const { name, body } = filled;
  if (body.rows === 0) throw new InputError(`${name} is empty. Select the prices, with their names and dates.`);
  const laidOut = layOut(runsAcross(body) ? filled.transposed() : filled, { dates: DATES_OF_PRICES });
  const table = laidOut.dates ? laidOut : withoutFoot(withoutRemarks(withHeaderOfCodes(laidOut, true)));
  if (indices(0, table.body.columns).some((j) => isPriceColumn(table.body, j))) return table;
  const words = table.body.columns > 0 ? table.body : table.labels;
  if (words.rows === 0 || (table.body.columns === 0 && words.columns === table.dates?.columns)) {
    throw new InputError(`${name} holds only ${table.dates ? "dates" : "headings"}. Select the prices too.`);
  }
  const [i, j] = [words.rows >> 1, words.columns - 1];
  throw words.fault(i, j, `${showCell(words.at(i, j))} is not a price, and no column holds prices. Use plain numbers.`);
}

/** A column of errors is a series whose download failed, and must not pass for an empty one. */
export function isPriceColumn(body: Block, j: number): boolean {
  const sideways = body.transposed();
  if (sideways.has(j, NUMBER)) return true;
  const isFaulty = (cell: unknown): boolean => cell instanceof ErrorCell || /\d/.test(String(cell || ""));
  return sideways.has(j, VALUE | WORD) && sideways.row(j).some(isFaulty);
}
