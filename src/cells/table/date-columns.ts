import { serialOfMonthCode, SERIALS } from "../values/dates";
import { DATE_HEADING } from "../values/labels";
import { type Block, indices } from "./block";
import { stepsOf } from "./dates";
import { headingKey } from "./header";
import { filledRows } from "./padding";
import { DATE, EMPTY, FILLED, NUMBER } from "./scan";

/** How many rows show what a column holds: enough to outweigh a preamble. */
const SAMPLE_ROWS = 100;
/** Without a heading to say so, fewer whole numbers than this may be in order by chance. */
export const CONVINCING_RUN = 20;
const DAYS_IN_A_MONTH = 31;

export interface DateHints {
  /** Whether the other numbers are levels, such as an index, and so may look like serial numbers. No change does. */
  readonly areLevels: boolean;
  /** How many dates it takes where no heading says that they are dates. Fewer may be the names of futures. */
  readonly fewest: number;
}

/** The surest first. */
const EVIDENCE = ["said", "in order", "whole"] as const;

/** The day that a number may stand for, as a serial number, or as 20240131 or 202401; and otherwise NaN. */
function serialAt(block: Block, i: number, j: number): number {
  const value = block.value(i, j);
  return value >= SERIALS.low ? (block.date(i, j).dayFirst ?? serialOfMonthCode(value) ?? NaN) : NaN;
}

export function looksLikeDate(block: Block, i: number, j: number): boolean {
  return block.is(i, j, DATE) || !Number.isNaN(serialAt(block, i, j));
}

function datedRows(sample: Block, j: number): number[] {
  const rows: number[] = [];
  for (let i = 0; i < sample.rows; i++) if (looksLikeDate(sample, i, j)) rows.push(i);
  return rows;
}

function evidenceOfDates(sample: Block, j: number, hints: DateHints): (typeof EVIDENCE)[number] | undefined {
  const dated = datedRows(sample, j);
  const column = sample.transposed();
  const filled = column.select([j], indices(dated[0], sample.rows)).count(0, FILLED);
  if (2 * dated.length <= Math.max(filled, column.count(j, NUMBER))) return undefined;
  if (indices(0, dated[0]).some((i) => DATE_HEADING.test(headingKey(sample.at(i, j))))) return "said";
  if (dated.length < hints.fewest) return undefined;
  const serials = dated.map((i) => serialAt(sample, i, j)).filter((serial) => !Number.isNaN(serial));
  if (2 * serials.length < dated.length) return "said";
  if (sample.columns === 1) return undefined;

  const steps = stepsOf(serials);
  const [rising, falling] = [steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length];
  const inOrder = Math.min(rising, falling) <= steps.length / CONVINCING_RUN && rising + falling > 0;
  const [areWhole, isLong] = [serials.every(Number.isInteger), serials.length >= CONVINCING_RUN];
  if (!inOrder) return !hints.areLevels && areWhole && isLong ? "whole" : undefined;
  if (!hints.areLevels) return areWhole || isLong ? "in order" : undefined;
  const areClose = steps.every((step) => Math.abs(step) <= DAYS_IN_A_MONTH);
  return (isLong ? areWhole || j === 0 : areWhole && j === 0 && areClose) ? "in order" : undefined;
}

/** Whether the column is a matrix's: dates are the names that head the columns, or it mirrors its first row. */
function belongsToMatrix(block: Block, sample: Block, j: number): boolean {
  const cells = sample.column(j);
  const top = cells.findIndex((_, i) => looksLikeDate(sample, i, j));
  if (
    j + 2 < sample.columns &&
    [0, 1, 2].every((k) => sample.is(top, j + k, DATE) && !sample.is(sample.rows >> 1, j + k, DATE))
  )
    return true;
  const own = new Set(cells.slice(top).filter(Boolean));
  if (indices(0, top).some((i) => new Set(sample.row(i).filter((cell) => own.has(cell))).size > 2)) return true;
  const [rows, columns] = [filledRows(block), filledRows(block.transposed())];
  const size = columns.end - j;
  const first = rows.end - size;
  const isMirrored = (k: number): boolean =>
    block.is(first, j + k, EMPTY) || block.value(first, j + k) === block.value(first + k, j);
  return size > 2 && first >= 0 && first <= rows.start + top && indices(0, size).every(isMirrored);
}

/** The columns that hold dates, leftmost first. Numbers count only under a heading, or where no series could be so. */
export function findDateColumns(block: Block, hints: DateHints): number[] {
  const { start, end } = filledRows(block);
  const sample = block.select(indices(start, Math.min(end, start + SAMPLE_ROWS)));
  const all = indices(0, block.columns).filter((j) => datedRows(sample, j).length > 0);
  const evidence = all.map((j) => evidenceOfDates(sample, j, hints));
  const best = EVIDENCE.find((each) => evidence.includes(each));
  const first = all[evidence.indexOf(best)];
  if (!best || (!hints.areLevels && belongsToMatrix(block, sample, first))) return [];
  if (all.length === 1) return all;
  // A series' own dates may have no heading, but they are mostly those of the first.
  const days = new Set(indices(0, sample.rows).map((i) => serialAt(sample, i, first)));
  days.delete(NaN);
  const sharesDays = (j: number): boolean => {
    const shared = indices(0, sample.rows).filter((i) => days.has(serialAt(sample, i, j))).length;
    return 2 * shared > sample.transposed().count(j, NUMBER);
  };
  return all.filter((j, k) => j === first || (evidence[k] === best && best !== "whole") || sharesDays(j));
}
