import {
  ArrayValueObject,
  BooleanValueObject,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  type ErrorType,
} from "@univerjs/preset-sheets-core";
import { errorCell, type Cell } from "../../workbook/workbook";
import { CellError, type Result } from "../custom-functions";

export type Operand = BaseValueObject | BaseReferenceObject;

/** Within a pass Univer gives one object for one range, so a thousand formulas can share one copy of a market. */
const CONVERTED = new WeakMap<ArrayValueObject, Cell[][]>();

/** An argument as Excel on the web passes it: always a matrix, blanks as `null`, and `null` if it is skipped. */
export function toArgument(operand: Operand): Cell[][] | null {
  if (!operand.isReferenceObject()) {
    const value = operand as BaseValueObject;
    return value.isNull() ? null : toCells(value);
  }
  const reference = operand as BaseReferenceObject;
  const cells = toCells((reference.isColumn() ? withinUse(reference) : reference).toArrayValueObject());
  const isBlank = (row: Cell[]): boolean => row.every((cell) => cell === null);
  let rows = cells.length;
  if (reference.isColumn()) while (rows > 1 && isBlank(cells[rows - 1])) rows--;
  return rows < cells.length ? cells.slice(0, rows) : cells;
}

/** Whole columns, down to the last row that has a cell. Univer would make an object of each blank in 20,000 rows. */
function withinUse(columns: BaseReferenceObject): BaseReferenceObject {
  const layers = [
    columns.getCurrentActiveSheetData()?.cellData,
    columns.getCurrentRuntimeSheetData(),
    columns.getCurrentActiveArrayFormulaCellData(),
    columns.getCurrentRuntimeActiveArrayFormulaCellData(),
  ];
  const rows = Math.max(1, ...layers.map((layer) => (layer ? layer.getLength() : 0)));
  return Object.assign(Object.create(columns), { getActiveSheetRowCount: () => rows });
}

/** Univer's own conversion would read a name such as `1e3` or `TRUE` as a number or a Boolean. */
export function toOperand(result: Result): BaseValueObject {
  const calculateValueList = result.map((row) => row.map(toValue));
  const [rowCount, columnCount] = [result.length, result[0].length];
  if (rowCount * columnCount === 1) return calculateValueList[0][0];
  return ArrayValueObject.create({
    calculateValueList,
    rowCount,
    columnCount,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

function toCells(value: BaseValueObject): Cell[][] {
  if (!value.isArray()) return [[toCell(value)]];
  const array = value as ArrayValueObject;
  const cells =
    CONVERTED.get(array) ??
    Array.from({ length: array.getRowCount() }, (_, row) =>
      Array.from({ length: array.getColumnCount() }, (_, column) => toCell(array.get(row, column))),
    );
  CONVERTED.set(array, cells);
  return cells;
}

function toCell(value: BaseValueObject | null | undefined | void): Cell {
  if (!value || value.isNull()) return null;
  return value.isError() ? errorCell(String(value.getValue())) : value.getValue();
}

function toValue(cell: Result[number][number]): BaseValueObject {
  if (cell instanceof CellError) return ErrorValueObject.create(cell.code as ErrorType);
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : StringValueObject.create(cell);
}
