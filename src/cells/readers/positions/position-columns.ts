import { InputError } from "../../../engine/errors";
import { type Block, indices } from "../../table/block";
import { type Cell, mayBeBlank, showCell } from "../../values/cell";
import { findColumn, findHeader, headingKey } from "../../table/header";
import { withoutEmptyLines } from "../../table/padding";
import { isRemark } from "../../table/lines";
import {
  CONTRACTS,
  HEADINGS,
  type PositionField,
  POSSIBLE_SIDE_HEADINGS,
  SIDE_HEADINGS,
  signOfSide,
  STEMS,
} from "./position-words";

/** The rows of a positions table under their header, which is row 0 of `block`. */
export interface PositionTable {
  readonly block: Block;
  readonly columns: Readonly<Partial<Record<PositionField | "side", number>>>;
  /** Brokers split the type over two columns: stock or option, and call or put. */
  readonly typeColumns: readonly number[];
}

export function findPositionTable(range: Block): PositionTable {
  const block = underHeader(withoutEmptyLines(range));
  const all = indices(0, block.columns);
  const keys = block.row(0).map(headingKey);
  const side = all.find((j) =>
    SIDE_HEADINGS.includes(keys[j])
      ? block.column(j).slice(1).some(Boolean)
      : POSSIBLE_SIDE_HEADINGS.includes(keys[j]) && spellsSides(block, j),
  );
  const others = all.filter((j) => j !== side);
  const columns: Partial<Record<PositionField | "side", number>> = { side };
  const unclaimed = (): number[] => all.filter((j) => !Object.values(columns).includes(j));
  for (const [field, names] of Object.entries(HEADINGS) as [PositionField, string[]][]) {
    const found = findColumn(block.select(undefined, others), 0, names);
    if (found !== undefined) columns[field] = others[found];
  }
  for (const [field, stem] of STEMS) {
    const matches = unclaimed().filter((j) => stem.test(keys[j]));
    if (matches.length === 1) columns[field] ??= matches[0];
  }
  for (const field of ["underlying", "quantity", "spot"] as const) {
    if (columns[field] === undefined) throw missingColumn(block, field);
  }
  // Only a list of stocks can do without types.
  if (columns.type === undefined && (columns.strike ?? columns.maturity) !== undefined)
    throw missingColumn(block, "type");
  const table = { block, columns, typeColumns: others.filter((j) => HEADINGS.type.includes(keys[j])) };
  requireNothingOverlooked(table, unclaimed());
  return table;
}

/** Where a column is absent, rates are 0 and quantities stand as they are. That must not befall a misnamed one. */
function requireNothingOverlooked({ block, columns }: PositionTable, unclaimed: readonly number[]): void {
  const { quantity = 0, multiplier } = columns;
  const key = (j: number): string => headingKey(block.at(0, j));
  if (CONTRACTS.test(key(quantity)) && multiplier === undefined) {
    const cure = 'Add a column "multiplier", or head this one "quantity" if it counts units of the underlying.';
    throw block.fault(0, quantity, `the size of a contract is not given. ${cure}`);
  }
  const isSigned = indices(1, block.rows).some(
    (i) => block.kind(i, quantity) === "number" && block.number(i, quantity) < 0,
  );
  const marksShorts = (j: number): boolean =>
    spellsSides(block, j) && block.column(j).some((cell) => signOfSide(cell) === -1);
  const suspects = [
    ["rate", unclaimed.find((j) => /^(?!fx|exchange).*rate(?!gy)|interest|riskfree/.test(key(j)))],
    ["dividend", unclaimed.find((j) => /div(?!ision)|yield/.test(key(j)))],
    ["side", isSigned ? undefined : unclaimed.find(marksShorts)],
  ] as const;
  for (const [field, j] of suspects) {
    if (columns[field] !== undefined || j === undefined) continue;
    throw block.fault(
      0,
      j,
      `is ${showCell(block.at(0, j))} the ${field}? Head it "${field}" if so; if not, add such a column.`,
    );
  }
}

export function missingColumn(block: Block, field: PositionField): InputError {
  return new InputError(`${block.name} has no column for the ${field}. Add one headed "${field}", or rename yours.`);
}

/** The header and the positions below it, without remarks, units, totals, and repeats of the header. */
function underHeader(filled: Block): Block {
  if (filled.rows === 0) throw new InputError(`${filled.name} is empty. Select the table, with its header.`);
  const isKnown = (key: string): boolean =>
    Object.values(HEADINGS).some((names) => names.includes(key)) || STEMS.some(([, stem]) => stem.test(key));
  const header = findHeader(filled, isKnown, 3);
  if (header === undefined) {
    throw new InputError(
      `${filled.name} has no header. Select the table with its first row: ` +
        "underlying, type, quantity, spot, strike, maturity, vol, rate, dividend.",
    );
  }
  const headerText = filled.row(header).map(headingKey).join();
  const isPosition = (i: number): boolean => {
    const cells = filled.row(i);
    const texts = cells.filter((_, j) => filled.kind(i, j) === "text").map(headingKey);
    const isBareTotal = texts.length === 0 && i === filled.rows - 1 && cells.filter(Boolean).length <= 2;
    const isTotal = isBareTotal || (texts.length === 1 && /^total|totals?$|^sum$/.test(texts[0]));
    const isUnits = i === header + 1 && !texts.some((text) => /day|week|month/.test(text));
    const isNote = (isRemark(cells) || isUnits) && cells.every((cell, j) => !cell || filled.kind(i, j) === "text");
    return !isTotal && !isNote && cells.map(headingKey).join() !== headerText;
  };
  const rows = indices(header + 1, filled.rows).filter(isPosition);
  if (rows.length === 0) throw new InputError(`${filled.name} has a header but no positions. Select its rows too.`);
  return filled.select([header, ...rows]);
}

/** Whether most of a column is words such as buy and sell. S alone may be a type, and 1 a quantity. */
function spellsSides(block: Block, j: number): boolean {
  const filled = block
    .column(j)
    .slice(1)
    .filter((cell) => !mayBeBlank(cell));
  const isSide = (cell: Cell): boolean =>
    typeof cell === "string" && !/^s$/i.test(cell) && signOfSide(cell) !== undefined;
  return (
    filled.some(isSide) &&
    2 * filled.filter((cell) => typeof cell === "string" && signOfSide(cell)).length > filled.length
  );
}
