import { InputError } from "../../../engine/errors";
import { symmetrise } from "../../../engine/math/linear/symmetry";
import type { Matrix } from "../../../engine/math/matrix";
import { type Block, indices } from "../../table/block";
import { type Argument, showCell } from "../../values/cell";
import { matchNames, requireFactorLimit } from "../factor";
import { counted } from "../../values/counted";
import { layOut } from "../../table/lay-out";
import { scanTable } from "../../table/lines";
import { Table } from "../../table/table";
import { nameTest } from "../../values/names";
import { factorNames, withoutCaptions } from "../named";
import { filledRows, fitSquare, lengthOf, rowsIn, withoutBlankEdges } from "../../table/padding";

/** The numbers of a square matrix, its rows in the order of its columns. Without names, it may still be padded. */
export interface Square {
  readonly body: Block;
  readonly names?: string[];
  readonly notes: string[];
}

/** Whether the table's two sides share a name, so that it can only be meant as a square matrix. */
export function sharesNames({ rowNames, columnNames }: Table): boolean {
  return rowNames !== undefined && columnNames !== undefined && rowNames.some(nameTest(columnNames.filter(Boolean)));
}

/** The table as a square matrix with the names on either side or on both, if its numbers fit in one. */
export function namedSquare(read: Table): Square | undefined {
  const { name } = read.body;
  const columnNames = read.columnNames;
  const table = withoutCaptions(read, columnNames && nameTest(columnNames), columnNames ? 1 : read.body.columns);
  if (sharesNames(table) || (columnNames && table.rowLabels && table.body.rows === table.body.columns)) {
    const down = factorNames(table) ?? [];
    const rest = withoutCaptions(table.transposed(), nameTest(down), 1);
    const across = factorNames(rest) ?? [];
    if (down.length === 1 && across.length === 1) return { body: table.body, names: down, notes: table.notes() };
    matchNames(name, down, "its header", across);
    return {
      body: rest.body.transposed().select(matchNames(name, across, "its rows", down)),
      names: across,
      notes: rest.notes(),
    };
  }
  if (table.rowLabels && table.columnLabels) return undefined;
  const sideWithNames = table.rowLabels ? table : table.transposed();
  const body = fitSquare(table.body, sideWithNames.body.rows);
  return body && { body, names: factorNames(sideWithNames), notes: table.notes() };
}

/** The table as a covariance matrix, if it has the shape of one. */
export function squareOf(table: Table): Square | undefined {
  if (table.rowLabels ?? table.columnLabels) return namedSquare(table);
  const [body, notes] = [withoutBlankEdges(table.body), table.notes()];
  if (body.rows === 0) throw new InputError(`${body.name} is empty. Select the cells that hold its numbers.`);
  if (body.rows === body.columns) return { body, notes };
  if (table.body.rows === table.body.columns && table.body.rows <= Math.max(body.rows, body.columns))
    return { body: table.body, notes };
  return lengthOf(filledRows(body)) === lengthOf(filledRows(body.transposed())) ? { body, notes } : undefined;
}

/** The symmetric matrix that a square block gives in full or as one triangle. `otherwise` adds to the cure. */
export function covarianceOf(block: Block, otherwise = ""): Matrix {
  requireFactorLimit(block.name, block.rows);
  const matrix = block.numbers();
  const disagreement = symmetrise(matrix);
  if (disagreement) {
    const [i, j] = disagreement;
    const mirror = `${showCell(block.at(j, i))} (${block.place(j, i)})`;
    const cure = `Make them equal, or leave one triangle blank.${otherwise}`;
    throw block.fault(i, j, `the matrix is not symmetric: ${showCell(block.at(i, j))} faces ${mirror}. ${cure}`);
  }
  for (let i = 0; i < block.rows; i++) {
    const variance = matrix.values[i * block.rows + i];
    if (variance < 0)
      throw block.fault(i, i, `${variance} is on the diagonal, but a variance cannot be negative. Correct it.`);
  }
  return matrix;
}

/**
 * A covariance or correlation matrix on its own, full or as a triangle. It need not be positive semi-definite.
 * Zeros around a square are factors without variance, unless it has a `unitDiagonal`, as correlations do.
 */
export function readCovariance(
  name: string,
  argument: Argument,
  unitDiagonal = false,
): { covariance: Matrix; names?: string[] } {
  const table = layOut(Table.of(scanTable(name, argument)), { blankCorner: true });
  const square = squareOf(table);
  if (!square) {
    const { rows, columns } = table.body;
    throw new InputError(
      `${name} has ${counted(rows, "row")} and ${counted(columns, "column")} of numbers. Select a square matrix.`,
    );
  }
  const { body, names } = square;
  const inner = body.select(rowsIn(filledRows(body)), rowsIn(filledRows(body.transposed())));
  const hasOnes = (): boolean =>
    inner.rows > 0 && inner.rows === inner.columns && indices(0, inner.rows).every((i) => inner.number(i, i) === 1);
  const isPadded = body.rows !== body.columns || (unitDiagonal && !names && hasOnes());
  return { covariance: covarianceOf(isPadded ? inner : body), names };
}
