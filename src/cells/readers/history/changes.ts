import { InputError } from "../../../engine/errors";
import { columnOf, type Matrix, rowOf } from "../../../engine/math/matrix";
import { type Block, indices } from "../../table/block";
import { filledRows, lengthOf } from "../../table/padding";
import { BLANK } from "../../table/scan";
import { counted } from "../../values/counted";
import { requireFactorLimit } from "../factor";
import { findMissingCode, isMissingCode, missingCodeFault } from "../missing-codes";
import { type Profile, profileOf } from "./profile";

export const LEAST_HISTORY_ROWS = 20;
/** Von Neumann's ratio of squared steps to squared deviations is 2 for independent changes, and near 0 for levels. */
const RATIO_OF_LEVELS = 1.2;
const RATIO_OF_TRENDS = 0.1;
/** Values whose mean is this many standard deviations are levels, or ratios of levels, in whatever order. */
const HEIGHT_OF_LEVELS = 4;
/** This many dated rows of zeros at one end are dates filled in beyond the data. */
const SUSPICIOUS_RUN = 5;
/** A series is late if it is 0 for this share of the rows, and then in no more than `seldom` of the rest. */
const LATE_START = { share: 0.2, seldom: 0.1 };
/** A run of zeros as long as this is worth a note. */
const LONG_RUN = 10;
/** A return this large that the next or the last one undoes is a price in another unit. */
const RETURN_OF_UNITS = 49;

export interface Changes {
  readonly history: Matrix;
  readonly profiles: readonly Profile[];
  readonly notes: string[];
}

function resemblance(profile: Profile, rows: number): "levels" | "stale" | "trend" | "changes" {
  const { count, mean, deviations, steps, least } = profile;
  if (count < 0.75 * LEAST_HISTORY_ROWS) return "changes";
  if (deviations === 0) return least > 0 && count === rows ? "stale" : "changes";
  const isHigh = mean > HEIGHT_OF_LEVELS * Math.sqrt(deviations / count);
  if (least > 0 && (isHigh || steps < RATIO_OF_LEVELS * deviations)) return "levels";
  return steps < RATIO_OF_TRENDS * deviations ? "trend" : "changes";
}

function requireNoLevels(block: Block, profiles: readonly Profile[]): string[] {
  const looks = profiles.map((profile) => resemblance(profile, block.rows));
  const cure = "Pass their changes or returns, such as MKT_RETURNS(prices).";
  // One constant column may be a steady carry; nothing but constants is a stale price.
  const levels = looks.every((look) => look === "stale") ? 0 : looks.indexOf("levels");
  if (levels >= 0) {
    throw block.fault(0, levels, `this column looks like price levels, not changes: it is never negative. ${cure}`);
  }
  const trend = looks.indexOf("trend");
  return trend < 0 ? [] : [`${block.place(0, trend)}: this column moves like a level. If these are levels: ${cure}`];
}

function requireNoTotals(block: Block, history: Matrix, profiles: readonly Profile[]): void {
  const last = rowOf(history, history.rows - 1);
  const isSum = ({ count, mean }: Profile, j: number): boolean =>
    Math.abs(count * mean - 2 * last[j]) <= 1e-9 * Math.abs(last[j]);
  const standsOut = (j: number): boolean =>
    columnOf(history, j).every((value, i) => i === history.rows - 1 || Math.abs(value) < Math.abs(last[j]));
  // Rounded changes can add up by chance, but hardly in many columns at once, or to more than any of them.
  const moving = indices(0, history.columns).filter((j) => last[j] !== 0);
  const isStill = ({ count, mean, greatest }: Profile): boolean => Math.abs(count * mean) <= 1e-9 * Math.abs(greatest);
  const addsUp = profiles.every((profile, j) => (last[j] === 0 ? isStill(profile) : isSum(profile, j)));
  if (history.rows > LEAST_HISTORY_ROWS && addsUp && (moving.length > 2 || moving.some(standsOut))) {
    throw block.fault(history.rows - 1, 0, "this row is the total of those above it. Leave it out of the range.");
  }
}

/** Desktop Excel passes a holiday's blanks as zeros, so rows of zeros count, but not in silence. */
function noteRowsOfZeros(block: Block, history: Matrix, profiles: readonly Profile[]): string[] {
  if (profiles.some(({ count }) => count === block.rows)) return [];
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

/** Refuses a column that is plainly broken. */
function requireSound(block: Block, history: Matrix, j: number, profile: Profile): void {
  const { count, start, least, greatest } = profile;
  const { rows } = block;
  if (count < rows && block.transposed().has(j, BLANK)) {
    const blank = block.column(j).indexOf(null);
    throw block.fault(blank, j, "the cell is blank, and a gap is not a change of 0. Fill it in, or remove the row.");
  }
  const coded = isMissingCode(least) ? findMissingCode(columnOf(history, j), least) : -1;
  if (coded >= 0) throw block.fault(coded, j, missingCodeFault(least));
  const isLate = start >= LATE_START.share * Math.max(rows, LEAST_HISTORY_ROWS) && start < rows;
  if (isLate && count >= (1 - LATE_START.seldom) * (rows - start)) {
    const cause = `the series starts here, after ${start} rows that are blank or 0, which would understate its risk`;
    throw block.fault(start, j, `${cause}. Select the rows from here on, or leave out the series.`);
  }
  if (greatest < RETURN_OF_UNITS || least <= -1) return;
  const column = columnOf(history, j);
  const jump = column.indexOf(greatest);
  if ([jump - 1, jump + 1].some((i) => Math.abs(Math.log((1 + greatest) * (1 + column[i]))) < 0.3)) {
    const cause = `a return of ${greatest} beside one that undoes it means that a price jumps a hundredfold`;
    throw block.fault(jump, j, `${cause}. Put all the prices in one unit.`);
  }
}

/** The changes in a block of periods by factors, checked for what is often mistaken for them. */
export function readChanges(block: Block, fewestRows = LEAST_HISTORY_ROWS): Changes {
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
  const profiles = indices(0, columns).map((j) => profileOf(history, j));
  requireNoTotals(block, history, profiles);
  const notes = [...noteRowsOfZeros(block, history, profiles), ...requireNoLevels(block, profiles)];
  profiles.forEach((profile, j) => requireSound(block, history, j, profile));
  const stale = profiles.findIndex(({ count, longestRunOfZeros }) => count > 0 && longestRunOfZeros >= LONG_RUN);
  if (stale >= 0) {
    const run = profiles[stale].longestRunOfZeros;
    notes.push(
      `${block.place(0, stale)}: this column has ${run} zeros in a row. If they are gaps, risk is understated.`,
    );
  }
  return { history, profiles, notes };
}
