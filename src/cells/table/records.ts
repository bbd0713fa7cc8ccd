import { type Block, indices } from "./block";
import { headingKey } from "./header";
import { isRemark } from "./lines";
import { FILLED, NUMBER, VALUE, WORD } from "./scan";
import { Table } from "./table";

/** A statement has a few dozen sections. Beyond this many, a row of known words is taken for a record. */
const MOST_SECTIONS = 100;

/** What a reader knows of its headings, as `headingKey` spells them. */
export interface RecordHints {
  isHeading(key: string): boolean;
  /** How many of them make a row a header. */
  readonly fewest: number;
}

/**
 * Lays out a list with a header and a row a record, such as positions or hedges. There is a table for each different
 * header, in the range's order, and none if there is no header. Every column with a heading or a value is in the body;
 * titles, notes, empty rows and repeats of the header are not.
 */
export function layOutRecords(cells: Block, { isHeading, fewest }: RecordHints): Table[] {
  const sections = new Map<string, { header: number; rows: number[] }>();
  let rows: number[] | undefined;
  for (let i = 0; i < cells.rows; i++) {
    if (!cells.has(i, FILLED)) continue;
    // A heading may be a number, as a year is, but a record is mostly numbers.
    const keys = cells.count(i, WORD) >= fewest && !(rows && cells.has(i, NUMBER)) ? cells.row(i).map(headingKey) : [];
    const text = keys.join();
    if (sections.size < MOST_SECTIONS && new Set(keys.filter(isHeading)).size >= fewest && !sections.has(text)) {
      sections.set(text, { header: i, rows: [] });
    }
    const section = sections.get(text);
    if (section) rows = section.rows;
    else if (cells.has(i, VALUE) || !isRemark(cells.row(i))) rows?.push(i);
  }
  return [...sections.values()].map(({ header, rows }) => {
    const table = Table.of(cells).select([header, ...rows]);
    const sideways = table.body.transposed();
    const columns = indices(0, cells.columns).filter((j) => sideways.has(j, FILLED));
    return table.select(undefined, columns).withHeader([0], 0);
  });
}
