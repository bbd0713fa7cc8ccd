import type { InputError } from "../../../engine/errors";
import { indices } from "../../table/block";
import { type Cell, mayBeBlank, showCell } from "../../values/cell";
import { mayBeDate } from "../../table/dates";
import { headingKey } from "../../table/header";
import { isGap } from "../../values/gaps";
import { missingColumn, type PositionTable } from "./position-columns";
import { type PositionField, signOfSide } from "./position-words";

/** From these sizes on, a number is far likelier to be in percent than a fraction. */
const LIKELY_PERCENT = { vol: 3, rate: 0.5, dividend: 0.5 };
/** From this size on, a maturity is far likelier to be in days than in years. */
const LIKELY_DAYS = 30;
const STOCK = /^(s|stk|stocks?|shares?|equity|eq|underlying|spot|index|etf|commonstock)$/;
const TENOR = /^(\d+(?:\.\d+)?) ?(?:(m|mo|months?)|y|yrs?|years?)$/i;

type AnnualField = keyof typeof LIKELY_PERCENT;

/** Reads the cells of a positions table, refusing each value that is probably in another unit. */
export class PositionCells {
  private readonly inPercent = new Map<AnnualField, boolean | undefined>();

  constructor(private readonly table: PositionTable) {
    for (const field of ["vol", "rate", "dividend"] as const) {
      // Under "Vol (%)", 30% may be 30 or 0.3. Vols show which; small rates cannot, and follow the vols.
      if (!/%|percent|pct/i.test(String(this.cell(0, field)))) this.inPercent.set(field, false);
      else if (this.hasLargeNumber(field)) this.inPercent.set(field, true);
      else if (field === "vol") this.inPercent.set(field, false);
      else if (/%|percent|pct/i.test(String(this.cell(0, "vol")))) this.inPercent.set(field, this.inPercent.get("vol"));
    }
  }

  fault(i: number, field: PositionField | "side", message: string): InputError {
    return this.table.block.fault(i, this.table.columns[field] ?? 0, message);
  }

  underlying(i: number): string {
    const cell = this.cell(i, "underlying");
    if (mayBeBlank(cell)) throw this.fault(i, "underlying", "the underlying is missing. Name it on every row.");
    if (typeof cell === "object") throw this.fault(i, "underlying", `${showCell(cell)} is not a name. Mend that cell.`);
    return String(cell);
  }

  type(i: number): "call" | "put" | "stock" {
    if (this.table.typeColumns.length === 0) return "stock";
    const keys = this.table.typeColumns.map((j) =>
      headingKey(this.table.block.at(i, j)).replace(/european|option/g, ""),
    );
    const isCall = keys.some((key) => /^(c|calls?)$/.test(key));
    const isPut = keys.some((key) => /^(p|puts?)$/.test(key));
    if (isCall !== isPut) return isCall ? "call" : "put";
    if (!isCall && keys.some((key) => STOCK.test(key))) return "stock";
    const cell = this.cell(i, "type");
    const cause = mayBeBlank(cell) ? "the type is missing" : `${showCell(cell)} is not a known type`;
    throw this.fault(i, "type", `${cause}. Use call or put (European), or stock.`);
  }

  /** In units of the underlying, negative for a short. */
  quantity(i: number): number {
    const given = this.number(i, "quantity");
    if (given === undefined) throw this.fault(i, "quantity", "the quantity is missing. Enter it, or 0 for none.");
    if (given === 0) return 0;
    const hasMultiplier = this.table.columns.multiplier !== undefined;
    const isExempt = !hasMultiplier || (this.type(i) === "stock" && !this.number(i, "multiplier"));
    return this.signed(i, given) * (isExempt ? 1 : this.positive(i, "multiplier"));
  }

  /** A number above 0, or nothing for a gap or a 0, which may be a blank. */
  optional(i: number, field: PositionField): number | undefined {
    const value = this.number(i, field) || undefined;
    if (value !== undefined && value < 0) throw this.fault(i, field, `the ${field} is ${value}. It must be above 0.`);
    return value;
  }

  positive(i: number, field: PositionField): number {
    if (this.table.columns[field] === undefined) throw missingColumn(this.table.block, field);
    const value = this.optional(i, field);
    if (value === undefined) throw this.fault(i, field, `the ${field} is missing or 0. Enter a number above 0.`);
    return value;
  }

