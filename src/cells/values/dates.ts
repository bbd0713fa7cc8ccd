import { type Cell, serialOfTime, timeOfSerial } from "./cell";

/** Serial numbers from 1927 to 2119 are taken for dates. */
export const SERIALS = { low: 10_000, high: 80_000 };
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
export interface DateReadings {
  readonly dayFirst?: number;
  readonly monthFirst?: number;
}

/** Excel's serial number for a day, if there is such a day. */
export function serialOf(year: number, month: number, day: number): number | undefined {
  const full = year >= 100 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  const date = new Date(Date.UTC(full, month - 1, day));
  const exists = full >= 1900 && full < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? serialOfTime(date.getTime()) : undefined;
}

/** The first day of the month that a number such as 202401 may stand for. Only a series' periods are written so. */
export function serialOfMonthCode(code: number): number | undefined {
  const isCode = code >= 190001 && code <= 219912 && Number.isInteger(code);
  return isCode ? serialOf(Math.floor(code / 100), code % 100, 1) : undefined;
}

function certain(serial: number | undefined): DateReadings {
  return { dayFirst: serial, monthFirst: serial };
}

function monthNumber(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((names) => names.some((name) => name.startsWith(word))) + 1;
}

function readCalendarDay(text: string): DateReadings {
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

/** The date that a cell may be: text in a usual spelling, a serial number, or a number such as 20240131. */
export function dateReadings(cell: Cell): DateReadings {
  if (typeof cell === "number") {
    if (cell >= SERIALS.low && cell <= SERIALS.high) return certain(cell);
    return Number.isInteger(cell) && cell > 1e7 && cell < 1e8 ? readCalendarDay(String(cell)) : {};
  }
  if (typeof cell !== "string" || cell.length > LONGEST_DATE) return {};
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(cell);
  if (iso) return certain(serialOf(Number(iso[1]), Number(iso[2]), Number(iso[3])));
  if (!/\d/.test(cell)) return {};
  if (/^\d{5}(\.\d+)?$/.test(cell)) return dateReadings(Number(cell));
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

export function mayBeDate(cell: Cell): boolean {
  const { dayFirst, monthFirst } = dateReadings(cell);
  return dayFirst !== undefined || monthFirst !== undefined;
}

/** A serial number as 2024-01-31. */
export function showDate(serial: number): string {
  return new Date(timeOfSerial(Math.floor(serial))).toISOString().slice(0, 10);
}
