import { InputError } from "../../../engine/errors";
import { symmetrise } from "../../../engine/math/linear/symmetry";
import { type Matrix, zeroMatrix } from "../../../engine/math/matrix";
import { Block, indices } from "../../table/block";
import type { Argument } from "../../values/cell";
import { namedSquare, sharesNames } from "../covariance/covariance";
import { counted } from "../../values/counted";
import { readLabelled } from "../../table/find-labels";
import type { NameTest } from "../../table/labelled";
import { asLine, filledRows, fitColumns, fitSquare, isFramed, lengthOf, paddingAmbiguity } from "../../table/padding";
import { isWord } from "../../values/words";
import { isHeading, onlyGreek } from "./greeks";

/** Gammas whose labels have been understood: a square or a line, still padded if it has no names. */
export interface GammaRange {
  readonly body: Block;
  readonly names?: string[];
  /** For a message about sizes. */
  readonly label: string;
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

/** Nothing for a linear book. `count` is the number of factors, as far as it is known. */
export function openGamma(argument: Argument, isName: NameTest | undefined, count: number): GammaRange | undefined {
  if (argument === null || argument === undefined) return undefined;
  const table = onlyGreek(readLabelled("gamma", argument, { isName }), "gamma", isName);
  const { body } = table;
  const isZero = body.rows * body.columns === 1 && body.number(0, 0) === 0;
  if (isZero || lengthOf(filledRows(body)) === 0) {
    requireNoStrayWord(Block.of("gamma", argument), isName);
    return undefined;
  }
  const label = table.loneLabel();
  if (!table.rowLabels && !table.columnLabels) return { body, label };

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
  const diagonal = (isDown ? table : table.transposed()).withoutCaptions(isName, isName ? 1 : count);
  const filled = filledRows(diagonal.body.transposed());
  const names = lengthOf(filled) === 1 ? diagonal.factorNames() : undefined;
  if (!names || (names.length === 1 && isHeading(names[0]) && !isName?.(names[0]))) return { body, label };
  return { body: diagonal.body.select(undefined, [filled.start]), names, label };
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
