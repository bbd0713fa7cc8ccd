import { InputError } from "../../../engine/errors";
import { Block, isOmittedOrZero } from "../../table/block";
import { type Argument, type Cell, showCell } from "../../values/cell";
import { type DateReadings, dateReadings, showDate } from "../../values/dates";
import type { Entry } from "./entries";
import { POSSIBLE_TRADE_DATES } from "./headings";
import type { Remark } from "./layout";
import { AMERICAN_CLOCK, DATE_CUES, NAMES_A_DATE, NOT_THE_DATE } from "./words";

const DATE_IN_TEXT =
  /\b(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d{4}|\d\d)|20\d{6}|\d\d?(st|nd|rd|th|\.)?[ -]?\p{L}{3,10}\.?[ ,-]*(\d{4}|\d\d(?!:|,? \d{4}))(?![-/.]\d)|\p{L}{3,9}\.?[ -]\d\d?(st|nd|rd|th)?[, -]+\d{4})(?!\d)/giu;

export type DateOrder = keyof DateReadings;

/** A date of the table's own: one serial number, or several if the table leaves it open. */
export interface OwnDate {
  readonly candidates: readonly number[];
  /** Such as `its title`. */
  readonly source: string;
}

export function readAsOf(argument: Argument): number | undefined {
  if (isOmittedOrZero("as_of", argument)) return undefined;
  const block = Block.of("as_of", argument);
  const cell = block.at(0, 0);
  const days = block.rows * block.columns === 1 ? daysOf(dateReadings(cell), orderShownBy(cell)) : [];
  if (days.length === 1) return days[0];
  const cause = days.length === 0 ? "is not one date" : `could be ${days.map(showDate).join(" or ")}`;
  throw new InputError(`as_of: ${showCell(cell)} ${cause}. Write it as 2027-01-31, or as an Excel date.`);
}

/** The days that a date may be, in this order of day and month if it leaves that open. */
export function daysOf({ dayFirst, monthFirst }: DateReadings, order: DateOrder | undefined): number[] {
  const days = [
    ...new Set([dayFirst, monthFirst].flatMap((serial) => (serial === undefined ? [] : Math.floor(serial)))),
  ];
  return days.length === 2 && order ? [days[order === "dayFirst" ? 0 : 1]] : days;
}

/** Nobody writes 03.04.2027 for the fourth of March. */
export function orderShownBy(cell: Cell): DateOrder | undefined {
  return typeof cell === "string" && /^\d\d?\. ?\d\d?\./.test(cell) ? "dayFirst" : undefined;
}

/** The order of day and month on which these dates agree, if they show one. */
export function commonOrder(dates: readonly DateReadings[]): DateOrder | undefined {
  const [hasDayFirst, hasMonthFirst] = [
    dates.some(({ dayFirst, monthFirst }) => dayFirst !== undefined && monthFirst === undefined),
    dates.some(({ dayFirst, monthFirst }) => dayFirst === undefined && monthFirst !== undefined),
  ];
  return hasDayFirst === hasMonthFirst ? undefined : hasDayFirst ? "dayFirst" : "monthFirst";
}

interface Mention {
  readonly readings: DateReadings;
  readonly order?: DateOrder;
  /** 0 for the surest. */
  readonly rank: number;
}

/** The date that each title or footnote gives for the table. Of a period, that is its end. */
export function datesInRemarks(remarks: readonly Remark[]): Mention[] {
  return remarks.flatMap(({ cells, isTitle }) => {
    const text = cells.filter((cell) => typeof cell === "string").join(", ");
    const isNamed = NAMES_A_DATE.test(text);
    if (text.length > 300 || NOT_THE_DATE.test(text) || !(isTitle || (isNamed && text.length < 80))) return [];
    const numbers = cells.filter((cell) => typeof cell === "number" || /^\d{5}$/.test(String(cell)));
    // Beside "As of" a number is a date, and beside any other word it is more likely money.
    const dates = [
      ...(isNamed && cells.length <= 4 && numbers.length === 1 ? numbers : []),
      ...(text.replaceAll("_", " ").match(DATE_IN_TEXT) ?? []),
    ];
    const date = dates.filter((each) => daysOf(dateReadings(each), undefined).length > 0).pop();
    if (date === undefined) return [];
    const order = orderShownBy(date) ?? (AMERICAN_CLOCK.test(text) ? "monthFirst" : undefined);
    const rank = DATE_CUES.findIndex((cue) => cue.test(text)) + (isTitle ? 0 : DATE_CUES.length);
    return { readings: dateReadings(date), order, rank };
  });
}

export function dateInRemarks(mentions: readonly Mention[], order: DateOrder | undefined): OwnDate | undefined {
  if (mentions.length === 0) return undefined;
  const best = mentions.reduce((least, { rank }) => Math.min(least, rank), Infinity);
  const days = mentions.flatMap((each) => (each.rank === best ? daysOf(each.readings, each.order ?? order) : []));
  return { candidates: [...new Set(days)], source: best < DATE_CUES.length ? "its title" : "its footnote" };
}

/** The date in a column such as "Report date". A plain "Date" counts only if it is the same on every row. */
export function dateInColumn(entries: readonly Entry[], order: DateOrder | undefined): OwnDate | undefined {
  const dated = entries.filter(({ row }) => row.isFilled("asOf"));
  if (dated.length === 0) return undefined;
  const days = dated.map(({ row }) => daysOf(dateReadings(row.cell("asOf")), orderShownBy(row.cell("asOf")) ?? order));
  const { row } = dated[0];
  const source = `its column ${showCell(row.heading("asOf"))}`;
  const isOneDay = days.every((each) => each.length > 0 && each[0] === days[0][0]);
  if (POSSIBLE_TRADE_DATES.includes(row.key("asOf"))) {
    return isOneDay && dated.length === entries.length && entries.length > 1
      ? { candidates: days[0], source }
      : undefined;
  }
  if (isOneDay) return { candidates: days[0], source };
  const dayOf = new Map<string, number>();
  dated.forEach(({ row, name, symbol }, k) => {
    const held = symbol?.text ?? [name, row.cell("type"), row.cell("strike"), row.cell("maturity")].join();
    if ((dayOf.get(held) ?? days[k][0]) !== days[k][0]) {
      throw row.fault(
        "asOf",
        `${showCell(name)} is listed for two dates, and would count twice. Select one day's rows.`,
      );
    }
    dayOf.set(held, days[k][0]);
  });
  return { candidates: [...new Set(days.flat())], source };
}
