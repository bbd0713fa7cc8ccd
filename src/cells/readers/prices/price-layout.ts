import { InputError } from "../../../engine/errors";
import { Block, indices } from "../../table/block";
import { onlyRow, withoutDateLines } from "../../table/captions";
import { type Argument, showCell } from "../../values/cell";
import { headingKey } from "../../table/header";
import { withoutEmptyLines } from "../../table/padding";
import { CONVINCING_RUN, findDateColumns, looksLikeDate } from "../../table/date-column";
import { isGap } from "../../values/gaps";
import { splitLines } from "../../table/lines";
import { withoutPeriodColumns } from "./period-columns";

/** A price with its currency's code is a price that cannot be read, not a remark. */
const PRICE_WITH_CODE = /^([A-Z]{3} ?[\d.,]*[.,]\d+|[\d.,]+ ?[A-Z]{3})$/;
const SUMMARY = /^((grand|sub)?total|sum|mean|average|avg|median|min|max|count|std|stdev|standarddev|high|low)/;

/** A price table's rows and columns, sorted out. */
export interface PriceLayout {
  /** The rows above the first period: titles, then the header. */
  readonly head: Block;
  /** One row a period (or, in a long list, a period and a name), without remarks and footers. */
  readonly body: Block;
  readonly dateColumn?: number;
  readonly numberColumns: readonly number[];
  readonly textColumns: readonly number[];
}

export function layOutPrices(argument: Argument): PriceLayout {
  const filled = onlyRow(withoutEmptyLines(withoutDateLines(Block.of("prices", splitLines("prices", argument)))));
  if (filled.rows === 0) throw new InputError("prices is empty. Select the prices, with their names and dates.");
  const block = runsAcross(filled) ? filled.transposed() : filled;
  const dateColumns = findDateColumns(block);
  const dateColumn = dateColumns.find((j) => !isConstant(block, j)) ?? dateColumns[0];
  const others = indices(0, block.columns).filter((j) => !dateColumns.includes(j));
  const numeric = others.filter((j) => holdsNumbers(block, j));
  if (numeric.length === 0) throw noPrices(block, others);

  const textColumns = others.filter((j) => !numeric.includes(j));
  const { start, rows } = findPeriods(block, numeric, dateColumn, textColumns[0]);
  const [head, body] = [block.select(indices(0, start)), block.select(rows)];
  for (const j of dateColumns) requireSameDates(body, dateColumn, j, numeric);
  return withoutPeriodColumns({ head, body, dateColumn, numberColumns: numeric, textColumns });
}

function runsAcross(block: Block): boolean {
  if (block.rows === 1) return true;
  if (block.columns <= 2 || findDateColumns(block).length > 0) return false;
  const top = block.select(indices(0, Math.min(block.rows, 3)));
  const isNamedRow = isLabel(block, 0, 0) && block.isNonZero(0, 1);
  return (
    findDateColumns(top.transposed()).length === 1 ||
    (isNamedRow && block.columns > Math.max(CONVINCING_RUN, block.rows))
  );
}

function isConstant(block: Block, j: number): boolean {
  return new Set(block.column(j).filter(looksLikeDate)).size === 1;
}

/** Whether the cell is text that does not stand for a gap. */
function isLabel(block: Block, i: number, j: number): boolean {
  return block.kind(i, j) === "text" && !isGap(block.at(i, j));
}

/** A column of nothing but errors is a series whose download failed, and must not pass for a column of remarks. */
function holdsNumbers(block: Block, j: number): boolean {
  let balance = 0;
  let seen = false;
  for (let i = 0; i < block.rows; i++) {
    const counts =
      block.isNonZero(i, j) || block.kind(i, j) === "error" || PRICE_WITH_CODE.test(String(block.at(i, j)));
    if (counts) balance++;
    else if (seen && isLabel(block, i, j)) balance--;
    seen ||= counts;
  }
  return balance > 0;
}

function noPrices(block: Block, columns: readonly number[]): InputError {
  if (columns.length === 0) return new InputError("prices holds only dates. Select the prices beside them too.");
  const [i, j] = [block.rows >> 1, columns[columns.length - 1]];
  return block.fault(
    i,
    j,
    `${showCell(block.at(i, j))} is not a price, and no column holds prices. Use plain numbers.`,
  );
}

/** A row with numbers but no date stays, to be refused, unless it is a summary at the foot. */
function findPeriods(
  block: Block,
  numeric: readonly number[],
  dateColumn: number | undefined,
  labelColumn: number | undefined,
): { start: number; rows: number[] } {
  const all = indices(0, block.rows);
  const hasValue = (i: number): boolean => numeric.some((j) => block.isNonZero(i, j));
  const hasWord = (i: number): boolean => numeric.some((j) => isLabel(block, i, j));
  const isDated = (i: number): boolean => dateColumn !== undefined && looksLikeDate(block.at(i, dateColumn));
  // Tickers such as 7203 are whole numbers.
  const hasFraction = (i: number): boolean =>
    numeric.some((j) => block.isNonZero(i, j) && block.number(i, j) % 1 !== 0);
  const label = (i: number): string => headingKey(block.at(i, dateColumn ?? labelColumn ?? numeric[0]));
  const isUnderHeader = (i: number): boolean => i > 0 && numeric.every((j) => isLabel(block, i - 1, j));
  const begins = (i: number): boolean =>
    dateColumn === undefined
      ? hasValue(i) && (hasFraction(i) || isUnderHeader(i) || !(hasWord(i) || holdsTickers(block, i, numeric)))
      : hasValue(i) && (isDated(i) || (hasFraction(i) && isDated(Math.min(i + 1, block.rows - 1))));
  let start = all.findIndex(begins);
  if (start < 0) throw noPrices(block, numeric);
  while (start > 0 && isDated(start - 1) && (!hasWord(start - 1) || isUnderHeader(start - 1))) start--;

  const last = all.reduce((found, i) => (isDated(i) || (dateColumn === undefined && hasValue(i)) ? i : found), start);
  const isPeriod = (i: number): boolean => {
    if (isDated(i)) return true;
    if (dateColumn === undefined) return i <= last && !SUMMARY.test(label(i));
    return hasValue(i) && !(i > last && label(i) !== "" && (SUMMARY.test(label(i)) || !/\d/.test(label(i))));
  };
  return { start, rows: all.slice(start).filter(isPeriod) };
}

/** Whether a row of whole numbers stands too far from the prices below it to be the day before. */
function holdsTickers(block: Block, i: number, numeric: readonly number[]): boolean {
  if (i > 1 || block.rows - i <= CONVINCING_RUN || !numeric.every((j) => /^\d{4,}$/.test(String(block.at(i, j)))))
    return false;
  return numeric.some(
    (j) => block.isNonZero(i + 1, j) && Math.abs(Math.log2(block.number(i + 1, j) / block.number(i, j))) > 1,
  );
}

/** A vendor's export may give each series its own dates. They must agree, since rows are read across. */
function requireSameDates(body: Block, first: number, other: number, numeric: readonly number[]): void {
  if (other === first || !numeric.some((j) => j > other) || !numeric.some((j) => j > first && j < other)) return;
  const i = indices(0, body.rows).find((row) => body.at(row, other) !== body.at(row, first));
  if (i === undefined) return;
  const [here, there] = [showCell(body.at(i, other)), showCell(body.at(i, first))];
  throw body.fault(
    i,
    other,
    `the date is ${here} here but ${there} at the left. Line the series up on one column of dates.`,
  );
}
