import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { Block } from "./block";
import { asRange } from "./scan";
import { type Argument, type Cell, mayBeBlank, plainCell, type Range } from "../values/cell";
import { parseNumber } from "../values/number-text";
import { isOreFactor } from "../values/factor-key";

/** The comma comes last because it also stands inside numbers and dates. */
export const DELIMITERS: readonly string[] = ["\t", ";", "|", ","];

/** The cells of an argument that holds a table, which may have been pasted as lines of text. */
export function scanTable(name: string, argument: Argument, delimiters: readonly string[] = DELIMITERS): Block {
  return Block.of(name, splitLines(name, argument, delimiters));
}

/**
 * The argument as a table. A text file that was pasted with each line in one cell, or all in one cell, is split into
 * fields; rows keep their numbers. Any other range comes back as it is.
 */
function splitLines(name: string, argument: Argument, delimiters: readonly string[]): Range {
  const range = asRange(name, argument);
  const lines = linesOf(range);
  if (!lines) return range;
  const filled = lines.filter((line) => line !== "");
  const splittable = filled.filter((line) => parseNumber(line) === undefined);
  const linesWith = (each: string): string[] =>
    splittable.filter((line) => (each === " " ? /\s/.test(line) : line.includes(each)));
  const delimiter = delimiters.find((each) => 2 * linesWith(each).length > filled.length);
  if (delimiter === undefined) return range;

  const typical = linesWith(delimiter);
  const width = fieldsOf(typical[typical.length >> 1], delimiter).length;
  const rows: string[][] = [];
  let cells = 0;
  for (const line of lines) {
    const opened = line.split('"');
    if (opened.length % 2 === 0 && opened[opened.length - 1].includes(delimiter)) {
      throw new InputError(`${name}, row ${rows.length + 1}: a quotation mark is not closed. Mend the line.`);
    }
    const fields = fieldsOf(line, delimiter);
    // A file may separate some lines with tabs and others with blanks.
    const others = fields.length > 1 ? [] : delimiters.map((each) => fieldsOf(line, each));
    rows.push(others.find(({ length }) => length === width) ?? fields);
    cells += rows[rows.length - 1].length;
    // Whoever reads the range next refuses it.
    if (cells > LIMITS.cellsIn) break;
  }
  return rows;
}

/** Each row's text, if no row holds anything else. Leading delimiters count, so lines are not trimmed. */
function linesOf(range: Range): string[] | undefined {
  const lines: string[] = [];
  for (const row of range) {
    const [only = "", another] = row.filter((cell) => !mayBeBlank(plainCell(cell)));
    const cell: Cell = plainCell(only);
    if (another !== undefined || typeof cell === "number") return undefined;
    lines.push(typeof only === "string" ? only : typeof cell === "string" ? cell : "");
  }
  return lines.length === 1 ? lines[0].split(/\r\n?|\n/) : lines;
}

/** Delimiters inside double quotes do not split. */
function fieldsOf(line: string, delimiter: string): string[] {
  const fields = [""];
  const tidy = delimiter === " " ? line.trim().replace(/\s+/g, " ") : line;
  tidy.split('"').forEach((part, k) => {
    const [first, ...rest] = k % 2 === 1 ? [part] : part.split(delimiter);
    fields[fields.length - 1] += first;
    for (const field of rest) fields.push(field);
  });
  return fields;
}

/** Whether the cell holds a whole line of data, among rows that were split. */
export function isUnsplitLine(cell: Cell): boolean {
  if (typeof cell !== "string" || cell.startsWith("#")) return false;
  const fields = cell.split(/[\t;|,]/).filter(Boolean);
  return isOreFactor(cell) || (fields.length >= 3 && parseNumber(fields[fields.length - 1].trim()) !== undefined);
}

/** An empty row, a comment, or a note of one cell. */
export function isRemark(cells: readonly Cell[]): boolean {
  const [first, second] = cells.filter((cell) => !mayBeBlank(cell));
  if (typeof first !== "string") return first === undefined;
  return first.startsWith("#") || (second === undefined && !isUnsplitLine(first));
}
