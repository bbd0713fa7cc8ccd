import { timeOfSerial } from "../cells/values/cell";

const MINUS = "−";

/** Excel's number format for a date that reads alike in every country. */
export const DATE_FORMAT = "yyyy-mm-dd";

/** A number for people: grouped, to `digits` significant digits but never short of its units, with a true minus. */
export function formatNumber(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  const text =
    size < 1e-4 || size >= 1e15
      ? value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e")
      : value.toLocaleString("en-US", { maximumSignificantDigits: Math.max(digits, wholeDigits(size)) });
  return text.replaceAll("-", MINUS);
}

export function formatPercent(fraction: number, digits = 10): string {
  return `${formatNumber(100 * fraction, digits)}%`;
}

/** An Excel number format that shows about five digits of numbers of this size. */
export function numberFormatFor(size: number): string {
  const decimals = size === 0 ? 2 : Math.max(0, 5 - wholeDigits(Math.abs(size)));
  if (decimals > 9) return "0.00000E+00";
  return decimals === 0 ? "#,##0" : `#,##0.${"0".repeat(decimals)}`;
}

export function dateOf(serial: number): Date {
  return new Date(timeOfSerial(Math.round(serial)));
}

/** `28 Dec 2022`, from Excel's number for the day. */
export function formatDate(serial: number): string {
  return dateOf(serial).toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });
}

export function withUnit(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label;
}

function wholeDigits(size: number): number {
  return Math.floor(Math.log10(size)) + 1;
}
