import { showCell } from "../values/cell";
import { isGap } from "../values/gaps";
import { DATE_HEADING, NAME_HEADINGS, SUMMARY } from "../values/labels";
import { type Block, indices } from "./block";
import { withoutDateLines } from "./captions";
import { type DateHints, findDateColumns, looksLikeDate } from "./date-columns";
import { headingKey } from "./header";
import { filledRows, isEmptyRow } from "./padding";
import { FILLED, NUMBER, TEXT, VALUE, WORD } from "./scan";
import type { Table } from "./table";

/** A price with its currency's code is a number that cannot be read, not a label. */
const NUMBER_WITH_CODE = /^([A-Z]{3} ?[\d.,]*[.,]\d+|[\d.,]+ ?[A-Z]{3})$/;
/** A title, a preamble and a header take no more rows than this. */
const MOST_HEADER_ROWS = 30;
/** So many rows, evenly spread, show whether a column holds labels. */
const SAMPLE_ROWS = 50;

function isLabel(block: Block, i: number, j: number): boolean {
  return block.is(i, j, TEXT) && !isGap(block.at(i, j)) && !NUMBER_WITH_CODE.test(String(block.at(i, j)));
}

/** The columns in which labels outnumber all else. */
function labelColumns(dated: Block): number[] {
  const step = Math.ceil(dated.rows / SAMPLE_ROWS);
  const rows = dated.select(indices(0, Math.ceil(dated.rows / step), step));
  const sideways = rows.transposed();
  return indices(0, rows.columns).filter((j) => {
    const words = sideways.count(j, TEXT);
    if (words === 0 || 2 * words < sideways.count(j, FILLED)) return false;
    const labels = indices(0, rows.rows).filter((i) => isLabel(rows, i, j)).length;
    return labels > 0 && labels >= sideways.count(j, NUMBER) && 2 * labels >= words;
  });
}

/** The dates that count: the first that change, and any others that have series of their own beside them. */
function datesInUse(dated: Block, columns: readonly number[], series: readonly number[]): number[] {
  if (columns.length === 1) return [...columns];
  const varies = (j: number): boolean => dated.column(j).some((cell) => cell !== dated.at(0, j));
  const moving = columns.filter(varies);
  if (moving.length < 2) return [moving[0] ?? columns[0]];
  const standAfter = series[0] < moving[0] && series[series.length - 1] < moving[moving.length - 1];
  const hasSeriesBetween = (k: number): boolean => series.some((j) => j > moving[k - 1] && j < moving[k]);
  return moving.filter((j, k) => k === 0 || (hasSeriesBetween(k) && (standAfter || series.some((other) => other > j))));
}

/** What a row without a date is, if it has numbers. A `period` stays in the body, to be refused for lack of one. */
function roleOfUndated(values: Block, i: number, label: string, next?: number): "period" | "header" | "remark" {
  if (SUMMARY.test(label)) return "remark";
  if (next === undefined) return label === "" || /\d/.test(label) ? "period" : "remark";
  if (DATE_HEADING.test(label) || [...NAME_HEADINGS, "code", "id"].includes(label)) return "header";
  const numbers = indices(0, values.columns).filter((j) => values.is(i, j, NUMBER));
  const isUnderNames = i > 0 && numbers.every((j) => isLabel(values, i - 1, j));
  if (/^\D+$/.test(label) && isUnderNames) return "remark";
  // Tickers such as 7203 are whole numbers, and unlike the prices or changes below them.
  const isLikeNext = (j: number): boolean => Math.abs(Math.log2(values.value(i, j) / values.value(next, j))) < 1;
  const areCodes = numbers.every((j) => Number.isInteger(values.value(i, j)) && values.value(i, j) > 0);
  return areCodes && !(isUnderNames && numbers.every(isLikeNext)) ? "header" : "period";
}

/** Files pasted one under another repeat their header. Rows under a different one are other series. */
function requireSameHeader(values: Block, header: number, repeats: readonly number[]): void {
  for (const i of header < 0 ? [] : repeats) {
    const known = new Set(values.row(header).filter(Boolean));
    const j = values.row(i).findIndex((cell, k) => known.has(cell) && cell !== values.at(header, k));
    if (j < 0) continue;
    const cause = `${showCell(values.at(i, j))} heads another column here than above`;
    throw values.fault(i, j, `${cause}. Put the columns in one order, under one header.`);
  }
}

/** Lays out a table whose body is its dated rows, if it has dates. Which row of the header names the series is open. */
export function byDates(whole: Table, hints: DateHints): Table | undefined {
  const table = withoutDateLines(whole);
  const cells = table.body;
  const dateColumns = findDateColumns(cells, hints);
  if (dateColumns.length === 0) return undefined;
  const all = indices(0, cells.rows);
  const isDated = new Array<boolean>(cells.rows).fill(false);
  for (const j of dateColumns) for (const i of all) isDated[i] ||= looksLikeDate(cells, i, j);
  const dated = cells.select(all.filter((i) => isDated[i]));
  const labels = [...new Set([...dateColumns, ...labelColumns(dated)])].sort((a, b) => a - b);
  // Where the numbers stand to the right of their labels, all to the left of those is padding.
  const filled = filledRows(dated.transposed());
  const left = labels.includes(filled.start) && !labels.includes(filled.end - 1) ? filled.start : 0;
  const columns = indices(0, cells.columns).filter(
    (j) => !labels.includes(j) && (j >= left || !isEmptyRow(cells.transposed(), j)),
  );
  const series = columns.filter((j) => !isEmptyRow(dated.transposed(), j));
  const used = datesInUse(dated, dateColumns, series);

  const values = cells.select(undefined, columns);
  const role = (i: number, next?: number): string => roleOfUndated(values, i, headingKey(cells.at(i, used[0])), next);
  const isHeading = (i: number): boolean => !values.has(i, NUMBER) && values.has(i, WORD);
  const isUnderHeader = (i: number): boolean => i > 0 && values.count(i - 1, WORD) >= Math.max(1, series.length);
  let start = all.find((i) => isDated[i] && values.has(i, NUMBER)) ?? isDated.indexOf(true);
  const isPeriodAbove = (i: number): boolean =>
    isDated[i] ? !isHeading(i) || isUnderHeader(i) : values.has(i, NUMBER) && role(i, i + 1) === "period";
  while (start > 0 && isPeriodAbove(start - 1)) start--;
  const last = isDated.lastIndexOf(true);
  // What follows another header, such as the years under a table of months, is another table.
  const end = all.find((i) => i > last && isHeading(i)) ?? cells.rows;

  const isPeriod = (i: number): boolean =>
    isDated[i] || (values.has(i, NUMBER) && (i < last || (i < end && role(i) === "period")));
  const header = indices(Math.max(0, start - MOST_HEADER_ROWS), start).filter(
    (i) => cells.has(i, FILLED) && (!values.has(i, NUMBER) || role(i, start) === "header"),
  );
  const repeats = indices(start, last).filter((i) => !isDated[i] && isHeading(i));
  requireSameHeader(values, header.findLast(isHeading) ?? -1, repeats);
  // Names may stand under the series instead.
  const isFooter = end < cells.rows && !header.some(isHeading) && values.count(end, WORD) === series.length;
  if (isFooter && series.length > 1 && !values.has(end, VALUE)) header.push(end);

  return table
    .select(header.concat(all.slice(start).filter(isPeriod)), [...labels, ...columns])
    .withHeader(indices(0, header.length), undefined)
    .withLabels(indices(0, labels.length), undefined)
    .usingDates(used.map((j) => labels.indexOf(j)));
}
