import { InputError } from "../../../engine/errors";
import { type Cell, showCell } from "../../values/cell";
import { type DateReadings, dateReadings, showDate } from "../../values/dates";
import { parseDuration } from "../../values/duration";
import type { Entry } from "./entries";
import { TIME_UNITS } from "./headings";
import type { Remark } from "./layout";
import { type Row, unlessRefused } from "./row";
import { expiryReadings } from "./symbols";
import {
  commonOrder,
  dateInColumn,
  dateInRemarks,
  type DateOrder,
  datesInRemarks,
  daysOf,
  orderShownBy,
  type OwnDate,
} from "./valuation-date";

const DAYS_A_YEAR = 365;
/** From this size on, a maturity is far likelier to be in days than in years. */
export const LIKELY_DAYS = 30;
/** Old symbols give the Saturday after the last day of trading, and holidays move it further. */
const SAME_EXPIRY = 3;

/** The dates that come from outside the table: the one that is given, and the last price's. */
export interface OuterDates {
  readonly asOf?: number;
  readonly lastPrice?: number;
}

/** The valuation date of a table, and from it each row's maturity. */
export class Calendar {
  readonly valuationDate: number | undefined;
  readonly notes: string[] = [];
  private readonly order: DateOrder | undefined;
  /** Symbols come from American systems, unless one shows otherwise. */
  private readonly symbolOrder: DateOrder;
  private readonly own: OwnDate | undefined;

  constructor(
    private readonly name: string,
    entries: readonly Entry[],
    remarks: readonly Remark[],
    { asOf, lastPrice }: OuterDates,
  ) {
    const mentions = datesInRemarks(remarks);
    const inSymbols = entries.flatMap(({ symbol }) => symbol?.expiry ?? []);
    const inColumns = entries.flatMap(({ row }) => row.texts("maturity", "asOf").map(readingsOf));
    const all = [...inColumns, ...inSymbols, ...mentions.map(({ readings }) => readings)];
    this.order = commonOrder(inColumns) ?? commonOrder(all);
    this.symbolOrder = commonOrder(inSymbols) ?? "monthFirst";
    const isAmerican = inSymbols.some(({ dayFirst, monthFirst }) => dayFirst !== monthFirst);
    const order = this.order ?? (isAmerican ? this.symbolOrder : undefined);
    const counted = this.dateByCounting(entries);
    const stated = dateInColumn(entries, order) ?? dateInRemarks(mentions, order);
    this.own = stated ? settled(stated, [...(counted?.candidates ?? []), lastPrice]) : counted;

    const own = this.own?.candidates.length === 1 ? this.own.candidates[0] : undefined;
    if (asOf === undefined && this.own && own === undefined && lastPrice !== undefined) throw this.ambiguity(this.own);
    this.valuationDate = asOf ?? own ?? (lastPrice && Math.floor(lastPrice));
    if (own === undefined || own === asOf) return;
    const date = `${showDate(own)}, by ${this.own?.source}`;
    this.notes.push(
      asOf === undefined ? `The table is of ${date}.` : `The table is of ${date}, but as_of is ${showDate(asOf)}.`,
    );
  }

  /** In years. A time in years stands as it is; an expiry date counts from the valuation date; days serve without one. */
  maturity(entry: Entry): number {
    const { row, symbol } = entry;
    const { years, days } = lengthsOn(row, symbol !== undefined);
    if (years !== undefined) return years;
    const expiry = days === undefined ? this.expiry(entry) : unlessRefused(() => this.expiry(entry));
    const today = this.valuationDate;
    if (expiry !== undefined && today !== undefined) {
      this.requireUnexpired(entry, expiry);
      return (expiry - today) / DAYS_A_YEAR;
    }
    if (days !== undefined) return days / DAYS_A_YEAR;
    if (expiry === undefined) throw row.missing("maturity", "Enter years, a date, or text such as 3M.");
    if (this.own) throw this.ambiguity(this.own);
    throw row.fault(
      symbol?.column ?? "maturity",
      `the option's expiry ${showDate(expiry)} is a date, but there is no valuation date to count from. ` +
        'Give as_of or prices (BOOK_POSITIONS takes both), or add a column "as of". No function reads today\'s date.',
    );
  }

  requireUnexpired({ row, symbol }: Entry, expiry: number): void {
    if (this.valuationDate === undefined || expiry >= this.valuationDate) return;
    const cause = `it expired on ${showDate(expiry)}, before the valuation date ${showDate(this.valuationDate)}`;
    throw row.fault(symbol?.column ?? "maturity", `${cause}. Leave out what has expired, or give an earlier as_of.`);
  }

