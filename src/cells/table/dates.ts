import { type Block, indices } from "./block";
import { type Cell, mayBeBlank, serialOfTime, showCell } from "../values/cell";

/** Serial numbers from 1927 to 2119 are taken for dates. */
const SERIALS = { low: 10_000, high: 80_000 };
const LONGEST_DATE = 60;
/** Excel's own rule for years of two digits: 29 is 2029 and 30 is 1930. */
const CENTURY_PIVOT = 30;
/** In English, German, French, Spanish, Italian and Dutch, without accents. */
const MONTHS = [
  "january januar janvier enero gennaio januari",
  "february februar fevrier febrero febbraio februari",
  "march marz mrz mars marzo maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio mei",
  "june juni juin junio giugno",
  "july juli juillet julio luglio",
  "august aout agosto augustus",
  "september septembre septiembre settembre",
  "october oktober octobre octubre ottobre",
  "november novembre noviembre",
  "december dezember decembre diciembre dicembre",
].map((names) => names.split(" "));
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME = /(?:t|,? )(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/;

/** A date's serial number if the day comes first and if the month does: equal unless the text leaves it open. */
interface Readings {
  readonly dayFirst?: number;
  readonly monthFirst?: number;
}

function serialOf(year: number, month: number, day: number): number | undefined {
  const full = year >= 100 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  const date = new Date(Date.UTC(full, month - 1, day));
  const exists = full >= 1900 && full < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? serialOfTime(date.getTime()) : undefined;
}

function certain(serial: number | undefined): Readings {
  return { dayFirst: serial, monthFirst: serial };
}

function monthNumber(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((names) => names.some((name) => name.startsWith(word))) + 1;
}

function readCalendarDay(text: string): Readings {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  const parts = compact?.slice(1) ?? text.replace(/(\d)(st|nd|rd|th)\b/, "$1").match(/\d+|[a-z]+|[^\s,./-]/g) ?? [];
  const [a, b, c] = parts.map((part) => (/^\d/.test(part) ? Number(part) : monthNumber(part)));
  const shape = parts.map((part) => (/^\d{4}$/.test(part) ? "Y" : /^\d\d?$/.test(part) ? "9" : "M")).join("");
  if (/^Y[9M]9$/.test(shape)) return certain(serialOf(a, b, c));
  if (/^9M[9Y]$/.test(shape)) return certain(serialOf(c, b, a));
  if (/^M9[9Y]$/.test(shape)) return certain(serialOf(c, a, b));
  if (shape === "MY" || /^\d\d?\/\d{4}$/.test(text)) return certain(serialOf(b, a, 1));
  if (/^\d{4}[-/]\d\d$/.test(text)) return certain(serialOf(a, b, 1));
  if (!/^\d\d?([./-]) ?\d\d?\1 ?(\d\d|\d{4})$/.test(text)) return {};
  return { dayFirst: serialOf(c, b, a), monthFirst: serialOf(c, a, b) };
}

function readingsOf(cell: Cell): Readings {
  if (typeof cell === "number") {
    if (cell >= SERIALS.low && cell <= SERIALS.high) return certain(cell);
    return Number.isInteger(cell) && cell > 1e7 && cell < 1e8 ? readCalendarDay(String(cell)) : {};
  }
  if (typeof cell !== "string" || cell.length > LONGEST_DATE) return {};
  if (!/\d/.test(cell)) return {};
  if (/^\d{5}(\.\d+)?$/.test(cell)) return readingsOf(Number(cell));
  const text = cell
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\u0300-\u036f日]/g, "")
    .replace(/[年月]/g, "-")
    .replace(/\s+/g, " ")
    .replace(WEEKDAY, "");
  const time = TIME.exec(text);
  if (!time) return readCalendarDay(text);
  const hour = time[4] ? (Number(time[1]) % 12) + (time[4] === "pm" ? 12 : 0) : Number(time[1]);
  const fraction = (hour + Number(time[2]) / 60 + Number(time[3] ?? 0) / 3600) / 24;
  const { dayFirst, monthFirst } = readCalendarDay(text.slice(0, time.index));
  return { dayFirst: dayFirst && dayFirst + fraction, monthFirst: monthFirst && monthFirst + fraction };
}

/** Whether a cell could be a date: text in a usual spelling, a serial number, or a number such as 20240131. */
export function mayBeDate(cell: Cell): boolean {
  const { dayFirst, monthFirst } = readingsOf(cell);
  return dayFirst !== undefined || monthFirst !== undefined;
}

/** The serial numbers of a column under each order of day and month that fits all of it: one, or else two. */
function readColumn(block: Block, column: number): Float64Array[] {
  const cells = block.column(column);
  const readings = cells.map(readingsOf);
  const rows = indices(0, block.rows).filter((i) => !mayBeBlank(cells[i]));
  const fault = (i: number, message: string): Error => block.fault(i, column, `${showCell(cells[i])} ${message}`);
  const unread = rows.find((i) => readings[i].dayFirst === undefined && readings[i].monthFirst === undefined);
  if (unread !== undefined) throw fault(unread, "is not a date. Write it as 2024-01-31, or as an Excel date.");

  const notDayFirst = rows.find((i) => readings[i].dayFirst === undefined);
  const notMonthFirst = rows.find((i) => readings[i].monthFirst === undefined);
  if (notDayFirst !== undefined && notMonthFirst !== undefined) {
    const other = showCell(cells[notMonthFirst]);
    throw fault(notDayFirst, `has its month first, but ${other} has its day first. Write all dates the same way.`);
  }
  const under = (order: keyof Readings): Float64Array => new Float64Array(readings.map((each) => each[order] ?? NaN));
  if (notDayFirst !== undefined) return [under("monthFirst")];
  const settled = notMonthFirst !== undefined || readings.every((each) => each.dayFirst === each.monthFirst);
  return settled ? [under("dayFirst")] : [under("dayFirst"), under("monthFirst")];
}

function ambiguity(block: Block, column: number, [dayFirst, monthFirst]: Float64Array[]): Error {
  const row = dayFirst.findIndex((serial, i) => !Object.is(serial, monthFirst[i]));
  return block.fault(
    row,
    column,
    `${showCell(block.at(row, column))} is ambiguous: no date shows whether the day or the month comes first. ` +
      "Write the dates as 2024-01-31, or as Excel dates.",
  );
}

/**
 * The serial numbers of a column of dates, NaN for a blank. Whether 01/02/2024 has its day or its month first is
 * settled by the column as a whole, or refused.
 */
export function readDates(block: Block, column: number): Float64Array {
  const readings = readColumn(block, column);
  if (readings.length > 1) throw ambiguity(block, column, readings);
  return readings[0];
}

/** The rows, oldest first. Each needs a date of its own; day and month may stay in doubt if the order does not. */
export function orderByDate(block: Block, column: number): number[] {
  const readings = readColumn(block, column);
  const undated = readings[0].findIndex(Number.isNaN);
  if (undated >= 0) throw block.fault(undated, column, "the row has no date. Give it one, or leave it out.");
  const [order, other = order] = readings.map((dates) => indices(0, block.rows).sort((a, b) => dates[a] - dates[b]));
  if (order.some((row, k) => row !== other[k])) throw ambiguity(block, column, readings);
  const repeat = order.find((row, k) => k > 0 && readings[0][row] === readings[0][order[k - 1]]);
  if (repeat === undefined) return order;
  throw block.fault(repeat, column, `the date ${showCell(block.at(repeat, column))} appears twice. Remove one row.`);
}
