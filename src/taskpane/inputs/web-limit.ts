import type { Range } from "../../cells/values/cell";
import { formatNumber } from "../display/format";

/** Beyond this in a call's arguments, a cell in Excel on the web stays busy (OfficeDev/office-js, issue 4654). */
const MOST_BYTES = 5_000_000;
const ROWS_SAMPLED = 40;

/** About how many bytes of JSON Excel sends for a range, judged from rows spread over it. */
export function bytesOf(range: Range): number {
  const stride = Math.ceil(range.length / ROWS_SAMPLED);
  const sample = range.filter((_, i) => i % stride === 0);
  return (JSON.stringify(sample).length * range.length) / sample.length;
}

/** The pane has no such limit, and so may show figures that the cell never will. */
export function webLimitNotes(ranges: readonly Range[]): string[] {
  const bytes = ranges.reduce((sum, range) => sum + bytesOf(range), 0);
  if (bytes <= MOST_BYTES) return [];
  return [
    `These inputs take about ${formatNumber(bytes / 1e6, 2)} MB. Excel on the web leaves a cell at #BUSY! beyond 5 MB: use fewer cells or digits, or the desktop.`,
  ];
}