  /** The day on which the row's symbol and its column agree. */
  expiry({ row, symbol }: Entry): number | undefined {
    const column = row.columns("maturity").find((j) => isDate(row.cell(j)));
    const spelt = symbol && daysOf(symbol.expiry, this.symbolOrder)[0];
    if (column === undefined) return spelt;
    const cell = row.cell(column);
    const days = daysOf(readingsOf(cell), spelt === undefined ? (orderShownBy(cell) ?? this.order) : undefined);
    const fitting = spelt === undefined ? days : days.filter((day) => Math.abs(day - spelt) <= SAME_EXPIRY);
    if (fitting.length === 1) return fitting[0];
    const shown = days.map(showDate).join(" or ");
    if (spelt !== undefined)
      throw row.fault(column, `the expiry is ${shown} here, but ${showDate(spelt)} in the symbol. Mend one.`);
    throw row.fault(
      column,
      `${showCell(cell)} is ambiguous: it could be ${shown}. Write it as one of those, or as an Excel date.`,
    );
  }

  /** Expiry less the days to it, if all rows that have both agree. */
  private dateByCounting(entries: readonly Entry[]): OwnDate | undefined {
    const counted = entries.flatMap((entry) => {
      const days = unlessRefused(() => lengthsOn(entry.row, true).days);
      const expiry = days && Number.isInteger(days) ? unlessRefused(() => this.expiry(entry)) : undefined;
      return days && expiry ? expiry - days : [];
    });
    const candidates = [...new Set(counted)];
    return candidates.length === 1 ? { candidates, source: "its days to expiry" } : undefined;
  }

  private ambiguity({ candidates, source }: OwnDate): InputError {
    const dates = candidates.slice(0, 4).map(showDate).join(" or ");
    return new InputError(
      `${this.name}: by ${source}, the table's date could be ${dates}. Give the right one as as_of.`,
    );
  }
}

/** Of several candidates, the first that other evidence points to. */
function settled(date: OwnDate, evidence: readonly (number | undefined)[]): OwnDate | undefined {
  const near = evidence.flatMap((day) =>
    date.candidates.filter((each) => day !== undefined && Math.abs(each - day) <= SAME_EXPIRY),
  );
  if (date.candidates.length === 0) return undefined;
  return near.length === 0
    ? date
    : { ...date, candidates: [near.reduce((a, b) => (Math.abs(a - b) <= SAME_EXPIRY ? Math.max(a, b) : a))] };
}

function readingsOf(cell: Cell): DateReadings {
  return typeof cell === "string" && !/^[\d.]+$/.test(cell.replace(/\..*\./, "x"))
    ? expiryReadings(cell)
    : dateReadings(cell);
}

function isDate(cell: Cell): boolean {
  return daysOf(readingsOf(cell), undefined).length > 0;
}

/** The first time in years and the first in days among a row's maturities. Beside a date, what is neither is no matter. */
function lengthsOn(row: Row, hasExpiry: boolean): { years?: number; days?: number } {
  const filled = row.columns("maturity").filter((j) => row.isFilled(j));
  const firstDate = filled.findIndex((j) => isDate(row.cell(j)));
  let days: number | undefined;
  for (const [k, j] of filled.entries()) {
    if (isDate(row.cell(j))) continue;
    const isSpare = hasExpiry || firstDate >= 0 || k > 0;
    const length = isSpare ? unlessRefused(() => lengthAt(row, j)) : lengthAt(row, j);
    if (length?.perYear === DAYS_A_YEAR) days ??= length.count;
    else if (length && days === undefined) return { years: length.count / length.perYear };
  }
  return { days };
}

function lengthAt(row: Row, j: number): { readonly count: number; readonly perYear: number } {
  const cell = row.cell(j);
  const refuse = (cause: string): InputError => row.fault(j, `the maturity ${showCell(cell)} ${cause}`);
  const tenor = typeof cell === "string" ? parseDuration(cell) : undefined;
  // A maturity runs in calendar days, unlike a horizon.
  if (tenor?.perYear === 252 && !/trading|business/i.test(String(cell)))
    return { count: tenor.count, perYear: DAYS_A_YEAR };
  if (tenor?.perYear === 52) return { count: 7 * tenor.count, perYear: DAYS_A_YEAR };
  if (tenor) return tenor;
  if (/\p{L}{3}/u.test(String(cell)) && typeof cell === "string") {
    throw refuse("is not a time or a whole date. Enter years, text such as 3M, or a date such as 2027-03-19.");
  }
  const count = row.number(j) ?? 0;
  if (count < 0) throw refuse("has passed. Leave out options that have expired.");
  const unit = `${row.heading(j)} ${row.unit(j)}`;
  const perYear = TIME_UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  if (perYear === undefined && count >= LIKELY_DAYS) {
    throw refuse(`looks like days, but it must be in years. For days, head the column "days", or enter ${count}d.`);
  }
  return { count, perYear: perYear ?? 1 };
}
