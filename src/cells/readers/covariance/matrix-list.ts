import { InputError } from "../../../engine/errors";
import { type Matrix, zeroMatrix } from "../../../engine/math/matrix";
import { Block, indices, isOmittedOrZero } from "../../table/block";
import { onlyRow, withoutDateLines } from "../../table/captions";
import { type Argument, mayBeBlank, showCell } from "../../values/cell";
import { headingKey } from "../../table/header";
import { withoutEmptyLines } from "../../table/padding";
import { isWord } from "../../values/words";
import { FactorIndex } from "../factor-index";
import { DELIMITERS, isRemark, isUnsplitLine, splitLines } from "../../table/lines";

/** Two listings of one entry may differ by this share, as rounding. */
const ROUNDING = 1e-9;
const NAME_HEADINGS = ["name", "names", "factor", "factors", "riskfactor", "underlying", "ticker"];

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
  const whole = withoutEmptyLines(withoutDateLines(Block.of("list", splitLines("list", list, [...DELIMITERS, " "]))));
  const rows = indices(0, whole.rows).filter((i) => !isRemark(whole.row(i)));
  const first = whole.columns < 3 ? -1 : rows.findIndex((i) => whole.kind(i, 2) === "number");
  // Above the first value, only a title or a header is passed over: a faulty entry stays, to be refused.
  const isEntry = (i: number, k: number): boolean =>
    k >= first || whole.kind(i, 2) === "error" || isUnsplitLine(whole.at(i, 0));
  const block = first < 0 ? undefined : withoutEmptyLines(whole.select(rows.filter(isEntry)));
  if (block && block.columns >= 3 && !isNamedMatrix(block)) return block;
  throw new InputError("list is not rows of factor, factor, value. Select those three columns.");
}

function isNamedMatrix(block: Block): boolean {
  const numbersBesideName = block.kind(0, 0) === "text" && block.kind(0, 1) === "number";
  return block.columns > 3 ? block.kind(0, 1) === "number" : numbersBesideName && block.rows === 2;
}

/** A row or a column of names, or the names beside a table of numbers such as BOOK_DELTA's. */
function readNames(names: Argument): FactorIndex {
  // A title cannot be told from a name whose delta is 0, and does no harm as one more factor.
  const filled = withoutEmptyLines(Block.of("names", names));
  const row = onlyRow(filled);
  const table =
    row.rows === 1 && row.row(0).every((cell) => isWord(cell) || mayBeBlank(cell)) ? withoutEmptyLines(row) : filled;
  const across =
    table.columns > 1 && table.kind(0, 1) === "text" && (table.rows === 1 || table.kind(1, 0) === "number");
  const block = across ? table.transposed() : table;
  const factors = new FactorIndex("names");
  for (let i = 0; i < block.rows; i++) {
    const name = block.at(i, 0);
    const isHeader =
      (i === 0 && NAME_HEADINGS.includes(headingKey(name))) || (block.columns > 1 && block.kind(i, 1) === "text");
    if (mayBeBlank(name) || (block.rows > 1 && isHeader)) continue;
    if (typeof name === "object") throw block.fault(i, 0, `${showCell(name)} is not a name. Mend that cell first.`);
    if (factors.find(String(name)) !== undefined) {
      throw block.fault(i, 0, `${showCell(name)} names the same factor as an earlier cell. Remove one.`);
    }
    factors.add(String(name));
  }
  if (factors.names.length === 0) throw new InputError("names holds no name. Select names, or a BOOK_DELTA result.");
  return factors;
}
