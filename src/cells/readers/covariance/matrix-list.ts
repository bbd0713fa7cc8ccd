import { InputError } from "../../../engine/errors";
import { type Matrix, zeroMatrix } from "../../../engine/math/matrix";
import { type Block, indices, isOmittedOrZero } from "../../table/block";
import { withoutDateLines, withoutEmptyLines } from "../../table/captions";
import { Table } from "../../table/table";
import { readNames } from "../names";
import { type Argument, showCell } from "../../values/cell";
import { FactorIndex } from "../factor-index";
import { DELIMITERS, isRemark, isUnsplitLine, scanTable } from "../../table/lines";

/** Two listings of one entry may differ by this share, as rounding. */
const ROUNDING = 1e-9;

/**
 * Rows of factor, factor, value as a symmetric matrix: of the factors in `names`, or else of all that are listed.
 * Either triangle will do, and an entry that is not listed is 0.
 */
export function readMatrixList(list: Argument, names: Argument): { names: readonly string[]; matrix: Matrix } {
  const block = findEntries(list);
  const chosen = isOmittedOrZero("names", names) ? undefined : readNames(names);
  const factors = chosen ?? new FactorIndex("list");
  const factorAt = (i: number, j: number): number | undefined => {
    const name = block.at(i, j);
    if (typeof name !== "string" && !(typeof name === "number" && name !== 0)) {
      throw block.fault(i, j, `${showCell(name)} is not a factor's name. Each row needs two names and a value.`);
    }
    return chosen ? chosen.find(String(name)) : factors.add(String(name));
  };
  const entries = indices(0, block.rows).flatMap((i) => {
    const [a, b] = [factorAt(i, 0), factorAt(i, 1)];
    if (a === undefined || b === undefined) return [];
    if (block.at(i, 2) === null) throw block.fault(i, 2, "the value is missing. Enter it, or leave out the row.");
    return [{ i, a, b, value: block.number(i, 2) }];
  });
  if (entries.length === 0) {
    throw new InputError(
      `names: no row of list is about these factors, so every entry would be 0. The first name is ` +
        `${showCell(factors.names[0])}, and list begins with ${showCell(block.at(0, 0))}. Spell them alike.`,
    );
  }

  const size = factors.names.length;
  const matrix = zeroMatrix(size);
  const listed = new Uint8Array(size * size);
  for (const { i, a, b, value } of entries) {
    const earlier = matrix.values[a * size + b];
    if (listed[a * size + b] && Math.abs(value - earlier) > ROUNDING * Math.abs(earlier)) {
      const pair = `${factors.names[a]} and ${factors.names[b]}`;
      throw block.fault(i, 2, `${value} conflicts with ${earlier}, listed above for ${pair}. Remove one of the rows.`);
    }
    matrix.values[a * size + b] = matrix.values[b * size + a] = value;
    listed[a * size + b] = listed[b * size + a] = 1;
  }
  return { names: factors.names, matrix };
}

function findEntries(list: Argument): Block {
  const table = withoutEmptyLines(withoutDateLines(Table.of(scanTable("list", list, [...DELIMITERS, " "]))));
  const whole = table.body;
  const rows = indices(0, whole.rows).filter((i) => !isRemark(whole.row(i)));
  const first = whole.columns < 3 ? -1 : rows.findIndex((i) => whole.kind(i, 2) === "number");
  // Above the first value, only a title or a header is passed over: a faulty entry stays, to be refused.
  const isEntry = (i: number, k: number): boolean =>
    k >= first || whole.kind(i, 2) === "error" || isUnsplitLine(whole.at(i, 0));
  const block = first < 0 ? undefined : withoutEmptyLines(table.select(rows.filter(isEntry))).body;
  if (block && block.columns >= 3 && !isNamedMatrix(block)) return block;
  throw new InputError("list is not rows of factor, factor, value. Select those three columns.");
}

function isNamedMatrix(block: Block): boolean {
  const numbersBesideName = block.kind(0, 0) === "text" && block.kind(0, 1) === "number";
  return block.columns > 3 ? block.kind(0, 1) === "number" : numbersBesideName && block.rows === 2;
}
