import { type Block, indices } from "./block";
import { type Cell, showCell } from "../values/cell";

/** A title, the lines under it and a report's preamble take no more rows than this, empty ones apart. */
const MOST_ROWS_ABOVE = 30;
const LONGEST_HEADING = 200;

/** What identifies a heading: its letters and digits, without accents or a unit in brackets. */
export function headingKey(cell: Cell): string {
  if (typeof cell !== "string") return "";
  const text = cell.slice(0, LONGEST_HEADING).normalize("NFKD").toLowerCase().replaceAll("ł", "l");
  return text.replace(/\([^)]*\)|\[[^\]]*\]|\bin ?%/g, "").replace(/[^\p{L}\p{N}]/gu, "");
}

/** The first of the top rows with the most known headings, if it has at least `fewest`. */
export function findHeader(block: Block, isKnown: (key: string) => boolean, fewest: number): number | undefined {
  const top = indices(0, Math.min(block.rows, MOST_ROWS_ABOVE + 1));
  const counts = top.map((i) => new Set(block.row(i).map(headingKey).filter(isKnown)).size);
  const most = Math.max(...counts);
  return most >= fewest ? counts.indexOf(most) : undefined;
}

/** The column of `header` (a row of the block) under the surest of these headings. Two of that heading are refused. */
export function findColumn(block: Block, header: number, names: readonly string[]): number | undefined {
  const keys = block.row(header).map(headingKey);
  const name = names.find((each) => keys.includes(each));
  if (name === undefined) return undefined;
  const [first, last] = [keys.indexOf(name), keys.lastIndexOf(name)];
  if (first === last) return first;
  throw block.fault(
    header,
    last,
    `a second column is headed ${showCell(block.at(header, last))}. Rename or remove one.`,
  );
}
