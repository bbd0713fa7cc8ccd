/** What databases write for a missing number; and the first two, divided by 100 with the percentages around them. */
const CODES = [-99.99, -999, -999.99, -999.9, -99.9, -99, -9999, -9999.99, -99999, -999999, -0.9999, -9.99];
/** A code is a real change only by chance, so one that lies this many standard deviations out is none. */
const OUTLYING = 4;
/** Nor is one that is more than this share of a series, and is there three times or more. */
const FREQUENT = 0.02;

export function isMissingCode(value: number): boolean {
  return CODES.some((code) => Math.abs(value - code) < 1e-12);
}

/** The cause and the cure, to follow a cell's place. */
export function missingCodeFault(code: number): string {
  return `${code} looks like a code for a missing value. Enter the number, or leave out the row or the series.`;
}

/** The first place at which a series has a code for a missing value, or −1. A code is always its least value. */
export function findMissingCode(series: Float64Array, least: number): number {
  if (!isMissingCode(least)) return -1;
  const others = series.filter((value) => value !== least);
  const count = series.length - others.length;
  const deviation = Math.sqrt(others.reduce((sum, value) => sum + value * value, 0) / Math.max(1, others.length));
  const isCode = -least > OUTLYING * deviation || (count >= 3 && count > FREQUENT * series.length);
  return isCode ? series.indexOf(least) : -1;
}
