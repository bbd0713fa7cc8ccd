/**
 * A range as Excel passes it. A cell is a number, text, a Boolean, a blank (`null`, `""` or, on the desktop, 0), or
 * an object for an error, a formatted number or an entity.
 */
export type Range = readonly (readonly unknown[])[];

/** A worksheet argument: `null` or `undefined` when it is omitted. */
export type Argument = Range | null | undefined;

/** What a worksheet function returns. An `Error` stands for one cell of a spill that has no value. */
export type ResultTable = (number | string | boolean | Error)[][];

/** An error value among the inputs, such as `#N/A`. */
export class ErrorCell {
  constructor(readonly code: string) {}

  toString(): string {
    return this.code;
  }
}

/** A cell without its host's wrapping: text is trimmed and never empty, numbers are finite, a blank is `null`. */
export type Cell = number | string | boolean | null | ErrorCell;

const ERROR_TEXT = /^#(N\/A\b.*|[A-Z][A-Z_/0 ]*[!?]|GETTING_DATA|NV|N\/[BD]|#+)$/i;
const INVISIBLE = /[\u200b-\u200f\u2060\ufeff]/g;
const SERIAL_OF_1970 = 25_569;
const MILLISECONDS_A_DAY = 86_400_000;

/** Excel's serial number for a time in milliseconds since 1970. */
export function serialOfTime(time: number): number {
  return SERIAL_OF_1970 + time / MILLISECONDS_A_DAY;
}

export function timeOfSerial(serial: number): number {
  return (serial - SERIAL_OF_1970) * MILLISECONDS_A_DAY;
}

export function plainCell(raw: unknown): Cell {
  if (typeof raw === "number") return Number.isFinite(raw) ? raw : new ErrorCell("#NUM!");
  if (raw === null || raw === undefined) return null;
  if (typeof raw === "boolean") return raw;
  if (typeof raw === "string") {
    const text = raw.replace(INVISIBLE, "").trim();
    return text === "" ? null : ERROR_TEXT.test(text) ? new ErrorCell(text) : text;
  }
  if (raw instanceof Date) return plainCell(serialOfTime(raw.getTime()));
  return unwrap(raw);
}

/** Excel's data types carry `type` and `basicValue`; a `CustomFunctions.Error` carries `code`. */
function unwrap(raw: object): Cell {
  const { type, basicValue, code, text } = raw as Record<string, unknown>;
  if (type === "Empty") return null;
  // An entity, such as a stock, stands for its displayed text; its basic value is always #VALUE!.
  if (typeof text === "string") return plainCell(text);
  if (type !== "Error" && ["number", "string", "boolean"].includes(typeof basicValue)) return plainCell(basicValue);
  const shown = basicValue ?? code;
  return new ErrorCell(typeof shown === "string" ? shown : "#VALUE!");
}

/** Whether the cell could be a blank, which desktop Excel passes as 0. */
export function mayBeBlank(cell: Cell): cell is null | 0 {
  return cell === null || cell === 0;
}

const LONGEST_QUOTE = 40;

/** A cell as a message shows it. */
export function showCell(cell: Cell): string {
  if (cell === null) return "a blank";
  if (cell instanceof ErrorCell) return `the error ${cell.code.slice(0, LONGEST_QUOTE)}`;
  if (typeof cell === "string") return `"${cell.length > LONGEST_QUOTE ? `${cell.slice(0, LONGEST_QUOTE)}…` : cell}"`;
  return String(cell).toUpperCase();
}

/** A count as a message shows it, with thousands separated. */
export function showCount(count: number): string {
  return count.toLocaleString("en-US");
}