  strike(i: number): number {
    if (!this.hasPercentSign(0, "strike") && !this.hasPercentSign(i, "strike")) return this.positive(i, "strike");
    throw this.fault(i, "strike", "the strike is a percentage, but it must be a price. Multiply it by the spot.");
  }

  maturity(i: number): number {
    const cell = this.cell(i, "maturity");
    const tenor = typeof cell === "string" ? TENOR.exec(cell) : null;
    if (tenor && Number(tenor[1]) > 0) return Number(tenor[1]) / (tenor[2] ? 12 : 1);
    const refuse = (cause: string, cure: string): InputError =>
      this.fault(i, "maturity", `the maturity ${showCell(cell)} ${cause}, but it must be in years. ${cure}`);
    if (mayBeDate(cell)) throw refuse("is a date", "Use =YEARFRAC(valuation date, expiry date).");
    if (/day|dte|week|month|\((d|w|m)\)/i.test(String(this.cell(0, "maturity")))) {
      throw refuse(`stands under ${showCell(this.cell(0, "maturity"))}`, 'Convert it, and head the column "maturity".');
    }
    if ((this.number(i, "maturity") ?? 0) < 0) throw refuse("has passed", "Leave out options that have expired.");
    const years = this.positive(i, "maturity");
    if (years >= LIKELY_DAYS) throw refuse("looks like days", `For ${years} days, enter =${years}/365.`);
    return years;
  }

  vol(i: number): number {
    return this.asFraction(i, "vol", this.positive(i, "vol"));
  }

  /** A blank is 0, but #N/A is a look-up that failed. */
  yield(i: number, field: "rate" | "dividend"): number {
    const column = this.table.columns[field];
    const isNone = column === undefined || (typeof this.cell(i, field) === "string" && isGap(this.cell(i, field)));
    return isNone ? 0 : this.asFraction(i, field, this.table.block.number(i, column));
  }

  private asFraction(i: number, field: AnnualField, value: number): number {
    if (value === 0 || this.hasPercentSign(i, field)) return value;
    const inPercent = this.inPercent.get(field);
    if (inPercent === undefined) {
      const heading = showCell(this.cell(0, field));
      throw this.fault(
        i,
        field,
        `${value} under ${heading} is ambiguous. Take the % off the heading, and use 0.05 for 5%.`,
      );
    }
    if (inPercent) return value / 100;
    if (Math.abs(value) < LIKELY_PERCENT[field]) return value;
    const [literal, fraction] = [100 * value, value / 100].map((x) => Number(x.toPrecision(12)));
    throw this.fault(
      i,
      field,
      `a ${field} of ${value} would be ${literal}% a year. For ${value}%, enter ${fraction}, or head the column ` +
        `"${field} (%)"; if ${literal}% is meant, enter it as text, '${literal}%.`,
    );
  }

  /** A short may be marked by its side alone, or by a minus sign as well. */
  private signed(i: number, quantity: number): number {
    if (this.table.columns.side === undefined) return quantity;
    const side = this.cell(i, "side");
    const sign = signOfSide(side);
    if (sign === undefined)
      throw this.fault(i, "side", `${showCell(side)} is not a side. Use buy or sell, long or short.`);
    if (sign < 0 || quantity > 0) return sign * Math.abs(quantity);
    throw this.fault(i, "quantity", `the quantity ${quantity} is short, but the side is ${showCell(side)}. Mend one.`);
  }

  private hasLargeNumber(field: AnnualField): boolean {
    const { block, columns } = this.table;
    const column = columns[field] ?? 0;
    const isPlain = (i: number): boolean => block.kind(i, column) === "number" && !this.hasPercentSign(i, field);
    return indices(1, block.rows).some((i) => isPlain(i) && Math.abs(block.number(i, column)) >= LIKELY_PERCENT[field]);
  }

  private hasPercentSign(i: number, field: PositionField): boolean {
    return String(this.cell(i, field)).includes("%");
  }

  private cell(i: number, field: PositionField | "side"): Cell {
    const column = this.table.columns[field];
    return column === undefined ? null : this.table.block.at(i, column);
  }

  private number(i: number, field: PositionField): number | undefined {
    const column = this.table.columns[field];
    return column === undefined || isGap(this.cell(i, field)) ? undefined : this.table.block.number(i, column);
  }
}
