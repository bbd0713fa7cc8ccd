import { LIMITS } from "../../engine/limits";
import { asRange } from "../block";
import { type Argument, type Cell, mayBeBlank, plainCell, type Range } from "../cell";
import { parseNumber } from "../number-text";

/** The comma comes last because it also stands inside numbers and dates. */
export const DELIMITERS: readonly string[] = ["\t", ";", "|", ","];

/**
 * The argument as a table. A text file that was pasted with each line in one cell, or all in one cell, is split into
 * fields; rows keep their numbers. Any other range comes back as it is.
 */
export function splitLines(name: string, argument: Argument, delimiters: readonly string[] = DELIMITERS): Range {
  const range = asRange(name, argument);
  const lines = linesOf(range);
  if (!lines) return range;
  const filled = lines.filter((line) => line !== "");
  const splittable = filled.filter((line) => parseNumber(line) === undefined);
  const delimiter = delimiters.find(
    (each) => 2 * splittable.filter((line) => line.includes(each)).length > filled.length,
  );
  if (delimiter === undefined) return range;

  const rows: string[][] = [];
  let cells = 0;
  for (const line of lines) {
    rows.push(fieldsOf(delimiter === " " ? line.trim().replace(/\s+/g, " ") : line, delimiter));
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
  line.split('"').forEach((part, k) => {
    const [first, ...rest] = k % 2 === 1 ? [part] : part.split(delimiter);
    fields[fields.length - 1] += first;
    for (const field of rest) fields.push(field);
  });
  return fields;
}
