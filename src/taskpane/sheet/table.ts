import type { ResultTable } from "../../cells/values/cell";
import { columnName } from "../../workbook/address";
import { blockOf, formula, type Part, type Placed } from "../../workbook/layout";
import type { Entry } from "../../workbook/workbook";
import { numberFormatFor } from "../display/format";
import { extent } from "../display/ticks";

/** A result as it goes on a sheet: under a title, with its numbers formatted and its columns wide enough. */
export interface SheetTable {
  /** For a new sheet. */
  readonly name: string;
  readonly title: string;
  /** What it shows, from which the formats and widths follow. The first row is its header, unless `header` is given. */
  readonly cells: ResultTable;
  readonly header?: readonly string[];
  /** The formula that spills `cells` on a sheet, or one for each of some cells. Without either they are values. */
  readonly spill?: (sheet: string) => string;
  readonly formulaAt?: (row: number, column: number, sheet: string) => string | undefined;
  /** Number formats by column, where the size of the numbers is no guide. */
  readonly formats?: Readonly<Record<number, string>>;
  /** Whether each row is a figure of its own kind, as in a report, so that no format suits a whole column. */
  readonly isByRow?: boolean;
}

/** Where the header stands, counted from 0, below the title and a note. */
export const HEADER_ROW = 2;

const [NARROWEST, WIDEST] = [10, 48];

export function tableBlock(table: SheetTable): Placed {
  const { title, cells, header, spill, formulaAt } = table;
  const [heads, ...body] = header ? [[...header], ...cells] : cells;
  const at = (row: number, column: number): string => `${columnName(column)}${HEADER_ROW + 1 + row}`;
  const first = header ? 1 : 0;
  const looks: Part[] = [];
  const widths = heads.map((head, j) => {
    const numbers = body.map((row) => row[j]).filter((cell) => typeof cell === "number");
    const numberFormat = table.formats?.[j] ?? formatOf(numbers);
    if (numbers.length > 0) looks.push({ at: `${at(0, j)}:${at(body.length, j)}`, align: "right" });
    if (numbers.length > 0 && !table.isByRow) looks.push({ at: `${at(1, j)}:${at(body.length, j)}`, numberFormat });
    const lengths = body.map(({ [j]: cell = "" }, i) => {
      const own = typeof cell === "number" && table.isByRow ? formatOf([cell]) : numberFormat;
      // In the last column a sentence can run on to the right.
      const wraps = j < heads.length - 1;
      const isSentence = j > 0 && typeof cell === "string" && cell.length > WIDEST;
      if (isSentence) looks.push({ at: at(i + 1, j), align: "left", wraps });
      else if (typeof cell === "number" && table.isByRow) looks.push({ at: at(i + 1, j), numberFormat: own });
      return isSentence && !wraps ? 0 : lengthOf(cell, own);
    });
    return Math.max(NARROWEST, Math.ceil(1.1 * String(head).length) + 2, Math.min(WIDEST, extent(lengths).high + 2));
  });
  const note = spill || formulaAt ? "Live: it follows its inputs." : "Values as they stood when inserted.";
  return ({ sheet }) => {
    const entryAt = (cell: ResultTable[number][number], i: number, j: number): Entry => {
      const text = formulaAt?.(i, j, sheet);
      return text ? formula(text) : cell instanceof Error ? "" : cell;
    };
    const entries = spill
      ? [[formula(spill(sheet), cells.length, cells[0].length)]]
      : cells.map((row, i) => row.map((cell, j) => entryAt(cell, i, j)));
    const parts: Part[] = [
      { at: "A1", cells: [[title]], role: "title" },
      { at: "A2", cells: [[note]], role: "note" },
      { at: `${at(0, 0)}:${at(0, heads.length - 1)}`, cells: header && [header], role: "heading" },
      { at: at(first, 0), cells: entries },
    ];
    return blockOf([...parts, ...looks], widths);
  };
}

function formatOf(numbers: readonly number[]): string {
  return numbers.every(Number.isInteger) ? "#,##0" : numberFormatFor(extent(numbers.map(Math.abs)).high);
}

/** At least the characters that a cell takes under a number format: its digits, separators and sign. */
function lengthOf(cell: ResultTable[number][number], format: string): number {
  if (typeof cell !== "number") return cell instanceof Error ? 0 : String(cell).length;
  return format.startsWith("#")
    ? Math.round(cell).toLocaleString("en-US").length + format.length - "#,##0".length
    : format.length + 1;
}
