import { type Block, indices } from "../../table/block";
import { mayBeBlank } from "../../values/cell";
import { mayBeDate, orderByDate } from "../../table/dates";
import { counted } from "../../values/counted";
import { Labelled } from "../../table/labelled";
import { filledRows, isBlank, isEmptyRow, lengthOf, rowsIn } from "../../table/padding";
import { stepsOf } from "../../table/steps";
import { isCode } from "../../values/words";

export const LEAST_HISTORY_ROWS = 20;

const DATE_HEADER =
  /^((trade|trading|business|value|price|as ?of|cob)[ _]?)?(date|dates|datum|fecha|datetime|timestamp)$/i;
const COUNTER_HEADER = /^(day|week|month|year|period|time|t|index|obs|observation|scenario|row|no\.?|#)$/i;
const SUMMARY = /^((grand |sub)?total|sum|mean|average|avg|median|min|max|count|st\.? ?d|standard dev|vol|varia)/i;
/** A count of periods from here up is a calendar: years, months such as 202401, or seconds since 1970. */
const EARLIEST_YEAR = 1900;
/** How many rows show what a column holds. */
const SAMPLE_ROWS = 40;
/** A first row of whole numbers this many times larger than any below them is a header of tickers. */
const HEADER_CONTRAST = 10;

/** A history's numbers, one row a period and oldest first. Without names, it may still have padding at its sides. */
export interface HistoryLayout {
  readonly table: Labelled;
  readonly notes: string[];
}

/** The numbers in the first rows of a column, a header apart. */
function sampleOf(body: Block, j: number): number[] {
  const { start } = filledRows(body);
  const cells = indices(start + 1, Math.min(body.rows, start + SAMPLE_ROWS)).map((i) => body.at(i, j));
  return cells.filter((cell) => !mayBeBlank(cell)).map(Number);
}

function holdsDates({ body, columnLabels }: Labelled, j: number, fewestRows: number): boolean {
  const sample = sampleOf(body, j);
  if (sample.length === 0 || 2 * sample.filter(mayBeDate).length <= sample.length) return false;
  if (DATE_HEADER.test(String(columnLabels?.at(j, 0)))) return true;
  // No change stays between 10,000 and 80,000, but an index level does; it is neither whole nor in order.
  const steps = stepsOf(sample);
  const inOrder = steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
  const whole = sample.every(Number.isInteger);
  return body.rows >= LEAST_HISTORY_ROWS ? inOrder || whole : body.rows >= fewestRows && inOrder && whole;
}

function countsPeriods({ body, columnLabels }: Labelled, j: number): boolean {
  const sample = sampleOf(body, j);
  if (sample.length < LEAST_HISTORY_ROWS / 2 || !sample.every(Number.isInteger)) return false;
  const steps = stepsOf(sample);
  const direction = Math.sign(steps[0]);
  const header = String(columnLabels?.at(j, 0));
  const named = COUNTER_HEADER.test(header) || DATE_HEADER.test(header);
  return direction !== 0 && steps.every((step) => (named ? Math.sign(step) : step) === direction);
}

function labelsAreDates({ rowLabels }: Labelled): boolean {
  if (!rowLabels) return false;
  const sample = rowLabels.select(indices(0, Math.min(rowLabels.rows, SAMPLE_ROWS))).column(0);
  return 2 * sample.filter(mayBeDate).length > sample.filter((cell) => !mayBeBlank(cell)).length;
}

/** Moves a column of serial numbers to the labels, and drops any that counts the periods; years run oldest first. */
export function withDatesAsLabels(table: Labelled, fewestRows = LEAST_HISTORY_ROWS): Labelled {
  const columns = indices(0, table.body.columns);
  const dates = columns.length > 1 ? columns.find((j) => holdsDates(table, j, fewestRows)) : undefined;
  const rest = columns.filter((j) => j !== dates && !countsPeriods(table, j));
  if (rest.length === columns.length || rest.length === 0) return table;
  const { body, rowLabels, columnLabels } = table.select(undefined, rest);
  const labels = dates === undefined || labelsAreDates(table) ? rowLabels : table.body.select(undefined, [dates]);
  const result = new Labelled(body, labels, columnLabels);
  const runsBackwards = (j: number): boolean => {
    const [first, second] = sampleOf(table.body, j);
    return second >= EARLIEST_YEAR && second < first;
  };
  const reversed = dates === undefined && columns.some((j) => !rest.includes(j) && runsBackwards(j));
  return reversed ? result.select(indices(0, body.rows).reverse()) : result;
}

export function isDated(table: Labelled): boolean {
  return table.body.rows >= LEAST_HISTORY_ROWS && labelsAreDates(table);
}

/** Whether the first row holds names made of digits: it has no date where the others do, or is unlike them. */
function startsWithCodes(table: Labelled): boolean {
  const { body, rowLabels } = table;
  const cells = body.row(0).filter((cell) => !mayBeBlank(cell));
  const areCodes = cells.every((cell) => isCode(cell) || (typeof cell === "string" && !/^[-+(]?[\d.,]/.test(cell)));
  if (rowLabels && labelsAreDates(table)) {
    const corner = rowLabels.at(0, 0);
    return !mayBeDate(corner) && (areCodes || DATE_HEADER.test(String(corner)));
  }
  if (!areCodes || new Set(cells).size < cells.length) return false;
  const towers = (j: number): boolean => {
    const below = body.column(j).slice(1).map(Number);
    const largest = below.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return largest > 0 && Number(body.at(0, j)) > HEADER_CONTRAST * largest && !below.every(Number.isInteger);
  };
  const below = sampleOf(body, body.columns - 1).filter((value) => !Number.isInteger(value));
  const areTenors = cells.length > 2 && stepsOf(cells.map(Number)).every((step) => step > 0);
  return (
    (areTenors && below.length >= 0.9 * Math.min(body.rows, SAMPLE_ROWS) - 1) || indices(0, body.columns).some(towers)
  );
}

function withHeaderOfCodes(table: Labelled): Labelled {
  const { start } = filledRows(table.body);
  const rest = table.select(indices(start, table.body.rows));
  const fits = !table.columnLabels && rest.body.rows > 1 && startsWithCodes(rest);
  return fits ? rest.withFirstRowAsHeader().withoutGaps() : table;
}

/** Leaves out titles and footnotes, rows of totals and averages, and rows that are surely blank, such as holidays. */
function withoutOtherRows(table: Labelled, dated: boolean, notes: string[]): Labelled {
  const { body, rowLabels } = table;
  // Labels such as "Day 1" and "Day 2" differ only in their digits; a title is unlike them.
  const stem = (i: number): string => String(rowLabels?.at(i, 0)).replace(/\d+/g, "");
  const isRemark = (i: number): boolean => {
    const label = rowLabels?.at(i, 0);
    if (typeof label !== "string" || mayBeDate(label)) return false;
    return SUMMARY.test(label) || (isEmptyRow(body, i) && (dated || stem(i) !== stem(body.rows >> 1)));
  };
  let [start, end] = [0, body.rows];
  while (start < end && isRemark(start)) start++;
  while (end > start && isRemark(end - 1)) end--;
  const summaries = [...indices(0, start), ...indices(end, body.rows)].filter((i) => !isEmptyRow(body, i)).length;
  if (summaries > 0) notes.push(`${body.name}: ${counted(summaries, "row")} of totals or statistics left out.`);
  const rows = indices(start, end).filter((i) => !isEmptyRow(body, i, isBlank));
  const holidays = end - start - rows.length;
  if (dated && holidays > 0) notes.push(`${body.name}: ${counted(holidays, "date")} without numbers left out.`);
  return table.select(rows);
}

/** The first date of a table of prices has no change. Its row is often left blank, which may arrive as zeros. */
function withoutOpeningRow(table: Labelled, notes: string[]): Labelled {
  const { body } = table;
  if (body.columns < 2 || body.rows === 0 || !isEmptyRow(body, 0)) return table;
  const later = indices(1, body.rows);
  if (later.some((i) => isEmptyRow(body, i))) return table;
  notes.push(`${body.name}: the oldest date, whose changes are all 0, is taken as empty and left out.`);
  return table.select(later);
}

/** Labels such as `2024 Q1` are not read as dates, but their years can show that the newest comes first. */
function requireYearsInOrder(labels: Block): void {
  if (labels.rows === 0) return;
  const yearAt = (i: number): number => Number(/(?:^|\D)((?:19|20)\d\d)(?!\d)/.exec(String(labels.at(i, 0)))?.[1]);
  if (yearAt(0) > yearAt(labels.rows - 1)) {
    throw labels.fault(0, 0, "the newest row seems to come first. Sort the rows oldest first, or give them dates.");
  }
}

/** Finds the periods in a table whose dates, if any, are its labels. */
export function layOutHistory(read: Labelled): HistoryLayout {
  const notes: string[] = [];
  const headed = withHeaderOfCodes(read.withoutGaps());
  const dated = labelsAreDates(headed);
  const table = withoutOtherRows(headed, dated, notes);
  const { body, rowLabels } = table;
  if (dated && rowLabels) return { table: withoutOpeningRow(table.select(orderByDate(rowLabels, 0)), notes), notes };
  if (rowLabels) {
    requireYearsInOrder(rowLabels);
    notes.push(`${body.name}: its row labels are not dates, so the rows are taken as oldest first.`);
    return { table, notes };
  }
  // Where blanks arrive as blanks, zeros are values.
  const filled = body.rows < headed.body.rows ? { start: 0, end: body.rows } : filledRows(body);
  const padding = body.rows - lengthOf(filled);
  if (padding > 0)
    notes.push(`${body.name}: ${counted(padding, "row")} of zeros at its ends taken as empty and left out.`);
  return { table: table.select(rowsIn(filled)), notes };
}
