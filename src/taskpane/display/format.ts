import { formatNumber } from "../../report/format";

export { formatNumber, formatPercent, numberFormatFor, withUnit } from "../../report/format";

const SUFFIXES = [
  [1e12, "tn"],
  [1e9, "bn"],
  [1e6, "m"],
  [1e3, "k"],
] as const;

function abbreviated(value: number, digits: number): string {
  const size = Math.abs(value);
  const [unit, suffix] = SUFFIXES.find(([least]) => size >= least && size < 1e15) ?? [1, ""];
  return formatNumber(value / unit, digits) + suffix;
}

/** For a narrow column, where a number that is cut short would be misread. */
export function formatShort(value: number, digits = 4): string {
  return Math.abs(value) < 1e7 ? formatNumber(value, digits) : abbreviated(value, digits);
}

export function formatChange(value: number): string {
  return `${value > 0 ? "+" : ""}${formatShort(value)}`;
}

/** Short labels for an axis. */
export function formatTicks(ticks: readonly number[]): string[] {
  const areLarge = ticks.some((tick) => Math.abs(tick) >= 1e4);
  return ticks.map((tick) => (areLarge ? abbreviated : formatNumber)(tick, 12));
}

const LONGEST_NAME = 26;
const LONGEST_NAME_BESIDE = 10;

/** Factors' names often differ only at one end, as along a yield curve, so a long one loses its middle. */
export function shortName(name: string): string {
  const letters = [...name];
  const kept = LONGEST_NAME / 2 - 1;
  return letters.length <= LONGEST_NAME ? name : [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
}

/** Whether these names need lines of their own, above their sliders or bars. */
export function areLong(names: readonly string[]): boolean {
  return names.some((name) => name.length > LONGEST_NAME_BESIDE);
}

/**
 * The decimal mark of typed numbers. The pane writes 1,500 for fifteen hundred and reads it so too, unless the user's
 * locale would mean 1.5 by it: there it stays ambiguous.
 */
export const TYPED_MARK = (0.5).toLocaleString().includes(".") ? "." : undefined;
