import { InputError } from "../../../engine/errors";
import { symmetrise } from "../../../engine/math/linear/symmetry";
import { type Matrix, zeroMatrix } from "../../../engine/math/matrix";
import { Block, indices } from "../../table/block";
import { type Argument, showCell } from "../../values/cell";
import { namedSquare, sharesNames } from "../covariance/covariance";
import { counted } from "../../values/counted";
import { layOut } from "../../table/lay-out";
import { Table } from "../../table/table";
import type { NameTest } from "../../values/names";
import { factorNames, loneLabel, withoutCaptions } from "../named";
import { type Basis, basisSaidBy } from "./basis";
import type { DeltaRange } from "./delta";
import { asLine, filledRows, fitColumns, fitSquare, isFramed, lengthOf, paddingAmbiguity } from "../../table/padding";
import { isWord } from "../../values/words";
import { byFactor, isHeading, onlyGreek } from "./greeks";

/** Gammas whose labels have been understood: a square or a line, still padded if it has no names. */
export interface GammaRange {
  readonly body: Block;
  readonly names?: string[];
  /** For a message about sizes. */
  readonly label: string;
  readonly notes: readonly string[];
}

/** A lone word amid zeros is no label, unless it says so, and must not pass for a linear book. */
function requireNoStrayWord(block: Block, isName: NameTest | undefined): void {
  if (block.isNumeric() || block.rows * block.columns <= 2) return;
  const [word, ...others] = indices(0, block.rows).flatMap((i) => block.row(i).filter(isWord));
  if (others.length === 0 && !isHeading(String(word)) && !isName?.(String(word))) block.numbers();
}

/** Whether several numbers lie in one row or column amid zeros, as no symmetric matrix's do. */
function isLoneLine(block: Block): boolean {
  const [rows, columns] = [lengthOf(filledRows(block)), lengthOf(filledRows(block.transposed()))];
  return Math.min(rows, columns) === 1 && Math.max(rows, columns) > 1;
}

/** The Gamma column of the table that the deltas came from, if it has one that can be used as it is. */
function gammaBeside({ source, otherGreeks, basis }: DeltaRange, isName: NameTest | undefined): Table | undefined {
  const heading = otherGreeks.find((label) => /gamma/i.test(label));
  if (heading === undefined) return undefined;
  const table = onlyGreek(source, "gamma", isName);
  const own = basisSaidBy(table);
  if (table !== source && !/%|bp/.test(heading) && (!own || !basis || own === basis)) return table;
  throw new InputError(
    `gamma is omitted, and ${showCell(heading)} beside the deltas may not be their derivative in the same units. ` +
      "Give gamma as an argument, or 0 for a linear book.",
  );
}

/** The gammas of the argument or, if it is omitted, of the deltas' table. `count` is that of the factors, if known. */
export function openGamma(
  argument: Argument,
  delta: DeltaRange,
  isName: NameTest | undefined,
  count: number,
): { range?: GammaRange; basis?: Basis } {
  const cells = argument === null || argument === undefined ? undefined : Block.of("gamma", argument);
  const table = cells ? onlyGreek(layOut(Table.of(cells), { isName }), "gamma", isName) : gammaBeside(delta, isName);
  const range = table && rangeOf(table, isName, count);
  if (cells && !range) requireNoStrayWord(cells, isName);
  return { range: range && !cells ? { ...range, notes: [] } : range, basis: table && basisSaidBy(table) };
}

/** Nothing for a linear book. */
function rangeOf(table: Table, isName: NameTest | undefined, count: number): GammaRange | undefined {
  const { body } = table;
  const isZero = body.rows * body.columns === 1 && body.number(0, 0) === 0;
  if (isZero || lengthOf(filledRows(body)) === 0) return undefined;
  const label = loneLabel(table);
  if (!table.rowLabels && !table.columnLabels) return { body, label, notes: table.notes() };

  const isPaddedLine = isLoneLine(body) && !sharesNames(table);
  if (isPaddedLine && body.rows === body.columns) {
    throw new InputError(
      "gamma is ambiguous: its one line of numbers could be the diagonal beside empty cells, or part of a matrix. " +
        "For a diagonal, select only the names and the numbers; for a matrix, put the names on both sides.",
    );
  }
  if (body.rows > 1 && body.columns > 1 && !isPaddedLine) {
    const square = namedSquare(table);
    if (square) return { ...square, label };
  }
  const isDown = body.columns === 1 ? body.rows > 1 || table.rowLabels !== undefined : body.rows > 1 && table.rowLabels;
  const list = withoutCaptions(isDown ? table : table.transposed(), isName, isName ? 1 : count);
  const filled = filledRows(list.body.transposed());
  const diagonal = lengthOf(filled) === 1 ? byFactor(list.select(undefined, [filled.start]), isName) : undefined;
  const names = diagonal && factorNames(diagonal.table);
  if (!names || (names.length === 1 && isHeading(names[0]) && !isName?.(names[0])))
    return { body, label, notes: table.notes() };
  return { body: diagonal.table.body, names, label, notes: diagonal.notes };
}

/** One row in the midst of zeros could be a padded diagonal, or a matrix that is far from symmetric. */
function requireNoLoneLine(square: Block): void {
  for (const view of [square, square.transposed()]) {
    const rows = filledRows(view);
    const { start, end } = filledRows(view.transposed());
    if (lengthOf(rows) === 1 && start < rows.start && end > rows.end) throw paddingAmbiguity("gamma", square.rows);
  }
}

/** The symmetric gamma of `count` factors, in the order in which the range has them. */
export function readGamma(range: GammaRange | undefined, count: number): { gamma: Matrix; notes: string[] } {
  if (!range) return { gamma: zeroMatrix(count), notes: [] };
  const { body, label } = range;
  const isExact = body.rows === count && body.columns === count;
  const line = isExact ? undefined : asLine(body);
  const isDiagonal =
    line &&
    (Math.min(body.rows, body.columns) < count ||
      isLoneLine(body) ||
      (isFramed(body) && lengthOf(filledRows(line.transposed())) === count));
  const cells = isDiagonal ? fitColumns(line, count) : fitSquare(body, count);
  if (!cells) {
    body.numbers();
    const size = line ? counted(line.columns, "number") : `${counted(body.rows, "row")} of ${body.columns} numbers`;
    throw new InputError(
      `gamma has ${size}${label}, but the book has ${counted(count, "factor")}. ` +
        `Give a ${count} by ${count} matrix, the ${counted(count, "number")} of its diagonal, or 0 for a linear book.`,
    );
  }
  if (isDiagonal) {
    const gamma = zeroMatrix(count);
    for (const i of indices(0, count)) gamma.values[i * count + i] = cells.number(0, i);
    const couldBeSquare = count > 1 && Math.min(body.rows, body.columns) >= count;
    return {
      gamma,
      notes: couldBeSquare ? ["gamma is one line of numbers amid zeros: it is read as the diagonal."] : [],
    };
  }
  requireNoLoneLine(cells);
  const gamma = cells.numbers();
  const disagreement = symmetrise(gamma);
  const notes = disagreement
    ? [`gamma is not symmetric (${cells.place(...disagreement)}): its symmetric part is used.`]
    : [];
  if (isLoneLine(cells)) {
    notes.push(
      "gamma is a square with one line of numbers: it is read as a triangle. For a diagonal, select that line.",
    );
  }
  return { gamma, notes };
}
