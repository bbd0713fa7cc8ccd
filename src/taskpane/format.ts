const MINUS = "−";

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

export function formatChange(value: number, digits = 4): string {
  return `${value > 0 ? "+" : ""}${formatNumber(value, digits)}`;
}

export function formatPercent(fraction: number, digits = 10): string {
  return `${formatNumber(100 * fraction, digits)}%`;
}

const SUFFIXES = [
  [1e12, "tn"],
  [1e9, "bn"],
  [1e6, "m"],
  [1e3, "k"],
] as const;

/** Short labels for an axis. */
export function formatTicks(ticks: readonly number[]): string[] {
  const largest = Math.max(...ticks.map(Math.abs));
  const suffixes = largest >= 1e4 && largest < 1e15 ? SUFFIXES : [];
  return ticks.map((tick) => {
    const [unit, suffix] = suffixes.find(([size]) => Math.abs(tick) >= size) ?? [1, ""];
    return formatNumber(tick / unit, 12) + suffix;
  });
}

/** An Excel number format that shows about five digits of numbers of this size. */
export function numberFormatFor(size: number): string {
  const decimals = size === 0 ? 2 : Math.max(0, 5 - wholeDigits(Math.abs(size)));
  if (decimals > 9) return "0.00000E+00";
  return decimals === 0 ? "#,##0" : `#,##0.${"0".repeat(decimals)}`;
}

export function withUnit(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label;
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function wholeDigits(size: number): number {
  return Math.floor(Math.log10(size)) + 1;
}
