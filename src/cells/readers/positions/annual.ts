import { indices } from "../../table/block";
import { NUMBER } from "../../table/scan";
import { ErrorCell, showCell } from "../../values/cell";
import { PERCENT } from "./headings";
import type { Row, Section } from "./row";

/** From these sizes on, a number is far likelier to be in percent than a fraction. */
export const LIKELY_PERCENT = { vol: 3, rate: 0.5, dividend: 0.5 };

export type AnnualField = keyof typeof LIKELY_PERCENT;

const largeNumbers = new WeakMap<Section, Partial<Record<AnnualField, boolean>>>();

/** A vol, a rate or a dividend yield as a fraction, refusing what is probably in another unit. A gap is 0. */
export function annual(row: Row, field: AnnualField): number {
  const cell = row.cell(field);
  // A blank rate is 0, but #N/A is a look-up that failed.
  if (field !== "vol" && cell instanceof ErrorCell)
    throw row.fault(field, `${showCell(cell)} is not a number. Mend that cell first.`);
  const value = (field === "vol" ? row.optional(field) : row.number(field)) ?? 0;
  if (value === 0 || (typeof cell === "string" && cell.includes("%"))) return value;
  const inPercent = isInPercent(row, field);
  if (inPercent === undefined) {
    const cure = "Take the % off the heading, and use 0.05 for 5%.";
    throw row.fault(field, `${value} under ${showCell(row.heading(field))} is ambiguous. ${cure}`);
  }
  if (inPercent) return value / 100;
  if (Math.abs(value) < LIKELY_PERCENT[field]) return value;
  const [literal, fraction] = [100 * value, value / 100].map((x) => Number(x.toPrecision(12)));
  throw row.fault(
    field,
    `a ${field} of ${value} would be ${literal}% a year. For ${value}%, enter ${fraction}, or head the column ` +
      `"${field} (%)"; if ${literal}% is meant, enter it as text, '${literal}%.`,
  );
}

/** Under "Vol (%)", 30% may be 30 or 0.3. Vols show which; small rates cannot, and follow the vols. */
function isInPercent(row: Row, field: AnnualField): boolean | undefined {
  if (!PERCENT.test(row.heading(field))) return false;
  if (hasLargeNumber(row.section, field)) return true;
  if (field === "vol") return false;
  return PERCENT.test(row.heading("vol")) ? isInPercent(row, "vol") : undefined;
}

function hasLargeNumber(section: Section, field: AnnualField): boolean {
  const { body, columns } = section;
  const [j] = columns[field];
  const isLarge = (i: number): boolean =>
    body.is(i, j, NUMBER) &&
    !String(body.at(i, j)).includes("%") &&
    Math.abs(body.value(i, j)) >= LIKELY_PERCENT[field];
  const known = largeNumbers.get(section) ?? {};
  largeNumbers.set(section, known);
  return (known[field] ??= indices(0, body.rows).some(isLarge));
}
