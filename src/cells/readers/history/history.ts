import { InputError } from "../../../engine/errors";
import { columnOf, type Matrix, rowOf } from "../../../engine/math/matrix";
import { type Block, indices } from "../../table/block";
import type { Argument } from "../../values/cell";
import { requireFactorLimit } from "../factor";
import { counted } from "../../values/counted";
import { readLabelled } from "../../table/find-labels";
import { layOutHistory, LEAST_HISTORY_ROWS, withDatesAsLabels } from "./history-layout";
import { filledRows, lengthOf, rowsIn } from "../../table/padding";

/** Von Neumann's ratio of squared steps to squared deviations is 2 for independent changes, and near 0 for levels. */
const RATIO_OF_LEVELS = 1.2;
const RATIO_OF_TRENDS = 0.1;
/** Values whose mean is this many standard deviations are levels, or ratios of levels, in whatever order. */
const HEIGHT_OF_LEVELS = 4;
/** This many dated rows of zeros at one end are dates filled in beyond the data. */
const SUSPICIOUS_RUN = 5;

/** How a column looks once its zeros, which may be gaps, are set aside. */
function resemblance(column: Float64Array): "levels" | "stale" | "trend" | "changes" {
  let [count, mean, deviations, steps, last, least] = [0, 0, 0, 0, 0, Infinity];
  for (const value of column) {
    if (value === 0) continue;
    if (count++ > 0) steps += (value - last) ** 2;
    const distance = value - mean;
    mean += distance / count;
    deviations += distance * (value - mean);
    least = Math.min(least, value);
    last = value;
  }
  if (count < 0.75 * LEAST_HISTORY_ROWS) return "changes";
  if (deviations === 0) return least > 0 && count === column.length ? "stale" : "changes";
  const isHigh = mean > HEIGHT_OF_LEVELS * Math.sqrt(deviations / count);
  if (least > 0 && (isHigh || steps < RATIO_OF_LEVELS * deviations)) return "levels";
  return steps < RATIO_OF_TRENDS * deviations ? "trend" : "changes";
}

function requireNoGaps(block: Block): void {
  for (let i = 0; i < block.rows; i++) {
    for (let j = 0; j < block.columns; j++) {
      if (block.at(i, j) !== null) continue;
      throw block.fault(i, j, "the cell is blank, and a gap is not a change of 0. Fill it in, or remove the row.");
    }
  }
}

function requireNoTotals(block: Block, history: Matrix): void {
  const last = history.rows - 1;
  const isSum = (j: number): boolean => {
    const column = columnOf(history, j);
    const sum = column.subarray(0, last).reduce((total, value) => total + value, 0);
    return Math.abs(sum - column[last]) <= 1e-9 * Math.abs(sum);
  };
  const standsOut = (j: number): boolean => {
    const sizes = columnOf(history, j).map(Math.abs);
    return sizes.subarray(0, last).every((size) => size < sizes[last]);
  };
  // Rounded changes can add up by chance, but hardly in many columns at once, or to more than any of them.
  const moving = indices(0, history.columns).filter((j) => rowOf(history, last)[j] !== 0);
  const couldBeTotals = last >= LEAST_HISTORY_ROWS && indices(0, history.columns).every(isSum);
  if (couldBeTotals && (moving.length > 2 || moving.some(standsOut))) {
    throw block.fault(last, 0, "this row is the total of those above it. Leave it out of the range.");
  }
}

/** Desktop Excel passes a holiday's blanks as zeros, so rows of zeros count, but not in silence. */
function noteRowsOfZeros(block: Block, history: Matrix): string[] {
  const zeros = indices(0, history.rows).filter((i) => rowOf(history, i).every((value) => value === 0)).length;
  const filled = filledRows(block);
  const atEnds = block.rows - lengthOf(filled);
  if (atEnds >= SUSPICIOUS_RUN && atEnds > zeros - atEnds && lengthOf(filled) > 0) {
    const row = filled.start > block.rows - filled.end ? filled.start - 1 : filled.end;
    throw block.fault(row, 0, `${atEnds} rows at the ends are empty or all 0. Select only the rows that have changes.`);
  }
  if (zeros === 0 || history.columns === 1) return [];
  return [`${block.name}: ${counted(zeros, "row")} of zeros counted as periods without change. Remove any holidays.`];
}

/** The changes in a block of periods by factors, checked for what is often mistaken for them. */
export function historyOf(block: Block, fewestRows = LEAST_HISTORY_ROWS): { history: Matrix; notes: string[] } {
  const { name, rows, columns } = block;
  if (rows < fewestRows) {
    block.numbers();
    const sideways = columns >= LEAST_HISTORY_ROWS ? " If its periods run across, wrap it in TRANSPOSE." : "";
    throw new InputError(
      `${name} has ${counted(rows, "row")} and ${counted(columns, "column")} of numbers, but a history needs at least ` +
        `${fewestRows} rows, one a period, and a covariance matrix is square.${sideways}`,
    );
  }
  requireFactorLimit(name, columns);
  const history = block.numbers();
  requireNoGaps(block);
  requireNoTotals(block, history);
  const notes = noteRowsOfZeros(block, history);
  const looks = indices(0, columns).map((j) => resemblance(columnOf(history, j)));
  const cure = "Pass their changes or returns, such as MKT_RETURNS(prices).";
  // One constant column may be a steady carry; nothing but constants is a stale price.
  const levels = looks.every((look) => look === "stale") ? 0 : looks.indexOf("levels");
  const trend = looks.indexOf("trend");
  if (levels >= 0)
    throw block.fault(0, levels, `this column looks like price levels, not changes: it is never negative. ${cure}`);
  if (trend >= 0) notes.push(`${block.place(0, trend)}: this column moves like a level. If these are levels: ${cure}`);
  return { history, notes };
}

/** A history of factor changes on its own, oldest first. */
export function readHistory(
  name: string,
  argument: Argument,
  fewestRows = LEAST_HISTORY_ROWS,
): { history: Matrix; names?: string[]; notes: string[] } {
  const { table, notes } = layOutHistory(withDatesAsLabels(readLabelled(name, argument), fewestRows));
  const names = table.transposed().factorNames();
  const { body } = table;
  const read = historyOf(
    names || body.rows === 0 ? body : body.select(undefined, rowsIn(filledRows(body.transposed()))),
    fewestRows,
  );
  return { history: read.history, names, notes: [...notes, ...read.notes] };
}
